import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findFacts } from '../../server/src/facts/findings.js';
import { writeSubject } from '../../server/src/formats/table.js';
import { popcount, range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { valuesIn } from '../language/support.js';
import { hasTool, run, scratchFolder } from '../support/environment.js';
import { anyDesign, columnsOf, designOf, designOfFunction, randomDesign } from '../support/functions.js';
import { findingOf, lastDesign, valueOf } from './support.js';

const ORDERINGS = ['hadamard', 'sequency', 'paley', 'harmuth'];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const parity = (bits) => popcount(bits) & 1;
const onesOf = (design) => [...columnsOf(design)[0]].map((digit) => Number(digit === '1'));

/** The rows of +1 and -1 of each ordering, from what characterizes it and not from Gray codes. */
function walshMatrices(inputCount) {
    const size = 2 ** inputCount;
    const hadamard = range(size).map((k) => range(size).map((t) => 1 - 2 * parity(k & t)));
    const changes = (row) => row.filter((value, t) => t > 0 && value !== row[t - 1]).length;
    const sequency = hadamard.toSorted((a, b) => changes(a) - changes(b));
    const rademacher = (i, t) => 1 - 2 * ((t >> (inputCount - 1 - i)) & 1);
    const paley = range(size).map((k) =>
        range(size).map((t) =>
            range(inputCount).reduce((value, i) => value * ((k >> i) & 1 ? rademacher(i, t) : 1), 1),
        ),
    );
    return { hadamard, sequency, paley, harmuth: sequency.map((row) => row.map((_, t) => row[t ^ (size >> 1)])) };
}

describe('spectra', () => {
    test('have the values of Iguchi and Sasao', () => {
        expect(valueOf(designOf('1101'), 'walsh')).toEqual([3, -1, 1, 1]);
        expect(valueOf(designOf('1101'), 'walsh', { coding: 'signed' })).toEqual([-2, 2, -2, -2]);
        expect(valueOf(designOf('00010111'), 'walsh')).toEqual([4, -2, -2, 0, -2, 0, 0, 2]);
        expect(valueOf(designOf('01101001'), 'walsh')).toEqual([4, 0, 0, 0, 0, 0, 0, -4]);
    });

    test('agree with their definitions in every ordering and coding, whole and from the BDD', () => {
        fc.assert(
            fc.property(
                anyDesign(4, 1),
                fc.constantFrom(...ORDERINGS),
                fc.constantFrom('binary', 'signed'),
                (design, ordering, coding) => {
                    const values = onesOf(design).map((bit) => (coding === 'signed' ? 1 - 2 * bit : bit));
                    const expected = walshMatrices(design.inputs.length)[ordering].map((row) =>
                        sum(row.map((sign, t) => sign * values[t])),
                    );
                    expect(valueOf(design, 'walsh', { ordering, coding })).toEqual(expected);
                    expect(
                        expected.map((_, k) => valueOf(design, 'walsh', { ordering, coding, coefficient: `${k}` })),
                    ).toEqual(expected);
                    expect(valueOf(design, 'autocorrelation', { coding })).toEqual(
                        values.map((_, shift) => sum(values.map((value, row) => value * values[row ^ shift]))),
                    );
                },
            ),
        );
    });

    test('autocorrelation stays exact where squares pass 32 bits', async () => {
        const found = valueOf(await lastDesign('f(x[17]) = any(x[16..15]) | all(x[14..0])'), 'autocorrelation');
        expect([found[0], found[1], found[2 ** 16]]).toEqual([3 * 2 ** 15 + 1, 3 * 2 ** 15, 2 ** 16 + 2]);
    });

    test('one coefficient of 200 inputs comes from the BDD, and a wrong index is refused', async () => {
        const design = await lastDesign('f(a[100], b[100]) = parity(a & b)');
        expect(
            valueOf(design, 'walsh', { coding: 'signed', coefficient: `0b1${'0'.repeat(99)}1${'0'.repeat(99)}` }),
        ).toBe(`${-(2n ** 100n)}`);
        expect(findingOf(design, 'walsh').unavailable).toMatch(/200 inputs/);
        expect(() => valueOf(designOf('0001'), 'walsh', { coefficient: '4' })).toThrow(/below 2\^2/);
    });
});

describe('measures for ciphers', () => {
    test('agree with their definitions', () => {
        fc.assert(
            fc.property(anyDesign(4, 1), (design) => {
                const ones = onesOf(design);
                const rows = range(ones.length);
                const distances = rows.map((mask) => sum(rows.map((row) => ones[row] ^ parity(mask & row))));
                expect(valueOf(design, 'nonlinearity')).toBe(
                    Math.min(...distances.flatMap((each) => [each, rows.length - each])),
                );
                const isIndependent = (mask) =>
                    rows.every(
                        (fixed) =>
                            sum(rows.map((row) => ones[row] * Number(((row ^ fixed) & mask) === 0))) <<
                                popcount(mask) ===
                            sum(ones),
                    );
                const order = range(design.inputs.length + 1).findLast((k) =>
                    rows.every((mask) => popcount(mask) > k || isIndependent(mask)),
                );
                expect(valueOf(design, 'correlation-immunity')).toBe(order);
            }),
        );
    });

    test('algebraic immunity is the lowest degree among all annihilators', () => {
        const rows = range(16);
        const products = rows.map((mask) => sum(rows.map((row) => Number((row & mask) === mask) << row)));
        const span = (degree) =>
            products
                .filter((_, mask) => popcount(mask) <= degree)
                .reduce((sums, product) => [...sums, ...sums.map((each) => each ^ product)], [0]);
        const spans = [0, 1, 2].map((degree) => span(degree).slice(1));
        for (let table = 0; table < 65_536; table += 257 + (table % 5)) {
            const lowest = spans.findIndex((all) =>
                all.some((other) => (other & table) === 0 || (other & ~table) === 0),
            );
            expect(
                valueOf(
                    designOfFunction(4, 1, (row) => (table >> row) & 1),
                    'algebraic-immunity',
                ),
            ).toBe(lowest);
        }
        expect(
            valueOf(
                designOfFunction(9, 1, (row) => popcount(row) > 4),
                'algebraic-immunity',
            ),
        ).toBe(5);
        expect(
            valueOf(
                designOfFunction(9, 1, (row) => popcount(row) > 6),
                'algebraic-immunity',
            ),
        ).toBe(3);
    });

    test('only a bent function is called bent', async () => {
        expect(findingOf(await lastDesign('f(a[3], b[3]) = parity(a & b)'), 'nonlinearity')).toMatchObject({
            value: 28,
            notable: 'bent',
        });
        expect(findingOf(await lastDesign('f(a[3], b[3], c) = parity(a & b)'), 'nonlinearity')).toMatchObject({
            value: 56,
            notable: undefined,
        });
    });

    test('the S-box measures agree with their definitions', () => {
        for (const seed of range(12)) {
            const design = randomDesign(seed, 5, 2 + (seed % 6));
            const columns = columnsOf(design);
            const rows = range(32);
            const values = rows.map((row) => parseInt(columns.map((column) => column[row]).join(''), 2));
            const distances = range(2 ** columns.length)
                .slice(1)
                .flatMap((outputs) =>
                    rows.map((inputs) => sum(rows.map((row) => parity(values[row] & outputs) ^ parity(row & inputs)))),
                );
            const counts = rows.slice(1).flatMap((shift) => {
                const differences = rows.map((row) => values[row] ^ values[row ^ shift]);
                return differences.map((one) => differences.filter((other) => other === one).length);
            });
            expect(valueOf(design, 'sbox-nonlinearity')).toBe(
                Math.min(...distances.map((each) => Math.min(each, 32 - each))),
            );
            expect(valueOf(design, 'differential-uniformity')).toBe(Math.max(...counts));
        }
    });

    test('the AES S-box, from its definition, has degree 7, nonlinearity 112 and differential uniformity 4', async () => {
        const text = 'module S(x[8]) -> (y[8]) { y = AesSbox(x) }';
        const values = await valuesIn(text);
        expect([values[0], values[1], values[0x53], values[0xff], new Set(values).size]).toEqual([
            0x63, 0x7c, 0xed, 0x16, 256,
        ]);
        const ids = ['degree', 'nonlinearity', 'sbox-nonlinearity', 'differential-uniformity'];
        const { outputs, module } = findFacts(await lastDesign(text), ids, createContext());
        expect(outputs.map((found) => [found.degree.value, found.nonlinearity.value])).toEqual(
            range(8).map(() => [7, 112]),
        );
        expect([module['sbox-nonlinearity'].value, module['differential-uniformity'].value]).toEqual([112, 4]);
    });
});

describe('the Walsh library', () => {
    const functionsIn = async (text, size) => (await valuesIn(text)).join('').match(new RegExp(`.{${size}}`, 'g'));

    test('generates the four orderings, fixed and selected', async () => {
        for (const inputCount of [1, 2, 4]) {
            const matrices = walshMatrices(inputCount);
            const expected = ORDERINGS.map((ordering) =>
                matrices[ordering].map((row) => row.map((sign) => Number(sign > 0)).join('')),
            );
            const ports = `k[${inputCount}], t[${inputCount}]`;
            for (const [index, name] of ['Hadamard', 'Sequency', 'Paley', 'Harmuth'].entries())
                expect(await functionsIn(`w(${ports}) = Walsh${name}(k, t)`, 2 ** inputCount)).toEqual(expected[index]);
            expect(await functionsIn(`w(o[2], ${ports}) = WalshGenerator(o, k, t)`, 2 ** inputCount)).toEqual(
                expected.flat(),
            );
        }
    });

    test('has the rows of Falkowski and Sasao, with W_11 corrected', async () => {
        const [sequency, harmuth] = await Promise.all(
            ['Sequency', 'Harmuth'].map((name) => functionsIn(`w(k[4], t[4]) = Walsh${name}(k, t)`, 16)),
        );
        expect([sequency[5], harmuth[5], sequency[13], sequency[11]]).toEqual([
            '1100001100111100',
            '0011110011000011',
            '1010010101011010',
            '1001011010010110',
        ]);
    });

    test('has their orders of three bits, and their functions of five', async () => {
        const orderings = (bits) =>
            Promise.all(
                ['Sequency', 'Paley', 'Hadamard'].map((name) =>
                    functionsIn(`w(k[${bits}], t[${bits}]) = Walsh${name}(k, t)`, 2 ** bits),
                ),
            );
        const places = ([sequency, ...others]) => others.map((rows) => rows.map((row) => sequency.indexOf(row)));
        const small = await orderings(3);
        expect(small[0].join(' ')).toBe('11111111 11110000 11000011 11001100 10011001 10010110 10100101 10101010');
        expect(places(small).map((rows) => rows.join(''))).toEqual(['01327645', '07341625']);
        const [paley, hadamard] = places(await orderings(5));
        expect([paley[21], hadamard[21], paley[22], hadamard[22]]).toEqual([25, 25, 27, 9]);
    });

    test('the tree gives every coefficient of every function of up to three inputs', async () => {
        for (const inputCount of [1, 2, 3]) {
            const size = 2 ** inputCount;
            const codes = await valuesIn(
                `module T(w[${inputCount}], f[${size}]) -> (s[${inputCount + 1}]) { s = WalshCoefficient(w, f) }`,
            );
            expect(codes.map((code) => (code > size ? code - 2 * size : code))).toEqual(
                walshMatrices(inputCount).hadamard.flatMap((row) =>
                    range(2 ** size).map((table) => sum(row.map((sign, t) => sign * ((table >> t) & 1)))),
                ),
            );
        }
    });

    test.skipIf(!hasTool('iverilog'))(
        'exports to Verilog: the coefficients of a Walsh function pick it out',
        async () => {
            const folder = scratchFolder();
            const sources = [
                'module Wave(o[2], k[4], t[4]) -> (y) { y = WalshGenerator(o, k, t) }',
                'module Tree(w[4], f[16]) -> (s[5]) { s = WalshCoefficient(w, f) }',
            ];
            let text = '';
            for (const source of sources)
                text += (await writeSubject({ design: await lastDesign(source) }, 'verilog', createContext())).content;
            text += `module bench; reg [3:0] t, w; reg [15:0] f; wire y; wire [4:0] s; integer i;
            Wave wave(2'd1, 4'd5, t, y); Tree tree(w, f, s);
            initial begin
                for (i = 0; i < 16; i = i + 1) begin t = i; #1 f[i] = y; end
                for (i = 0; i < 16; i = i + 1) begin w = i; #1 $write("%0d ", s); end
            end endmodule\n`;
            writeFileSync(join(folder, 'all.v'), text);
            expect(run('iverilog', ['-o', 'all', 'all.v'], { cwd: folder })).toMatchObject({ status: 0, stderr: '' });
            expect(run('vvp', ['all'], { cwd: folder }).stdout.trim()).toBe('8 0 0 0 0 0 0 0 0 0 0 0 0 0 8 0');
        },
    );
});
