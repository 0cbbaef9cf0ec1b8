import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { scratchFolder } from '../../support/environment.js';
import { TestClient } from '../client.js';

let client;
beforeAll(async () => void (client = await TestClient.start()));
afterEach(() => client.closeAll());
afterAll(() => client.stop());

/** Opens a text without its `‸`, and asks about the place of that. */
async function ask(method, marked, more = {}) {
    const opened = await client.open(marked.replace('‸', ''));
    const position = opened.document.positionAt(Math.max(0, marked.indexOf('‸')));
    const end = opened.document.positionAt(Infinity);
    const params = {
        textDocument: opened.textDocument,
        position,
        positions: [position],
        range: { start: position, end },
        ...more,
    };
    return { opened, answer: await client.request(`textDocument/${method}`, params) };
}

const edited = (opened, edits) => TextDocument.applyEdits(opened.document, edits);

describe('completion', () => {
    const MODULE = 'module M(alpha, x[N]) -> (y) {\n  for i in 0..1 { let inner = 0 }\n  BODY\n  let later = 1\n}';
    it.each([
        ['mo‸', ['module', 'assert'], ['let', 'minterms']],
        [
            'g(a) = a\nf(alpha, b) = (b & ‸\nh(c) = c',
            ['alpha', 'g', 'h', 'minterms', 'FullAdder'],
            ['f', 'c', 'module'],
        ],
        ['f(a) = a d‸', ['dontcare'], []],
        [MODULE.replace('BODY', '‸'), ['y', 'let', 'table'], ['module', 'inner']],
        [MODULE.replace('BODY', 'y = x[‸'), ['N', 'later', 'alpha'], ['i', 'inner', 'let']],
        ['f(a) = a\nmap f onto ‸', ['sop', 'Mux4'], ['f', 'FullAdder']],
        ['ulm U(a) allow(constants, ‸', ['bridging', 'not_in'], ['a']],
        ['assert Mux4 realizes ‸', ['functions', 'readonce'], ['minterms']],
        ['memory R { row 2, ‸ }', ['block'], ['module']],
        ['f(a) = a // mo‸', [], ['module', 'a']],
        ['f(a, ‸', [], ['a', 'minterms']],
    ])('%j', async (marked, offered, withheld) => {
        const labels = (await ask('completion', marked)).answer.items.map(({ label }) => label);
        expect([
            offered.filter((label) => !labels.includes(label)),
            withheld.filter((label) => labels.includes(label)),
        ]).toEqual([[], []]);
    });

    it('inserts the parameters of a definition, and shows its documentation', async () => {
        const { answer } = await ask('completion', '/** Mine. */\ng(a[2], b) = a[b]\nf(a) = ‸');
        expect(answer.items.find(({ label }) => label === 'g')).toMatchObject({
            insertText: 'g(${1:a}, ${2:b})',
            documentation: { value: 'Mine.' },
        });
    });
});

describe('signature help', () => {
    it.each([
        ['f(a) = RippleAdder(a, maj(a, a, a), (‸', 'cin'],
        ['f(a) = mux(‸)', 'select'],
        ['f(a) = add(a, a, a, a‸)', '...'],
        ['ulm U(a) program(p) = a & p\nf(a) = U(a, ‸', 'p'],
        ['f(a) = maj(a, a, a) & ‸', undefined],
    ])('%j is at %s', async (marked, parameter) => {
        const { answer } = await ask('signatureHelp', marked);
        const signature = answer?.signatures[0];
        expect(signature?.label.slice(...signature.parameters[answer.activeParameter].label)).toBe(parameter);
    });
});

describe('names', () => {
    it('lead to their declarations, also in the library', async () => {
        const local = await ask('definition', 'module M(a) -> (y) {\n y = ‸t\n let t = a }');
        expect(local.answer[0].targetSelectionRange).toEqual(local.opened.rangeOf('let «t»'));
        const [{ targetUri, targetSelectionRange }] = (await ask('definition', 'f(a) = a\nmap f onto Mu‸x4')).answer;
        const library = TextDocument.create(targetUri, '', 0, readFileSync(fileURLToPath(targetUri), 'utf8'));
        expect(library.getText(targetSelectionRange)).toBe('Mux4');
    });

    it('are highlighted as read or written', async () => {
        const { answer } = await ask('documentHighlight', 'g(y) = y\nmodule M(a) -> (y, z) { ‸y = a; z = y }');
        expect(answer.map(({ kind }) => kind)).toEqual([2, 3, 2]);
    });

    it.each([
        [
            "f(‸A, B) = A'B + B A\ng(A) = A\nassert f == A ^ B",
            'on',
            "f(on, B) = on'B + B on\ng(A) = A\nassert f == on ^ B",
        ],
        ['f(‸x1) = x\u03051\u0305', 'not', 'f(`not`) = `not`\u0305'],
        ['module M(a[‸N], b[N]) -> (y[N]) { y = a & b }', 'W', 'module M(a[W], b[W]) -> (y[W]) { y = a & b }'],
    ])('are renamed: %j', async (marked, newName, expected) => {
        const { opened, answer } = await ask('rename', marked, { newName });
        expect(edited(opened, answer.changes[opened.uri])).toBe(expected);
    });

    it.each([
        ['f(‸a, b) = a & b', 'b', 'already in use'],
        ['‸g(a) = a\nf(a) = any(a)', 'any', 'already in use'],
        ['f(a) = ‸Mux2(a, a, a)', 'Mine', 'cannot be renamed'],
    ])('are not renamed: %j', (marked, newName, message) =>
        expect(ask('rename', marked, { newName })).rejects.toThrow(message),
    );

    it('are found and renamed across files, and follow edits to an import', async () => {
        const folder = scratchFolder();
        const uriOf = (name) => pathToFileURL(join(folder, name)).href;
        writeFileSync(join(folder, 'base.bool'), 'g(a) = !a');
        const user = await client.open(
            'import { g } from "./base.bool"\nf(a) = g(a)\ntest g { 0 -> 1 }',
            uriOf('user.bool'),
        );
        const params = { textDocument: user.textDocument, position: user.rangeOf('= ‸g').start };
        const references = await client.request('textDocument/references', {
            ...params,
            context: { includeDeclaration: false },
        });
        expect(references.map(({ uri, range }) => [uri, range.start.line])).toEqual(
            [0, 1, 2].map((line) => [user.uri, line]),
        );

        const base = await client.open('\ng(a) = !a', uriOf('base.bool'));
        const { changes } = await client.request('textDocument/rename', {
            textDocument: base.textDocument,
            position: base.rangeOf('g').start,
            newName: 'h',
        });
        expect([base, user].map((each) => edited(each, changes[each.uri]))).toEqual([
            '\nh(a) = !a',
            'import { h } from "./base.bool"\nf(a) = h(a)\ntest h { 0 -> 1 }',
        ]);
        const heard = client.next(
            'textDocument/publishDiagnostics',
            ({ uri, diagnostics }) => uri === user.uri && diagnostics.length > 0,
        );
        await base.setText('h(a) = !a');
        expect((await heard).diagnostics[0].code).toBe('missing-import');
    });
});

describe('the shape of a file', () => {
    const TEXT =
        '// one\n// two\nmodule Adder(a, b) -> (y) {\n  let t = a & !b\n    | b\n  y = any(t)\n}\nmap Adder onto sop';

    it('is outlined and searched', async () => {
        const { answer } = await ask('documentSymbol', TEXT);
        expect(answer.map(({ name, children }) => [name, children?.map((child) => child.name)])).toEqual([
            ['Adder', ['a', 'b', 'y', 't']],
            ['map Adder', undefined],
        ]);
        const found = await client.request('workspace/symbol', { query: 'Adder' });
        expect(found.map(({ name }) => name)).toEqual(expect.arrayContaining(['Adder', 'FullAdder']));
    });

    it('folds', async () => {
        expect((await ask('foldingRange', TEXT)).answer.map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
            [2, 5],
            [3, 4],
            [0, 1],
        ]);
    });

    it('widens a selection by precedence', async () => {
        const { opened, answer } = await ask('selectionRange', TEXT.replace('!b', '!‸b'));
        const texts = [];
        for (let selection = answer[0]; selection; selection = selection.parent)
            texts.push(opened.document.getText(selection.range));
        expect([client.capabilities.selectionRangeProvider, texts.length]).toEqual([true, 8]);
        expect(texts.slice(0, 5)).toEqual(['b', '!b', 'a & !b', 'a & !b\n    | b', 'let t = a & !b\n    | b']);
    });

    it('is coloured by meaning', async () => {
        const { data } = (await ask('semanticTokens/full', 'module M(map) -> (y) { y = any(map) }')).answer;
        const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
        expect(data.filter((_, index) => index % 5 === 3).map((type) => tokenTypes[type])).toEqual([
            'class',
            'parameter',
            'property',
            'property',
            'function',
            'parameter',
        ]);
    });

    it('is formatted whole or in part', async () => {
        const options = { tabSize: 4, insertSpaces: true };
        const whole = await ask('formatting', ' f(a,b)=a&b\n\n\ng( a )=a', { options });
        expect(edited(whole.opened, whole.answer)).toBe('f(a, b) = a & b\n\ng(a) = a\n');
        const part = await ask('rangeFormatting', 'f(a,b)=a&b\n‸g( a )=a', { options });
        expect(edited(part.opened, part.answer)).toBe('f(a,b)=a&b\ng(a) = a\n');
    });

    it('shows implicit grouping only on request', async () => {
        const text = 'f(a, b, c) = a b | c -> a -> b';
        expect((await ask('inlayHint', text)).answer).toEqual([]);
        await client.notify('workspace/didChangeConfiguration', {
            settings: { boolsmith: { inlayHints: { grouping: true } } },
        });
        const { opened, answer } = await ask('inlayHint', text);
        expect(
            edited(
                opened,
                answer.map(({ position, label }) => ({ range: { start: position, end: position }, newText: label })),
            ),
        ).toBe('f(a, b, c) = ((a b) | c) -> (a -> b)');
    });
});
