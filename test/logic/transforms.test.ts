import { describe, expect, it } from 'vitest';
import { popcount, range } from '../../server/src/logic/bits.js';
import { Random } from '../../server/src/logic/random.js';
import {
    extendedTruthVector,
    flipPolarity,
    moebiusTransform,
    borrowedWalshSpectrum,
    walshTransform,
} from '../../server/src/logic/transforms.js';
import {
    countOnes,
    getRow,
    tableFromRows,
    tableFromString,
    tableFromWords,
    tablesEqual,
    tableToString,
} from '../../server/src/logic/truth-table.js';

function randomTable(inputCount, seed = inputCount) {
    const random = new Random(seed);
    return tableFromWords(inputCount, () => random.word());
}

describe('truth-table transforms', () => {
    const akinin = tableFromString('1001 1100 1011 1001');

    it("gives the coefficients of Akinin's example", () => {
        expect(tableToString(moebiusTransform(akinin))).toBe('1110010000110111');
    });

    it("gives the sizes of all polarities of Akinin's example", () => {
        const sizes = range(16).map((polarity) => {
            const coefficients = moebiusTransform(akinin);
            for (const bit of range(4)) if ((polarity >> bit) & 1) flipPolarity(coefficients, 3 - bit);
            return countOnes(coefficients);
        });
        expect(sizes).toEqual([9, 8, 10, 9, 7, 9, 6, 7, 10, 8, 13, 9, 9, 8, 10, 9]);
    });

    it('flips a polarity as negating the input does', () => {
        const table = randomTable(8);
        for (const input of range(8)) {
            const coefficients = moebiusTransform(table);
            flipPolarity(coefficients, input);
            const negated = tableFromRows(8, (row) => getRow(table, row ^ (128 >> input)));
            expect(coefficients).toEqual(moebiusTransform(negated));
        }
    });

    it.each(range(9))('follows the definitions for %i inputs', (inputCount) => {
        const table = randomTable(inputCount);
        const ones = range(2 ** inputCount).filter((row) => getRow(table, row));
        const coefficient = (term) => ones.filter((row) => (row & ~term) === 0).length % 2 === 1;
        const correlation = (mask) => ones.reduce((sum, row) => sum + (-1) ** popcount(row & mask), 0);
        for (const path of ['plain', 'simd']) {
            expect(moebiusTransform(table, path)).toEqual(tableFromRows(inputCount, coefficient));
            expect([...borrowedWalshSpectrum(table, path)]).toEqual(range(2 ** inputCount).map(correlation));
        }
    });

    it.each([10, 12, 13, 17, 18])('gives the same on both paths for %i inputs', (inputCount) => {
        const table = randomTable(inputCount);
        expect(tablesEqual(moebiusTransform(table, 'simd'), moebiusTransform(table, 'plain'))).toBe(true);
        const [simd, plain] = ['simd', 'plain'].map((path) => borrowedWalshSpectrum(table, path));
        expect(simd.findIndex((value, index) => value !== plain[index])).toBe(-1);
    });

    it('transforms a part of a larger array, and nothing around it', () => {
        const values = Int32Array.from([7, 0, 0, 0, 1, 0, 1, 1, 1, 7]);
        walshTransform(values.subarray(1, 9), 'simd');
        expect([...values]).toEqual([7, 4, -2, -2, 0, -2, 0, 0, 2, 7]);
    });

    it("extends Sasao's example, and counts an entry of any output", () => {
        const implication = tableFromString('1101');
        expect(extendedTruthVector([implication]).join('')).toBe('110011101');
        const outputs = [...range(8).map(() => implication), tableFromString('0010')];
        expect(extendedTruthVector(outputs).join('')).toBe('110111101');
    });
});
