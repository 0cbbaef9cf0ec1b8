import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { columnsIn } from '../language/support.js';
import { boolsmith } from '../support/environment.js';
import { TestClient } from './client.js';

const LONG = 'f(a, b, c, d, e, g, h, i, j, k, l, m) = (a & b & c | (d | e) & g) & (h & i | j & k) | l & m\n';
const REPEATING = 'f(a, b, c, s, d, e, g) = (a & b | c) & !s | s & (d | e) & g // the mode\n';

let client;
beforeAll(
    async () => (client = await TestClient.start({ settings: { hints: { repeatedRead: true, fewerPaths: true } } })),
);
afterEach(() => client.closeAll());
afterAll(() => client.stop());

const view = (method, parameters) => client.request(`boolsmith/view/${method}`, parameters);
const textsOf = (part) => (typeof part === 'string' ? [part] : (part.shapes ?? part.children).flatMap(textsOf));

test('a hint names the earlier definition of the same NPN class, with a use of it that is equal', async () => {
    const first = 'f(a, b, c, d) = a & (b | !c) | d\n';
    const document = await client.open(
        `${first}g(x[2], y, z) = (y | x[0] & z) & x[1]\nh(a, b, c, d) = !f(b, a, c, d)\nk(a, b, c, d) = a & b & c | d\n`,
    );
    const hints = () => document.marks.filter((mark) => mark.startsWith('same-function'));
    expect(hints()).toEqual(['same-function: g']);
    const { severity, message } = document.diagnostics.find(({ code }) => code === 'same-function');
    expect(severity).toBe(4);
    const use = /it equals (.*)\.$/.exec(message)[1];
    expect(await columnsIn(`${first}g(x[2], y, z) = ${use}`)).toEqual(
        await columnsIn('g(x[2], y, z) = (y | x[0] & z) & x[1]'),
    );
    await document.replace('x[0] & z', 'x[0] | z');
    await document.checked;
    expect(hints()).toEqual(['same-function: k']);
});

test('the fixes for programs reorder and expand, and leave nothing to report', async () => {
    for (const [text, mark, title, expected] of [
        [LONG, '(a & b & c', /fewest paths: 132 → 69 paths/, '= l & m | '],
        [REPEATING, '(a & b', /once: 33 → 8 paths/, '= s ? g & (d | e) : c | a & b // the mode'],
    ]) {
        const document = await client.open(text);
        expect(await document.apply(mark, title)).toContain(expected);
        await document.checked;
        expect(document.marks).toEqual([]);
    }
});

test('the checks on programs are off unless asked for', () => {
    expect(boolsmith(['check', '-', '--hints'], { input: REPEATING }).stdout).toBe('');
    expect(boolsmith(['check', '-', '--programs'], { input: REPEATING }).stdout).toMatch(
        /warning.*reads s more than once/,
    );
});

test('a hover names only what is notable', async () => {
    const document = await client.open('vote(a, b, c) = a & b | a & c | b & c\nbent(a, b, c, d) = a & b ^ c & d\n');
    await expect.poll(() => document.hover('vote'), { timeout: 20_000 }).toMatch(/symmetric, threshold$/m);
    await expect.poll(() => document.hover('bent('), { timeout: 20_000 }).toMatch(/read-once with XOR, bent$/m);
});

test('a ternary definition has a hover, and converts both ways', async () => {
    const text = 'ternary t(a, b) = values("111 102 120") // kept\n';
    const document = await client.open(text);
    await expect.poll(() => document.hover('t(a'), { timeout: 20_000 }).toMatch(/1 \+ 2\\\*a\\\*b[^]*2 modules/);
    expect(await document.apply('t(a', /polynomial/)).toBe('ternary t(a, b) = 1 + 2*a*b // kept\n');
    expect(await document.apply('t(a', /values/)).toBe(text);
});

test('the view gets spectra and simulated ternary circuits', async () => {
    const { uri, text } = await client.open('f(a, b) = !a | b\nternary t(a, b) = 1 + 2*a*b\n');
    const { subject } = await view('focus', { uri, offset: 0, name: 't' });
    const { picture } = await view('spectrum', { key: subject.key, output: 0, ordering: 'paley', coding: 'signed' });
    expect(textsOf(picture).filter((each) => each.startsWith('s('))).toEqual([
        's(0) = -2',
        's(1) = -2',
        's(2) = 2',
        's(3) = -2',
    ]);

    const { ternary, names } = await view('focus', { uri, offset: text.indexOf('2*a'), name: 'f' });
    const circuit = await view('ternaryCircuit', { key: ternary.key, order: 'best', inputs: [2, 1] });
    expect([names, circuit.picture.shapes.at(-1).attributes['aria-label']]).toEqual([['f', 't'], 'output t = 2']);
});

test('the view stays on a ternary definition while it is half typed', async () => {
    for (const body of ['values("01")', 'a + ']) {
        const { uri, text } = await client.open(`f(a, b) = !a | b\nternary t(a) = ${body}`);
        expect(await view('focus', { uri, offset: text.length - 2, name: 't' })).toMatchObject({
            name: 't',
            obstacle: 't has errors.',
        });
    }
});
