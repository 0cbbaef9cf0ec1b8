import { describe, expect, test } from 'vitest';
import { MODULE_JOBS } from '../../../server/src/jobs/kinds/modules.js';
import { findUlm } from '../../../server/src/language/compile.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { netlistLogic, netlistSize } from '../../../server/src/logic/netlist.js';
import { formulaOfType, readOnceTypes } from '../../../server/src/logic/read-once.js';
import { bestLutNetwork } from '../../../server/src/synthesis/gates/luts.js';
import { formulaBounds, mapFormulas, writtenFormulas } from '../../../server/src/synthesis/modules/formula-mapping.js';
import { synthesize } from '../../../server/src/synthesis/table.js';
import { designOf, implementsByBruteForce, randomDesign } from '../../support/functions.js';
import { breachesOf, designOfText, designOfType, formulaOfSkeleton, moduleOf } from './support.js';

const quick = createContext({ effort: 'quick' });

function map(design, module, mapper = 'best') {
    const ulm = typeof module === 'string' ? findUlm(module) : module;
    const result = synthesize(design, ulm, createContext({ effort: 'quick', parameters: { mapper } }));
    return { ...result, ...netlistSize(result.netlist), breaches: breachesOf(result.netlist, ulm) };
}

describe('the formula method', () => {
    const anyFragment = { matcher: { fits: () => true } };
    const modulesFor = (formulas, letters, capacity) =>
        mapFormulas(formulas, letters, anyFragment, capacity).blocks.length;

    test.each([
        ['(3+3)1(2+1)+1', 5, 3],
        ['(3+2)(1+1)', 2, 6],
        ['(3+2)(1+1)', 3, 3],
        ['((1+1)1+3+1)2', 3, 4],
        ['(1+1+1)(3+3)', 4, 3],
        ['(1+4)(1+1+1)+1(1+1+1)', 5, 3],
        ['(2+4+(3+1+1)2)(1+1)', 3, 7],
        ['((4+4)(1+1+1)+(4+4)(1+1+1))(1+1+1)', 7, 7],
        ['((4+4)(1+1+1)+(4+4)(1+1+1))(1+1+1)', 8, 4],
        ['((3+3)(1+1)+3)(1+1)', 5, 5],
        ['1(1(2+2)+2)', 3, 5],
        ['1(3+3+2)', 3, 4],
    ])('packs %s, %i letters to a module, into %i', async (skeleton, capacity, modules) => {
        const design = await designOfText(formulaOfSkeleton(skeleton));
        expect(modulesFor(writtenFormulas(design), design.inputs.length, capacity)).toBe(modules);
    });

    test('gives the corrected census for three letters to a module, within the bounds', () => {
        const census = (letters) => {
            const counts = {};
            const [fewest, most] = formulaBounds(letters, 1, 3);
            for (const type of readOnceTypes(letters)) {
                const modules = modulesFor([formulaOfType(type)], letters, 3);
                expect(modules >= fewest && modules <= most).toBe(true);
                counts[modules] = (counts[modules] ?? 0) + 1;
            }
            return counts;
        };
        expect([5, 6, 7, 8].map(census)).toEqual([{ 2: 22, 3: 2 }, { 3: 66 }, { 3: 152, 4: 28 }, { 4: 518, 5: 4 }]);
    });

    test('takes three M5 for the formula on which the book takes four', async () => {
        const { cells, inverters, notes } = map(
            await designOfText(formulaOfSkeleton('(3+3)1(2+1)+1')),
            'M5',
            'formula',
        );
        expect([cells, inverters]).toEqual([3, 0]);
        expect(notes.at(-1)).toMatch(/11 letters as written, 5 to a module: 3 to 4/);
    });

    test('saves a module where multiplying out adds a letter, and where outputs share a part', async () => {
        const cellsOf = async (text) => map(await designOfText(text), 'M3', 'formula').cells;
        expect(await cellsOf('x1 & (x2 & (x3 & x4 | x5 & x6) | x7 & x8)')).toBe(5);
        expect(await cellsOf('x1 & (x2 & x3 & x4 | x2 & x5 & x6 | x7 & x8)')).toBe(4);
        const both = 'module S(a, b, c, d, e) -> (f, g) { f = (a | b) & c | d | e; g = (a | b) & c & d }';
        expect(map(await designOfText(both), 'M3').cells).toBe(3);
    });

    test('keeps a long chain shallow', async () => {
        expect(map(await designOfText('f(x[729]) = any(x)'), 'M3', 'formula')).toMatchObject({
            cells: 364,
            depth: 6,
        });
    });
});

describe('the top-down method', () => {
    test('takes two M3 for every formula of five letters', () => {
        for (const type of readOnceTypes(5)) {
            expect(map(designOfType(type), 'M3'), type.skeleton).toMatchObject({
                cells: 2,
                minimalIn: 'modules',
                breaches: [],
            });
        }
    });

    test("takes four majority gates for Shalyto's example", async () => {
        expect(map(await designOfText('(x1 & !x2 | x3) & x4 | x5'), 'Mukhopadhyay', 'top-down').cells).toBe(4);
    });

    test('takes one Lin cell for 222 functions of three variables, and two for the rest', () => {
        const counts = range(256).map(
            (code) => map(designOf(code.toString(2).padStart(8, '0')), 'Lin', 'top-down').cells,
        );
        expect([counts.filter((cells) => cells <= 1).length, Math.max(...counts)]).toEqual([222, 2]);
    });

    test("uses don't-cares", () => {
        expect(map(designOf('00----1101110--1'), 'M3', 'top-down').cells).toBe(1);
    });
});

describe('the multiplexer tree', () => {
    test.each([
        [3, 1],
        [4, 3],
        [5, 5],
        [6, 11],
        [7, 21],
        [9, 85],
    ])("of %i variables is within Yau and Tang's %i modules", (inputs, most) => {
        const design = randomDesign(inputs, inputs);
        const { cells, netlist, breaches } = map(design, 'Mux4', 'tree');
        expect(cells).toBeLessThanOrEqual(most);
        expect(breaches).toEqual([]);
        expect(implementsByBruteForce(design, netlistLogic(netlist).design)).toBe(true);
    });

    test('shares equal subtrees, needs no table, and does not go by the name', async () => {
        const { cells } = map(
            await designOfText('f(x[41]) = parity(x)'),
            { ...findUlm('Mux4'), name: 'Other' },
            'tree',
        );
        expect(cells).toBe(20);
    });
});

describe('the best mapping', () => {
    const adder = 'module A(a[6], b[6]) -> (s[7]) { s = add(a, b) }';

    test.each(['Mux2', 'Mux8', 'Zilic4', 'Lin', 'M3', 'Shay2', 'Patt3', 'K1ZhL014'])(
        'onto %s obeys its rules',
        async (name) => {
            expect(map(await designOfText(adder), name).breaches).toEqual([]);
        },
    );

    test.each(['Mux4', 'Zilic3'])('onto %s is no larger than the 3-input lookup tables', async (name) => {
        for (const design of [await designOfText(adder), randomDesign(1, 5, 3)]) {
            expect(map(design, name).cells).toBeLessThanOrEqual(
                netlistSize(bestLutNetwork(design, 3, quick).netlist).cells,
            );
        }
    });

    test('assigns phases so that a NAND gate needs no inverter for an OR of ANDs', async () => {
        const nand = moduleOf(['bridging'], (a, b) => ~(a & b));
        expect(map(await designOfText('a & b | c & d'), nand)).toMatchObject({ cells: 3, inverters: 0, breaches: [] });
        expect(map(await designOfText('a | b'), nand)).toMatchObject({ cells: 3, inverters: 0, breaches: [] });
    });

    test('is compared by count, depth, leads and program bits', () => {
        const design = designOf('01101001');
        const modules = [findUlm('Lin'), moduleOf(['constants'], (a) => a), findUlm('Zilic3'), findUlm('Susskind3')];
        const costs = modules.map((ulm) => MODULE_JOBS.moduleCost({ design, ulm }, quick));
        expect(costs[3]).toMatchObject({ modules: 1, depth: 1, leads: 7, programBits: 0, minimal: true });
        expect(costs[2]).toMatchObject({ modules: 1, leads: 4, programBits: 5 });
        expect(costs[0]).toMatchObject({ modules: 2, leads: 12 });
        expect(costs[1].obstacle).toMatch(/depends on one signal at most/);
    });
});

describe('a module that is not complete', () => {
    const majority = (rules) => moduleOf(rules, (a, b, c) => (a & b) | (a & c) | (b & c));
    const obstacle = (design, ulm) => MODULE_JOBS.moduleObstacle({ design, ulm }, quick);

    test('builds monotone functions without inverters, and counts them for others', async () => {
        const ulm = majority(['constants', 'bridging']);
        expect(map(await designOfText('f(x[11]) = count(x) >= 4'), ulm).breaches).toEqual([]);
        const { breaches, notes } = map(designOf('0110'), ulm);
        expect(breaches).toEqual(['inverter']);
        expect(notes.join('\n')).toMatch(/extra parts?: M cannot negate/);
        expect(obstacle(designOf('0110'), ulm)).toMatchObject({
            severity: 'warning',
            message: expect.stringContaining('is monotone'),
        });
    });

    test('builds self-dual functions without constants, and says why it builds no others', async () => {
        const ulm = majority(['bridging', 'not_in']);
        expect(map(await designOfText('f(x[5]) = count(x) >= 3'), ulm).breaches).toEqual([]);
        expect(() => map(designOf('0001'), ulm)).toThrow(
            /is self-dual.*0 at \(x1 = \d, x2 = \d\) and 0 at.*Allowing constants/,
        );
    });

    test('builds affine functions of any width from XOR gates, and says why it builds no others', async () => {
        const ulm = moduleOf(['constants'], (a, b, c) => a ^ b ^ c);
        expect(map(await designOfText('f(x[33]) = parity(x)'), ulm)).toMatchObject({ cells: 16, breaches: [] });
        expect(obstacle(designOf('0111'), ulm)).toMatchObject({
            severity: 'error',
            message: expect.stringContaining('is affine'),
        });
        expect(obstacle(designOf('011-'), ulm)).toBeUndefined();
        expect(obstacle(designOf('0111'), findUlm('Mux2'))).toBeUndefined();
    });
});
