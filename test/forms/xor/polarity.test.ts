import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { kroneckerDiagram, smallKroneckerDiagram } from '../../../server/src/forms/xor/kronecker-diagram.js';
import { polaritySizes } from '../../../server/src/forms/xor/polarity-sizes.js';
import { pprmSize } from '../../../server/src/forms/xor/product-sets.js';
import { buildBdds } from '../../../server/src/logic/bdd-builder.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { designTables, outputNodes } from '../../../server/src/logic/design.js';
import { rowToAssignment, tableFromString } from '../../../server/src/logic/truth-table.js';
import { columnsOf, designOf, designOfFunction, randomDesign } from '../../support/functions.js';
import { SASAO_TABLE } from './sasao-table.js';
import { builtDesign, formOf, orOfPairs, parityChain } from './support.js';

const inPolarity = (design, id, polarity) => formOf(design, id, { parameters: { polarity } });
const diagramOf = (design) => buildBdds(design.network, outputNodes(design));
const allEqual = (inputs) => builtDesign(inputs, (b, x) => [b.or([b.and(x), b.not(b.or(x))])]);

describe('the best polarity', () => {
    it.each(SASAO_TABLE)("meets Sasao's Table 6.1 for $name", ({ makeDesign, fprm, kronecker }) => {
        const design = makeDesign();
        expect(formOf(design, 'fprm')).toMatchObject({ products: fprm, minimalIn: 'products' });
        expect(formOf(design, 'kronecker')).toMatchObject({ products: kronecker, minimalIn: 'products' });
    });

    it('gives the sizes of all polarities of an implication', () => {
        expect([...polaritySizes([tableFromString('1101')], 3).products]).toEqual([3, 2, 3, 3, 3, 2, 2, 3, 3]);
    });

    it("finds the best polarity of Akinin's example", () => {
        expect(formOf(designOf('1001 1100 1011 1001'), 'fprm')).toMatchObject({
            products: 6,
            notes: ['polarity 0110'],
        });
    });

    it.each([
        ['fprm', 2],
        ['kronecker', 3],
    ])('measures each %s as listing it does', (id, radix) => {
        fc.assert(
            fc.property(fc.nat(), fc.integer({ min: 1, max: 7 }), fc.nat(), (seed, inputs, number) => {
                const design = randomDesign(seed, inputs, 3, 0, 0.1);
                const index = number % radix ** inputs;
                const sizes = polaritySizes(
                    designTables(design).map(({ value }) => value),
                    radix,
                );
                expect(inPolarity(design, id, index.toString(radix).padStart(inputs, '0'))).toMatchObject({
                    products: sizes.products[index],
                    literals: sizes.literals[index],
                    canonical: true,
                });
            }),
        );
    });

    it('is exact up to 16 and 12 inputs, and is labelled as found beyond', () => {
        expect(formOf(allEqual(16), 'fprm')).toMatchObject({ products: 2 * (2 ** 8 - 1), minimalIn: 'products' });
        expect(formOf(allEqual(18), 'fprm')).toMatchObject({ products: 2 * (2 ** 9 - 1), minimalIn: undefined });
        expect(formOf(allEqual(12), 'kronecker')).toMatchObject({ products: 2, minimalIn: 'products' });
        expect(formOf(allEqual(13), 'kronecker')).toMatchObject({ products: 2, minimalIn: undefined });
    });

    it('finds a mixed polarity of 120 inputs, where every uniform one is far too large', () => {
        const design = builtDesign(120, (b, x) => [b.or(x.map((input, index) => (index % 3 ? input : b.not(input))))]);
        expect(formOf(design, 'fprm', { effort: 'quick' }).products).toBe(2);
    });

    it("is minimal over all ways to fill a few don't-cares, and claims nothing for many", () => {
        const column = '1-01 0-11 -010 01-0';
        const filled = (bits) => designOf(column.replace(/-/g, () => (bits >>= 1) & 1));
        const least = Math.min(...range(16).map((bits) => formOf(filled(2 * bits), 'fprm').products));
        expect(formOf(designOf(column), 'fprm')).toMatchObject({ products: least, minimalIn: 'products' });
        expect(formOf(randomDesign(1, 7, 1, 0.5), 'fprm').minimalIn).toBeUndefined();
    });
});

describe('a given polarity', () => {
    it("gives the forms of Prihozhy's example", () => {
        const design = designOfFunction(
            4,
            1,
            (row) => 1 ^ ((row >> 2) & 1) ^ (row & 1) ^ ((row >> 3) & (row >> 1) & 1),
        );
        const productsOf = (result) => result.expression.cover.cubes.map(({ literals }) => literals);
        expect(productsOf(formOf(design, 'pprm'))).toEqual([[], [2], [6], [0, 4]]);
        expect(productsOf(inPolarity(design, 'fprm', '1111'))).toEqual([[1], [3], [5], [7], [1, 5]]);
    });

    it('splits on a Shannon input that the function ignores', () => {
        expect(inPolarity(designOf('0011'), 'kronecker', '02')).toMatchObject({ products: 2, literals: 4 });
    });

    it.each(['01', '012', 'abc', ''])("refuses the polarity '%s' for an FPRM of three inputs", (polarity) => {
        expect(() => inPolarity(designOf('01101001'), 'fprm', polarity)).toThrow('one digit per input, each 0 or 1');
    });

    it("fits the don't-cares, so that a PPRM has no more terms than there are care rows", () => {
        const design = randomDesign(2, 9, 1, 0.9);
        const result = formOf(design, 'pprm');
        expect(result.products).toBeLessThanOrEqual(columnsOf(design)[0].replaceAll('-', '').length);
        expect(result.canonical).toBeUndefined();
    });

    it('writes the PPRM of 1,000-input parity', () => {
        expect(formOf(parityChain(1000), 'pprm')).toMatchObject({ products: 1000, canonical: true });
    });

    it('reads through brackets and negations, and cancels what occurs twice', () => {
        const design = builtDesign(40, (b, x) => {
            const shared = b.not(b.xor(x.slice(1)));
            return [b.xor([b.xor([shared, x[0]]), b.not(shared), b.not(b.and(x))])];
        });
        expect(formOf(design, 'pprm')).toMatchObject({ products: 2, literals: 41 });
    });

    it('counts a PPRM that cannot be listed', () => {
        expect(pprmSize(diagramOf(orOfPairs(65)))).toEqual({ products: 2n ** 65n - 1n, literals: 130n * 2n ** 64n });
    });
});

describe('Kronecker decision diagrams', () => {
    function columnsOfDiagram({ nodes, roots }, inputCount) {
        const rows = range(2 ** inputCount).map((row) => {
            const inputs = rowToAssignment(inputCount, row).map(Number);
            const values = [0, 1];
            for (const { input, expansion, first, second } of nodes) {
                const [x, a, b] = [inputs[input], values[first], values[second]];
                values.push([a ^ (x & b), a ^ ((1 - x) & b), x ? b : a][expansion]);
            }
            return values;
        });
        return roots.map((root) => rows.map((values) => values[root]).join(''));
    }

    it('compute their functions in any polarity', () => {
        const polarities = fc.array(fc.nat(2), { minLength: 5, maxLength: 5 });
        fc.assert(
            fc.property(fc.nat(), polarities, (seed, polarity) => {
                const design = randomDesign(seed, 5, 2);
                expect(columnsOfDiagram(kroneckerDiagram(diagramOf(design), polarity), 5)).toEqual(columnsOf(design));
            }),
        );
    });

    it('take one node per input for parity', () => {
        expect(smallKroneckerDiagram(parityChain(9), createContext()).nodes).toHaveLength(9);
    });
});
