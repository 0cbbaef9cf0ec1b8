import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { signalNames } from '../../server/src/faults/fault.js';
import { locateInjectedFaults, locateModules, suspectsOfMarks } from '../../server/src/faults/module-location.js';
import { maximalSequence } from '../../server/src/faults/testable/lfsr.js';
import { buildTrees } from '../../server/src/faults/testable/module-tree.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { cellSignal } from '../../server/src/logic/netlist.js';
import { synthesize } from '../../server/src/synthesis/table.js';
import { anyDesign, designOfFunction, randomDesign } from '../support/functions.js';
import { rows, simulator } from './reference.js';

const build = (design, target) => synthesize(design, target, createContext());

describe('XOR arrays', () => {
    test.each(['pprm-array', 'fprm-array'])('n + 4 tests find every fault of a %s', (target) => {
        fc.assert(
            fc.property(anyDesign(5, 2), (design) => {
                const { netlist, testPlan, notes } = build(design, target);
                const { escaping, names } = simulator(netlist);
                expect(testPlan.tests.length).toBeLessThanOrEqual(design.inputs.length + 4);
                expect(escaping(testPlan.tests)).toEqual([]);
                expect(notes.at(-1)).toContain(`${names.length} of ${names.length}`);
            }),
            { numRuns: 30 },
        );
    });

    test("a PPRM array's tests do not depend on the function", () => {
        expect(build(randomDesign(1, 6), 'pprm-array').testPlan.tests).toEqual(
            build(randomDesign(2, 6, 3), 'pprm-array').testPlan.tests,
        );
    });

    test('the shift register passes through every nonzero state', () => {
        for (const degree of [2, 3, 4, 8]) {
            const { bits } = maximalSequence(degree);
            const states = bits.map((_, time) =>
                range(degree)
                    .map((ahead) => bits[(time + ahead) % bits.length])
                    .join(''),
            );
            expect(states.sort()).toEqual(rows(degree).slice(1));
        }
        expect(maximalSequence(4).polynomial).toBe('x^4 + x + 1');
    });

    test('the VAR-EXOR array answers its self-test with the announced shift, at the announced coverage', () => {
        fc.assert(
            fc.property(fc.nat(), fc.integer({ min: 2, max: 5 }), (seed, inputCount) => {
                const { netlist, testPlan, notes } = build(randomDesign(seed, inputCount), 'var-exor');
                const { respond, escaping, names } = simulator(netlist);
                const sequence = testPlan.tests.map((vector) => Number(vector[0]));
                const [, constant, bang, shift] = /be (?:constantly (\d)|(!?)s\(t \+ (\d+)\))/.exec(notes[2]);
                const announced = sequence.map(
                    (_, time) => constant ?? String(sequence[(time + Number(shift)) % sequence.length] ^ bang.length),
                );
                expect(testPlan.tests.map((vector) => respond(vector))).toEqual(announced);
                expect(notes[3]).toContain(`${names.length - escaping(testPlan.tests).length} of ${names.length}`);
            }),
            { numRuns: 15 },
        );
    });
});

describe('module trees', () => {
    const seven = randomDesign(7, 7);
    const modulesOf = (netlist) => netlist.cells.filter((cell) => cell.kind === 'mux');

    test('have the sizes that Yau and Tang give', () => {
        const parity = (inputCount) =>
            designOfFunction(inputCount, 1, (row) => row.toString(2).replaceAll('0', '').length % 2);
        expect(
            [2, 3, 4, 5, 6, 7].map((inputCount) => modulesOf(build(parity(inputCount), 'module-tree').netlist).length),
        ).toEqual([1, 1, 3, 5, 11, 21]);
    });

    test("the procedure follows Yau and Tang's example", () => {
        const { netlist, trees } = buildTrees(seven);
        const names = signalNames(netlist);
        let marks = [0, 4, 5, 6, 7, 31, 56, 57, 63];
        const steps = locateModules(trees[0], {
            markedTerminals: () => marks,
            passesFullTest: (module) => names[module] !== 'M17',
            replace: () => (marks = [1, 8, 10, 11, 31, 56, 57, 63]),
        });
        expect(steps.map(({ suspects }) => suspects.map((module) => names[module]).join())).toEqual([
            'M21',
            'M17,M18,M20',
            'M1,M3,M8,M15,M16',
        ]);
        expect(steps.map(({ faulty }) => faulty.map((module) => names[module]).join())).toEqual([
            '',
            'M17',
            'M1,M3,M8,M15,M16',
        ]);
        expect(suspectsOfMarks(seven, [0, 31]).map(({ suspects }) => suspects.join())).toEqual([
            'M21',
            'M17,M18',
            'M1,M8',
        ]);
    });

    test('injected faults lead to their own modules, also under a faulty parent', () => {
        const found = (faults) => locateInjectedFaults(seven, faults).flatMap((step) => step.faulty);
        expect(found(['M2/0', 'M17/1', 'M11.x5/0'])).toEqual(['M17', 'M2', 'M11']);
        expect(found([])).toEqual([]);
        expect(() => found(['x1/0'])).toThrow('is not in a module');
        expect(() => found(['M99/0'])).toThrow("no fault 'M99/0'");
    });

    test('the Hamming tree corrects and locates all 112 single errors', () => {
        // Rows with x3 x4 x5 x6 = w have the cofactor values w, so all 16 code words occur.
        const design = designOfFunction(6, 1, (row) => (row >> (3 - (row >> 4))) & 1);
        const { netlist } = build(design, 'hamming-tree');
        const names = signalNames(netlist);
        const { respond } = simulator(netlist);
        const located = new Set();
        ['p1', 'p2', 'f0', 'p3', 'f1', 'f2', 'f3'].forEach((block, index) => {
            const checks = netlist.cells.flatMap((cell, at) =>
                cell.kind === 'xor' && cell.inputs.length === 4 ? [cellSignal(netlist, at)] : [],
            );
            const isInBlock = (signal) =>
                checks.every(
                    (check, place) =>
                        netlist.cells[check - cellSignal(netlist, 0)].inputs.includes(signal) ===
                        Boolean((index + 1) & (4 >> place)),
                );
            const signal = range(names.length).find(isInBlock);
            // A block that is a bare input is stuck on its branches into the corrector.
            const readers = netlist.cells.flatMap((cell, at) =>
                cell.instance === 'corrector' && cell.inputs.includes(signal) ? [cellSignal(netlist, at)] : [],
            );
            for (const vector of rows(6)) {
                const answers = [0, 1].map((value) =>
                    respond(
                        vector,
                        readers.length > 1
                            ? readers.map((reader) => `${names[reader]}.${names[signal]}/${value}`)
                            : [`${names[signal]}/${value}`],
                    ),
                );
                const good = respond(vector)[0];
                expect(answers.sort()).toEqual([`${good}000`, good + (index + 1).toString(2).padStart(3, '0')]);
                located.add(`${block} ${vector.slice(2)}`);
            }
        });
        expect(located.size).toBe(112);
    });
});
