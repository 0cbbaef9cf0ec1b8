/** Turns expressions into gates and numbers. */
import { LimitError } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import type { NodeId } from '../../logic/network.js';
import { counted } from '../../logic/wording.js';
import { builtIns } from '../built-ins/table.js';
import type { Claim, Fix } from '../model.js';
import { Mistake, Reporter, type Extent } from '../problems.js';
import type { Unit } from '../source-file.js';
import { DEEPEST_TREE } from '../syntax/nesting.js';
import { withoutBrackets } from '../syntax/tree.js';
import type { Call, Expression, List, Name, Numeral, Unary } from '../syntax/tree.js';
import { evaluateChain } from './chains.js';
import { Draft } from './draft.js';
import { evaluateIndex } from './indexing.js';
import { useByName, useWithArguments } from './instances.js';
import { numeralValue, numeralWidth } from './integers.js';
import { bitLength, constantBits, isList, isSignal, signalOf, type Value } from './values.js';
import { COSTS, spend } from './work.js';

/** Counted across instances, since one whose widths are open is lowered in the middle of the formula that uses it. */
let depth = 0;

/** Runs `work` some levels deeper. */
export function deeper<T>(levels: number, work: () => T): T {
    depth += levels;
    try {
        if (depth > DEEPEST_TREE)
            throw new LimitError(
                `Formulas, blocks and instances go deeper here than the nesting limit of ${LIMITS.nesting.maximum} allows.`,
            );
        return work();
    } finally {
        depth -= levels;
    }
}

export class Evaluator {
    draft = new Draft(0);
    readonly reporter: Reporter;
    /** By the name in the declaration. */
    readonly values = new Map<Name, Value>();
    readonly claims: Claim[] = [];
    /** How many instances of each definition there are so far. */
    readonly instances = new Map<string, number>();
    /** The declared inputs, whose values make up the row number of `minterms` and `truth`. */
    rowInputs: NodeId[] = [];
    /** Told of every expression that has been evaluated. */
    observe?: (expression: Expression, value: Value) => void;
    loopDepth = 0;
    /** Set after the first pass through a loop. */
    isRepeating = false;
    /** Where a number is needed, `1 + 1` is 2. Elsewhere `+` is OR. */
    isArithmetic = false;

    constructor(readonly unit: Unit) {
        this.reporter = new Reporter(unit.file.syntax.source);
    }

    /** `width` is what the place of the expression calls for, and decides only for numbers. */
    value(expression: Expression, width?: number): Value {
        const isLeaf = expression.$type === 'Name' || expression.$type === 'Numeral';
        const value = isLeaf ? this.evaluate(expression) : deeper(1, () => this.evaluate(expression, width));
        if (Array.isArray(value)) {
            checkLimit(LIMITS.wordWidth, value.length, 'This word');
            spend(isLeaf ? 1 : value.length * COSTS.wordBit);
        } else spend(1);
        this.observe?.(expression, value);
        return value;
    }

    /** Evaluates in a place that calls for a number. */
    arithmetic(expression: Expression): Value {
        const outer = this.isArithmetic;
        this.isArithmetic = true;
        try {
            return this.value(expression);
        } finally {
            this.isArithmetic = outer;
        }
    }

    integer(expression: Expression, value: Value = this.arithmetic(expression)): bigint {
        if (typeof value === 'bigint') return value;
        const found = isList(value) ? 'a list' : 'a signal';
        throw this.reporter.mistake(
            'wrong-kind',
            expression,
            `A constant number is needed here, and this is ${found}.`,
        );
    }

    width(expression: Expression): number {
        const width = this.integer(expression);
        if (width < 1n)
            throw this.reporter.mistake(
                'out-of-range',
                expression,
                `A width must be at least 1, and this is ${width}.`,
            );
        checkLimit(LIMITS.wordWidth, width, 'This word');
        return Number(width);
    }

    bit(expression: Expression, value: Value = this.value(expression, 1)): NodeId {
        return typeof value === 'number' ? value : this.bits(expression, 1, value)[0];
    }

    /** Exactly `width` bits where that is given. Otherwise a number takes the fewest, or as many as its digits show. */
    bits(expression: Expression, width?: number, value: Value = this.value(expression, width)): NodeId[] {
        if (isList(value)) {
            const isGroup = expression.$type === 'List' && expression.items.length === 1;
            const fixes = isGroup
                ? [
                      this.reporter.replacement(
                          'Change to round brackets',
                          expression,
                          `(${this.textOf(expression).slice(1, -1)})`,
                      ),
                  ]
                : [];
            throw this.reporter.mistake('wrong-kind', expression, 'A signal is needed here, and this is a list.', {
                fixes,
            });
        }
        if (isSignal(value)) {
            const bits = typeof value === 'number' ? [value] : value;
            if (width === undefined || bits.length === width) return bits;
            const message = `This has ${counted(bits.length, 'bit')}, where ${width} ${width === 1 ? 'is' : 'are'} needed.`;
            throw this.reporter.mistake('width-mismatch', expression, message, {
                fixes: this.widthFixes(expression, bits.length, width),
            });
        }
        if (value < 0n)
            throw this.reporter.mistake(
                'width-mismatch',
                expression,
                `${value} is negative. resize(${value}, n) gives its two's complement.`,
            );
        const inner = withoutBrackets(expression);
        width ??= (inner.$type === 'Numeral' ? numeralWidth(inner) : undefined) ?? bitLength(value);
        checkLimit(LIMITS.wordWidth, width, 'This word');
        if (bitLength(value) <= width) return constantBits(value, width);
        throw this.reporter.mistake('width-mismatch', expression, `${value} does not fit in ${counted(width, 'bit')}.`);
    }

    /** The gates that are made next come from here. */
    at(where: Extent): Draft {
        this.draft.span = this.reporter.span(where);
        return this.draft;
    }

    textOf({ start, end }: Extent): string {
        return this.unit.file.syntax.text.slice(start, end);
    }

    private evaluate(expression: Expression, width?: number): Value {
        switch (expression.$type) {
            case 'Name':
                return this.evaluateName(expression);
            case 'Numeral':
                return this.evaluateNumeral(expression);
            case 'Group':
                return this.value(expression.inner, width);
            case 'Unary':
                return this.evaluateUnary(expression, width);
            case 'Chain':
                return evaluateChain(this, expression, width);
            case 'Index':
                return evaluateIndex(this, expression);
            case 'Call':
                return this.evaluateCall(expression, width);
            case 'List':
                return this.evaluateList(expression);
            case 'Text':
                throw this.reporter.mistake('wrong-kind', expression, 'Quoted digits belong inside truth(...).');
            case 'Range':
                throw this.reporter.mistake(
                    'wrong-kind',
                    expression,
                    'A range belongs in an index, a list or minterms(...).',
                );
            case 'Placeholder':
                throw new Mistake();
        }
    }

    private evaluateNumeral(numeral: Numeral): bigint {
        const value = numeralValue(numeral);
        if (value < 2n || !/^0[01_]+$/.test(numeral.text)) return value;
        const fixes = [`0b${numeral.text}`, String(value)].map((text) =>
            this.reporter.replacement(`Change to ${text}`, numeral, text),
        );
        throw this.reporter.mistake(
            'leading-zero',
            numeral,
            `Write 0b${numeral.text} for the binary number, or ${value} for the decimal one.`,
            { fixes },
        );
    }

    private evaluateName(name: Name): Value {
        if (name.local) {
            const value = this.values.get(name.local.name);
            if (value !== undefined) return value;
            if (this.reporter.hasErrors || this.unit.binding.reporter.hasErrors || this.unit.binding.isIncomplete)
                throw new Mistake();
            throw this.reporter.mistake(
                'wrong-kind',
                name,
                `'${name.text}' is a signal, and has no value yet where widths are worked out.`,
            );
        }
        const unit = this.unit.file.find(name.text);
        if (unit) return useByName(this, unit, name);
        const builtIn = this.unit.file.doubtful.has(name.text) ? undefined : builtIns().get(name.text);
        if (!builtIn) throw new Mistake();
        if (builtIn.value !== undefined) return builtIn.value;
        throw this.reporter.mistake(
            'wrong-kind',
            name,
            `'${name.text}' is not declared as a signal. The function is used as ${builtIn.signature}.`,
        );
    }

    private evaluateCall(call: Call, width?: number): Value {
        const { text } = call.callee;
        const unit = this.unit.file.find(text);
        if (unit) return useWithArguments(this, unit, call);
        const builtIn = this.unit.file.doubtful.has(text) ? undefined : builtIns().get(text);
        if (!builtIn) throw new Mistake();
        const [fewest, most] = builtIn.arity ?? [1, 0];
        if (!builtIn.apply || call.arguments.length < fewest || call.arguments.length > most) {
            throw this.reporter.mistake('wrong-arguments', call, `'${text}' is used as ${builtIn.signature}.`);
        }
        return builtIn.apply(this, call, width);
    }

    private evaluateUnary(unary: Unary, width?: number): Value {
        let value = this.value(unary.operand, width);
        for (const operator of unary.operators.toReversed()) {
            if (operator.text === '-') value = -this.integer(unary.operand, value);
            else if (typeof value === 'number') value = this.at(unary).not(value);
            else if (typeof value === 'bigint' && this.isArithmetic)
                value = operator.text === '~' ? ~value : BigInt(value === 0n);
            else {
                const bits = this.bits(unary.operand, typeof value === 'bigint' ? width : undefined, value);
                const draft = this.at(unary);
                value = signalOf(bits.map((bit) => draft.not(bit)));
            }
        }
        return value;
    }

    private evaluateList(list: List): Value {
        const items = list.items.flatMap((item): Value[] => {
            if (item.$type !== 'Range') return [this.value(item)];
            const [first, last] = [this.integer(item.first), this.integer(item.last)];
            const step = first <= last ? 1n : -1n;
            const length = (last - first) * step + 1n;
            spend(Number(length) * COSTS.gate);
            return Array.from({ length: Number(length) }, (_, index) => first + step * BigInt(index));
        });
        return { items };
    }

    private widthFixes(expression: Expression, found: number, needed: number): Fix[] {
        const text = this.textOf(expression);
        const rewrite = (title: string, replacement: string): Fix =>
            this.reporter.replacement(title, expression, replacement);
        if (found < needed) {
            const padded = rewrite('Pad with zeros', `resize(${text}, ${needed})`);
            return found === 1
                ? [rewrite(`Repeat it ${needed} times`, `repeat(${text}, ${needed})`), padded]
                : [padded];
        }
        if (needed > 1) return [rewrite(`Keep the low ${needed} bits`, `resize(${text}, ${needed})`)];
        return [rewrite('True if any bit is', `any(${text})`), rewrite('Keep the lowest bit', `resize(${text}, 1)`)];
    }
}
