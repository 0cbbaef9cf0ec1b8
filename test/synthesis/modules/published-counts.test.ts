import { describe, expect, test } from 'vitest';
import { findUlm } from '../../../server/src/language/compile.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { designFromTables, designTables } from '../../../server/src/logic/design.js';
import { solutions, solve } from '../../../server/src/logic/fragments.js';
import { permutations } from '../../../server/src/logic/lists.js';
import { netlistSize } from '../../../server/src/logic/netlist.js';
import { readOnceTypes } from '../../../server/src/logic/read-once.js';
import {
    distinctTables,
    selectInputs,
    tableFromString,
    tableFromWords,
    tableSupport,
    tableToString,
} from '../../../server/src/logic/truth-table.js';
import {
    classify,
    NP_CLASSES,
    NPN_CLASSES,
    P_CLASSES,
} from '../../../server/src/synthesis/modules/function-classes.js';
import { moduleProfile } from '../../../server/src/synthesis/modules/profile.js';
import { decideRealizes } from '../../../server/src/synthesis/modules/realizes.js';
import { tuningCount } from '../../../server/src/synthesis/modules/tunings.js';
import { synthesize } from '../../../server/src/synthesis/table.js';
import { designOf } from '../../support/functions.js';
import { designOfText, designOfType, rulesOf } from './support.js';

const context = createContext({ effort: 'quick' });
const TRUE_INPUTS = ['constants', 'bridging', 'not_out'];
const missedOf = (ulm, designs) => decideRealizes(ulm, { kind: 'named', designs }, context).missed.length;
const allFunctions = (inputs) =>
    range(2 ** (2 ** inputs)).map((word) => designFromTables([tableFromWords(inputs, () => word)]));

describe('classes', () => {
    const counts = (variables, negations) => {
        const { representatives } = classify(variables, negations);
        const full = representatives.filter((table) => tableSupport(table).length === variables);
        return `${representatives.length} (${full.length})`;
    };

    test('are as many as published, with those that need every variable in brackets', () => {
        expect([2, 3, 4].map((size) => counts(size, NPN_CLASSES))).toEqual(['4 (2)', '14 (10)', '222 (208)']);
        expect([2, 3, 4].map((size) => counts(size, P_CLASSES))).toEqual(['12 (8)', '80 (68)', '3984 (3904)']);
        expect(counts(3, NP_CLASSES)).toBe('22 (16)');
        expect([2, 3].map((size) => counts(size, { notIn: false, notOut: true }))).toEqual(['6 (4)', '40 (34)']);
    });

    test("have the sizes of Zilic and Vranesic's Table 1, with the second corrected", () => {
        const { classOf } = classify(3, NP_CLASSES);
        const sizeOf = (word) => classOf.filter((each) => each === classOf[word]).length;
        expect([0x80, 0x81, 0xe0, 0xc2, 0x68, 0x96, 0xe8, 0xd8, 0x90, 0xe1].map(sizeOf)).toEqual([
            8, 4, 24, 24, 8, 2, 8, 24, 12, 24,
        ]);
    });
});

test("tunings are as many as Shay counts, and as the book's corrected tables say", () => {
    const unnegated = rulesOf(TRUE_INPUTS);
    const sizes = [
        [3, 2],
        [4, 3],
        [5, 3],
        [8, 5],
    ];
    expect(sizes.map(([pins, left]) => tuningCount(pins, left, unnegated))).toEqual([9, 14, 125, 5418]);
    expect(tuningCount(9, 6)).toBe(47040);
});

describe('blocks', () => {
    test('54 of three pins give every function of two true inputs', () => {
        const isUniversal = (design) =>
            decideRealizes(
                { name: 'M', design, pinCount: 3, allow: rulesOf(TRUE_INPUTS) },
                { kind: 'functions', size: 2 },
                context,
            ).answer === 'yes';
        expect(allFunctions(3).filter(isUniversal)).toHaveLength(54);
    });

    test('Lin gives 222 functions of three variables, and 178 without its negated output', () => {
        const given = (rules) => 256 - missedOf({ ...findUlm('Lin'), allow: rulesOf(rules) }, allFunctions(3));
        expect([given([...TRUE_INPUTS, 'not_in']), given(['constants', 'bridging', 'not_in'])]).toEqual([222, 178]);
    });

    test.each([
        ['ElspasA', '01101001'],
        ['ElspasB', '01101001'],
        ['ElspasC', '00000001'],
    ])('the core of %s lacks only the class of %s', async (name, column) => {
        const design = await designOfText(`f(w, x, y, z) = ${name}(w, x, y, z, 0)`);
        const core = { ...findUlm(name), design, pinCount: 4 };
        expect(decideRealizes(core, { kind: 'functions', size: 3 }, context).missed).toHaveLength(1);
        expect(missedOf(core, [designOf(column)])).toBe(1);
    });

    test("each order of the pins of Patt's modules gives another function", () => {
        const orders = (pins) => {
            const [{ value }] = designTables(findUlm(`Patt${pins}`).design);
            return distinctTables(permutations(range(pins)).map((order) => selectInputs(value, order))).length;
        };
        expect([3, 4, 5].map(orders)).toEqual([6, 24, 120]);
    });

    test('the Maitra cascade gives all eight types of three letters with XOR', () => {
        expect(missedOf(findUlm('MaitraCascade'), readOnceTypes(3, true).map(designOfType))).toBe(0);
        expect(missedOf(findUlm('M3'), readOnceTypes(3, true).map(designOfType))).toBe(4);
    });

    test('the 2-2-2-3 gate has the efficiency of the book', () => {
        const { readOnce, efficiency } = moduleProfile(findUlm('K1LR333'), createContext());
        expect(readOnce.map(({ covered }) => covered)).toEqual([1, 2, 4, 8, 10, 12, 9, 4, 1]);
        expect(efficiency.toFixed(2)).toBe('4.46');
    });
});

describe("Shalyto's decompositions by a given image", () => {
    const solved = (column, slots) => solve(designTables(designOf(column))[0], slots.split(' ').map(tableFromString));
    const selectorsOf = (column, slots) =>
        [...solutions(solved(column, slots), Math.log2(slots.split(' ').length))].map((tables) =>
            tables.map(tableToString).join(),
        );
    /** The slots of the three-letter module, by the number of pins that take variables. */
    const SLOTS = [
        '0 0 0 0 0 0 0 1 0 1 1 1 1 1 1 1',
        '00 00 00 01 01 11 11 11',
        '0000 0001 0111 1111',
        '00000001 01111111',
    ];

    test.each([
        ['00010111', [8n ** 8n, 36n, 1n, 0n]],
        ['0001 0101 0101 0111', [8n ** 16n, 576n, 0n, 0n]],
    ])('%s has the published numbers of solutions', (column, counts) => {
        const found = SLOTS.map((slots) => solved(column, slots).count);
        expect(found).toEqual(counts);
    });

    test('examples 3.15, 3.22 and 3.23 have the published selectors', () => {
        expect(selectorsOf('00010111', SLOTS[2])).toEqual(['01,10']);
        expect(selectorsOf('0000 0000 0000 0000 0001 0001 0001 1111', SLOTS[2])).toEqual(['00000001,00001111']);
        expect(selectorsOf('0000 1111 0111 0111', '0000 0111 0111 1111')).toHaveLength(4);
        expect(selectorsOf('01000111', '00 01 01 11').sort()).toEqual([
            '0001,1011',
            '0011,1001',
            '1001,0011',
            '1011,0001',
        ]);
    });

    test('example 3.21 has 2,048 solutions at its first majority gate', () => {
        expect(solved('0101 0111 0101 0111 0111 0111 0101 0111', '00 01 01 11').count).toBe(2048n);
    });

    test('example 3.22 takes two lookup tables of four inputs', async () => {
        const design = await designOfText('x1 & (x2 & x3 | x4 & x5)');
        expect(netlistSize(synthesize(design, 'lut4', context).netlist).cells).toBe(2);
    });
});
