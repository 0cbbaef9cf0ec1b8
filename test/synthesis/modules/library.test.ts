import { describe, expect, test } from 'vitest';
import { findUlm, loadLibrary, ulmsInScope } from '../../../server/src/language/compile.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { designTables } from '../../../server/src/logic/design.js';
import { tableToHex } from '../../../server/src/logic/truth-table.js';
import { fewestBits, fewestPins } from '../../../server/src/synthesis/modules/lower-bounds.js';
import { moduleProfile } from '../../../server/src/synthesis/modules/profile.js';
import { decideRealizes } from '../../../server/src/synthesis/modules/realizes.js';
import { tuningTable } from '../../../server/src/synthesis/modules/tuning-table.js';
import { tuningCount } from '../../../server/src/synthesis/modules/tunings.js';
import { columnsOf, designOf } from '../../support/functions.js';
import { designOfText, moduleOf, rulesOf } from './support.js';

const context = createContext();
const models = await loadLibrary();
const claims = models.flatMap((model) => model.claims).filter(({ kind }) => kind === 'realizes');
const covered = (list) => list.map((each) => each.covered);
const realizes = (ulm, kind, size) => decideRealizes(ulm, { kind, size }, context);
const withRules = (name, rules) => ({ ...findUlm(name), allow: rulesOf(rules) });

describe('the library', () => {
    test('gives each module a source and a claim', () => {
        const modules = models.flatMap((model) => model.definitions).filter(({ kind }) => kind === 'ulm');
        expect(modules).toHaveLength(ulmsInScope().length);
        for (const { name, documentation } of modules) {
            expect(documentation, name).toMatch(/Source: .+, "/);
            expect(claims.map(({ ulm }) => ulm.name)).toContain(name);
        }
    });

    test.each(claims.map((claim) => [claim.ulm.name, claim]))('the claim of %s holds', (_, { ulm, functions }) => {
        expect(decideRealizes(ulm, functions, context)).toMatchObject({ answer: 'yes' });
    });

    test('has the published tables', () => {
        const hexOf = (name) => tableToHex(designTables(findUlm(name).design)[0].value);
        expect(['Lin', 'Susskind3', 'Patt3', 'Patt4', 'Patt5'].map(hexOf)).toEqual([
            '919F',
            '87BEEB4E',
            '65',
            '5699',
            '59966969',
        ]);
    });

    test('Zilic3 gives all 256 functions with 5 bits, by brute force', () => {
        const [column] = columnsOf(findUlm('Zilic3').design);
        const orders = ['012', '021', '102', '120', '201', '210'];
        const pinValue = (source, row) => (source < 2 ? source : ((row >> ((source >> 1) - 1)) ^ source) & 1);
        const wirings = range(512)
            .map((code) => [code >> 6, (code >> 3) & 7, code & 7])
            .filter((pins) =>
                orders.some((order) =>
                    pins.every((source, pin) => source < 2 || (source >> 1) - 1 === Number(order[pin])),
                ),
            );
        const functionOf = (pins, bits) =>
            range(8)
                .map((row) => column[32 * pins.reduce((sum, source) => 2 * sum + pinValue(source, row), 0) + bits])
                .join('');
        expect(column).toHaveLength(2 ** (3 + 5));
        expect(new Set(wirings.flatMap((pins) => range(32).map((bits) => functionOf(pins, bits)))).size).toBe(256);
    });

    test.each([
        ['Zilic3(a, b, !c, 1, 1, 0, 0, 0)', 'a ^ b ^ c'],
        ['Zilic3(a, b, c, 1, 0, 0, 1, 0)', 'maj(a, b, c)'],
        ['Zilic4(a, b, c, d, 1, 1, 1, 0, 1, 1, 0, 1, 0, 1, 1, 1, 1, 1, 0)', 'a ^ b ^ c ^ d'],
        ['Lin(c, Lin(a, b, a, b), c, 1)', 'a ^ b ^ c'],
        ['Mux4(a, b, 0, c, c, 1)', 'maj(a, b, c)'],
        ['M5(a, b, c, d, e, e, e, 0)', '((a | b) & c | d) & e'],
        ['M5(a, b, c, d, e, 0, 0, 1)', '(a & b | c) & (d | e)'],
        ['R3F(a, b, !d, d)', 'a & (b | d)'],
    ])('the published tuning %s gives %s', async (call, formula) => {
        const [given, wanted] = await Promise.all(
            [call, formula].map((body) => designOfText(`f(a, b, c, d, e) = ${body}`)),
        );
        expect(columnsOf(given)).toEqual(columnsOf(wanted));
    });
});

describe('a claim', () => {
    test('that fails lists each missed class with an example', async () => {
        const { answer, message, missed } = realizes(findUlm('Lin'), 'functions', 3);
        expect(answer).toBe('no');
        expect(message).toMatch(
            /^Lin does not realize 4 of the 14 NPN classes of 3 variables\. One of each:(\n.*){4}$/,
        );
        const designs = await Promise.all(missed.map(({ example }) => designOfText(`f(a, b, c) = ${example}`)));
        expect(designs.map((design) => `0x${tableToHex(designTables(design)[0].value)}`)).toEqual(
            missed.map(({ name }) => name),
        );
    });

    test('follows the wiring rules', () => {
        expect(realizes(withRules('Mux4', ['constants', 'bridging']), 'functions', 3).answer).toBe('no');
        expect(realizes(withRules('Mux4', ['constants', 'not_in']), 'functions', 3).answer).toBe('no');
        expect(realizes(withRules('M3', ['constants', 'bridging']), 'readonce', 1).missed).toEqual([
            { name: '1', example: '!a' },
        ]);
        expect(realizes(findUlm('M3'), 'readonce', 4).missed).toHaveLength(10);
    });

    test("finds that Shay's `x1 & x2 ^ x3` lacks OR until inputs may be negated", () => {
        const block = (rules) => moduleOf(rules, (a, b, c) => (a & b) ^ c);
        expect(realizes(block(['constants', 'bridging', 'not_out']), 'functions', 2).missed).toMatchObject([
            { example: 'a | b' },
        ]);
        expect(realizes(block(['constants', 'bridging', 'not_in']), 'functions', 2).answer).toBe('yes');
    });

    test("about named functions uses their don't-cares", async () => {
        const named = (column) =>
            decideRealizes(findUlm('M3'), { kind: 'named', designs: [designOf(column)] }, context);
        expect(named('0110').message).toBe('M3 does not realize f.');
        expect(named('011-').answer).toBe('yes');
        const wide = await designOfText('f(x[40]) = parity(x)');
        expect(decideRealizes(findUlm('Mux8'), { kind: 'named', designs: [wide] }, context).answer).toBe('no');
    });

    test('about symmetric functions gives examples that compile', async () => {
        expect(realizes(findUlm('Shay3'), 'symmetric', 3).answer).toBe('yes');
        const { missed } = realizes(findUlm('Lin'), 'symmetric', 3);
        const { example } = missed.find(({ name }) => name === 'H(2,3)');
        expect(columnsOf(await designOfText(`f(a, b, c) = ${example}`))).toEqual(['00010111']);
    });

    test('too large to list is refuted by a sample, proved for a lookup table, or undecided', async () => {
        const wide = async (text, pinCount) => ({
            name: 'M',
            design: await designOfText(text),
            pinCount,
            allow: rulesOf(['constants', 'bridging', 'not_in']),
        });
        expect(realizes(findUlm('Mux8'), 'functions', 5).answer).toBe('no');
        expect(realizes(findUlm('Lin'), 'functions', 1000).answer).toBe('no');
        expect(realizes(await wide('f(s[6], d[64]) = d[s]', 6), 'functions', 6).answer).toBe('yes');
        expect(realizes(await wide('f(s[4], d[16], z) = d[s] ^ z', 21), 'functions', 5).answer).toBe('undecided');
    });
});

describe('a profile', () => {
    test('counts the classes that the papers count', () => {
        const lin = moduleProfile(findUlm('Lin'), context);
        expect(lin.npn[1]).toEqual({ size: 3, covered: 10, total: 14 });
        expect(Object.fromEntries(lin.rows)['NPN classes']).toContain('3 variables: 10 of 14');
        const zilic = moduleProfile(findUlm('Zilic4'), context);
        expect([covered(zilic.npn), covered(zilic.p)]).toEqual([
            [4, 14, 222],
            [12, 80, 3984],
        ]);
        expect(covered(moduleProfile(findUlm('M5'), context).readOnce).slice(0, 5)).toEqual([1, 2, 4, 10, 24]);
    });

    test("has the book's logical efficiencies", () => {
        const small = moduleProfile(
            moduleOf(['constants', 'bridging'], (a, b, c, d) => (a & b) | (c & d)),
            context,
        );
        expect([covered(small.readOnce), small.efficiency]).toEqual([[1, 2, 2, 1], 2.6]);
        const chip = moduleProfile(findUlm('K1LR342'), context);
        expect([covered(chip.readOnce), chip.efficiency.toFixed(2)]).toEqual([
            [1, 2, 4, 10, 17, 26, 32, 30, 19, 7, 1],
            '5.35',
        ]);
    });

    test('has the bounds of Susskind, Elspas and Zilic', () => {
        const [trueInputs, any] = [
            ['constants', 'bridging', 'not_out'],
            ['constants', 'bridging', 'not_in', 'not_out'],
        ].map(rulesOf);
        expect([2, 3, 4, 5, 6].map((variables) => fewestPins(variables, trueInputs))).toEqual([3, 5, 7, 12, 22]);
        expect([2, 3, 4, 5, 6].map((variables) => fewestPins(variables, any))).toEqual([3, 4, 6, 10, 17]);
        expect([3, 4, 5].map((variables) => fewestBits(variables, any))).toEqual([4, 8, 20]);
        expect(range(7).map((left) => tuningCount(6, left, any))).toEqual([64, 2016, 4816, 2800, 560, 42, 1]);
        expect(range(7).map((left) => tuningCount(6, left, trueInputs))).toEqual([64, 665, 1351, 910, 245, 27, 1]);
    });
});

test.each(['Lin', 'Zilic3', 'M5'])('each row of the tuning table of %s is an equation that holds', async (name) => {
    const ulm = findUlm(name);
    const { rows } = tuningTable(ulm, context);
    const bodies = rows.flatMap(([formula, ...cells]) => [
        formula,
        `${cells.at(-1) === 'negated' ? '!' : ''}${name}(${cells.slice(0, ulm.design.inputs.length).join(', ')})`,
    ]);
    const statements = bodies.map((body, index) => `y[${bodies.length - 1 - index}] = ${body}`).join('\n');
    const columns = columnsOf(
        await designOfText(`module T(a, b, c, d, e, f) -> (y[${bodies.length}]) {\n${statements}\n}`),
    );
    expect(rows.length).toBeGreaterThan(10);
    expect(columns.filter((_, index) => index % 2 === 1)).toEqual(columns.filter((_, index) => index % 2 === 0));
});
