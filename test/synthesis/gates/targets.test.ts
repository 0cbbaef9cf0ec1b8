import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { popcount, range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { compareDesigns } from '../../../server/src/logic/equivalence.js';
import { netlistLogic } from '../../../server/src/logic/netlist.js';
import { Random } from '../../../server/src/logic/random.js';
import { anneal } from '../../../server/src/synthesis/gates/annealing/anneal.js';
import { circuitSize, gateCircuit } from '../../../server/src/synthesis/gates/circuit.js';
import { gateNetlist } from '../../../server/src/synthesis/gates/netlists.js';
import { Search } from '../../../server/src/synthesis/gates/search.js';
import { writtenStructure } from '../../../server/src/synthesis/mapping/structure.js';
import {
    anyDesign,
    designOf,
    designOfFunction,
    implementsByBruteForce,
    randomDesign,
} from '../../support/functions.js';
import { adder, builtDesign, randomGates, synth } from './support.js';

const QUICK = { effort: 'quick' };
const FULL_ADDER = designOfFunction(3, 2, popcount);
const SHAPES = {
    gates: ['and 2', 'or 2', 'xor 2', 'nand 2', 'nor 2', 'xnor 2', 'not 1'],
    aig: ['and 2', 'not 1'],
    nand: ['nand 2'],
    nor: ['nor 2'],
    maj: ['maj 3', 'not 1'],
    ...Object.fromEntries(
        [2, 3, 4, 5, 6].map((size) => [
            `lut${size}`,
            ['not 1', ...range(size - 1).map((less) => `lut ${size - less}`)],
        ]),
    ),
};

describe.each(Object.keys(SHAPES))('%s', (target) => {
    const check = (design, goal, seed = 1) => {
        const { netlist } = synth(design, target, { goal }, { ...QUICK, seed });
        for (const { kind, inputs } of netlist.cells) expect(SHAPES[target]).toContain(`${kind} ${inputs.length}`);
        return netlist;
    };

    test('computes any small design from its own cells', () => {
        fc.assert(
            fc.property(anyDesign(5), fc.constantFrom('area', 'depth'), (design, goal) => {
                expect(implementsByBruteForce(design, netlistLogic(check(design, goal)).design)).toBe(true);
            }),
            { numRuns: 8 },
        );
    });

    test("passes the proof on designs too wide for tables, with don't-cares", () => {
        for (const [seed, goal] of ['area', 'depth'].entries()) {
            const design = builtDesign(20, (builder, inputs) => {
                const gates = randomGates(builder, inputs, 70, new Random(seed), 25);
                return range(6).map((output) => ({
                    node: gates.at(-1 - output),
                    dontCare: output % 2 ? gates[20 + output] : 0,
                }));
            });
            expect(check(design, goal, seed).cells.length).toBeGreaterThan(0);
        }
    });

    test('takes constants, wires, and outputs that repeat in both phases', () => {
        const design = builtDesign(4, (builder, [a, b, c]) => {
            const product = builder.and([a, c]);
            return [0, 1, b, builder.not(b), product, product, builder.not(product)];
        });
        expect(implementsByBruteForce(design, netlistLogic(check(design, 'area')).design)).toBe(true);
    });
});

describe('known sizes', () => {
    test.each([
        ['gates', 5],
        ['aig', 7],
        ['nand', 9],
        ['nor', 9],
        ['maj', 3],
        ['lut3', 2],
    ])('a full adder on %s takes %i', (target, cells) => {
        expect(synth(FULL_ADDER, target).cells).toBe(cells);
    });

    test.each([
        ['0110', 'nand', 4],
        ['0110', 'nor', 5],
        ['0111', 'nand', 3],
        ['0011 0101', 'nand', 4],
        ['0001 0111', 'maj', 1],
    ])('%s on %s takes %i', (column, target, cells) => {
        expect(synth(designOf(column), target).cells).toBe(cells);
    });

    test('a full adder needs no inverter', () => {
        expect(synth(FULL_ADDER, 'gates').inverters).toBe(0);
    });

    test('a table of the ones among seven inputs becomes four full adders', () => {
        const counter = designOfFunction(7, 3, popcount);
        expect(synth(counter, 'gates', {}, QUICK).cells).toBeLessThanOrEqual(20);
        expect(synth(counter, 'lut3', {}, QUICK).cells).toBeLessThanOrEqual(8);
    });

    test('a wide adder takes five gates a bit', () => {
        expect(synth(adder(8), 'gates', {}, QUICK).cells).toBeLessThanOrEqual(5 * 8 - 3);
    });

    test('a rotator written as one-hot products becomes layers of multiplexers', () => {
        const design = builtDesign(20, (builder, inputs) => {
            const selects = inputs.slice(16);
            const amounts = range(16).map((amount) =>
                builder.and(selects.map((select, bit) => ((amount >>> bit) & 1 ? select : builder.not(select)))),
            );
            return range(16).map((output) =>
                builder.or(amounts.map((amount, by) => builder.and([amount, inputs[(output + by) % 16]]))),
            );
        });
        expect(synth(design, 'lut3', {}, QUICK).cells).toBeLessThanOrEqual(4 * 16);
    });

    test("don't-cares save cells", () => {
        const partial = randomDesign(3, 7, 2, 0.7);
        const complete = { ...partial, outputs: partial.outputs.map(({ name, node }) => ({ name, node })) };
        for (const target of ['gates', 'lut4']) {
            expect(synth(partial, target, {}, QUICK).cells).toBeLessThan(
                0.6 * synth(complete, target, {}, QUICK).cells,
            );
        }
    });
});

describe('labels', () => {
    const parity = builtDesign(21, (builder, inputs) => [builder.xor(inputs)]);

    test('a result that meets the bound on its inputs is minimal', () => {
        expect(synth(parity, 'gates')).toMatchObject({ cells: 20, minimalIn: 'gates' });
        expect(synth(parity, 'lut6')).toMatchObject({ cells: 4, minimalIn: 'LUTs' });
    });

    test('any other is only the best found', () => {
        expect(synth(FULL_ADDER, 'gates').minimalIn).toBeUndefined();
        expect(synth(designOf('0110'), 'nand').minimalIn).toBeUndefined();
    });
});

describe('the goal depth', () => {
    test('turns a chain into a tree', () => {
        const chain = builtDesign(32, (builder, inputs) => [inputs.reduce((sum, input) => builder.xor([sum, input]))]);
        expect(synth(chain, 'gates', { goal: 'depth' }, QUICK)).toMatchObject({ cells: 31, depth: 5 });
    });

    test.each([
        ['gates', 12],
        ['lut4', 6],
    ])('gives a 16-bit adder on %s at most %i levels', (target, levels) => {
        expect(synth(adder(16), target, { goal: 'depth' }, QUICK).depth).toBeLessThanOrEqual(levels);
    });

    test('is one of two', () => {
        expect(() => synth(FULL_ADDER, 'gates', { goal: 'speed' })).toThrow(
            "'speed' is not a value of goal. Choose area or depth.",
        );
    });
});

describe('a search', () => {
    const design = randomDesign(5, 6, 3);

    test('repeats exactly', () => {
        expect(synth(design, 'lut4', {}, QUICK)).toEqual(synth(structuredClone(design), 'lut4', {}, QUICK));
    });

    test('reports its best size, and returns it when stopped', () => {
        const reports = [];
        const report = (progress) => reports.push(progress);
        const stopped = synth(design, 'gates', {}, { report, shouldStop: () => reports.length >= 3, ...QUICK });
        expect(reports.map(({ fraction }) => fraction)).toEqual(reports.map(({ fraction }) => fraction).sort());
        expect(reports.at(-1).message).toMatch(/^Proving/);
        expect(stopped.cells).toBeLessThanOrEqual(Number(/^f: (\d+) gates$/.exec(reports.at(-2).message)[1]));
        expect(stopped.cells).toBeGreaterThan(synth(design, 'gates', {}, QUICK).cells);
    });

    test.each(Object.keys(SHAPES))('onto %s that is stopped at once still has a result', (target) => {
        const { netlist } = synth(design, target, {}, { shouldStop: () => true });
        expect(implementsByBruteForce(design, netlistLogic(netlist).design)).toBe(true);
    });

    test('keeps the names of the signals that survive', () => {
        const span = { source: 'a.bool', start: 3, end: 9 };
        const named = builtDesign(4, (builder, [a, b, c, d]) => {
            const both = builder.gate('and', [a, b], { name: 'both', span });
            return [builder.xor([both, c]), builder.xor([both, d])];
        });
        const cells = synth(named, 'gates').netlist.cells.filter((cell) => cell.name);
        expect(cells).toEqual([{ kind: 'and', inputs: expect.arrayContaining([2, 3]), name: 'both', span }]);
    });

    test.each(['area', 'depth'])('for %s improves a large circuit in parts', (goal) => {
        const wide = adder(260);
        const before = gateCircuit(writtenStructure(wide));
        const after = anneal(before, 'xag', 6e7, new Search(wide, createContext(), () => undefined), goal);
        expect(compareDesigns(wide, netlistLogic(gateNetlist(wide, after, 'xag')).design, createContext()).answer).toBe(
            'equal',
        );
        expect(after.cells.length).toBeLessThan(before.cells.length);
        if (goal === 'depth') expect(circuitSize(after).depth).toBeLessThanOrEqual(circuitSize(before).depth);
    });
});
