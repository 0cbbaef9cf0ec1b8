import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exactEsop } from '../../../server/src/forms/xor/exact-esop.js';
import { popcount, range } from '../../../server/src/logic/bits.js';
import { tableFromWords } from '../../../server/src/logic/truth-table.js';
import { designOfFunction } from '../../support/functions.js';
import { builtDesign, formOf } from './support.js';

function esopOf(inputs, rows, free = 0) {
    return exactEsop({ value: tableFromWords(inputs, () => rows), dontCare: tableFromWords(inputs, () => free) });
}

const costOf = (products) => 100 * products.length + products.flat().length;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

describe('the exact ESOP', () => {
    it("sizes all functions of four inputs as in Sasao and Besslich's Table I", () => {
        const sizes = range(2 ** 16).map((rows) => esopOf(4, rows).length);
        expect(sum(sizes)).toBe(239_553);
        const counts = range(7).map((size) => sizes.filter((other) => other === size).length);
        expect(counts).toEqual([1, 81, 2268, 21744, 37530, 3888, 24]);
        const means = [
            1, 1.733, 2.371, 2.738, 3.132, 3.35, 3.702, 3.696, 3.912, 3.864, 4.088, 3.732, 3.371, 2.733, 2, 1,
        ];
        means.forEach((mean, index) => {
            const ofWeight = sizes.filter((_, rows) => popcount(rows) === index + 1);
            expect(Math.abs(sum(ofWeight) / ofWeight.length - mean)).toBeLessThan(0.001);
        });
    });

    it('has the fewest literals for every function of three inputs', () => {
        const costs = range(256).map((rows) => (rows === 0 ? 0 : Infinity));
        for (const cube of range(27)) {
            const digits = [...cube.toString(3).padStart(3, '0')].map(Number);
            const holds = (row) => digits.every((digit, bit) => digit === 2 || digit === ((row >> bit) & 1));
            const rows = sum(range(8).map((row) => Number(holds(row)) << row));
            const cost = 100 + digits.filter((digit) => digit < 2).length;
            [...costs].forEach((before, other) => (costs[other ^ rows] = Math.min(costs[other ^ rows], before + cost)));
        }
        expect(range(256).map((rows) => costOf(esopOf(3, rows)))).toEqual(costs);
    });

    it('averages 6.578 products over the symmetric functions of five inputs', () => {
        const sizes = range(64).map(
            (weights) =>
                formOf(
                    designOfFunction(5, 1, (row) => (weights >> popcount(row)) & 1),
                    'esop',
                ).products,
        );
        expect(sum(sizes) / 64).toBeCloseTo(6.578, 3);
    });

    it('needs 8 products for E(5,2), where Table IV has 9', () => {
        const elementary = (k) => designOfFunction(5, 1, (row) => (popcount(row) & k) === k);
        expect(range(6).map((k) => formOf(elementary(k), 'esop').products)).toEqual([1, 5, 8, 8, 5, 1]);
    });

    it("is the best over all ways to fill the don't-cares", () => {
        const freeRows = fc.uniqueArray(fc.nat(31), { maxLength: 4 });
        fc.assert(
            fc.property(fc.nat(), freeRows, (seed, free) => {
                const rows = Math.imul(seed + 1, 0x9e3779b1);
                const maskOf = (choice) => free.reduce((mask, row, bit) => mask | (((choice >> bit) & 1) << row), 0);
                const costs = range(2 ** free.length).map((choice) => costOf(esopOf(5, rows ^ maskOf(choice))));
                expect(costOf(esopOf(5, rows, maskOf(15)))).toBe(Math.min(...costs));
            }),
            { numRuns: 20 },
        );
    });

    it('counts only the inputs that matter', () => {
        const design = builtDesign(9, (b, x) => [b.or([b.and(x), x[2], x[8]])]);
        expect(formOf(design, 'esop')).toMatchObject({ products: 2, literals: 2, minimalIn: 'products' });
    });
});
