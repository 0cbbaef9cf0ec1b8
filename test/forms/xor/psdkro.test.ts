import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matchPartially, mutate, recombineEdges } from '../../../server/src/forms/xor/order-operators.js';
import { popcount, range } from '../../../server/src/logic/bits.js';
import { permutations } from '../../../server/src/logic/lists.js';
import { Random } from '../../../server/src/logic/random.js';
import { selectInputs, tableToString } from '../../../server/src/logic/truth-table.js';
import { designTables } from '../../../server/src/logic/design.js';
import { designOfFunction, randomDesign } from '../../support/functions.js';
import { formOf } from './support.js';

/** The definition, on a truth string. */
function termsOf(column) {
    if (!column.includes('1')) return 0;
    if (column.length === 1) return 1;
    const [low, high] = [column.slice(0, column.length / 2), column.slice(column.length / 2)];
    const difference = [...low].map((digit, row) => digit ^ high[row]).join('');
    const [least, middle] = [low, high, difference].map(termsOf).sort((a, b) => a - b);
    return least + middle;
}

function leastOverAllOrders(design) {
    const [{ value }] = designTables(design);
    return Math.min(
        ...permutations(range(value.inputCount)).map((order) => termsOf(tableToString(selectInputs(value, order)))),
    );
}

describe('the pseudo-Kronecker form', () => {
    it.each([
        ['9sym', 90, 9, 1, (row) => popcount(row) >= 3 && popcount(row) <= 6],
        ['rd84', 90, 8, 4, popcount],
        ['sym10', 134, 10, 1, (row) => popcount(row) >= 4 && popcount(row) <= 8],
    ])('has the published size for %s', (_, products, inputs, outputs, valueAt) => {
        expect(formOf(designOfFunction(inputs, outputs, valueAt), 'psdkro', { effort: 'quick' }).products).toBe(
            products,
        );
    });

    it('is minimal over all orders of up to five inputs', () => {
        for (const design of range(6).map((seed) => randomDesign(seed, 5)))
            expect(formOf(design, 'psdkro')).toMatchObject({
                products: leastOverAllOrders(design),
                minimalIn: 'products',
            });
    });

    it('evolves the best order of six inputs, and does not claim that it is', () => {
        const design = randomDesign(1, 6);
        const result = formOf(design, 'psdkro', { effort: 'high' });
        expect(result).toMatchObject({ products: leastOverAllOrders(design), minimalIn: undefined });
    });

    it('breeds only permutations', () => {
        fc.assert(
            fc.property(fc.nat(), fc.integer({ min: 2, max: 30 }), (seed, length) => {
                const random = new Random(seed);
                const [a, b] = range(2).map(() => random.shuffle(range(length)));
                for (const child of [mutate(a, random), matchPartially(a, b, random), recombineEdges(a, b, random)])
                    expect(child.toSorted((x, y) => x - y)).toEqual(range(length));
            }),
        );
    });
});
