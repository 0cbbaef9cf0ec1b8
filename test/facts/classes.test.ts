import fc from 'fast-check';
import { expect, test } from 'vitest';
import { npnClass } from '../../server/src/facts/npn-class.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { designFromTables } from '../../server/src/logic/design.js';
import { buildFormula } from '../../server/src/logic/formula.js';
import { inputNode, NetworkBuilder } from '../../server/src/logic/network.js';
import { npnCanonical } from '../../server/src/logic/npn.js';
import { formulaOfType, readOnceTypes } from '../../server/src/logic/read-once.js';
import { tableToHex } from '../../server/src/logic/truth-table.js';
import { anyDesign, columnsOf, designBy, designOf, designOfFunction } from '../support/functions.js';
import { designOfType } from '../synthesis/modules/support.js';
import { designOfFormulas, findingOf, lastDesign, valueOf } from './support.js';

const bitOf = (row, inputCount, input) => (row >> (inputCount - 1 - input)) & 1;
const onesOf = (design) => [...columnsOf(design)[0]].map((digit) => Number(digit === '1'));
const weighs = ({ weights, threshold }, row) =>
    weights.reduce((sum, weight, input) => sum + weight * bitOf(row, weights.length, input), 0) >= threshold;

test('the functions of four inputs fall into 222 NPN classes', () => {
    const classes = new Map();
    // Negating the output gives the other half.
    for (let word = 0; word < 2 ** 15; word++) {
        const table = { inputCount: 4, words: Uint32Array.of(word) };
        classes.set(tableToHex(npnCanonical(table).canonical), table);
    }
    expect(classes.size).toBe(222);
    for (const [canonical, table] of classes)
        expect(npnClass.run(designFromTables([table]), createContext()).canonical).toBe(canonical);
});

test('the NPN wiring turns the canonical table into the function', () => {
    fc.assert(
        fc.property(anyDesign(6, 1), (design) => {
            const { canonical, inputs, negatedInputs, negatedOutput } = valueOf(design, 'npn');
            const pinRow = (row) =>
                inputs.reduce(
                    (sum, name, pin) =>
                        2 * sum + (bitOf(row, inputs.length, design.inputs.indexOf(name)) ^ negatedInputs[pin]),
                    0,
                );
            const ones = onesOf(design);
            expect(
                ones.map((_, row) => Number((BigInt(`0x${canonical}`) >> BigInt(pinRow(row))) & 1n) ^ negatedOutput),
            ).toEqual(ones);
        }),
    );
});

test('read-once types number 1, 2, 4, 10, 24, 66, 180 and 522, and each is recognized from its truth table', () => {
    const counts = range(8).map((index) => {
        const skeletons = readOnceTypes(index + 1).map((type, place) => {
            const builder = new NetworkBuilder(type.letters);
            const node = buildFormula(
                builder,
                formulaOfType(type, place),
                range(type.letters).map(inputNode).reverse(),
            );
            const { skeleton } = valueOf(
                designOf(...columnsOf({ outputs: [{ node }], network: builder.build() })),
                'read-once',
            );
            expect(skeleton).toBe(type.skeleton);
            return skeleton;
        });
        return new Set(skeletons).size;
    });
    expect(counts).toEqual([1, 2, 4, 10, 24, 66, 180, 522]);
});

test('a skeleton is the structural polynomial, and XOR is used only where it is needed', async () => {
    expect(valueOf(await designOfFormulas('(x1 & x2 & x3 | !x4 & x5) & x6 & x7'), 'read-once').skeleton).toBe('(3+2)2');
    expect(findingOf(await designOfFormulas('x1 & x2 | x1 & x3'), 'read-once').notable).toBe('read-once');
    expect(findingOf(await designOfFormulas('!x1 & x2 | x1 & !x2'), 'read-once').notable).toBe('read-once with XOR');
    expect(valueOf(designOf('00010111'), 'read-once')).toBe(null);
    expect(valueOf(await lastDesign('f(a[3000], b[3000]) = any(a & b)'), 'read-once').letters).toBe(6000);
});

test.each([
    ['x1 & x2 | x3 & x4', 7],
    ['x1 & (x2 | x3 | x4)', 7],
    ['!x1 & !x2 & x3 | x1 & x2', 3],
    ['(x1 | x2) & x3 | x1 & x2', 4],
    ['!x1 & x2 | !x1 & x3 | x2 & x4', 8],
    ['(((x1 | x2) & x3 | x4) & x5 | x6) & x7', 43],
    ['(x1 ^ x2) & (!x3 | x4)', 6],
    ['(x1 ^ x2) | (!x3 | x4)', 14],
    ['(!x1 ^ x2) | (x3 ^ !x4)', 12],
    ['((x1 | x2) & x3 | x4) & x5 | x6 & x7 | x8', 193],
    ['(((x1 | x2) & x3 | x4) & x5 | x6) & x7 | x8', 171],
])('%s has rank %d', async (formula, rank) => {
    expect(valueOf(await designOfFormulas(formula), 'weight')).toBe(rank);
});

test('every read-once type has an odd rank', () => {
    for (const type of [1, 2, 3, 4, 5, 6].flatMap((letters) => readOnceTypes(letters)))
        expect(valueOf(designOfType(type), 'weight') % 2, type.skeleton).toBe(1);
});

test.each([2, 3, 4, 5, 6, 7])('cascades of %i letters take each odd rank once, and have known weights', (letters) => {
    const sums = range(2 ** (letters - 1)).map((code) => {
        const isOr = (input) => ((code >> (input - 1)) & 1) === 1;
        const design = designBy(letters, (builder, inputs) =>
            inputs.reduce((inner, node, input) => builder.gate(isOr(input) ? 'or' : 'and', [inner, node])),
        );
        let [toOne, threshold] = [1, 1];
        const weights = [1];
        for (const input of range(letters).slice(1)) {
            weights.push(isOr(input) ? threshold : toOne);
            if (isOr(input)) toOne += threshold;
            else threshold += toOne;
        }
        expect(valueOf(design, 'weight')).toBe(2 * code + 1);
        expect(valueOf(design, 'threshold')).toEqual({ weights, threshold });
        return weights.reduce((sum, weight) => sum + weight, threshold);
    });
    const fibonacci = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55];
    expect(Math.max(...sums)).toBe(fibonacci[letters + 3] - 1);
});

test.each([
    ['0000 0001 1111 1111', [2, 2], '2 and 2 for 2 to 3 inputs; x2, x3 and x4 act through 1 signal'],
    ['0000 0110 1001 1111', [2, 3], '2 and 3 for 2 to 3 inputs; x3 and x4 act through 1 signal'],
    ['0001 0111', [3], '3 for 2 inputs'],
    ['0101 1010', [], 'fewer than 3 inputs matter'],
])('%s has %j fragments at best', (column, counts, text) => {
    const found = findingOf(designOf(column), 'fragments');
    expect([found.value.map(({ fragments }) => fragments), found.text]).toEqual([counts, text]);
});

test.each([
    ['((x1 | x2) & x3 | x4) & x5', [1, 1, 2, 3, 5], 8],
    ['x1 & x2 | x3', [1, 1, 2], 2],
    ['x3 | x2 & !x1', [-1, 1, 2], 1],
    ['(x1 & x2 | x3) & x4 | x5', [1, 1, 2, 3, 5], 5],
    ['x1 & x2 | x1 & x4 | x2 & x4', [1, 1, 0, 1], 2],
])('%s has the weights %j and the threshold %d', async (formula, weights, threshold) => {
    expect(valueOf(await designOfFormulas(formula), 'threshold')).toEqual({ weights, threshold });
});

test('104 functions of three inputs have weights, and 3,287 monotone ones of five do', () => {
    const countIn = (inputCount, tables) =>
        tables.filter((table) => {
            const found = valueOf(designFromTables([{ inputCount, words: Uint32Array.of(table) }]), 'threshold');
            if (found)
                expect(
                    range(2 ** inputCount).every((row) => weighs(found, row) === (((table >>> row) & 1) === 1)),
                ).toBe(true);
            return found;
        }).length;
    const monotone = (inputs) =>
        inputs === 0
            ? [0, 1]
            : monotone(inputs - 1).flatMap((low, _, all) =>
                  all.filter((high) => (low & ~high) === 0).map((high) => low + high * 2 ** (2 ** (inputs - 1))),
              );
    expect([countIn(3, range(256)), countIn(5, monotone(5))]).toEqual([104, 3287]);
});

test('weights are found for random threshold functions, and for wide ones', async () => {
    fc.assert(
        fc.property(fc.array(fc.integer({ min: -60, max: 60 }), { minLength: 10, maxLength: 10 }), (weights) => {
            const given = { weights, threshold: 7 };
            const found = valueOf(
                designOfFunction(10, 1, (row) => weighs(given, row)),
                'threshold',
            );
            return range(1024).every((row) => weighs(found, row) === weighs(given, row));
        }),
        { numRuns: 15 },
    );
    expect(valueOf(await lastDesign('f(x[30]) = count(x) >= 12'), 'threshold')).toEqual({
        weights: range(30).map(() => 1),
        threshold: 12,
    });
    const powers = range(16).map((bit) => 2 ** (15 - bit));
    expect(valueOf(await lastDesign('f(a[16], b[16]) = a > b'), 'threshold')).toEqual({
        weights: [...powers, ...powers.map((power) => -power)],
        threshold: 1,
    });
});

test('symmetries, unateness and self-duality agree with their definitions', () => {
    for (const table of range(256)) {
        const design = designOfFunction(3, 1, (row) => (table >> row) & 1);
        const [ones, rows] = [onesOf(design), range(8)];
        const moves = (input, step) =>
            rows.some((row) => ones[row | (4 >> input)] - ones[row & ~(4 >> input)] === step);
        const where = (rises, falls) =>
            design.inputs.filter((_, input) => moves(input, 1) === rises && moves(input, -1) === falls);
        expect(valueOf(design, 'unateness')).toEqual({
            positive: where(true, false),
            negative: where(false, true),
            binate: where(true, true),
        });
        expect(valueOf(design, 'self-dual')).toBe(rows.every((row) => ones[row] !== ones[7 - row]));

        const { groups } = valueOf(design, 'symmetries');
        for (const [a, b] of [
            [0, 1],
            [0, 2],
            [1, 2],
        ]) {
            const isKept = (negated) =>
                rows.every(
                    (row) =>
                        bitOf(row, 3, a) === (bitOf(row, 3, b) ^ negated) ||
                        ones[row] === ones[row ^ (4 >> a) ^ (4 >> b)],
                );
            const members = groups
                .map((group) => group.filter(({ input }) => input === `x${a + 1}` || input === `x${b + 1}`))
                .find(({ length }) => length === 2);
            if (members) expect(isKept(members[0].negated ^ members[1].negated)).toBe(true);
            else if (moves(a, 1) || moves(a, -1)) expect(isKept(0) || isKept(1)).toBe(false);
        }
    }
});

test('a symmetric function is given by its counts', async () => {
    const found = findingOf(await lastDesign('f(x[9]) = count(x) in {3..6}'), 'symmetries');
    expect([found.value.counts, found.notable]).toEqual([[3, 4, 5, 6], 'symmetric']);
    expect(findingOf(await designOfFormulas('maj(x1, !x2, x3)'), 'symmetries')).toMatchObject({
        text: 'symmetric: 1 where 2 or 3 of x1, !x2 and x3 are true',
        notable: undefined,
    });
});
