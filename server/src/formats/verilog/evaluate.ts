import { range } from '../../logic/bits.js';
import { InputError, type Place } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { sumOf } from '../../logic/lists.js';
import { FALSE } from '../../logic/network.js';
import { quoted } from '../text.js';
import type { Net } from '../wiring.js';
import type { Chain, Expression, Reference } from './syntax.js';
import type { Position } from './tokens.js';
import { constantWord, resized, wordValue, type Word, type WordLogic } from './words.js';

/** A net or a parameter, declared as `[left:right]`. */
export interface Signal {
    kind: 'input' | 'output' | 'wire' | 'parameter';
    bits: Word;
    left: number;
    right: number;
    signed: boolean;
}

interface Type {
    width: number;
    signed: boolean;
}

type GateOp = 'and' | 'or' | 'xor';

const BIT: Type = { width: 1, signed: false };
const GATE_OPS: Readonly<Record<string, GateOp>> = { '&': 'and', '|': 'or', '^': 'xor' };
const COMPARISON = /^([=!]==?|[<>]=?)$/;
const LOGICAL = /^(&&|\|\|)$/;
/** The right operand of these does not take part in the width of the result. */
const LEFT_SIZED = /^(<<<?|>>>?|\*\*)$/;
const SIZE_KEEPING = /^[~+-]$/;
const LARGEST_EXPONENT = 64n;

/** Expressions as gates, with the widths and signs of IEEE 1364-2005, sections 5.4 and 5.5. */
export class Evaluator {
    constructor(
        private readonly logic: WordLogic,
        private readonly signalOf: (reference: Reference) => Signal,
        private readonly place: (position: Position) => Place,
    ) {}

    /** The value as a target of this width receives it. */
    assigned(expression: Expression, width: number): Word {
        const type = this.typeOf(expression);
        return this.evaluate(expression, { ...type, width: Math.max(width, type.width) }).slice(0, width);
    }

    /** The value in its own width. */
    alone(expression: Expression): Word {
        return this.evaluate(expression, this.typeOf(expression));
    }

    integer(expression: Expression): number {
        const value = this.constant(expression);
        if (value === undefined) throw new InputError('This must be a constant.', this.place(expression));
        return value;
    }

    typeOf(expression: Expression): Type {
        this.logic.wiring.spend(1);
        switch (expression.kind) {
            case 'number':
                return { width: expression.width, signed: expression.signed };
            case 'name': {
                const { bits, signed } = this.signalOf(expression);
                if (!expression.select) return { width: bits.length, signed };
                return expression.select.kind === 'bit'
                    ? BIT
                    : { width: this.selected(expression).length, signed: false };
            }
            case 'unary': {
                const { operator, operand } = expression;
                if (operator.startsWith('$')) return { ...this.typeOf(operand), signed: operator === '$signed' };
                return SIZE_KEEPING.test(operator) ? this.typeOf(operand) : BIT;
            }
            case 'chain': {
                const [operator] = expression.operators;
                if (COMPARISON.test(operator) || LOGICAL.test(operator)) return BIT;
                return LEFT_SIZED.test(operator)
                    ? this.typeOf(expression.operands[0])
                    : this.commonType(expression.operands);
            }
            case 'choice':
                return this.commonType(expression.values);
            case 'concatenation': {
                const once = sumOf(expression.parts, (part) => this.typeOf(part).width);
                const width = once * this.repetitions(expression.count);
                checkLimit(LIMITS.wordWidth, Math.max(once, width), 'This concatenation', this.place(expression));
                return { width, signed: false };
            }
        }
    }

    /** The bits that a name with constant indices stands for. */
    selected(reference: Reference): Word {
        const { bits, left, right } = this.signalOf(reference);
        const { select, name } = reference;
        if (!select) return bits;
        const step = left >= right ? 1 : -1;
        const base = this.integer(select.kind === 'bit' ? select.index : select.left);
        const other = select.kind === 'bit' ? base : this.integer(select.right);
        const far = select.kind === '+:' ? base + other - 1 : select.kind === '-:' ? base - other + 1 : other;
        const positions = [base, far].map((index) => (index - right) * step);
        const declared = `${quoted(name)}, declared as [${left}:${right}]`;
        const outside = positions.findIndex((position) => !(position >= 0 && position < bits.length));
        if (outside >= 0)
            throw new InputError(`The index ${[base, far][outside]} is outside ${declared}.`, this.place(reference));
        if (select.kind === ':' ? positions[0] < positions[1] : select.kind !== 'bit' && other < 1)
            throw new InputError(`This range runs against ${declared}.`, this.place(reference));
        this.logic.wiring.spend(Math.abs(far - base));
        return bits.slice(Math.min(...positions), Math.max(...positions) + 1);
    }

    private constant(expression: Expression): number | undefined {
        if (expression.kind === 'number' && expression.width >= 32) {
            return Number(expression.signed ? BigInt.asIntN(expression.width, expression.value) : expression.value);
        }
        const type = this.typeOf(expression);
        const value = wordValue(this.evaluate(expression, type), type.signed);
        return value === undefined ? undefined : Number(value);
    }

    private repetitions(count: Expression | undefined): number {
        const value = count ? this.integer(count) : 1;
        if (count && value < 1) throw new InputError('A repeat count must be at least 1.', this.place(count));
        return value;
    }

    private commonType(operands: readonly Expression[]): Type {
        return operands.reduce<Type>((type, operand) => widest(type, this.typeOf(operand)), { width: 0, signed: true });
    }

    /** `type` is that of the surrounding expression, which is at least as wide as this one. */
    private evaluate(expression: Expression, type: Type): Word {
        const { logic } = this;
        logic.wiring.spend(type.width);
        const extended = (word: Word): Word => resized(word, type.width, type.signed);
        switch (expression.kind) {
            case 'number':
                return extended(constantWord(expression.value, expression.width));
            case 'name':
                return extended(this.read(expression));
            case 'unary':
                return extended(this.unary(expression.operator, expression.operand, type));
            case 'chain':
                return extended(this.chain(expression, type));
            case 'choice':
                return expression.conditions.reduceRight(
                    (otherwise, condition, index) =>
                        logic.choose(this.truth(condition), otherwise, this.evaluate(expression.values[index], type)),
                    this.evaluate(expression.values[expression.conditions.length], type),
                );
            case 'concatenation': {
                const once = expression.parts.toReversed().flatMap((part) => this.alone(part));
                return extended(range(this.repetitions(expression.count)).flatMap(() => once));
            }
        }
    }

    private truth(expression: Expression): Net {
        return this.logic.wiring.gate('or', this.alone(expression));
    }

    private read(reference: Reference): Word {
        const { select } = reference;
        if (select?.kind !== 'bit' || this.constant(select.index) !== undefined) return this.selected(reference);
        const { logic } = this;
        const { bits, left, right } = this.signalOf(reference);
        const index = this.alone(select.index);
        const { signed } = this.typeOf(select.index);
        logic.wiring.spend(bits.length * index.length);
        const hits = bits.map((net, position) => {
            const number = BigInt(right + (left >= right ? position : -position));
            const wanted = constantWord(number, index.length);
            if (wordValue(wanted, signed) !== number) return FALSE;
            return logic.wiring.gate('and', [logic.equal(index, wanted), net]);
        });
        return [logic.wiring.gate('or', hits)];
    }

    private unary(operator: string, operand: Expression, type: Type): Word {
        const { logic } = this;
        if (operator === '+') return this.evaluate(operand, type);
        if (operator === '~') return logic.not(this.evaluate(operand, type));
        if (operator === '-') return logic.subtract(constantWord(0n, type.width), this.evaluate(operand, type));
        if (operator === '!') return logic.not([this.truth(operand)]);
        if (operator.startsWith('$')) return this.alone(operand);
        const reduced = [logic.wiring.gate(GATE_OPS[operator.replace('~', '')], this.alone(operand))];
        return operator.includes('~') ? logic.not(reduced) : reduced;
    }

    private chain(chain: Chain, type: Type): Word {
        const { logic } = this;
        const { operators, operands } = chain;
        const [first] = operators;
        if (COMPARISON.test(first)) return this.comparisons(chain);
        if (LOGICAL.test(first)) {
            const truths = operands.map((operand) => this.truth(operand));
            return [logic.wiring.gate(GATE_OPS[first[0]], truths)];
        }
        const op = GATE_OPS[first.replace('~', '')];
        if (op) {
            const words = operands.map((operand) => this.evaluate(operand, type));
            const inversions = operators.filter((operator) => operator.includes('~')).length;
            return inversions % 2 === 1 ? logic.not(logic.bitwise(op, words)) : logic.bitwise(op, words);
        }
        return operators.reduce(
            (left, operator, index) => this.arithmetic(operator, left, operands[index + 1], type),
            this.evaluate(operands[0], type),
        );
    }

    private arithmetic(operator: string, left: Word, operand: Expression, type: Type): Word {
        const { logic } = this;
        const rightType = LEFT_SIZED.test(operator) ? this.typeOf(operand) : type;
        const right = this.evaluate(operand, rightType);
        if (operator === '+') return logic.add(left, right);
        if (operator === '-') return logic.subtract(left, right);
        if (operator === '*') return logic.multiply(left, right);
        if (operator.startsWith('<<')) return logic.shift(left, right, 1, FALSE);
        if (operator.startsWith('>>'))
            return logic.shift(left, right, -1, operator === '>>>' && type.signed ? left[left.length - 1] : FALSE);
        const [a, b] = [wordValue(left, type.signed), wordValue(right, rightType.signed)];
        const refuse = (reason: string): InputError => new InputError(`'${operator}' ${reason}.`, this.place(operand));
        if (a === undefined || b === undefined) throw refuse('can be read only between constants');
        if (operator === '**') {
            if (b < 0n || b > LARGEST_EXPONENT) throw refuse(`needs an exponent from 0 to ${LARGEST_EXPONENT}`);
            logic.wiring.spend(type.width * Number(b));
            return constantWord(a ** b, type.width);
        }
        if (b === 0n) throw refuse('divides by zero');
        return constantWord(operator === '/' ? a / b : a % b, type.width);
    }

    private comparisons({ operators, operands }: Chain): Word {
        const { logic } = this;
        let result: Word | undefined;
        operators.forEach((operator, index) => {
            const type = widest(result ? BIT : this.typeOf(operands[0]), this.typeOf(operands[index + 1]));
            const a = result ? resized(result, type.width, false) : this.evaluate(operands[0], type);
            const b = this.evaluate(operands[index + 1], type);
            if (operator === '<' || operator === '>=') result = [logic.less(a, b, type.signed)];
            else if (operator === '>' || operator === '<=') result = [logic.less(b, a, type.signed)];
            else result = [logic.equal(a, b)];
            if (/^(!|[<>]=)/.test(operator)) result = logic.not(result);
        });
        return result ?? [];
    }
}

function widest(a: Type, b: Type): Type {
    return { width: Math.max(a.width, b.width), signed: a.signed && b.signed };
}
