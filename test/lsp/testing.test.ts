import { describe, expect, test } from 'vitest';
import { OWN_CLIENT } from './client.js';
import { eventually, useServer } from './fixture.js';

const ADDER = `module Adder(a, b, c) -> (s, cout) {
    let g1 = a ^ b
    s = g1 ^ c
    let g3 = g1 & c
    let g4 = a & b
    cout = g3 | g4
}
`;
/** Kajihara and Sasao's tests for the XOR carry, which miss two faults of the OR carry. */
const THREE_TESTS = 'test Adder {\n    0 1 1 -> 0 1\n    1 0 0 -> 1 0\n    1 1 1 -> 1 1 // all\n}\n';
const TO_XOR = 'Replace OR of disjoint terms by XOR';

const server = useServer({ capabilities: OWN_CLIENT, settings: { effort: 'quick' } });
const open = (text) => server.client.open(text);
const lastLens = (document) => eventually(async () => (await document.lenses()).at(-1));
const titlesAt = async (document, marked) => (await document.actions(marked)).map(({ title }) => title);
const errorsOf = (document) => document.diagnostics.filter(({ severity }) => severity === 1);
const rowsOf = (text) => text.match(/^ +[01 ]*-> [-01 ]+/gm);

describe('coverage', () => {
    test('a lens counts the detected faults, and a fix adds the missing vectors in the same layout', async () => {
        const document = await open(ADDER + THREE_TESTS);
        await lastLens(document).toBe('3 tests detect 30 of 32 faults (93.7%)');
        expect(await document.apply('test Adder', /missing test vectors: 2 faults/)).toContain(
            '1 1 1 -> 1 1 // all\n    0 0 1 -> 1 0\n    0 1 0 -> 1 0\n}\n',
        );
        await lastLens(document).toBe('5 tests detect 32 of 32 faults (100%)');
        expect(await titlesAt(document, 'test Adder')).not.toContainEqual(expect.stringContaining('missing'));
    });

    test('it is found again after a rename', async () => {
        const document = await open(ADDER + THREE_TESTS);
        await lastLens(document).toContain('30 of 32');
        await document.setText(document.text.replaceAll('Adder', 'Cell').replaceAll('g1', 'half'));
        expect((await document.lenses()).at(-1)).toContain('30 of 32');
    });

    test.each([
        ['test f { 11 -> - }', '1 test detects 0 of 6 faults (0%)'],
        ['test f { 11 -> 1 }\ntest f { 01 -> 0 }', '2 blocks together: 2 tests detect 5 of 6 faults (83.3%)'],
        ['test f onto nand { 11 -> 1 }', '1 test detects 4 of 10 testable faults (40%); 2 more are redundant'],
        ['test f onto pprm-array { 11 -> 1 }', /more are hidden in normal use; input test held at 0$/],
    ])('the lens of %j', async (blocks, title) => {
        await lastLens(await open(`f(a, b) = a & b\n${blocks}\n`)).toMatch(title);
    });

    test.each([
        'f(a, b) = a & b\ntest f { 11 -> 1 }\n',
        'f(a, b) = a & b\r\ntest f {}\r\n',
        'f(a, b, c) = a & b | c dontcare a & c\ntest f {\n  // none yet\n}\n',
        'f(a, b, c) = a & b | c\ntest f onto var-exor {\n}\n',
        'module f(a[4]) -> (y[4]) { y = !a }\ntest f { 0x0 -> 0xF }\n',
    ])('the vectors added to %j pass and miss nothing', async (text) => {
        const document = await open(text);
        await document.apply('test f', /missing/);
        expect(errorsOf(document)).toEqual([]);
        expect(document.text.includes('\r') && /[^\r]\n/.test(document.text)).toBe(false);
        await lastLens(document).toContain('(100%)');
    });

    test('no vector is added to text that has changed', async () => {
        const document = await open(ADDER + THREE_TESTS);
        const fix = (await document.actions('test Adder')).find(({ title }) => title.includes('missing'));
        await document.replace('g3 | g4', 'g3 & g4');
        await document.run(fix);
        expect(document.text).toBe((ADDER + THREE_TESTS).replace('g3 | g4', 'g3 & g4'));
        expect(server.client.messages().join()).toMatch('text has changed');
    });

    test.each(['f() = 1', 'f(a) = a', 'f(a, b) = a | !a // always', 'f(a, b) = a & b dontcare !a & !b'])(
        'the block written for %j checks clean',
        async (text) => {
            const document = await open(`${text}\n`);
            expect(await document.apply('f(', /fewest tests/)).toContain(`${text}\n\n// Detects every`);
            expect(errorsOf(document)).toEqual([]);
        },
    );

    test('a test bench is among the exports', async () => {
        const { uri } = await open(ADDER);
        server.client.pick = (question) => (question.startsWith('Write') ? 'test bench' : 'As written');
        const file = await server.client.request('boolsmith/export', { uri, position: { line: 0, character: 0 } });
        const text = Buffer.from(file.base64, 'base64').toString();
        expect(file.fileName).toBe('Adder_tb.v');
        expect(text.match(/^module \w+|PASS: \d+/gm)).toEqual(['module Adder', 'module Adder_tb', 'PASS: 5']);
    });
});

describe('OR to XOR', () => {
    test('takes the full adder from five tests to three', async () => {
        const before = await (await open(ADDER)).apply('Adder', /fewest tests/);
        expect(before).toContain('proved minimal.\ntest Adder {');
        expect(rowsOf(before)).toHaveLength(5);
        const document = await open(ADDER);
        expect(await document.apply('g3 ‸| g4', TO_XOR)).toBe(ADDER.replace('|', '^'));
        expect(rowsOf(await document.apply('Adder', /fewest tests/))).toHaveLength(3);
    });

    test.each([
        ["a b ‸+ a' c", "a b ⊕ a' c"],
        ['a and b ‸or(not a)', 'a and b xor(not a)'],
        ['a & b /* | */ ‸|| // one | two\n    !a & c', 'a & b /* | */ ^ // one | two\n    !a & c'],
        ['a & b ^ a & c ‸| !a', '(a & b ^ a & c) ^ !a'],
        ['c | a & b ‸| !a & !b', 'c | (a & b ^ !a & !b)'],
        ['«a & b | !a & !b» | c', '(a & b ^ !a & !b) | c'],
        ['c & (a & ‸b | !a)', 'c & (a & b ^ !a)'],
    ])('%j becomes %j', async (marked, expected) => {
        const document = await open(`f(a, b, c) = ${marked.replace(/[«»‸]/g, '')}\n`);
        expect(await document.apply(marked, TO_XOR)).toBe(`f(a, b, c) = ${expected}\n`);
    });

    test('holds for every pass of a loop', async () => {
        const loop = (carry) =>
            `module R(a[3], b[3], cin) -> (y) {\n let c[4]\n c[0] = cin\n for i in 0..2 {\n  c[i + 1] = a[i] & b[i] | ${carry} & c[i]\n }\n y = c[3]\n}\n`;
        expect(await (await open(loop('(a[i] ^ b[i])'))).apply('‸| (', TO_XOR)).toContain(
            'b[i] ^ (a[i] ^ b[i]) & c[i]',
        );
        expect(await titlesAt(await open(loop('(a[0] ^ b[0])')), '‸| (')).not.toContain(TO_XOR);
    });

    test("is not offered where terms overlap or carry a don't-care, and a rare overlap is refused", async () => {
        expect(await titlesAt(await open('f(a, b) = a | b\n'), '|')).not.toContain(TO_XOR);
        expect(await titlesAt(await open('f(a, b) = a | (!a & b dontcare b)\n'), '|')).not.toContain(TO_XOR);
        const text = 'f(x[20], y[20]) = (x == 5) | (y == 9)\n';
        expect(await (await open(text)).apply('|', TO_XOR)).toBe(text);
        expect(server.client.messages()).toEqual([expect.stringContaining('two of its terms are true for x = ')]);
    });
});

describe('the view', () => {
    const ask = (method, parameters) => server.client.request(`boolsmith/view/${method}`, parameters);
    const circuitAt = async (text, snippet, onto = 'written') => {
        const { uri } = await open(text);
        const { subject } = await ask('focus', { uri, offset: text.indexOf(snippet) });
        return { circuit: { key: subject.key, onto, unfolded: [] } };
    };
    const namesOf = ({ groups }, wanted) => groups.find(({ status }) => status === wanted).names;

    test('lists undetected faults, and redundant ones also without vectors', async () => {
        const adder = await ask('faults', await circuitAt(`${ADDER}${THREE_TESTS}g(a) = a\n`, '1 0 0'));
        expect(namesOf(adder, 'undetected')).toEqual(['g3.g1/1', 'g4.a/1']);
        expect(adder.sites).toHaveLength(16);
        const absorbing = await ask('faults', await circuitAt('f(a, b) = a | a & b\n', 'f'));
        expect(namesOf(absorbing, 'redundant')).toEqual(['b/0', 'b/1', 'g1.a/0', 'g1/0']);
        expect(namesOf(absorbing, 'undetected')).toEqual([]);
    });

    test('shows a library module that a block is about', async () => {
        const text = THREE_TESTS.replace('Adder', 'XorCarryAdder');
        expect((await ask('faults', await circuitAt(text, '1 0 0'))).summary).toContain('32 of 32');
    });

    test('injects a fault, finds a test for it, and explains the response', async () => {
        const about = { ...(await circuitAt(ADDER, 'Adder')), fault: 'g4.a/1' };
        expect(await ask('faultDetails', about)).toEqual({ test: '010' });
        expect(await ask('simulateFault', { ...about, inputs: '110' })).toMatchObject({ isExcited: false, wrong: [] });
        const simulation = await ask('simulateFault', { ...about, inputs: '010' });
        expect(simulation.wrongOutputs).toEqual([{ output: 1, name: 'cout', value: 1 }]);
        expect(simulation.wrong).toHaveLength(2);
        const explain = (responses) => ask('explainResponses', { ...about, responses });
        expect((await explain('010 -> 11\n000 -> 00\n100 -> 10')).names).toEqual(['g4.a/1']);
        await expect(explain('010 -> 11\n01 -> 0')).rejects.toThrow(/^Line 2: '01 -> 0'/);
    });

    test("gives the steps of Yau and Tang's procedure on a module tree", async () => {
        const about = await circuitAt('f(a, b, c, d, e) = a ^ b ^ c ^ d ^ e\n', 'f', 'module-tree');
        const { steps } = await ask('faultDetails', { ...about, fault: 'M2/0' });
        expect(steps).toEqual([expect.stringContaining('test M5 in full'), expect.stringMatching(/faulty: M2$/)]);
        expect((await ask('faultDetails', { ...about, fault: 'a/0' })).steps[0]).toContain('not in a module');
    });
});

describe('Diagnose RAM', () => {
    const RAM = 'memory Ram { block 2, subblock 1, bitline 2, row 3 }\n';
    const diagnose = async (text, ...maps) => {
        const { client } = server;
        const answering = client.connection.onRequest('boolsmith/pickFailMap', () =>
            maps.length > 0 ? { name: 'map.csv', base64: Buffer.from(maps.shift()).toString('base64') } : null,
        );
        const { uri } = await open(text);
        return client.request('boolsmith/diagnoseRam', { uri }).finally(() => answering.dispose());
    };

    test('has a lens, asks for two maps, and for the radix where it must', async () => {
        expect(await (await open(RAM)).lenses()).toEqual(['Diagnose RAM…']);
        server.client.pick = () => 'hexadecimal';
        const { verdict } = await diagnose(RAM, '', 'd0\nd1\nd2\nd3\nd4\nd5\nd6\nd7\n');
        expect(verdict).toBe('The bit line at block 3, subblock 0, bitline 2 is stuck at 0.');
    });

    test('shrinks the maps of a million cells, and keeps a single failure visible', async () => {
        const { picture } = await diagnose('memory Big { block 4, bitline 6, row 10 }\n', `${2 ** 20 - 1}\n`, '');
        const shapes = JSON.stringify(picture);
        expect(shapes).toContain('"d":"M252 252h4v4h-4z","class":"failing partly"');
        expect(shapes).toContain('"class":"ring"');
    });

    test('ends quietly when dismissed, and says what is wrong', async () => {
        expect(await diagnose(RAM, '1\n')).toBeNull();
        expect(server.client.messages()).toEqual([]);
        expect(await diagnose(RAM, '0x1\n0x100\n', '')).toBeNull();
        expect(await diagnose('f(a) = a\n')).toBeNull();
        expect(server.client.messages()).toEqual([
            expect.stringMatching(/^map.csv:2: /),
            expect.stringContaining('No memory'),
        ]);
    });
});
