import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildBdds } from '../../server/src/logic/bdd-builder.js';
import { range } from '../../server/src/logic/bits.js';
import { designTables, dontCareNodes, outputNodes } from '../../server/src/logic/design.js';
import { bddIsops, tableIsop } from '../../server/src/logic/isop.js';
import { andTables, notTable, orTables } from '../../server/src/logic/truth-table.js';
import { anyDesign, columnsOf } from '../support/functions.js';

function expectIrredundantPrimes(design, products) {
    const [column] = columnsOf(design);
    const rows = range(column.length);
    const holds = (product, row) =>
        product.every((value) => ((row >> (design.inputs.length - 1 - (value >> 1))) & 1) !== (value & 1));
    const isImplicant = (product) => rows.every((row) => column[row] !== '0' || !holds(product, row));
    const coverers = rows.filter((row) => column[row] === '1').map((row) => products.filter((p) => holds(p, row)));
    expect(coverers.every((list) => list.length > 0)).toBe(true);
    for (const product of products) {
        expect(isImplicant(product)).toBe(true);
        expect(product.some((dropped) => isImplicant(product.filter((value) => value !== dropped)))).toBe(false);
        expect(coverers.some((list) => list.length === 1 && list[0] === product)).toBe(true);
    }
}

it('gives irredundant sums of primes from tables and from diagrams', () => {
    fc.assert(
        fc.property(anyDesign(7, 1), (design) => {
            const [{ value, dontCare }] = designTables(design);
            expectIrredundantPrimes(design, tableIsop(andTables(value, notTable(dontCare)), orTables(value, dontCare)));
            const { bdd, roots } = buildBdds(design.network, [...outputNodes(design), ...dontCareNodes(design)]);
            const interval = { lower: bdd.and(roots[0], roots[1] ^ 1), upper: bdd.or(roots[0], roots[1]) };
            const { sets, sums } = bddIsops(bdd, [interval]);
            const products = sets.list(sums[0]);
            expectIrredundantPrimes(design, products);
            expect([sets.count(sums[0]), sets.literalCount(sums[0])]).toEqual([
                products.length,
                products.flat().length,
            ]);
        }),
    );
});
