import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'langium';
import { NodeFileSystem } from 'langium/node';
import { expect, it } from 'vitest';
import { createBoolsmithServices } from '../../../server/src/language/services.js';
import { Random } from '../../../server/src/logic/random.js';
import { NAVIGATION } from '../../../server/src/lsp/navigation/module.js';
import { selectionRange } from '../../../server/src/lsp/navigation/ranges.js';
import { ROOT, scratchFolder } from '../../support/environment.js';

it('renames in files of the workspace that are not open', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'base.bool'), 'g(a) = !a');
    writeFileSync(join(folder, 'USER.BOOL'), 'import { g } from "base.bool"\nf(a) = g(a)');
    writeFileSync(join(folder, 'other.bool'), 'g(a) = a');
    const { shared, boolsmith } = createBoolsmithServices(NodeFileSystem, NAVIGATION);
    await shared.workspace.WorkspaceManager.initializeWorkspace([{ name: 'w', uri: URI.file(folder).toString() }]);
    const document = shared.workspace.LangiumDocuments.getDocument(URI.file(join(folder, 'base.bool')));
    const { changes } = boolsmith.lsp.RenameProvider.rename(document, {
        position: { line: 0, character: 0 },
        newName: 'h',
    });
    expect(
        Object.entries(changes)
            .map(([uri, edits]) => [uri.split('/').at(-1), edits.length])
            .sort(),
    ).toEqual([
        ['USER.BOOL', 2],
        ['base.bool', 1],
    ]);
});

it('answers at the place where someone is typing, with ranges that nest', () => {
    const {
        shared,
        boolsmith: { lsp },
    } = createBoolsmithServices(NodeFileSystem, NAVIGATION);
    const random = new Random(5);
    const sources = ['control', 'cell-design', 'testing', 'student'].map((name) =>
        readFileSync(join(ROOT, `examples/${name}.bool`), 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, ''),
    );
    const notAfter = (a, b) => a.line < b.line || (a.line === b.line && a.character <= b.character);
    const holds = (outer, inner) => notAfter(outer.start, inner.start) && notAfter(inner.end, outer.end);
    for (let run = 0; run < 100; run++) {
        const source = sources[run % sources.length];
        const offset = Math.floor(random.fraction() * source.length);
        const text = source.slice(0, offset) + source.slice(offset).replace(/.*/, '');
        const document = shared.workspace.LangiumDocumentFactory.fromString(text, URI.file('/typing.bool'));
        const position = document.textDocument.positionAt(offset);
        const params = { position, context: { includeDeclaration: true } };
        expect(
            lsp.CompletionProvider.getCompletion(document, params).items.filter(({ label }) => !label),
            text,
        ).toEqual([]);
        expect(lsp.SignatureHelp.provideSignatureHelp(document, params)?.activeParameter ?? 0).toBeGreaterThanOrEqual(
            0,
        );
        for (const link of lsp.DefinitionProvider.getDefinition(document, params) ?? [])
            expect(holds(link.targetRange, link.targetSelectionRange), text).toBe(true);
        for (const symbol of lsp.DocumentSymbolProvider.getSymbols(document)) {
            expect(
                [symbol.selectionRange, ...(symbol.children ?? []).map(({ range }) => range)].every((range) =>
                    holds(symbol.range, range),
                ),
                text,
            ).toBe(true);
        }
        expect(
            lsp.SemanticTokenProvider.semanticHighlight(document).data.filter((number) => !(number >= 0)),
            text,
        ).toEqual([]);
        expect(holds(selectionRange(document, position).range, { start: position, end: position }), text).toBe(true);
    }
});
