import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expressionDesign } from '../../../server/src/forms/form.js';
import { XOR_FORMS } from '../../../server/src/forms/xor/table.js';
import { MOST_BDD_INPUTS } from '../../../server/src/logic/bdd.js';
import { createContext } from '../../../server/src/logic/context.js';
import { FALSE, TRUE } from '../../../server/src/logic/network.js';
import { anyDesign, designOf, implementsByBruteForce, randomDesign } from '../../support/functions.js';
import { builtDesign, formOf, orOfPairs, parityChain } from './support.js';

const quick = { effort: 'quick' };

describe.each(XOR_FORMS)('$id', (form) => {
    it('implements random designs', () => {
        fc.assert(
            fc.property(anyDesign(7), (design) => {
                const { expression } = form.run(design, createContext(quick));
                expect(implementsByBruteForce(design, expressionDesign(design, expression))).toBe(true);
            }),
        );
    });

    it("uses a don't-care", () => {
        expect(formOf(designOf('00-1'), form.id).expression.cover.cubes).toEqual([{ literals: [0], outputs: [0] }]);
    });

    it('shares products, and takes constants, plain inputs and unused inputs', () => {
        const design = builtDesign(40, (b, x) => [FALSE, TRUE, x[7], b.and([x[1], x[39]]), b.and([x[39], x[1]])]);
        expect(formOf(design, form.id).expression.cover.cubes).toEqual([
            { literals: [], outputs: [1] },
            { literals: [14], outputs: [2] },
            { literals: [2, 78], outputs: [3, 4] },
        ]);
        expect(formOf(designOf('1', '-', '0', '1'), form.id).products).toBe(1);
    });

    it.each([17, 300])('writes the parity of %i inputs', (inputCount) => {
        expect(formOf(parityChain(inputCount), form.id, quick)).toMatchObject({
            products: inputCount,
            literals: inputCount,
        });
    });

    it('takes a diagram that is as deep as diagrams go', () => {
        const design = builtDesign(MOST_BDD_INPUTS, (b, x) => [
            b.not(b.and(x)),
            b.and([x[0], b.not(b.and(x.slice(1)))]),
        ]);
        expect(formOf(design, form.id, quick).products).toBeLessThanOrEqual(3);
    });

    it('refuses a result that is too large, by its size', () => {
        expect(() => formOf(orOfPairs(40), form.id, quick)).toThrow('needs 1,099,511,627,775 products');
    });

    it('gives a proved result when it is stopped at once', () => {
        const result = formOf(randomDesign(5, 8, 2, 0.1), form.id, { shouldStop: () => true });
        expect(result.products).toBeLessThanOrEqual(256);
        expect(result.minimalIn).toBeUndefined();
    });
});

it('orders the forms by size, as each class contains the one before', () => {
    fc.assert(
        fc.property(fc.nat(), (seed) => {
            const design = randomDesign(seed, 5);
            const sizes = ['esop', 'psdkro', 'kronecker', 'fprm', 'pprm'].map((id) => formOf(design, id).products);
            expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
        }),
        { numRuns: 15 },
    );
});
