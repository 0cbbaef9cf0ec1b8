import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { OWN_CLIENT, TestClient } from '../client.js';

const ADDER = `module Adder(a, b, cin) -> (sum, cout) {
    let p = a ^ b
    sum = p ^ cin
    cout = a & b | p & cin
}
`;

let client;
beforeAll(async () => (client = await TestClient.start({ capabilities: OWN_CLIENT })));
afterEach(() => client.closeAll());
afterAll(() => client.stop());

const ask = (method, parameters) => client.request(`boolsmith/view/${method}`, parameters);
const focusOn = (document, snippet) => ask('focus', { uri: document.uri, offset: document.text.indexOf(snippet) });

/** Opens a text, and gives what the view's requests about the definition at `snippet` have in common. */
async function viewOf(text, snippet = '') {
    const document = await client.open(text);
    const { subject, version } = await focusOn(document, snippet);
    return { document, subject, about: { key: subject.key, uri: document.uri, version } };
}

const circuitOf = ({ key }, onto, unfolded = []) => ask('circuit', { key, onto, unfolded });

test('the focus is the definition under the cursor, or the one that a statement there is about', async () => {
    const document = await client.open('f(a) = a\n\ng(a, b) = a & b\nassert g == g\nmap f onto Mux4\nh(a) = a &\n');
    expect(await focusOn(document, 'a & b')).toMatchObject({
        name: 'g',
        subject: { inputs: ['a', 'b'], outputs: ['g'] },
    });
    expect(await focusOn(document, 'assert')).toMatchObject({ name: 'g' });
    expect(await focusOn(document, 'map')).toMatchObject({ name: 'f', onto: 'Mux4' });
    expect(await focusOn(document, 'h(a)')).toEqual({
        version: 1,
        names: ['f', 'g', 'h'],
        name: 'h',
        obstacle: 'h has errors.',
    });
    expect((await ask('focus', { uri: document.uri, offset: 9, name: 'g' })).name).toBe('g');
});

test('the key of a subject survives comments and moves, but not a new name or gate', async () => {
    const { document, subject } = await viewOf(ADDER);
    const keyOf = async (text) => (await document.setText(text), (await focusOn(document, 'module')).subject.key);
    expect(await keyOf(`// moved\nf(x) = !x\n${ADDER.replace('a ^ b', 'a  xor b')}`)).toBe(subject.key);
    expect(await keyOf(ADDER.replace(/\bp\b/g, 'q'))).not.toBe(subject.key);
    expect(await keyOf(ADDER.replace('|', '^'))).not.toBe(subject.key);
});

test.each(['written', 'esop', 'Mux4'])('the adder on %s adds, even once the text is broken', async (onto) => {
    const { document, about } = await viewOf(ADDER);
    await document.replace('a & b', 'a & &');
    const { id, scene } = await circuitOf(about, onto);
    const outputs = scene.parts.filter(({ kind }) => kind === 'output').map(({ inputs }) => inputs[0].signal);
    for (const inputs of ['000', '001', '010', '011', '100', '101', '110', '111']) {
        const values = await ask('simulate', { circuit: id, inputs });
        expect(values[outputs[0]] + 2 * values[outputs[1]]).toBe(inputs.replaceAll('0', '').length);
    }
});

test('gates and text are linked both ways, also after the text has moved', async () => {
    const { document, about } = await viewOf(ADDER);
    const { id: circuit, scene } = await circuitOf(about, 'written');
    await document.setText(`// A new first line.\n${ADDER}`);
    const sourceOf = async (part) => document.document.getText((await ask('sourceOf', { circuit, part })).range);
    const gates = scene.parts.filter(({ cell }) => cell !== undefined);
    expect((await Promise.all(gates.map(({ id }) => sourceOf(id)))).sort()).toEqual([
        'a & b',
        'a & b | p & cin',
        'a ^ b',
        'p & cin',
        'p ^ cin',
    ]);

    const litAt = async (snippet, version = 2) => {
        const lit = await ask('partsAt', { circuit, ...about, version, offset: document.text.indexOf(snippet) });
        return (await Promise.all(lit.map(sourceOf))).sort();
    };
    expect(await litAt('& cin')).toEqual(['p & cin']);
    expect(await litAt('| p')).toEqual(['a & b', 'a & b | p & cin', 'p & cin']);
    expect(await litAt('module')).toEqual([]);
    expect(await litAt('& cin', 1)).toEqual([]);
});

test("a module's wiring and inside give the value that it has in the circuit", async () => {
    const cell = 'ulm U(x, y) program(k0, k1) allow(constants, not_in) = k0 ^ (k1 ? x & y : x ^ y)\n';
    const { about, subject } = await viewOf(`${cell}f(a, b) = a | b\n`, 'f(');
    expect(subject.modules[0].id).toBe('U');
    const { id, scene } = await circuitOf(about, 'U');
    const part = scene.parts.find(({ kind }) => kind === 'block');
    const { wiring, inside } = await ask('module', { circuit: id, cell: part.cell });
    expect(wiring.map(({ pin, isProgramBit }) => [pin, isProgramBit])).toEqual([
        ['x', false],
        ['y', false],
        ['k0', true],
        ['k1', true],
    ]);
    expect(
        wiring
            .slice(2)
            .map(({ source }) => source)
            .join(''),
    ).toBe(part.caption);
    for (const inputs of ['00', '01', '10', '11']) {
        const outer = await ask('simulate', { circuit: id, inputs });
        const inner = await ask('simulate', {
            circuit: inside.id,
            inputs: wiring.map(({ signal }) => outer[signal]).join(''),
        });
        expect(inner[inside.scene.parts.at(-1).inputs[0].signal]).toBe(outer[part.outputs[0].signal]);
    }
});

test('a failed assertion gives its counterexample', async () => {
    const { about } = await viewOf('f(a, b) = a | b\ng(a, b) = a ^ b\nassert f == g\n');
    expect(await ask('counterexamples', about)).toEqual([{ assertion: 'assert f == g', inputs: { a: true, b: true } }]);
});

test('any page of a table of 20 inputs can be had', async () => {
    const { about } = await viewOf('f(x[20]) = x > 0xFFF02 dontcare x == 0xFFF05\n');
    expect(await ask('rows', { ...about, first: 0xfff00, count: 8 })).toEqual(['00011-11']);
});

test("a map has the cubes in the user's spelling, and only the inputs that a wide output reads", async () => {
    const { about } = await viewOf("module M(A, B, C, x[9]) -> (y, z) { y = any(x); z = A'B + C }\n");
    const { map, columns } = await ask('map', { ...about, output: 1, form: 'sop' });
    expect([map.values, columns, map.cubes.map(({ text }) => text).sort()]).toEqual([
        '01110101',
        [0, 1, 2],
        ["A'B", 'C'],
    ]);
    await expect(ask('map', { ...about, output: 0, form: 'sop' })).rejects.toThrow(
        'y reads 9 inputs. A Karnaugh map has at most 6.',
    );
});

test('a row is edited with the line breaks of the file, and never in a newer text', async () => {
    const text = 'module M(a) -> (y) {\r\n  table a -> y {\r\n    - -> 0\r\n  }\r\n}\r\n';
    const { document, about } = await viewOf(text);
    expect(await ask('editable', about)).toEqual([true]);
    await ask('editRow', { ...about, output: 0, row: 1, value: '1' });
    const changed = text.replace('- -> 0', '0 -> 0\r\n    1 -> 1');
    expect(document.text).toBe(changed);

    // The same function again, at other offsets.
    await document.setText(`\r\n${text}`);
    await expect(ask('editRow', { ...about, output: 0, row: 1, value: '1' })).rejects.toThrow('The text has changed');
    await ask('applyForm', { ...about, form: 'sop' });
    expect(document.text).toBe(`\r\n${text}`);
});

test('every entry of the catalogue is answered, or refused with a reason', async () => {
    const { about } = await viewOf('vote(a, b, c) = a & b | a & c | b & c\n');
    const { targets, arrays, diagrams, forms, facts } = await ask('catalogue', {});
    const questions = [
        ...targets.map(({ id }) => ['circuit', { onto: id, unfolded: [] }]),
        ...arrays.map(({ id }) => ['array', { form: id }]),
        ...diagrams.map(({ id }) => ['diagram', { diagram: id }]),
        ...forms.map(({ id }) => ['form', { form: id }]),
        ...facts.map(({ id }) => ['fact', { fact: id, output: 0 }]),
    ];
    const refusals = [];
    for (const [method, parameters] of questions)
        await ask(method, { ...about, ...parameters }).catch(({ message }) => refusals.push(message));
    expect(refusals.filter((message) => /internal/i.test(message))).toEqual([]);
    expect(refusals.length).toBeLessThan(questions.length / 4);
    expect(await ask('form', { ...about, form: 'esop' })).toMatchObject({
        terms: '3',
        letters: '6',
        label: expect.stringMatching(/^minimal/),
    });
    expect(await ask('comparison', { ...about, module: 'Mux4' })).toMatchObject({ modules: 1, depth: 1 });
    expect((await ask('tuning', { ...about, module: 'Mux4' })).rows.length).toBeGreaterThan(0);
});
