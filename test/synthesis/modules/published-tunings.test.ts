import { describe, expect, test } from 'vitest';
import { findUlm } from '../../../server/src/language/compile.js';
import { range } from '../../../server/src/logic/bits.js';
import { designTables } from '../../../server/src/logic/design.js';
import { sumOf } from '../../../server/src/logic/lists.js';
import { tableFromRows, tableToHex } from '../../../server/src/logic/truth-table.js';
import { columnsOf } from '../../support/functions.js';
import { designOfText, formulaOfSkeleton } from './support.js';

/** Each pair is a call and the formula that it must equal. They compile as one module, which is quicker. */
async function expectEqual(inputs, pairs) {
    const bodies = pairs.flat();
    const outputs = bodies.map((_, index) => `y${index}`);
    const statements = bodies.map((body, index) => `${outputs[index]} = ${body}`).join('\n');
    const columns = columnsOf(await designOfText(`module T(${inputs}) -> (${outputs}) {\n${statements}\n}`));
    const side = (offset) => pairs.map(([call], index) => [call, columns[2 * index + offset]]);
    expect(side(0)).toEqual(side(1));
}

const [AND3, AND_OR, OR_AND, OR3] = ['x1 & x2 & x3', 'x1 & (x2 | x3)', 'x1 | x2 & x3', 'x1 | x2 | x3'];
const [AND_NAND, NAND3] = ['x1 & (!x2 | !x3)', '!x1 | !x2 | !x3'];

// prettier-ignore
test.each([
    ['ShalytoF1', 'x1, x2, x3', { '0, 0': AND3, '0, 1': AND_OR, '1, 0': OR_AND, '1, 1': OR3 }],
    ['ShalytoF2', 'x2, x3', { '0, x1': AND3, 'x1, 0': AND_OR, 'x1, 1': OR_AND, '1, x1': OR3, 'x1, !x1': 'maj(x1, x2, x3)' }],
    ['ShalytoF3', 'x2, x3', { '0, x1': AND3, 'x1, x1': AND_NAND, 'x1, !x1': OR_AND, '1, x1': NAND3 }],
    ['ShalytoF4', 'x1, x3', { '0, 0, x2, 0': AND3, 'x2, 0, 1, 0': AND_OR, '1, 0, x2, 1': OR_AND, 'x2, 1, 1, 1': OR3 }],
    ['ShalytoF5', 'x1, x2, x3', { '0, 0': AND3, 'x3, 0': '(!x1 | x2) & x3', 'x3, 1': 'x1 & x2 | x3', '1, 1': '!x1 | x2 | x3' }],
    ['ShalytoF6', 'x1, x2', { '0, x3, 0': AND3, '0, x3, 1': '(x1 | x2) & x3', 'x3, 1, 0': 'x1 & x2 | x3', 'x3, 1, 1': OR3 }],
    ['ShalytoF7', 'x1, x2', { '0, x3': AND3, 'x3, 0': '(!x1 | !x2) & x3', 'x3, 1': 'x1 & x2 | x3', '1, x3': '!x1 | !x2 | x3' }],
    ['ShalytoF8', '!x1, x2', { '0, x3': AND3, 'x3, 0': '(!x1 | !x2) & x3', 'x3, 1': 'x1 & x2 | x3', '1, x3': '!x1 | !x2 | x3' }],
    ['ShalytoF9', 'x1, x2, x3', { '0': AND3, 'x1': AND_NAND, '!x1': '!x1 | x2 & x3', '1': NAND3 }],
    ['ShalytoF10', 'x1, x2, x3', { '0, 0': AND3, '1, 1': '!x1 & (!x2 | !x3)', '1, 0': OR_AND, '0, 1': NAND3 }],
    ['M3', 'x1, x2', { 'x3, 0': AND3, 'x3, 1': OR3, '0, x3': '(x1 | x2) & x3', '1, x3': 'x1 & x2 | x3' }],
    ['Shay2', 'x1', { 'x2, 1': '!x1 & x2', 'x2, 0': 'x1 | x2', 'x2, x2': 'x1 ^ x2', '1, x2': '!x1 | !x2' }],
    ['Mux4', 'x1, x2', { 'x3, !x3, !x3, x3': 'x1 ^ x2 ^ x3', '0, x3, !x3, 1': 'x1 & !x3 | x2 & x3' }],
    ['Mukhopadhyay', 'x1, x2', { '0': 'x1 & x2', '1': 'x1 | x2' }],
    ['Maitra', 'x1, x2', { '1, 0': 'x1 & x2', '0, 1': 'x1 | x2', '1, 1': 'x1 ^ x2' }],
])('%s has its published settings', (name, data, settings) =>
    expectEqual('x1, x2, x3', Object.entries(settings).map(([pins, formula]) => [`${name}(${data}, ${pins})`, formula])),
);

describe('M5', () => {
    const FIVE_LETTERS = `
        5 000v  (1+1)3 0v00  (2+1)2 v000  (1+1+1)2 vv00  (3+1)1 00vv  ((1+1)1+1)1 0vvv  (2+1+1)1 v0vv
        (1+1+1+1)1 vvv0  4+1 vvv1  (1+1)2+1 v1vv  (2+1)1+1 1vvv  (1+1+1)1+1 11vv  3+1+1 vv11  (1+1)1+1+1 v111
        2+1+1+1 1v11  1+1+1+1+1 111v  2+2+1 1v1v  (1+1)(1+1)+1 v11v  (2+2)1 v0v0  (1+1)(1+1)1 0vv0  3+2 001v
        (1+1)1+2 01v1  (2+1)(1+1) 100v  (1+1+1)(1+1) 110v`;
    const FOUR_LETTERS = `
        4 0001  (1+1)2 0100  (2+1)1 1000  (1+1+1)1 1100  3+1 0011  (1+1)1+1 0111  2+1+1 1011  1+1+1+1 1110
        2+2 1010  (1+1)(1+1) 0110`;

    test.each([
        [24, FIVE_LETTERS],
        [10, FOUR_LETTERS],
    ])('gives %i types by the corrected codes for z8 z7 z6 z5', async (count, codes) => {
        const pairs = [...codes.matchAll(/(\S+) (\S{4})/g)].map(([, skeleton, code]) => [
            `M5(x1, x2, x3, x4, ${[...code].reverse().join(', ').replaceAll('v', 'x5')})`,
            formulaOfSkeleton(skeleton),
        ]);
        expect(pairs).toHaveLength(count);
        await expectEqual('x1, x2, x3, x4, x5', pairs);
    });

    test('has the published cofactors, in which z1 is the lowest bit', () => {
        const [column] = columnsOf(findUlm('M5').design);
        const valueAt = (row) => column[sumOf(range(8), (bit) => ((row >> bit) & 1) << (7 - bit))] === '1';
        expect(range(16).map((address) => tableToHex(tableFromRows(4, (row) => valueAt(16 * address + row))))).toEqual(
            '0000 8000 8080 FF80 E000 E0E0 EEE0 FFE0 F800 F8F8 F888 FFF8 FE00 FEFE FFFE FFFF'.split(' '),
        );
    });
});

test('the relay and the majority tree have their published tunings', () =>
    expectEqual('x1, x2, x3, x4, x5', [
        ['R3F(0, x2, x3, x4)', '!x2 & x3 & x4'],
        ['R3F(1, x2, x3, x4)', 'x2 | !x3 | x4'],
        ['R3F(x1, x2, x3, 0)', 'x1 & (x2 | !x3)'],
        ['R3F(x1, x1, x3, x4)', 'x1 | x3 & x4'],
        ['MajorityTree(0, x4, x5, x3, x1, !x2, 1, 0, 1, 0, 1)', '(x1 & !x2 | x3) & (x4 | x5)'],
    ]));

test('Lin gives each of the 14 classes, the last four with two cells', () =>
    expectEqual('a, b, c', [
        ['Lin(a, 1, 0, 1)', '0'],
        ['Lin(a, a, a, 0)', '!a'],
        ['Lin(1, a, b, 1)', 'a & b'],
        ['!Lin(a, b, a, b)', 'a ^ b'],
        ['!Lin(a, 0, b, c)', 'a & (b | c)'],
        ['!Lin(a, !b, c, c)', 'a & b & c'],
        ['Lin(!b, !a, c, 1)', 'a & b | !a & c'],
        ['!Lin(a, a, b, c)', 'a & (b ^ c)'],
        ['!Lin(a, b, a, c)', 'a ^ b & c'],
        ['Lin(1, c, !a, !b)', 'a & b | !a & !b & c'],
        ['Lin(c, Lin(a, b, a, b), c, 1)', 'a ^ b ^ c'],
        ['Lin(Lin(a, a, b, c), 0, !b, !c)', 'maj(a, b, c)'],
        ['!Lin(a, !c, Lin(a, a, a, b), b)', 'a & b & c | !a & !b & !c'],
        ['!Lin(!Lin(a, a, a, !b), c, a, b)', 'a & (b ^ c) | !a & b & c'],
    ]));

test.each([
    ['80', 'a, b, !c', '0010'],
    ['81', 'a, b, !c', '0110'],
    ['E0', 'a, b, c', '0001'],
    ['C2', 'a, b, c', '0111'],
    ['68', 'a, b, c', '1000'],
    ['96', 'a, b, !c', '1100'],
    ['E8', 'a, b, c', '1001'],
    ['D8', 'a, !c, b', '0101'],
    ['90', 'a, b, !c', '0000'],
    ['E1', 'b, a, c', '1111'],
])('Zilic3 gives the table %s on (%s) with the code %s', async (hex, pins, code) => {
    const design = await designOfText(`f(a, b, c) = Zilic3(${pins}, ${[...code].join(', ')}, 0)`);
    expect(tableToHex(designTables(design)[0].value)).toBe(hex);
});
