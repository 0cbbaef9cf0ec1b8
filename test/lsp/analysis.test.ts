import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../support/environment.js';
import { OWN_CLIENT } from './client.js';
import { eventually, settledHover, useServer } from './fixture.js';

const server = useServer({ capabilities: OWN_CLIENT });
const open = (...given) => server.client.open(...given);

const VOTE = '/** Two of three. */\nvote(a, b, c) = a & b | a & c | b & c\n';
const ADDER =
    'module Adder(a, b, cin) -> (sum, cout) {\n    let p = a ^ b\n    sum = p ^ cin\n    cout = a & b | p & cin\n}\n';

describe('diagnostics', () => {
    test('follow the typing', async () => {
        const document = await open('f(a, b) = a | a & b\nassert f == 1\n');
        expect(document.marks).toEqual([
            'assertion-failed: assert f == 1',
            'irrelevant-input: b',
            'redundant-term: a & b',
        ]);
        await document.replace('a | a & b\nassert f == 1', 'a ^ b');
        await document.checked;
        expect(document.marks).toEqual([]);
    });

    test('a half-typed line leaves the rest its hovers and fixes', async () => {
        const document = await open(`g(a, b) = a &\n\n${VOTE}`.replace('&\n', '& (\n'));
        expect(document.diagnostics.filter(({ severity }) => severity === 1).map(({ code }) => code)).toEqual([
            'syntax',
        ]);
        expect(await document.hover('vote(')).toContain('6 letters');
        expect(await document.apply('vote(', /as PPRM/)).toContain('vote(a, b, c) = a & b ^ a & c ^ b & c');
    });

    test('each hint can be switched off', async () => {
        const document = await open('f(a, b) = a | a & b\n');
        const configure = (hints) =>
            server.client.notify('workspace/didChangeConfiguration', { settings: { boolsmith: { hints } } });
        await configure({ redundantTerm: false });
        await eventually(() => document.marks).toEqual(['irrelevant-input: b']);
        await configure({});
        await eventually(() => document.marks).toHaveLength(2);
    });

    test('follow an imported file while it is edited, and go back to the disk when it is closed', async () => {
        const folder = scratchFolder();
        const uriOf = (name) => pathToFileURL(join(folder, name)).href;
        writeFileSync(join(folder, 'größe eins.bool'), VOTE);
        const main = await open(
            'import { vote } from "./größe eins.bool"\nassert vote(a, b, c) == maj(a, b, c)\n'.replace(
                /assert.*/,
                'm(a, b, c) = maj(a, b, c)\nassert vote == m',
            ),
            uriOf('main.bool'),
        );
        expect(main.marks).toEqual([]);
        const imported = await open(VOTE, uriOf('größe eins.bool'));
        await imported.replace('| b & c', '');
        await eventually(() => main.marks).toEqual(['assertion-failed: assert vote == m']);
        await server.client.notify('textDocument/didClose', { textDocument: imported.textDocument });
        await eventually(() => main.marks).toEqual([]);
    });

    test('work in a document that was never saved, and are cleared when it is closed', async () => {
        const document = await open('f(a) = b\n', 'untitled:Untitled-1');
        expect(document.marks).toContain('unknown-name: b');
        await server.client.notify('textDocument/didClose', { textDocument: document.textDocument });
        await eventually(() => document.marks).toEqual([]);
    });

    test('tell what a module misses, and why a mapping cannot be built', async () => {
        const document = await open(
            'ulm And(p, q) allow(bridging) = p & q\nf(a, b) = a ^ b\nassert And realizes f\nmap f onto And\n',
        );
        expect(document.marks.toSorted()).toEqual([
            'impossible-mapping: map f onto And',
            'not-realized: assert And realizes f',
        ]);
    });

    test('an edit starts jobs only for the definition whose function changed', async () => {
        const document = await open(`${VOTE}g(a, b) = a ^ b\n`);
        const started = async () => (await server.client.request('boolsmith/status', {})).jobsStarted;
        await settledHover(document, 'vote(');
        await settledHover(document, 'a ‸& b');
        await settledHover(document, 'g(');
        await eventually(async () => (await server.client.request('boolsmith/status', {})).jobs).toBe(0);
        const before = await started();
        await document.replace('/** Two', '// More.\n\n/** Two');
        await document.checked;
        expect(await document.hover('vote(')).not.toContain('pending');
        expect(await started()).toBe(before);
    });
});

describe('hovers', () => {
    test('give the cost of a function, with its documentation and a link to the report', async () => {
        const hover = await settledHover(await open(VOTE), 'vote(');
        for (const part of [
            'vote(a, b, c)',
            'Two of three.',
            '6 letters · depth 2 · depends on a, b and c · 4 ones · degree 2',
            '| SOP | 3 | 6 |',
            '| PPRM | 3 | 6 | canonical |',
            '| best FPRM | 3 | 6 |',
            '| ESOP | 3 | 6 | minimal in products |',
            '[Full report](command:boolsmith.openView?',
        ])
            expect(hover).toContain(part);
    });

    test('cover any operator, a let, a module and a built-in', async () => {
        const document = await open(`${ADDER}f(x[3]) = parity(x)\n`);
        expect(await settledHover(document, 'p ‸& cin')).toMatch(/p & cin\n[^]*2 letters[^]*\| SOP \| 1 \| 2 /);
        expect(await settledHover(document, 'sum = ‸p')).toContain('p = a ^ b');
        expect(await settledHover(document, 'Adder')).toMatch(/\*\*sum\*\*.*degree 1 *\n\*\*cout\*\*.*degree 2/);
        expect(await document.hover('parity')).toContain('parity(');
        expect(await document.hover('{‸\n')).toBeUndefined();
    });

    test('count no letters in a list of rows', async () => {
        expect(await settledHover(await open('f(a, b) = minterms(1, 2)'), 'f(')).toMatch(
            /\n\ndepends on a and b · 2 ones/,
        );
    });

    test('show cheap facts at once, and the rest as pending', async () => {
        const document = await open(`wide(x[17]) = ${[...Array(17).keys()].map((bit) => `x[${bit}]`).join(' ^ ')}\n`);
        expect(await document.hover('wide')).toMatch(/17 letters[^]*\| SOP \|.*_pending_/);
    });

    test('keep a name from being read as Markdown', async () => {
        const hover = await settledHover(
            await open('f(`<script>|[x](y)`, ```*b*`) = `<script>|[x](y)` & ```*b*`\n'),
            'f(',
        );
        expect(hover).toContain('depends on \\<script\\>\\|\\[x\\](y) and \\`\\*b\\* ·');
        expect(hover).toMatch(/^````boolsmith\n/);
    });

    test('give what a universal module covers', async () => {
        const hover = await settledHover(
            await open(
                'ulm Cell(x0, x1, x2, x3) allow(constants, bridging, not_in, not_out) =\n !x0 & !x1 | x1 & x2 & x3 | !x2 & !x3\n',
            ),
            'Cell',
        );
        expect(hover).toMatch(/NPN[^\n]*10 of 14[^]*\[Tuning table\]/);
    });
});

test('lenses give costs and module counts', async () => {
    const document = await open(`${VOTE}map vote onto Mux4\n`);
    await eventually(() => document.lenses()).toEqual([
        '4 gates, depth 2 · SOP: 3 products · ESOP: 3 products',
        'Open logic view',
        expect.stringMatching(/^1 Mux4 module, depth 1/),
    ]);
    await eventually(() => server.client.messages('workspace/codeLens/refresh').length).toBeGreaterThan(0);
});

test('assertions and vectors are listed and run as tests', async () => {
    const { uri } = await open(
        `${VOTE}assert vote == vote\nassert vote == 0\ntest vote {\n  011 -> 1\n  001 -> 1\n}\n`,
    );
    const listed = await server.client.request('boolsmith/listTests', { uri });
    expect(listed.map(({ label, children }) => [label, children?.map((child) => child.label)])).toEqual([
        ['assert vote == vote', undefined],
        ['assert vote == 0', undefined],
        ['test vote', ['011 -> 1', '001 -> 1']],
    ]);
    const results = await server.client.request('boolsmith/runTests', { uri });
    expect(results.map(({ outcome }) => outcome)).toEqual(['passed', 'failed', 'passed', 'failed']);
    expect(results[1].view).toMatchObject({ name: 'vote', counterexample: { a: false, b: true, c: true } });
    expect(await server.client.request('boolsmith/runTests', { uri, ids: [listed[0].id, 'gone'] })).toMatchObject([
        { outcome: 'passed' },
        { outcome: 'error' },
    ]);
});

describe('other formats', () => {
    const importText = (name, text) =>
        server.client.request('boolsmith/import', { name, base64: Buffer.from(text).toString('base64') });

    test('a file is imported, and the options of its reader are offered where it had to guess', async () => {
        expect((await importText('AND.PLA', '.i 2\n.o 1\n.ilb a b\n.ob y\n11 1\n')).text).toBe('y(a, b) = a & b\n');
        server.client.pick = () => /left out as don't-cares/;
        expect((await importText('t.csv', 'a,b,,y\n1,1,,1\n0,0,,0\n')).text).toContain('dontcare');
    });

    test('a bad file gets a message that names the place', async () => {
        expect(await importText('bad.pla', '.i 2\n.o 1\n.kiss\n')).toBeNull();
        expect(server.client.messages()).toEqual([expect.stringMatching(/^bad\.pla:3.*\.kiss/)]);
    });

    test('a definition is exported in the format and the shape that the user picks', async () => {
        const document = await open(`${VOTE}${ADDER}`);
        server.client.pick = (question) => (question.startsWith('Write vote') ? /^PLA/ : /^ESOP/);
        const { fileName, base64 } = await server.client.request('boolsmith/export', {
            uri: document.uri,
            position: document.rangeOf('a & c').start,
        });
        expect(fileName).toBe('vote.pla');
        expect(Buffer.from(base64, 'base64').toString()).toMatch(/\.type esop/);
    });
});
