import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { circuitOf } from '../../server/src/faults/circuit.js';
import { MultipleFaultProver } from '../../server/src/faults/multiple-faults.js';
import { testBench } from '../../server/src/faults/test-bench.js';
import { reportCoverage, reportGeneratedTests } from '../../server/src/faults/test-report.js';
import { writeVerilog } from '../../server/src/formats/verilog/write.js';
import { compileText, loadLibrary } from '../../server/src/language/compile.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { writtenNetlist } from '../../server/src/synthesis/written.js';
import { hasTool, run, scratchFolder } from '../support/environment.js';
import { rows, simulator } from './reference.js';

const context = createContext();
const generate = (netlist, model = 'single') => reportGeneratedTests(netlist, model, context);

async function libraryCell(name) {
    const definitions = (await loadLibrary()).flatMap((model) => model.definitions);
    return writtenNetlist(definitions.find((definition) => definition.name === name).design);
}

async function adder(name, width, carryIn = 'cin') {
    const ports = `a[${width}], b[${width}]${carryIn === 'cin' ? ', cin' : ''}`;
    const model = await compileText(
        `module Top(${ports}) -> (s[${width}], cout) {\n(s, cout) = ${name}(a, b, ${carryIn})\n}`,
    );
    return writtenNetlist(model.definitions[0].design);
}

/** A row of the paper's tables: the carry in, then `ab` for the odd and the even cells from the lowest. */
function chainTest(width, carry, odd, even = odd) {
    const word = (operand) =>
        range(width)
            .map((cell) => (cell % 2 ? even : odd)[operand])
            .reverse()
            .join('');
    return word(0) + word(1) + carry;
}
const PUBLISHED = [
    [1, '00', '11'],
    [0, '01'],
    [0, '10'],
    [0, '11', '00'],
    [1, '01'],
    [1, '11'],
];

describe('full adders', () => {
    test('type A needs five tests, and five independent faults prove it', async () => {
        const report = generate(await libraryCell('OrCarryAdder'));
        expect(report).toMatchObject({ faults: 32, redundant: 0, minimal: true });
        expect(report.tests.join(' ')).toMatch(/^001 010 (011 100|100 101) 11[01]$/);
        expect(report.independentFaults).toHaveLength(5);
    });

    test("type B needs three, which miss exactly two of type A's faults", async () => {
        expect(['011 100 111', '010 101 111']).toContain(generate(await libraryCell('XorCarryAdder')).tests.join(' '));
        expect(
            reportCoverage(
                await libraryCell('OrCarryAdder'),
                ['011', '100', '111'].map((inputs) => ({ inputs })),
                context,
            ).undetectedFaults,
        ).toEqual(['g3.g1/1', 'g4.a/1']);
    });
});

describe.each([
    ['XorCarryRipple', 3],
    ['OrCarryRipple', 5],
])('%s', (name, count) => {
    test(`has a minimum of ${count} tests at each width from 1 to 32`, async () => {
        for (const width of range(32).map((index) => index + 1)) {
            const netlist = await adder(name, width);
            const report = generate(netlist);
            expect([width, report.faults, report.tests.length, report.minimal]).toEqual([
                width,
                30 * width + 2,
                count,
                true,
            ]);
            if (width % 8 === 1) expect(simulator(netlist).escaping(report.tests)).toEqual([]);
        }
    });
});

describe('multiple faults', () => {
    const escape = async (name, width, published) =>
        new MultipleFaultProver(circuitOf(await adder(name, width)), context).findEscape(
            published.map((row) => chainTest(width, ...row)),
        );

    test('escape the first five published tests on type A, but not all six', async () => {
        expect((await escape('OrCarryRipple', 2, PUBLISHED.slice(0, 5))).faults.length).toBeGreaterThan(1);
        expect(await escape('OrCarryRipple', 8, PUBLISHED)).toBe('none');
    });

    test('escape all six on type B from three bits on, unless the all-zero test is added', async () => {
        expect(await escape('XorCarryRipple', 2, PUBLISHED)).toBe('none');
        const { faults, exposedBy } = await escape('XorCarryRipple', 3, PUBLISHED);
        const { detects } = simulator(await adder('XorCarryRipple', 3));
        const names = faults.map((fault) => fault.name);
        expect([
            ...PUBLISHED.map((row) => detects(chainTest(3, ...row), ...names)),
            detects(exposedBy, ...names),
        ]).toEqual([...PUBLISHED.map(() => false), true]);
        expect(await escape('XorCarryRipple', 8, [...PUBLISHED, [0, '00']])).toBe('none');
    });

    test.each([
        ['OrCarryRipple', 6],
        ['XorCarryRipple', 7],
    ])('of %s take at most %i tests at any width', async (name, most) => {
        for (const width of [3, 4, 16]) {
            const report = generate(await adder(name, width), 'multiple');
            expect(report.detectsMultipleFaults).toBe(true);
            expect(report.tests.length).toBeLessThanOrEqual(most);
        }
    });
});

describe.each([
    [
        'OrLookahead',
        30,
        194,
        10,
        11,
        '011100001 111011101 100010111 110101100 111010010 000011111 110111001 011010110 100100011 000011110',
    ],
    [
        'XorLookahead',
        32,
        190,
        12,
        12,
        '111100001 100011111 010010110 010010101 110011110 100111000 011011000 110011010 111000100 101000011 101001111 101111010',
    ],
])('%s', (name, gates, faults, count, cascaded, lowestBitFirst) => {
    test(`has a minimum of ${count} tests, as published`, async () => {
        const netlist = await libraryCell(`${name}4`);
        const report = generate(netlist);
        expect([netlist.cells.length, report.faults, report.tests.length, report.independentFaults.length]).toEqual([
            gates,
            faults,
            count,
            count,
        ]);
        const published = lowestBitFirst
            .split(' ')
            .map((digits) => [3, 2, 1, 0, 7, 6, 5, 4, 8].map((place) => digits[place]).join(''));
        for (const tests of [report.tests, published]) expect(simulator(netlist).escaping(tests)).toEqual([]);
    });

    test.each([12, 32])(`takes at most ${cascaded} tests at %i bits`, async (width) => {
        const report = generate(await adder(name, width));
        expect(report.detected).toBe(report.faults);
        expect(report.tests.length).toBeLessThanOrEqual(cascaded);
    });
});

test('an adder without a carry in is no cascade of equal stages, and still gets few tests', async () => {
    const netlist = await adder('OrCarryRipple', 16, '0');
    const report = generate(netlist);
    expect(simulator(netlist).escaping(report.tests)).toEqual(report.redundantFaults);
    expect(report.tests.length).toBeLessThanOrEqual(6);
});

test.skipIf(!hasTool('iverilog'))(
    'the test bench passes on the good circuit and fails on every fault of a pin',
    async () => {
        const netlist = await libraryCell('XorCarryAdder');
        const folder = scratchFolder();
        const simulate = (circuit) => {
            writeFileSync(
                join(folder, 'all.v'),
                writeVerilog({ design: { ...circuit, outputs: [] }, netlist: circuit }).content +
                    testBench(netlist, generate(netlist)),
            );
            expect(run('iverilog', ['-o', 'all.vvp', 'all.v'], { cwd: folder }).stderr).toBe('');
            const { status, stdout } = run('vvp', ['all.vvp'], { cwd: folder });
            return [status, /PASS|FAIL/.exec(stdout)[0]];
        };
        expect(simulate(netlist)).toEqual([0, 'PASS']);
        netlist.cells.forEach((cell, index) => {
            for (const [pin, value] of rows(2)) {
                const faulty = { ...cell, inputs: cell.inputs.with(Number(pin), Number(value)) };
                expect(simulate({ ...netlist, cells: netlist.cells.with(index, faulty) })).toEqual([1, 'FAIL']);
            }
        });
    },
);
