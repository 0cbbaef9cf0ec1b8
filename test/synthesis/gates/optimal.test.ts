import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../server/src/logic/bits.js';
import { SmallTable } from '../../../server/src/logic/small-table.js';
import { Xag } from '../../../server/src/logic/xag.js';
import { addOptimalCircuit, optimalGateCount } from '../../../server/src/synthesis/gates/optimal.js';
import { designOf } from '../../support/functions.js';
import { builtDesign, synth } from './support.js';

const columnOf = (bits) =>
    range(16)
        .map((row) => (bits >>> row) & 1)
        .join('');

test("the circuits of all functions of four inputs are right, and their sizes are Knuth's", () => {
    const counts = new Array(8).fill(0);
    const wrong = range(2 ** 16).filter((bits) => {
        const xag = new Xag(4);
        const root = addOptimalCircuit(xag, new SmallTable(bits).repeat(4), [2, 4, 6, 8]);
        const values = [0, 0xaaaa, 0xcccc, 0xf0f0, 0xff00];
        const valueOf = (wire) => values[wire >>> 1] ^ (wire & 1 ? 0xffff : 0);
        const gates = xag.gatesUnder([root]);
        for (const node of gates) {
            const [a, b] = [valueOf(xag.left(node)), valueOf(xag.right(node))];
            values[node] = xag.isXor(node) ? a ^ b : a & b;
        }
        counts[gates.length]++;
        return valueOf(root) !== bits || gates.length !== optimalGateCount(new SmallTable(bits));
    });
    expect(wrong).toEqual([]);
    expect(counts).toEqual([10, 60, 456, 2474, 10624, 24184, 25008, 2720]);
});

test('the target gives that size and calls it minimal', () => {
    fc.assert(
        fc.property(fc.nat(0xffff), fc.constantFrom('gates', 'lut2'), (bits, target) => {
            const result = synth(designOf(columnOf(bits)), target, {}, { effort: 'quick' });
            expect(result.cells).toBe(optimalGateCount(new SmallTable(bits)));
            expect(result.minimalIn).toBe(target === 'gates' ? 'gates' : 'LUTs');
        }),
        { numRuns: 200 },
    );
});

test("with don't-cares it gives the size of the best completion", () => {
    fc.assert(
        fc.property(fc.nat(0xffff), fc.uniqueArray(fc.nat(15), { minLength: 1, maxLength: 6 }), (bits, freeRows) => {
            const completions = freeRows.reduce((all, row) => all.flatMap((each) => [each, each ^ (1 << row)]), [bits]);
            const column = [...columnOf(bits)].map((value, row) => (freeRows.includes(row) ? '-' : value)).join('');
            const fewest = Math.min(...completions.map((each) => optimalGateCount(new SmallTable(each))));
            expect(synth(designOf(column), 'gates')).toMatchObject({ cells: fewest, minimalIn: 'gates' });
        }),
    );
});

test('inputs that are read but do not matter leave the proof intact', () => {
    const design = builtDesign(9, (builder, [a, , b, , c, d, e]) => [
        builder.or([builder.and([a, b]), builder.and([a, c]), builder.and([b, c]), builder.and([a, b, d, e])]),
    ]);
    expect(synth(design, 'gates')).toMatchObject({ cells: 4, minimalIn: 'gates' });
});
