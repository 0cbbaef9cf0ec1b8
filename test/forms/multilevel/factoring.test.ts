import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expressionDesign, expressionSize } from '../../../server/src/forms/form.js';
import { extractDivisors } from '../../../server/src/forms/multilevel/extraction.js';
import { factorCover, factorProducts } from '../../../server/src/forms/multilevel/factoring.js';
import { range } from '../../../server/src/logic/bits.js';
import { Budget } from '../../../server/src/logic/budget.js';
import { formulaVariables, letterCount } from '../../../server/src/logic/formula.js';
import { Random } from '../../../server/src/logic/random.js';
import { columnsOf, randomDesign } from '../../support/functions.js';

/** "ab cD" is a & b | c & !d. */
const productsOf = (text) =>
    text.split(' ').map((word) => [...word].map((name) => 2 * (parseInt(name, 36) - 10) + Number(name < 'a')));

const anyCover = fc.tuple(fc.nat(), fc.constantFrom('sop', 'esop', 'pos'), fc.nat(30)).map(([seed, kind, count]) => {
    const random = new Random(seed);
    const cubes = range(count).map(() => ({
        literals: range(6).flatMap((input) => (random.below(2) ? [2 * input + random.below(2)] : [])),
        outputs: range(3).filter(() => random.below(2)),
    }));
    const different = new Map(cubes.map((cube) => [String(cube.literals), cube]));
    return { kind, inputCount: 6, outputCount: 3, cubes: [...different.values()] };
});

describe('algebraic factoring', () => {
    it.each([
        ['ac ad bc bd e', 5],
        ['ace ade bce bde acf adf bcf bdf', 6],
        ['abc abd ae af g', 7],
    ])('takes %s to %i letters', (text, letters) => {
        expect(letterCount(factorProducts(productsOf(text)))).toBe(letters);
    });

    it('keeps the function of every kind of cover, with and without extraction', () => {
        const ports = randomDesign(1, 6, 3);
        const columns = (expression) => columnsOf(expressionDesign(ports, expression));
        fc.assert(
            fc.property(anyCover, fc.constantFrom(500, 5000, 1e7), (cover, steps) => {
                const wanted = columns({ kind: 'cover', cover });
                expect(columns({ kind: 'formulas', lets: [], outputs: factorCover(cover) })).toEqual(wanted);
                const shared = extractDivisors(cover, new Budget(steps));
                expect(columns({ kind: 'formulas', ...shared })).toEqual(wanted);
                shared.lets.forEach((formula, index) =>
                    expect(Math.max(...formulaVariables(formula))).toBeLessThan(6 + index),
                );
            }),
            { numRuns: 80 },
        );
    });

    it('extracts a sum that two outputs share', () => {
        const cubes = productsOf('ad bd cd ae be ce').map((literals, index) => ({
            literals,
            outputs: [Number(index > 2)],
        }));
        const shared = extractDivisors({ kind: 'sop', inputCount: 5, outputCount: 2, cubes }, new Budget(1e6));
        expect(shared.lets).toHaveLength(1);
        expect(expressionSize({ kind: 'formulas', ...shared }).letters).toBe(7);
    });

    it('factors a chain of 30,000 products', () => {
        const formula = factorProducts(range(30_000).map((index) => [2 * index, 2 * index + 2]));
        expect(letterCount(formula)).toBeLessThanOrEqual(60_000);
    });
});
