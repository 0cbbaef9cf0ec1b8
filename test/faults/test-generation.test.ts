import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circuitOf } from '../../server/src/faults/circuit.js';
import { explainResponses } from '../../server/src/faults/explanation.js';
import { readObservations } from '../../server/src/faults/observations.js';
import { FaultProver } from '../../server/src/faults/fault-prover.js';
import { detectingSets } from '../../server/src/faults/fault-simulation.js';
import { missingTests, reportCoverage, reportGeneratedTests } from '../../server/src/faults/test-report.js';
import { range, setBits } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { anyNetlist, randomNetlist, rows, simulator } from './reference.js';

const context = createContext();

test('bit-parallel simulation and SAT agree with injecting each fault by itself', () => {
    fc.assert(
        fc.property(anyNetlist(6, 14), (netlist) => {
            const { detects, names } = simulator(netlist);
            const circuit = circuitOf(netlist);
            const tests = rows(netlist.inputs.length);
            const sets = detectingSets(circuit, circuit.faults, tests);
            const prover = new FaultProver(circuit, context);
            expect(new Set(names).size).toBe(names.length);
            circuit.faults.forEach((fault, index) => {
                const detecting = tests.filter((vector) => detects(vector, fault.name));
                expect(setBits(sets[index]).map((row) => tests[row])).toEqual(detecting);
                expect(detecting.length > 0 ? detecting : ['redundant']).toContain(prover.findTest(fault));
            });
        }),
        { numRuns: 30 },
    );
});

test('a small circuit gets a minimum set, and its independent faults share no test', () => {
    fc.assert(
        fc.property(anyNetlist(3, 10), (netlist) => {
            const { detects, escaping, names } = simulator(netlist);
            const all = rows(netlist.inputs.length);
            const report = reportGeneratedTests(netlist, 'single', context);
            expect(report.redundantFaults).toEqual(escaping(all));
            expect(escaping(report.tests)).toEqual(report.redundantFaults);

            const masks = names.map((name) =>
                all.reduce((mask, vector, row) => mask | (Number(detects(vector, name)) << row), 0),
            );
            const complete = range(2 ** all.length).filter((subset) => masks.every((mask) => !mask || mask & subset));
            expect(report.tests.length).toBe(
                Math.min(...complete.map((subset) => subset.toString(2).replaceAll('0', '').length)),
            );
            expect(report.minimal).toBe(true);
            for (const vector of all)
                expect(report.independentFaults.filter((name) => detects(vector, name)).length).toBeLessThan(2);
        }),
    );
});

test('unread inputs push a circuit onto the SAT path, which gives the same redundant faults and no false minimum', () => {
    fc.assert(
        fc.property(anyNetlist(5, 16), (narrow) => {
            const shift = (signal) => (signal < 2 ? signal : signal + 12);
            const wide = {
                ...narrow,
                inputs: [...range(12).map((input) => `unread${input}`), ...narrow.inputs],
                cells: narrow.cells.map((cell) => ({ ...cell, inputs: cell.inputs.map(shift) })),
                outputs: narrow.outputs.map(({ name, signal }) => ({ name, signal: shift(signal) })),
            };
            const [exact, report] = [narrow, wide].map((netlist) => reportGeneratedTests(netlist, 'single', context));
            expect(report.redundantFaults.filter((name) => !name.startsWith('unread'))).toEqual(exact.redundantFaults);
            expect(simulator(wide).escaping(report.tests)).toEqual(report.redundantFaults);
            if (report.minimal) expect(report.tests.length).toBe(exact.tests.length);
            expect(report.independentFaults.length).toBeLessThanOrEqual(exact.tests.length);
        }),
        { numRuns: 25 },
    );
});

test('no pair of faults escapes a set for multiple faults', () => {
    for (const seed of range(6)) {
        const netlist = randomNetlist(seed, 4, 5);
        const { names, detects } = simulator(netlist);
        const report = reportGeneratedTests(netlist, 'multiple', context);
        expect(report.detectsMultipleFaults).toBe(true);
        const escapes = (pair) =>
            !report.tests.some((vector) => detects(vector, ...pair)) &&
            rows(4).some((vector) => detects(vector, ...pair));
        expect(
            names.flatMap((first, index) => names.slice(index).map((second) => [first, second])).filter(escapes),
        ).toEqual([]);
    }
});

test('coverage names what given tests miss, and the missing tests close the gap', () => {
    fc.assert(
        fc.property(anyNetlist(5, 12), (netlist) => {
            const { escaping, respond } = simulator(netlist);
            const all = rows(netlist.inputs.length);
            const given = all.slice(0, 2);
            const vectors = given.map((inputs) => ({ inputs }));
            const report = reportCoverage(netlist, vectors, context);
            expect([...report.undetectedFaults, ...report.redundantFaults].sort()).toEqual(escaping(given).sort());
            const added = missingTests(netlist, vectors, context);
            expect(escaping([...given, ...added.map(({ inputs }) => inputs)])).toEqual(escaping(all));
            expect(added.map(({ expected }) => expected)).toEqual(added.map(({ inputs }) => respond(inputs)));
        }),
        { numRuns: 25 },
    );
});

test('observed responses are explained by exactly the faults that give them', () => {
    fc.assert(
        fc.property(anyNetlist(4, 10), fc.nat(), (netlist, pick) => {
            const { names, respond } = simulator(netlist);
            const seen = (vector, present) => `-${respond(vector, present).slice(1)}`;
            const observations = rows(netlist.inputs.length).map((vector) => ({
                test: vector,
                response: seen(vector, names.slice(pick % names.length).slice(0, 1)),
            }));
            const fits = (present) =>
                observations.every(({ test: vector, response }) => seen(vector, present) === response);
            expect(explainResponses(netlist, observations, context).faults).toEqual(
                fits([]) ? [] : names.filter((name) => fits([name])),
            );
        }),
    );
});

test('responses are read in several spellings, and a wrong one is placed', () => {
    const netlist = randomNetlist(1, 3, 2);
    const read = (text) => readObservations({ name: 'seen.txt', bytes: Buffer.from(text) }, netlist);
    expect(read('Run 2\ny3;y2;y1;y0;X2;X1;X0;note\n1;;0;1.0;1;1;0;ok')).toEqual([{ test: '011', response: '10-1' }]);
    expect(() => read('x0,x1,x2,y0,y1,y2,y3\n#N/A,0,0,0,0,0,0')).toThrow("x0 is '#N/A'");
    expect(() => read('#N/A,0,0,0,0,0,0')).toThrow('is not a response');
    expect(() => read('// nothing')).toThrow('no response');
    expect(read('# run 1\r\n0 1 1 -> 10x1\r\n100=0000; 111 | 1111')).toEqual([
        { test: '011', response: '10-1' },
        { test: '100', response: '0000' },
        { test: '111', response: '1111' },
    ]);
    expect(() => read('011 -> 1001\n01 -> 1001')).toThrow(
        expect.objectContaining({
            place: { file: 'seen.txt', line: 2 },
            message: expect.stringContaining('3 input digits'),
        }),
    );
});
