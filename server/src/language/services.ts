/** The Langium services of the language. Names are bound by binder.ts, so Langium's linking is left idle. */
import { DefaultIndexManager, inject, MultiMap, RootCstNodeImpl, URI } from 'langium';
import type { AstNode, LangiumDocument, LangiumParser, Linker, Module, ParseResult, ScopeComputation } from 'langium';
import { createDefaultModule, createDefaultSharedModule } from 'langium/lsp';
import type { DefaultSharedModuleContext, LangiumServices, LangiumSharedServices } from 'langium/lsp';
import type { PartialLangiumServices, PartialLangiumSharedServices } from 'langium/lsp';
import { TARGETS } from '../synthesis/table.js';
import { BoolsmithGeneratedModule, BoolsmithGeneratedSharedModule } from './generated/module.js';
import { lowerFile } from './lowering/file.js';
import type { FileModel } from './model.js';
import type { SourceFile } from './source-file.js';
import type { Syntax } from './syntax/parse.js';
import { importsOf, Workspace } from './workspace.js';

export type LanguageModule = Module<LangiumServices, PartialLangiumServices>;
export type SharedModule = Module<LangiumSharedServices, PartialLangiumSharedServices>;

/** What a document holds until its tree is first needed: a workspace may have many files that nobody opens. */
interface PendingRoot extends AstNode {
    workspace: Workspace;
    syntax?: Syntax;
    file?: SourceFile;
}

export function createBoolsmithServices(
    context: DefaultSharedModuleContext,
    overrides: { shared?: SharedModule; language?: LanguageModule[] } = {},
): { shared: LangiumSharedServices; boolsmith: LangiumServices } {
    const sharedModule: SharedModule = { workspace: { IndexManager: (services) => new ImportIndex(services) } };
    const shared = inject(
        createDefaultSharedModule(context),
        BoolsmithGeneratedSharedModule,
        sharedModule,
        overrides.shared ?? {},
    );
    const workspace = new Workspace((uri) => {
        const document = shared.workspace.LangiumDocuments.getDocument(URI.parse(uri));
        return document && shared.workspace.TextDocuments.get(uri) && document.parseResult.value.$cstNode
            ? syntaxOf(document)
            : undefined;
    });
    const parse = (text: string): ParseResult<PendingRoot> => ({
        value: { $type: 'Root', $cstNode: rootOfText(text), start: 0, end: text.length, workspace },
        parserErrors: [],
        lexerErrors: [],
    });
    const languageModule: LanguageModule = {
        parser: { LangiumParser: () => ({ parse }) as unknown as LangiumParser },
        references: { Linker: () => IDLE_LINKER, ScopeComputation: () => IDLE_SCOPES },
        // Langium's own providers read the concrete syntax tree.
        lsp: Object.fromEntries(DEFAULT_PROVIDERS.map((name) => [name, () => undefined])),
    };
    const extra = (overrides.language ?? []) as [LanguageModule?, LanguageModule?, LanguageModule?, LanguageModule?];
    const boolsmith = inject(
        createDefaultModule({ shared }),
        BoolsmithGeneratedModule,
        languageModule,
        ...extra,
    ) as LangiumServices;
    shared.ServiceRegistry.register(boolsmith);
    if (!context.connection) void shared.workspace.ConfigurationProvider.initialized({});
    return { shared, boolsmith };
}

/** The same object for as long as neither the document nor what it imports changes. */
export function modelOf(document: LangiumDocument): FileModel {
    return lowerFile(
        sourceFileOf(document),
        TARGETS.map((target) => target.id),
    );
}

export function sourceFileOf(document: LangiumDocument): SourceFile {
    const root = document.parseResult.value as PendingRoot;
    return (root.file ??= root.workspace.fileOf(syntaxOf(document)));
}

function syntaxOf(document: LangiumDocument): Syntax {
    const root = document.parseResult.value as PendingRoot;
    return (root.syntax ??= root.workspace.reparse(root.$cstNode?.root.fullText ?? '', document.uri.toString()));
}

/** Langium compares this text with the new one to see whether a document changed. */
function rootOfText(text: string): RootCstNodeImpl {
    const root = new RootCstNodeImpl(text);
    root.root = root;
    return root;
}

/** Has a document built again when a file changes that it imports, directly or not. */
class ImportIndex extends DefaultIndexManager {
    override isAffected(document: LangiumDocument, changed: Set<string>): boolean {
        const root = document.parseResult.value as PendingRoot;
        const files = new Set(root.file ? [root.file] : []);
        for (const file of files) {
            const imports = [...file.imports.values()];
            // A cycle hides the files behind it, and a change in any of them may end it.
            const isInCycle = imports.some((imported) => 'code' in imported && imported.code === 'circular-import');
            if (isInCycle || [...importsOf(file.syntax).values()].some((uri) => changed.has(uri))) {
                root.file = undefined;
                return true;
            }
            for (const imported of imports) if ('syntax' in imported) files.add(imported);
        }
        return false;
    }

    override async updateReferences(): Promise<void> {}
}

const DEFAULT_PROVIDERS = [
    'Completion',
    'DocumentSymbol',
    'Hover',
    'FoldingRange',
    'References',
    'Definition',
    'DocumentHighlight',
    'Rename',
].map((name) => `${name}Provider`);

const IDLE_LINKER = { link: async () => {}, unlink: () => {} } as unknown as Linker;

const IDLE_SCOPES: ScopeComputation = {
    collectExportedSymbols: async () => [],
    collectLocalSymbols: async () => new MultiMap(),
};
