import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import {
    VIEW_METHOD_PREFIX,
    VIEW_PROGRESS,
    VIEW_STOP,
    type SourceRange,
    type ViewProgress,
} from '../../../server/src/lsp/view/protocol.js';
import type { OpenRequest, ToExtension, ToWebview } from './messages.js';
import { pageOf } from './page.js';
import { savePicture } from './save-picture.js';

const LANGUAGE = 'boolsmith';

export function cursorOf(editor: vscode.TextEditor | undefined): { uri: string; offset: number } | undefined {
    if (editor?.document.languageId !== LANGUAGE) return undefined;
    return { uri: editor.document.uri.toString(), offset: editor.document.offsetAt(editor.selection.active) };
}

/** Tells the webview of the cursor and of edits, and carries its requests to the language server. */
export class ViewPanel {
    private readonly requests = new Map<number, vscode.CancellationTokenSource>();
    private isReady = false;
    private isDisposed = false;
    private isBehind = false;
    private waitingRequest?: OpenRequest;
    /** The selection that a click on a gate made. Following it would leave the circuit that was clicked. */
    private revealed?: vscode.Range;

    constructor(
        private readonly panel: vscode.WebviewPanel,
        extensionUri: vscode.Uri,
        private readonly client: LanguageClient,
    ) {
        const bundles = vscode.Uri.joinPath(extensionUri, 'dist');
        panel.webview.options = { enableScripts: true, localResourceRoots: [bundles] };
        panel.webview.html = pageOf(panel.webview, bundles);
        const listeners = [
            panel.webview.onDidReceiveMessage((message: ToExtension) => this.receive(message)),
            client.onNotification(VIEW_PROGRESS, (progress: ViewProgress) =>
                this.send({ type: 'progress', ...progress }),
            ),
            panel.onDidChangeViewState(() => this.catchUp()),
            vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
            vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
            vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
                if (document.languageId === LANGUAGE && contentChanges.length > 0) this.send({ type: 'edited' });
            }),
            vscode.workspace.onDidChangeConfiguration((change) => {
                if (change.affectsConfiguration(LANGUAGE)) this.send({ type: 'reconfigured' });
            }),
        ];
        panel.onDidDispose(() => {
            this.isDisposed = true;
            for (const listener of listeners) listener.dispose();
            this.cancelAll();
        });
    }

    show(request?: OpenRequest): void {
        if (!this.panel.visible) this.panel.reveal(undefined, true);
        if (request && this.isReady) this.send({ type: 'open', ...request });
        else this.waitingRequest = request;
    }

    /** A hidden view hears of no edit, and so starts no work. It catches up when it is shown. */
    private catchUp(): void {
        if (!this.panel.visible || !this.isBehind) return;
        this.isBehind = false;
        this.send({ type: 'edited' });
    }

    private send(message: ToWebview): void {
        if (this.isDisposed) return;
        if (!this.panel.visible && (message.type === 'edited' || message.type === 'cursor')) this.isBehind = true;
        else void this.panel.webview.postMessage(message);
    }

    private follow(editor: vscode.TextEditor | undefined): void {
        const cursor = cursorOf(editor);
        // An edit made from the view also moves the cursor, but in an editor that is not active.
        if (!editor || !cursor || editor !== vscode.window.activeTextEditor) return;
        if (this.revealed?.isEqual(editor.selection)) return;
        this.revealed = undefined;
        this.send({ type: 'cursor', ...cursor });
    }

    private receive(message: ToExtension): Promise<void> | void {
        switch (message.type) {
            case 'ready':
                // The page may have been loaded anew, and numbers its requests from the start.
                this.cancelAll();
                this.isReady = true;
                if (this.waitingRequest) this.send({ type: 'open', ...this.waitingRequest });
                else this.follow(vscode.window.activeTextEditor);
                this.waitingRequest = undefined;
                return;
            case 'request':
                return this.relay(message.ticket, message.method, message.parameters);
            case 'cancel':
                return this.requests.get(message.ticket)?.cancel();
            case 'stop':
                return this.client.sendNotification(VIEW_STOP, { ticket: message.ticket });
            case 'reveal':
                return this.reveal(message);
            case 'save':
                return savePicture(message);
        }
    }

    private async relay(ticket: number, method: string, parameters: object): Promise<void> {
        const cancellation = new vscode.CancellationTokenSource();
        this.requests.set(ticket, cancellation);
        let answer: { result: unknown } | { error: string };
        try {
            // A restored view may be about a file that no editor has opened yet, and that the server does not know.
            if (method === 'focus')
                await vscode.workspace.openTextDocument(vscode.Uri.parse((parameters as OpenRequest).uri));
            answer = {
                result: await this.client.sendRequest(
                    VIEW_METHOD_PREFIX + method,
                    { ...parameters, ticket },
                    cancellation.token,
                ),
            };
        } catch (error) {
            answer = { error: error instanceof Error ? error.message : String(error) };
        }
        if (this.requests.get(ticket) === cancellation) this.requests.delete(ticket);
        if (!cancellation.token.isCancellationRequested) this.send({ type: 'answer', ticket, ...answer });
        cancellation.dispose();
    }

    private cancelAll(): void {
        for (const cancellation of this.requests.values()) cancellation.cancel();
    }

    private async reveal({ uri, range: { start, end } }: SourceRange): Promise<void> {
        const target = vscode.Uri.parse(uri);
        const editors = vscode.window.visibleTextEditors;
        const editor =
            editors.find(({ document }) => document.uri.toString() === target.toString()) ?? editors.find(cursorOf);
        const otherColumn =
            this.panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
        this.revealed = new vscode.Range(start.line, start.character, end.line, end.character);
        await vscode.window.showTextDocument(target, {
            viewColumn: editor?.viewColumn ?? otherColumn,
            selection: this.revealed,
            preserveFocus: true,
        });
    }
}
