/** Functions over GF(3), by their values or as polynomials. */
import { checkLimit, LIMITS } from '../../logic/limits.js';
import type { TernaryFunction } from '../../logic/ternary-function.js';
import { counted } from '../../logic/wording.js';
import type { Mistake } from '../problems.js';
import type { Call, Chain, Expression, TernaryStatement } from '../syntax/tree.js';
import type { Evaluator } from './evaluator.js';
import { spend } from './work.js';

const OPERATIONS: Record<string, (left: number, right: number) => number> = {
    '+': (left, right) => left + right,
    '-': (left, right) => left + 3 - right,
    ...Object.fromEntries(['*', '·', '⋅', ''].map((text) => [text, (left: number, right: number) => left * right])),
};

export function lowerTernary(evaluator: Evaluator, { name, inputs, formula }: TernaryStatement): TernaryFunction {
    const { reporter } = evaluator;
    const unusual = inputs.ports.find((port) => port.width || port.isConstant);
    if (unusual) throw reporter.mistake('wrong-kind', unusual, 'The inputs of a ternary function are single digits.');
    checkLimit({ ...LIMITS.elaboratedSize, unit: 'rows' }, 3n ** BigInt(inputs.ports.length), 'This ternary function');
    const rows = 3 ** inputs.ports.length;
    const column = (valueAt: (row: number) => number): Uint8Array => {
        spend(rows / 4);
        const values = new Uint8Array(rows);
        for (let row = 0; row < rows; row++) values[row] = valueAt(row) % 3;
        return values;
    };
    const misplaced = (where: Expression | Chain['operators'][number]): Mistake =>
        reporter.mistake(
            'ternary-operator',
            where,
            'A ternary polynomial holds only inputs, numbers, +, -, * and powers such as a^2.',
        );
    const hintAt = (where: Expression, written: bigint, least: bigint, what: string): void => {
        if (where.$type !== 'Numeral' || written === least) return;
        const fixes = [reporter.replacement(`Change to ${least}`, where, String(least))];
        reporter.report('ternary-reducible', where, `In GF(3), the ${what} ${written} is the same as ${least}.`, {
            severity: 'hint',
            fixes,
        });
    };

    const power = ({ operands, operators }: Chain): Uint8Array => {
        if (operators.length > 1)
            throw reporter.mistake('needs-brackets', operators[1], 'A power of a power needs brackets.');
        const base = polynomial(operands[0]);
        const exponent = evaluator.integer(operands[1]);
        if (exponent < 0n) throw reporter.mistake('out-of-range', operands[1], 'An exponent cannot be negative.');
        // x^3 = x, by Fermat's little theorem.
        const least = exponent === 0n ? 0n : 2n - (exponent % 2n);
        hintAt(operands[1], exponent, least, 'exponent');
        return column((row) => base[row] ** Number(least));
    };
    const polynomial = (expression: Expression): Uint8Array => {
        if (expression.$type === 'Group') return polynomial(expression.inner);
        if (expression.$type === 'Name' && expression.local) {
            const weight =
                3 ** (inputs.ports.length - 1 - inputs.ports.findIndex((port) => port.name === expression.local?.name));
            return column((row) => Math.floor(row / weight));
        }
        if (expression.$type === 'Numeral' || expression.$type === 'Name' || expression.$type === 'Placeholder') {
            const value = evaluator.integer(expression);
            const least = ((value % 3n) + 3n) % 3n;
            hintAt(expression, value, least, 'coefficient');
            return column(() => Number(least));
        }
        if (expression.$type === 'Unary') {
            const other = expression.operators.find((operator) => operator.text !== '-');
            if (other) throw misplaced(other);
            const operand = polynomial(expression.operand);
            return column((row) => operand[row] * (1 + (expression.operators.length % 2)));
        }
        if (expression.$type !== 'Chain') throw misplaced(expression);
        if (expression.operators[0].text === '**') return power(expression);
        return expression.operators.reduce((left, operator, index) => {
            const operation = OPERATIONS[operator.text] as (typeof OPERATIONS)[string] | undefined;
            if (!operation) throw misplaced(operator);
            const right = polynomial(expression.operands[index + 1]);
            return column((row) => operation(left[row], right[row]));
        }, polynomial(expression.operands[0]));
    };

    const values = formula.$type === 'Call' ? readValues(evaluator, formula, rows) : polynomial(formula);
    return { name: name.text, inputs: inputs.ports.map((port) => port.name.text), values };
}

function readValues({ reporter }: Evaluator, call: Call, rows: number): Uint8Array {
    const [table] = call.arguments;
    if (call.callee.text !== 'values' || call.arguments.length !== 1 || table.$type !== 'Text') {
        throw reporter.mistake(
            'ternary-values',
            call,
            'A ternary function is given as values("012 120 201"), or as a polynomial.',
        );
    }
    const wrong = table.text.search(/[^012\s_]/);
    if (wrong >= 0) {
        const start = table.start + 1 + wrong;
        throw reporter.mistake(
            'ternary-values',
            { start, end: start + 1 },
            `A ternary value is 0, 1 or 2, and this is '${table.text[wrong]}'.`,
        );
    }
    const digits = table.text.replace(/[\s_]/g, '');
    if (digits.length === rows) return Uint8Array.from(digits, Number);
    throw reporter.mistake(
        'ternary-values',
        table,
        `This has ${counted(digits.length, 'value')}, and the inputs call for ${rows}.`,
    );
}
