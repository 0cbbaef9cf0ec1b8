import { DocumentState, URI, type LangiumDocument } from 'langium';
import type { LangiumSharedServices } from 'langium/lsp';
import type { Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { FileModel, Problem } from '../language/model.js';
import { modelOf } from '../language/services.js';
import type { Span } from '../logic/network.js';

/** One version of a document with its meaning. Unlike the editor's copy, its text never changes. */
export interface Snapshot {
    uri: string;
    /** 0 for a file that is not open. */
    version: number;
    document: TextDocument;
    model: FileModel;
    /** What the user sees, as far as the checks have come. */
    problems: readonly Problem[];
}

export function rangeOf({ document }: Snapshot, span: Pick<Span, 'start' | 'end'>): Range {
    return { start: document.positionAt(span.start), end: document.positionAt(span.end) };
}

export class Snapshots {
    readonly listeners = new Set<(snapshot: Snapshot) => void>();
    private readonly made = new WeakMap<LangiumDocument, Snapshot>();
    private readonly announced = new Map<string, Snapshot>();
    private readonly workspace: LangiumSharedServices['workspace'];

    constructor(shared: LangiumSharedServices) {
        const workspace = (this.workspace = shared.workspace);
        // Problems come from the model, and Langium's validation would publish the parser's token lists over them.
        workspace.DocumentBuilder.updateBuildOptions = { validation: false };
        workspace.DocumentBuilder.onUpdate(() => void workspace.WorkspaceLock.read(() => this.announce()));
        workspace.TextDocuments.onDidClose(({ document }) => void this.forget(document.uri));
    }

    async get(uri: string): Promise<Snapshot | undefined> {
        const { WorkspaceManager, WorkspaceLock, LangiumDocuments } = this.workspace;
        await WorkspaceManager.ready;
        const parsed = URI.parse(uri);
        if (!LangiumDocuments.hasDocument(parsed) && !this.workspace.TextDocuments.get(uri)) await this.reload(parsed);
        for (;;) {
            const snapshot = await WorkspaceLock.read(() => this.take(uri, LangiumDocuments.getDocument(parsed)));
            // An edit may have come in while the last one was being built.
            if (snapshot !== 'behind') return snapshot;
            await this.reload(parsed);
        }
    }

    isCurrent({ uri, version, model }: Snapshot): boolean {
        const open = this.workspace.TextDocuments.get(uri);
        return open?.version === version && open.getText() === model.text;
    }

    announceAll(): void {
        this.announced.clear();
        void this.workspace.WorkspaceLock.read(() => this.announce());
    }

    private announce(): void {
        for (const { uri } of this.workspace.TextDocuments.all()) {
            const snapshot = this.take(uri, this.workspace.LangiumDocuments.getDocument(URI.parse(uri)));
            if (!snapshot || snapshot === 'behind' || this.announced.get(uri) === snapshot) continue;
            this.announced.set(uri, snapshot);
            for (const listener of this.listeners) listener(snapshot);
        }
    }

    private take(uri: string, built: LangiumDocument | undefined): Snapshot | 'behind' | undefined {
        if (!built || built.state < DocumentState.Parsed) return undefined;
        const model = modelOf(built);
        const open = this.workspace.TextDocuments.get(uri);
        if (open && open.getText() !== model.text) return 'behind';
        const version = open?.version ?? 0;
        let snapshot = this.made.get(built);
        if (snapshot?.model !== model || snapshot.version !== version || snapshot.uri !== uri) {
            const document = TextDocument.create(uri, 'boolsmith', version, model.text);
            snapshot = { uri, version, model, document, problems: model.problems };
            this.made.set(built, snapshot);
        }
        return snapshot;
    }

    /** Files that import a closed document go back to what is on disk. */
    private async forget(uri: string): Promise<void> {
        this.announced.delete(uri);
        await this.workspace.WorkspaceManager.ready;
        await this.reload(URI.parse(uri));
    }

    private reload(uri: URI): Promise<void> {
        const { WorkspaceLock, DocumentBuilder, FileSystemProvider, TextDocuments } = this.workspace;
        return WorkspaceLock.write(async (token) => {
            const exists = TextDocuments.get(uri) || (uri.scheme === 'file' && (await FileSystemProvider.exists(uri)));
            await DocumentBuilder.update(exists ? [uri] : [], exists ? [] : [uri], token);
        });
    }
}
