/** Finds the operators that a text is written with, and changes them to others of the same meaning. */
import { nameText } from '../formats/bool/names.js';
import { detectSpelling, OVERBAR, type Spelling } from '../formats/bool/spelling.js';
import { fileBehind } from './lowering/file.js';
import { tracedNodes } from './lowering/trace.js';
import type { FileModel, TextChange } from './model.js';
import type { Extent } from './problems.js';
import type { Unit } from './source-file.js';
import { operatorOf } from './syntax/operators.js';
import { expressionsOf, statementsIn, subexpressions } from './syntax/tree.js';
import type { Chain, Expression, Unary } from './syntax/tree.js';

/** Edits at one offset apply by their `turn`: the end of an operand, the operator, the start of the next. */
interface Edit extends Extent {
    text: string;
    turn?: -1 | 1;
}

/** How much text on each side is looked at where a formula shows no operators of its own. */
const NEIGHBOURHOOD = 4000;

/** The spelling in a span, or else in its declaration, or else nearby, or else `fallback`. */
export function spellingAround(model: FileModel, span: Extent, fallback?: Spelling): Spelling {
    const nearby = { start: Math.max(0, span.start - NEIGHBOURHOOD), end: span.end + NEIGHBOURHOOD };
    const extents = [nearby, fileBehind(model).unitAt(span.start)?.declaration ?? span, span];
    return extents.reduce(
        (outer, { start, end }) => detectSpelling(model.text.slice(start, end), outer),
        fallback,
    ) as Spelling;
}

/** The edits that write each NOT, AND, OR and XOR inside `span` in another spelling. Arithmetic is left alone. */
export function respell(model: FileModel, span: Extent, spelling: Spelling): TextChange[] {
    const file = fileBehind(model);
    const edits: Edit[] = [];
    for (const unit of file.units) {
        if (unit.declaration.end < span.start || unit.declaration.start > span.end) continue;
        const respeller = new Respeller(unit, span, spelling, edits);
        for (const statement of statementsIn(unit.declaration)) {
            const { formulas, targets } = expressionsOf(statement);
            for (const formula of formulas.concat(targets)) respeller.visit(formula);
        }
    }
    // Edits that touch become one, since a client may apply them in any order.
    const merged: Edit[] = [];
    for (const edit of edits.sort(
        (a, b) =>
            a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start) || (a.turn ?? 0) - (b.turn ?? 0),
    )) {
        const last = merged.at(-1);
        if (last?.end === edit.start)
            Object.assign(last, { end: edit.end, text: last.text + spaceBetween(last.text, edit.text) + edit.text });
        else merged.push(edit);
    }
    return merged.flatMap(({ start, end, text }) => {
        const [before, after] = [model.text.charAt(start - 1), model.text.charAt(end)];
        const spaced = spaceBetween(before, text || after) + text + spaceBetween(text, after);
        return model.text.slice(start, end) === spaced
            ? []
            : { span: file.reporter.span({ start, end }), text: spaced };
    });
}

/** Keeps two names from becoming one. */
export function spaceBetween(left: string, right: string): string {
    return /^[\p{L}\p{N}_`]{2}$/u.test(left.slice(-1) + right.charAt(0)) ? ' ' : '';
}

class Respeller {
    private readonly text: string;
    private readonly nodeOf: (expression: Expression) => number | undefined;
    private readonly isPostfix: boolean;

    constructor(
        private readonly unit: Unit,
        private readonly span: Extent,
        private readonly spelling: Spelling,
        private readonly edits: Edit[],
    ) {
        this.text = unit.file.syntax.text;
        this.nodeOf = tracedNodes(unit);
        this.isPostfix = spelling.not === "'" || spelling.not === '’' || spelling.not === OVERBAR;
    }

    /** Returns whether the expression holds a signal. One that holds none is arithmetic. */
    visit(expression: Expression): boolean {
        if (expression.$type === 'Name') {
            if (expression.local) return /^(?:input|output|signal)$/.test(expression.local.role);
            return this.unit.file.find(expression.text)?.declaration.$type !== 'Constant';
        }
        const parts = subexpressions(expression).map((part) => this.visit(part));
        const isSignal =
            expression.$type === 'Call' ? !/^(?:width|log2)$/.test(expression.callee.text) : parts.includes(true);
        if (isSignal && expression.$type === 'Chain') this.respellChain(expression);
        else if (isSignal && expression.$type === 'Unary' && this.isInside(expression)) this.respellNot(expression);
        return isSignal;
    }

    private isInside({ start, end }: Extent): boolean {
        return this.span.start <= start && end <= this.span.end;
    }

    private respellNot({ operators, operand, start, end }: Unary): void {
        if (operators.some((operator) => operator.text === '-')) return;
        const takesBar = operand.$type === 'Name' && /^\p{L}$/u.test(operand.text);
        const sign =
            this.spelling.not === OVERBAR && !takesBar ? "'" : this.spelling.not === 'not' ? 'not ' : this.spelling.not;
        const signs = sign.repeat(operators.length);
        const [before, after] = this.isPostfix ? ['', signs] : [signs, ''];
        for (const operator of operators) {
            const isPrefix = operator.start < operand.start;
            const spaces = isPrefix ? (/^ */.exec(this.text.slice(operator.end, operand.start))?.[0].length ?? 0) : 0;
            this.edits.push({ start: operator.start, end: operator.end + spaces, text: '' });
        }
        this.edits.push({ start, end: start, text: before, turn: 1 }, { start: end, end, text: after, turn: -1 });
        // In x̅1̅ the bars are inside the name.
        if (operand.$type === 'Name' && operators[0].start === operators[0].end)
            this.edits.push({ ...extentOf(operand), text: nameText(operand.text) });
    }

    private respellChain(chain: Chain): void {
        const { operands, operators } = chain;
        const mayUsePlus =
            this.spelling.or === '+' &&
            (this.nodeOf(chain) !== undefined || operands.some((operand) => this.isSurelyBit(operand)));
        operators.forEach((operator, index) => {
            const { meaning } = operatorOf(operator);
            const [left, right] = [operands[index], operands[index + 1]];
            const gap = { start: left.end, end: right.start };
            if ((meaning !== 'and' && meaning !== 'or' && meaning !== 'xor') || !this.isInside(gap)) return;
            const sign = meaning === 'or' && this.spelling.or === '+' && !mayUsePlus ? '|' : this.spelling[meaning];
            const isPlain = /^ *$/.test(
                this.text.slice(gap.start, operator.start) + this.text.slice(operator.end, gap.end),
            );
            if (!isPlain) {
                const padding = (offset: number): string => (/\S/.test(this.text[offset]) ? ' ' : '');
                this.edits.push({
                    ...extentOf(operator),
                    text: padding(operator.start - 1) + sign + padding(operator.end),
                });
            } else if (meaning !== 'and' || !this.spelling.juxtapose || !this.canJuxtapose(left, right))
                this.edits.push({ ...gap, text: ` ${sign} ` });
            else this.edits.push({ ...gap, text: this.endsClosed(left) || this.startsWithBracket(right) ? '' : ' ' });
        });
    }

    private startsWithBracket(operand: Expression): boolean {
        return (
            operand.$type === 'Group' ||
            (operand.$type === 'Unary' && this.isPostfix && this.isInside(operand) && operand.operand.$type === 'Group')
        );
    }

    private endsClosed(operand: Expression): boolean {
        return operand.$type === 'Group' || (operand.$type === 'Unary' && this.isPostfix && this.isInside(operand));
    }

    /** No number may follow without an operator, and only after an input is a bracket sure not to be a call. */
    private canJuxtapose(left: Expression, right: Expression): boolean {
        const start = this.text.slice(right.start, right.end).replace(/^(?:[!~¬\s]|not\b)+/, '');
        if (/^[-\d[]/.test(start) || left.$type === 'Numeral') return false;
        const isDeclared =
            this.unit.declaration.$type === 'LogicDefinition' && this.unit.declaration.inputs !== undefined;
        return (
            !start.startsWith('(') ||
            this.endsClosed(left) ||
            (left.$type === 'Name' && left.local?.role === 'input' && isDeclared)
        );
    }

    /** For what is not traced: assertions, and modules whose widths are open. */
    private isSurelyBit(expression: Expression): boolean {
        if (expression.$type === 'Index')
            return (
                expression.index.$type !== 'Range' &&
                expression.word.$type === 'Name' &&
                expression.word.local?.role !== 'constant' &&
                !!expression.word.local
            );
        if (expression.$type === 'Name')
            return this.unit.binding.inputs.some(
                ({ name, width, isConstant }) => name === expression.local?.name && !width && !isConstant,
            );
        if (expression.$type === 'Chain' && !/^(?:and|or|xor)$/.test(operatorOf(expression.operators[0]).level))
            return false;
        return (
            expression.$type !== 'Call' &&
            expression.$type !== 'List' &&
            subexpressions(expression).some((part) => this.isSurelyBit(part))
        );
    }
}

function extentOf({ start, end }: Extent): Extent {
    return { start, end };
}
