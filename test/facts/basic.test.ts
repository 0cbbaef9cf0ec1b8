import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFacts } from '../../server/src/facts/findings.js';
import { popcount, range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { anyDesign, columnsOf, designBy } from '../support/functions.js';

function values(design, ids) {
    const [findings] = findFacts(design, ids, createContext()).outputs;
    return ids.map((id) => findings[id].value);
}

test('support, weight and degree agree with their definitions', () => {
    fc.assert(
        fc.property(anyDesign(6, 1), (design) => {
            const ones = [...columnsOf(design)[0]].map((digit) => Number(digit === '1'));
            const rows = range(ones.length);
            const matters = (_, input) => rows.some((row) => ones[row] !== ones[row ^ (ones.length >> (input + 1))]);
            const products = rows.filter((set) => rows.filter((row) => (row & set) === row && ones[row]).length % 2);
            expect(values(design, ['support', 'weight', 'degree'])).toEqual([
                design.inputs.filter(matters),
                ones.filter(Boolean).length,
                Math.max(0, ...products.map(popcount)),
            ]);
        }),
    );
});

test('letters, depth and repetition follow the text, and negations are free', () => {
    const design = designBy(3, (builder, [a, b, c]) =>
        builder.or([builder.not(builder.and([a, b, c])), builder.and([a, c]), b]),
    );
    expect(values(design, ['letters', 'depth', 'repetition'])).toEqual([6, 2, 2]);
});

test('a function of 200 inputs needs no truth table, and its weight stays exact', () => {
    const design = designBy(200, (builder, inputs) =>
        builder.or(range(100).map((pair) => builder.and([inputs[pair], inputs[pair + 100]]))),
    );
    expect(values(design, ['weight', 'degree'])).toEqual([String(4n ** 100n - 3n ** 100n), 200]);
});
