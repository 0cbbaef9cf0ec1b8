/** The providers that need only the text and its names. They never wait for a worker. */
import { DocumentState, URI } from 'langium';
import { DefaultLanguageServer } from 'langium/lsp';
import type { InitializeParams, InitializeResult } from 'vscode-languageserver';
import type { LanguageModule, SharedModule } from '../../language/services.js';
import { COMPLETIONS } from './completion.js';
import { FORMATTER } from './formatter.js';
import { groupingHints } from './inlay-hints.js';
import { FOLDING, selectionRange } from './ranges.js';
import { DEFINITIONS, HIGHLIGHTS, referencesProvider } from './references.js';
import { renameProvider } from './rename.js';
import { SEMANTIC_TOKENS } from './semantic-tokens.js';
import { SIGNATURES } from './signatures.js';
import { DOCUMENT_SYMBOLS, workspaceSymbols } from './symbols.js';

/** Langium has no provider for selection ranges. */
class ServerWithSelectionRanges extends DefaultLanguageServer {
    protected override buildInitializeResult(params: InitializeParams): InitializeResult {
        const { lsp, workspace } = this.services;
        lsp.Connection?.onSelectionRanges(async ({ textDocument, positions }, cancellation) => {
            const uri = URI.parse(textDocument.uri);
            await workspace.WorkspaceManager.ready;
            await workspace.DocumentBuilder.waitUntil(DocumentState.Parsed, cancellation);
            const document = workspace.LangiumDocuments.getDocument(uri);
            return document && positions.map((position) => selectionRange(document, position));
        });
        const result = super.buildInitializeResult(params);
        return { ...result, capabilities: { ...result.capabilities, selectionRangeProvider: true } };
    }
}

/** The overrides for `createBoolsmithServices`. */
export const NAVIGATION: { shared: SharedModule; language: LanguageModule[] } = {
    shared: {
        lsp: {
            LanguageServer: (shared) => new ServerWithSelectionRanges(shared),
            WorkspaceSymbolProvider: workspaceSymbols,
        },
    },
    language: [
        {
            lsp: {
                CompletionProvider: () => COMPLETIONS,
                SignatureHelp: () => SIGNATURES,
                DefinitionProvider: () => DEFINITIONS,
                ReferencesProvider: ({ shared }) => referencesProvider(shared),
                DocumentHighlightProvider: () => HIGHLIGHTS,
                RenameProvider: ({ shared }) => renameProvider(shared),
                DocumentSymbolProvider: () => DOCUMENT_SYMBOLS,
                FoldingRangeProvider: () => FOLDING,
                SemanticTokenProvider: () => SEMANTIC_TOKENS,
                InlayHintProvider: ({ shared }) => groupingHints(shared),
                Formatter: () => FORMATTER,
            },
        },
    ],
};
