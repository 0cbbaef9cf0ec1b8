/** The part of a formula at a cursor or in a selection, as a design of its own. */
import { nameText, signalTexts } from '../formats/bool/names.js';
import type { Design } from '../logic/design.js';
import { withinLimits } from '../logic/errors.js';
import { FIRST_INPUT, type NodeId, type Span } from '../logic/network.js';
import { bitNames } from '../logic/ports.js';
import { elaborate } from './lowering/circuit.js';
import { designOf } from './lowering/dont-cares.js';
import type { Evaluator } from './lowering/evaluator.js';
import { fileBehind } from './lowering/file.js';
import { metered } from './lowering/work.js';
import type { Definition, FileModel } from './model.js';
import type { Extent } from './problems.js';
import type { Unit } from './source-file.js';
import { chainOf } from './syntax/grouping.js';
import { LEVELS, operatorOf, type Level } from './syntax/operators.js';
import { parseSource } from './syntax/parse.js';
import { expressionsOf, levelOf, statementsIn, subexpressions, walk, withoutBrackets } from './syntax/tree.js';
import type { Chain, Expression, LogicDefinition, Operator } from './syntax/tree.js';

export interface Subformula {
    /** Without any brackets around it. */
    span: Span;
    /** Its inputs are the signals that it names, whatever drives them. */
    design: Design;
    /** The source text of each input of the design. */
    variables: string[];
    definition: Definition;
    /** Whether it is all of a function, whose design it then shares. */
    isWhole: boolean;
    /** False for a word, and for what changes its meaning from one pass of a loop, or one width, to the next. */
    rewritable: boolean;
    /** The loosest operator that can stand in its place without brackets. */
    loosest: Level | 'operand';
    /** Whether a factor stands just before it, or just after it, with no operator between. */
    touches: { before: boolean; after: boolean };
}

/** Open widths and constants take this value where a formula of their module is looked at. */
const SAMPLE_WIDTH = 4n;

/** Hovers come in runs on one definition, and a draft is too large to keep for each. */
let latest: WeakRef<Evaluator> | undefined;

/** A cursor gives the innermost operator around it. A selection gives the fewest whole operands that cover it. */
export function subformulaAt(model: FileModel, start: number, end: number = start): Subformula | undefined {
    while (start < end && /\s/.test(model.text[start])) start++;
    while (start < end && /\s/.test(model.text[end - 1])) end--;
    const unit = fileBehind(model).unitAt(start);
    const definition = unit && model.definitions.find(({ span }) => span.start === unit.declaration.start);
    if (!unit || !definition) return undefined;
    const covers = (extent: Extent): boolean => extent.start <= start && end <= extent.end;
    const statements = statementsIn(unit.declaration).filter(covers);
    const root = statements.flatMap((statement) => expressionsOf(statement).formulas).find(covers);
    if (!root) return undefined;

    const path = pathTo(root, start, end);
    const found = path[path.length - 1];
    const expression = found.$type === 'Chain' && start < end ? selectedRun(found, start, end) : found;
    const parent = expression === found ? path.at(-2) : found;
    const surroundings = { span: unit.file.reporter.span(expression), definition, ...placeIn(parent, expression) };
    const { formula } = unit.declaration as LogicDefinition;
    if (definition.design && formula && withoutBrackets(formula) === expression) {
        const { design } = definition;
        return {
            ...surroundings,
            design,
            variables: signalTexts(design.inputs),
            isWhole: true,
            rewritable: design.outputs.length === 1,
        };
    }
    const varies = unit.binding.variables.length > 0 || statements.some((statement) => statement.$type === 'Loop');
    const cut = metered(() => withinLimits(() => cutOut(evaluatorOf(unit), expression, varies)));
    return cut && { ...surroundings, ...cut, isWhole: false };
}

/** `text` with the brackets and spaces that it needs in the place of the subformula. */
export function fitInto({ loosest, touches }: Subformula, text: string): string {
    if (loosest === LEVELS[0]) return text;
    const { formula } = parseSource(text, '', true).root.declarations[0] as LogicDefinition;
    const level = formula?.$type === 'Chain' ? levelOf(formula) : undefined;
    const needsBrackets =
        loosest === 'operand'
            ? !/^(?:Name|Index|Numeral|Group)$/.test(formula?.$type ?? '')
            : (level && LEVELS.indexOf(level) < LEVELS.indexOf(loosest)) ||
              (level === 'xor' && loosest === 'or') ||
              (touches.before && /^\d/.test(text));
    const fitted = needsBrackets ? `(${text})` : text;
    return (
        (touches.before && !fitted.startsWith('(') ? ' ' : '') +
        fitted +
        (touches.after && !/[)'’]$/.test(fitted) ? ' ' : '')
    );
}

/** From a whole formula down to the innermost operator or call that covers the offsets. */
function pathTo(root: Expression, start: number, end: number): Expression[] {
    const path = [root];
    for (;;) {
        const current = path[path.length - 1];
        const parts = current.$type === 'Index' ? [current.word] : subexpressions(current);
        // Brackets belong to what they hold, and a cursor between two operands to the later one.
        const next =
            current.$type === 'Group'
                ? current.inner
                : parts.find(
                      (part) => part.start <= start && end <= part.end && (start < part.end || end === current.end),
                  );
        if (!next) break;
        path.push(next);
    }
    const last = path.findLastIndex(
        (part) => part.$type === 'Chain' || part.$type === 'Unary' || part.$type === 'Call',
    );
    return path.slice(0, (last >= 0 ? last : path.findIndex((part) => part.$type !== 'Group')) + 1);
}

function isAssociative(chain: Chain): boolean {
    return chain.operators.every((operator) => /^(?:and|or|xor|xnor)$/.test(operatorOf(operator).meaning));
}

function selectedRun(chain: Chain, start: number, end: number): Chain {
    const first = chain.operands.findIndex((operand) => operand.end > start);
    const last = chain.operands.findLastIndex((operand) => operand.start < end);
    if (!isAssociative(chain) || last <= first || last - first === chain.operators.length) return chain;
    return chainOf(chain.operands.slice(first, last + 1), chain.operators.slice(first, last));
}

function placeIn(parent: Expression | undefined, { start, end }: Extent): Pick<Subformula, 'loosest' | 'touches'> {
    const apart = { before: false, after: false };
    if (parent?.$type === 'Unary' || parent?.$type === 'Index') return { loosest: 'operand', touches: apart };
    if (parent?.$type !== 'Chain') return { loosest: LEVELS[0], touches: apart };
    const rank = LEVELS.indexOf(levelOf(parent));
    const { operands, operators } = parent;
    const before = operators[operands.findIndex((operand) => operand.start === start) - 1] as Operator | undefined;
    const after = operators[operands.findIndex((operand) => operand.end === end)] as Operator | undefined;
    return {
        loosest: LEVELS[isAssociative(parent) ? rank : rank + 1] ?? 'operand',
        touches: {
            before: before?.text === '' || (before?.end === start && /\w/.test(before.text)),
            after: after?.text === '' || (after?.start === end && /\w/.test(after.text)),
        },
    };
}

function evaluatorOf(unit: Unit): Evaluator {
    const kept = latest?.deref();
    if (kept?.unit === unit) return kept;
    const { evaluator } = elaborate(
        unit,
        unit.binding.variables.map(() => SAMPLE_WIDTH),
    );
    latest = new WeakRef(evaluator);
    return evaluator;
}

function cutOut(
    evaluator: Evaluator,
    expression: Expression,
    varies: boolean,
): Pick<Subformula, 'design' | 'variables' | 'rewritable'> | undefined {
    const { draft, reporter } = evaluator;
    const texts = new Map<NodeId, string>();
    let isAmbiguous = false;
    evaluator.observe = (part, value) => {
        if (typeof value !== 'number' || (part.$type !== 'Name' && part.$type !== 'Index')) return;
        const text = part.$type === 'Name' ? nameText(part.text) : evaluator.textOf(part);
        // In this pass a[i] may be the same bit as a[0], and in another not.
        isAmbiguous ||= (texts.get(value) ?? text) !== text;
        texts.set(value, text);
    };
    const bits = reporter.attempt(() => {
        const value = evaluator.value(expression);
        return typeof value === 'bigint' && value > 1n ? undefined : evaluator.bits(expression, undefined, value);
    });
    evaluator.observe = undefined;
    if (!bits) return undefined;

    const isLeaf = (id: NodeId): boolean =>
        id >= FIRST_INPUT && (id < FIRST_INPUT + draft.inputCount || draft.wireAt(id) !== undefined);
    const read = draft.ordered(bits, undefined, isLeaf).flatMap((id) => draft.nodes[id].operands);
    const leaves = [...new Set(bits.concat(read).filter(isLeaf))].sort((a, b) => a - b);
    const declaredTexts = textsOfBits(evaluator, new Set(leaves.filter((leaf) => !texts.has(leaf))));
    const variables = leaves.map((leaf) => texts.get(leaf) ?? (declaredTexts.get(leaf) as string));
    const isFixed = !varies || (!isAmbiguous && declaredTexts.size === 0 && !readsConstants(expression));
    const design = designOf(
        draft.extract(bits, { leaves }),
        'f',
        variables,
        bitNames('f', bits.length > 1 ? bits.length : undefined),
    );
    return { design, variables, rewritable: bits.length === 1 && isFixed };
}

/** For the bits that a formula reads as part of a word, or through `minterms`. */
function textsOfBits({ values }: Evaluator, wanted: ReadonlySet<NodeId>): Map<NodeId, string> {
    const texts = new Map<NodeId, string>();
    for (const [{ text }, value] of wanted.size > 0 ? values : []) {
        if (typeof value === 'number' && wanted.has(value)) texts.set(value, nameText(text));
        if (!Array.isArray(value)) continue;
        value.forEach(
            (bit, position) => wanted.has(bit) && texts.set(bit, `${nameText(text)}[${value.length - 1 - position}]`),
        );
    }
    return texts;
}

/** Whether a counter, width or constant is read anywhere but in the index of a single bit. */
function readsConstants(expression: Expression): boolean {
    const isSignal = (part: Expression): boolean =>
        part.$type === 'Name' && /^(?:input|output|signal)$/.test(part.local?.role ?? '');
    let found = false;
    walk(expression, (part) => {
        if (part.$type === 'Index' && isSignal(part.word) && part.index.$type !== 'Range') return false;
        found ||=
            (part.$type === 'Name' && part.local !== undefined && !isSignal(part)) ||
            (part.$type === 'Call' && part.callee.text === 'width');
        return true;
    });
    return found;
}
