/** Arithmetic on the numbers that are known before any signal is: widths, indices and constants. */
import { checkLimit, LIMITS } from '../../logic/limits.js';
import type { Reporter } from '../problems.js';
import { operatorOf } from '../syntax/operators.js';
import type { Numeral, Operator } from '../syntax/tree.js';
import { bitLength } from './values.js';
import { spend } from './work.js';

const SMALL = 2n ** 64n;

export function numeralValue({ text }: Numeral): bigint {
    if (text.length === 1) return BigInt(text);
    // Reading decimal digits takes more than linear time; a hexadecimal truth table may well be long.
    if (!/^0[xb]/i.test(text)) checkLimit(LIMITS.wordWidth, Math.floor(text.length * Math.log2(10)), 'This number');
    return BigInt(text.replaceAll('_', ''));
}

/** The width that the digits of `0b0011` or `0x0F` spell out. */
export function numeralWidth({ text }: Numeral): number | undefined {
    const digits = text.replaceAll('_', '').length - 2;
    return /^0b/i.test(text) ? digits : /^0x/i.test(text) ? 4 * digits : undefined;
}

export function applyToIntegers(operator: Operator, left: bigint, right: bigint, reporter: Reporter): bigint {
    const { meaning } = operatorOf(operator);
    if ((meaning === 'divide' || meaning === 'remainder') && right === 0n)
        throw reporter.mistake('out-of-range', operator, 'This divides by zero.');
    if ((meaning === 'power' || meaning === 'shiftLeft' || meaning === 'shiftRight') && right < 0n) {
        throw reporter.mistake(
            'out-of-range',
            operator,
            `The right side of '${operator.text}' is ${right}, and cannot be negative.`,
        );
    }
    if (meaning === 'power')
        checkLimit(LIMITS.wordWidth, BigInt(bitLength(left < 0n ? -left : left) - 1) * right, 'This number');
    if (meaning === 'shiftLeft') checkLimit(LIMITS.wordWidth, right, 'This number');
    const result = calculate(operator, left, right, reporter);
    for (const value of [left, result]) {
        if (value < SMALL && value > -SMALL) continue;
        checkLimit(LIMITS.wordWidth, bitLength(value) - 1, 'This number');
        spend(bitLength(value) / 8);
    }
    return result;
}

function calculate(operator: Operator, left: bigint, right: bigint, reporter: Reporter): bigint {
    // Division rounds down, so that (i - 1) % N is an index.
    const remainder = (): bigint => ((left % right) + right) % right;
    switch (operatorOf(operator).meaning) {
        case 'or':
            return operator.text === '+'
                ? left + right
                : /^(?:\|\||or)$/.test(operator.text)
                  ? BigInt(!!left || !!right)
                  : left | right;
        case 'and':
            if (operator.text === '&&' || operator.text === 'and') return BigInt(!!left && !!right);
            return operator.text === '&' || operator.text === '∧' ? left & right : left * right;
        case 'xor':
            return left ^ right;
        case 'minus':
            return left - right;
        case 'divide':
            return (left - remainder()) / right;
        case 'remainder':
            return remainder();
        case 'power':
            return left ** right;
        case 'shiftLeft':
            return left << right;
        case 'shiftRight':
            return left >> right;
        case 'equal':
            return BigInt(left === right);
        case 'unequal':
            return BigInt(left !== right);
        case 'less':
            return BigInt(left < right);
        case 'atMost':
            return BigInt(left <= right);
        case 'greater':
            return BigInt(left > right);
        case 'atLeast':
            return BigInt(left >= right);
        default:
            throw reporter.mistake('wrong-kind', operator, `'${operator.text}' works on signals, not on numbers.`);
    }
}
