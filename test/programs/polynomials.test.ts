import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { formulaOfType, readOnceTypes } from '../../server/src/logic/read-once.js';
import { declaredPacking } from '../../server/src/programs/packing.js';
import { wideLinearPolynomial, widePolynomial } from '../../server/src/programs/polynomial-wide.js';
import { arithmeticPolynomial } from '../../server/src/programs/polynomial.js';
import { designOfFormulas, findingOf, lastDesign, valueOf } from '../facts/support.js';
import { anyDesign, columnsOf, designOf, randomDesign } from '../support/functions.js';
import { designOfFormula } from '../synthesis/modules/support.js';

const PAIR = ['!(x1 ^ x2 ^ x3)', 'x1 | x2 | x3'];

/** The value of a printed polynomial on each row, as JavaScript computes it. */
function valuesOfText({ inputs }, text) {
    const evaluate = new Function('abs', ...inputs, `return ${text}`);
    return range(2 ** inputs.length).map((row) =>
        evaluate(Math.abs, ...inputs.map((_, input) => (row >> (inputs.length - 1 - input)) & 1)),
    );
}

test.each([
    [['x1 & x2', 'x1 | x2', 'x1 ^ x2'], '3*x1 + 3*x2'],
    [['(x1 | x2) ^ x3'], 'x1 + x2 + x3 - x1*x2 - 2*x1*x3 - 2*x2*x3 + 2*x1*x2*x3'],
    [['maj(x1, x2, x3)'], 'x1*x2 + x1*x3 + x2*x3 - 2*x1*x2*x3'],
    [['x1 & x2', 'x1 ^ x2'], 'x1 + x2'],
    [['x1 ^ x2', 'x1 ^ x3'], '3*x1 + 2*x2 + x3 - 4*x1*x2 - 2*x1*x3'],
    [PAIR, '2 - x1 - x2 - x3 + 3*x1*x2 + 3*x1*x3 + 3*x2*x3 - 7*x1*x2*x3'],
    [['x1 & x2 & x3', 'x1 & (x2 ^ x3)', 'x1 & !x2 & !x3 | !x1 & x2 & x3'], 'x1 + x1*x2 + x1*x3 + x2*x3'],
])('%j is %s', async (formulas, text) => {
    const design = await designOfFormulas(...formulas);
    expect(valueOf(design, 'polynomial').text).toBe(text);
    expect(valueOf(design, 'linear-polynomial')).toBe(!/\*x\d\*|x\d\*x/.test(text));
});

test('the coefficients of a read-once formula are 1 and -1', () => {
    for (const [index, type] of readOnceTypes(5).entries()) {
        const { terms } = valueOf(designOfFormula(formulaOfType(type, index), 5), 'polynomial');
        expect(new Set(terms.map(({ coefficient }) => Math.abs(coefficient)))).toEqual(new Set([1]));
    }
});

test("a row of don't-cares adds no term, and single free bits are chosen to make it linear", () => {
    expect(valueOf(designOf('011-', '101-'), 'polynomial').text).toBe('1 + 2*x1 + x2');
    expect(valueOf(designOf('0001', '0-10'), 'polynomial').text).toBe('x1 + x2');
});

test('XOR becomes the absolute value of a difference', async () => {
    expect(valueOf(await designOfFormulas('(x1 | x2) ^ x3'), 'absolute-polynomial')).toBe('abs(x1 + x2 - x1*x2 - x3)');
    expect(valueOf(await designOfFormulas('x1 ^ x2', 'x1 ^ x3'), 'absolute-polynomial')).toBe(
        '2*abs(x1 - x2) + abs(x1 - x3)',
    );
});

test('the search finds the order and the auxiliary output of the paper', async () => {
    const design = await designOfFormulas(...PAIR);
    expect(findingOf(design, 'reordered-polynomial').text).toBe('5 terms: (f2, f1) = 1 + x1 + x2 + x3 - 2*x1*x2*x3');
    expect(valueOf(design, 'masked-polynomial')).toMatchObject({ text: '3 + x1 + x2 + x3', bits: ['f2', null, 'f1'] });
    expect(valueOf(await designOfFormulas('(x1 | x2) ^ x3'), 'masked-polynomial')).toMatchObject({
        linear: true,
        bits: ['f1', null],
    });
});

test('every printed polynomial has the outputs in the bits that it names', () => {
    fc.assert(
        fc.property(anyDesign(4), (design) => {
            const columns = columnsOf(design);
            const declared = {
                text: valueOf(design, 'absolute-polynomial'),
                bits: design.outputs.map(({ name }) => name),
            };
            const found = ['polynomial', 'reordered-polynomial', 'masked-polynomial'].map((id) => valueOf(design, id));
            for (const { text, bits, masked } of [declared, ...found]) {
                valuesOfText(design, text).forEach((value, row) => {
                    const specified = design.outputs.flatMap(({ name }, output) =>
                        columns[output][row] === '-' ? [] : [[name, Number(columns[output][row])]],
                    );
                    expect(
                        specified.map(([name]) => [name, (value >> (bits.length - 1 - bits.indexOf(name))) & 1]),
                    ).toEqual(specified);
                    if (specified.length > 0 && !masked) expect(value >> bits.length).toBe(0);
                });
            }
        }),
        { numRuns: 30 },
    );
});

test('the methods for wide designs agree with the table', async () => {
    const linear = await designOfFormulas('x1 & !x2', 'x1 ^ !x2');
    for (const design of [linear, ...range(8).map((seed) => randomDesign(seed, 1 + (seed % 4), 2))]) {
        const [packing, context] = [declaredPacking(design), createContext()];
        const expected = arithmeticPolynomial(design, packing, context);
        expect(widePolynomial(design, packing, context)).toEqual(expected);
        expect(wideLinearPolynomial(design, packing, context)).toEqual(
            valueOf(design, 'linear-polynomial') ? expected : undefined,
        );
    }
});

test('a 32-bit adder is linear once its carry leads, and without its carry once it may overflow', async () => {
    const adder = await lastDesign('module A(a[32], b[32]) -> (s[32], carry) { (s, carry) = RippleAdder(a, b, 0) }');
    expect(valueOf(adder, 'linear-polynomial')).toBe(false);
    const { linear, bits, terms } = valueOf(adder, 'reordered-polynomial');
    expect([linear, bits[0], terms[0], terms.length]).toEqual([
        true,
        'carry',
        { coefficient: 2 ** 31, inputs: ['a[31]'] },
        64,
    ]);
    const wrapping = await lastDesign('module A(a[32], b[32]) -> (s[32]) { s = add(a, b)[31..0] }');
    expect(valueOf(wrapping, 'masked-polynomial')).toMatchObject({ linear: true, masked: true });
});
