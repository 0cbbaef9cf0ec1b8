import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../../server/src/logic/budget.js';
import { designTables } from '../../../server/src/logic/design.js';
import { distribute, fragmentsOf, solutions, solve } from '../../../server/src/logic/fragments.js';
import { netlistLogic } from '../../../server/src/logic/netlist.js';
import { selectInputs, tableFromRows, tableFromString, tableToString } from '../../../server/src/logic/truth-table.js';
import { classify, columnOf } from '../../../server/src/synthesis/gates/bound-sets.js';
import { freeSlots } from '../../../server/src/synthesis/gates/multiplexers.js';
import { anyDesign, designOf, implementsByBruteForce, randomDesign } from '../../support/functions.js';
import { builtDesign, synth } from './support.js';

const partial = (column) => designTables(designOf(column))[0];
const tables = (...columns) => columns.map(tableFromString);
const strings = (list) => list.map(tableToString);
const selectorsOf = (column, slots) =>
    [...solutions(solve(partial(column), tables(...slots)), Math.log2(slots.length))].map(strings);
const reordered = (column, inputs) => tableToString(selectInputs(tableFromString(column), inputs));
const compact = (column) => column.replaceAll(' ', '');

/** The number of distinct fragments on the last two inputs. */
function fragmentCount(column) {
    const rows = columnOf(partial(column));
    return classify(rows, rows.length - 4, Infinity, new Budget(Infinity)).count;
}

describe("Shalyto's examples", () => {
    const EXAMPLE_3_1 = '0000 0001 0001 0111 0001 0111 0111 0001';

    test.each([
        ['1111', 1, '00010110', '01101001'],
        ['0000', 2, '10010110', '11101001'],
        ['0111', 8, '00010110', '01111111'],
        ['0001', 16, '00010111', '01101001'],
    ])('3.1 with %s in the spare slot has %i solutions', (spare, count, first, second) => {
        const found = selectorsOf(EXAMPLE_3_1, ['0000', '0001', '0111', spare]);
        expect(fragmentCount(EXAMPLE_3_1)).toBe(3);
        expect(new Set(found.map(String)).size).toBe(count);
        expect(found).toContainEqual([first, second]);
    });

    test('a fragment that fits no slot leaves no solution, and is shown', () => {
        expect(solve(partial('0000 0110'), tables('0000', '0111'))).toEqual({ choices: [[0], []], count: 0n });
    });

    test('counts pass 2^53, and a partial fragment fits every slot that agrees with it', () => {
        expect(solve(partial('01'.repeat(16)), tables(...'0000000011111111')).count).toBe(8n ** 32n);
        expect(solve(partial('00-- --11 0111 0--1'), tables('0000', '0111', '0111', '1111')).count).toBe(12n);
    });

    test.each([
        ['3.2', '0000 0001 1111 1111', 3, [3, 2, 1, 0], '0101 0101 0101 0111', ['0101', '0111'], ['0001']],
        ['3.5', '0000 0110 1001 1111', 4, [2, 3, 0, 1], '0011 0101 0101 0011', ['0011', '0101'], ['0110']],
        [
            '3.6',
            '0000 0000 0010 1010 1000 1111 1010 1111',
            5,
            [2, 3, 4, 0, 1],
            '0011 0000 0101 0000 0111 0011 0111 0011',
            ['0000', '0101', '0011', '0111'],
            ['10001111', '00101010'],
        ],
    ])(
        '%s has fewer fragments in another order, which the search finds',
        (_, column, count, order, better, slots, selectors) => {
            expect(fragmentCount(column)).toBe(count);
            expect(reordered(column, order)).toBe(compact(better));
            expect(fragmentCount(better)).toBe(slots.length);
            expect(selectorsOf(better, slots)).toEqual([selectors]);
            expect(freeSlots(partial(column), [order.length - 2], new Budget(1e6)).slots).toHaveLength(slots.length);
        },
    );

    test('3.4 has the fragment 10 on x3 but not on x1', () => {
        expect(strings(fragmentsOf(tableFromString('0010 0111'), 1))).toContain('10');
        expect(reordered('0010 0111', [1, 2, 0])).toBe('00011101');
        expect(strings(fragmentsOf(tableFromString('0001 1101'), 1))).not.toContain('10');
    });

    test('3.12 and 3.13 expand on the right and on the left', () => {
        const table = tableFromString('0000 0001 0111 1111');
        expect(strings(distribute(table, 1))).toEqual(['00000111', '00011111']);
        expect(strings(fragmentsOf(table, 3))).toEqual(['00000001', '01111111']);
        expect(strings(distribute(table, 2))).toEqual(['0001', '0011', '0011', '0111']);
        expect(strings(fragmentsOf(table, 2))).toEqual(['0000', '0001', '0111', '1111']);
    });

    test.each([1, 2, 3])('dealing out on %i inputs solves for all functions as slots', (rightCount) => {
        const [f] = designTables(randomDesign(rightCount, 5));
        const rows = 2 ** rightCount;
        const slots = Array.from({ length: 2 ** rows }, (_, slot) =>
            tableFromRows(rightCount, (row) => ((slot >>> (rows - 1 - row)) & 1) === 1),
        );
        expect([...solutions(solve(f, slots), rows)]).toEqual([distribute(f.value, rightCount)]);
    });
});

describe('the targets', () => {
    const describeCells = ({ netlist }) =>
        netlist.cells.map((cell) => `${cell.table ? tableToString(cell.table) : cell.kind} ${cell.inputs}`);

    test('put the left or the right inputs on the selects', () => {
        const design = designOf('0000 0001 0111 1111');
        expect(describeCells(synth(design, 'mux', { side: 'left', selects: '2' }))).toEqual([
            '0001 4,5',
            '0111 4,5',
            'mux 2,3,0,6,7,1',
        ]);
        expect(describeCells(synth(design, 'mux', { side: 'right', selects: '2' }))).toEqual([
            '0001 2,3',
            '0111 2,3',
            'mux 4,5,6,2,2,7',
        ]);
    });

    test('find MX(x1, x2; x3 ^ x4)', () => {
        const result = synth(designOf('0000 0110 1001 1111'), 'mux-rom');
        expect(describeCells(result)).toEqual(['0110 4,5', 'mux 6,2,3']);
        expect(result.notes).toEqual(['f: a 2:1 multiplexer steered by x3 and x4, with 2 distinct fragments']);
    });

    test('compute any design with any number of selects', () => {
        fc.assert(
            fc.property(anyDesign(7), fc.constantFrom('mux', 'mux-rom'), fc.nat(7), (design, target, selects) => {
                const parameters = selects > 0 && selects <= design.inputs.length ? { selects: `${selects}` } : {};
                const { netlist } = synth(design, target, parameters);
                expect(implementsByBruteForce(design, netlistLogic(netlist).design)).toBe(true);
            }),
            { numRuns: 100 },
        );
    });

    test('refuse too many inputs and a wrong number of selects', () => {
        const wide = builtDesign(17, (builder, inputs) => [builder.and(inputs)]);
        expect(() => synth(wide, 'mux')).toThrow('takes at most 16 inputs, and built reads 17.');
        expect(() => synth(designOf('0110'), 'mux-rom', { selects: '3' })).toThrow(
            'Choose a whole number from 1 to 2.',
        );
    });
});
