import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** What Neovim declares, as far as the server looks. */
export const PLAIN_CLIENT = {
    window: { workDoneProgress: true, showMessage: { messageActionItem: {} } },
    workspace: { applyEdit: true, workspaceEdit: { documentChanges: true }, codeLens: { refreshSupport: true } },
};
export const OWN_CLIENT = { ...PLAIN_CLIENT, experimental: { boolsmith: true } };

/** An editor without a screen, which talks to the built server over its standard streams. Run from the project root. */
export class TestClient {
    /** Every notification and request from the server, as `{ method, params }`. */
    heard = [];
    /** Answers a question of the server, given its title and the labels; the default dismisses it. */
    pick = () => undefined;
    documents = new Map();
    #waiting = new Set();
    #opened = 0;

    static async start({ capabilities = PLAIN_CLIENT, settings, env, nodeOptions = [] } = {}) {
        const client = new TestClient();
        const args = [...nodeOptions, resolve('dist/server.mjs'), '--stdio'];
        client.process = spawn(process.execPath, args, {
            stdio: ['pipe', 'pipe', 'inherit'],
            env: { ...process.env, ...env },
        });
        client.connection = createMessageConnection(
            new StreamMessageReader(client.process.stdout),
            new StreamMessageWriter(client.process.stdin),
        );
        client.connection.onNotification((method, params) => client.#hear(method, params));
        client.connection.onUnhandledProgress((params) => client.#hear('$/progress', params));
        client.connection.onRequest((method, params) => client.#answer(method, params));
        client.connection.listen();
        const params = { processId: process.pid, rootUri: null, capabilities, initializationOptions: settings };
        client.capabilities = (await client.request('initialize', params)).capabilities;
        await client.notify('initialized', {});
        return client;
    }

    request(method, params, ...token) {
        return this.connection.sendRequest(method, params, ...token);
    }

    notify(method, params) {
        return this.connection.sendNotification(method, params);
    }

    /** The parameters of the next such message. */
    next(method, matches = () => true) {
        return new Promise((found) => this.#waiting.add({ method, matches, found }));
    }

    messages(method = 'window/showMessage') {
        return this.heard.filter((each) => each.method === method).map(({ params }) => params?.message);
    }

    /** Opens a text and waits until all its checks have ended. */
    async open(text, uri = pathToFileURL(resolve(`unsaved-${++this.#opened}.bool`)).href) {
        const document = new OpenDocument(this, uri, text);
        this.documents.set(uri, document);
        await this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'boolsmith', version: 1, text } });
        await document.checked;
        return document;
    }

    async closeAll() {
        for (const uri of this.documents.keys()) await this.notify('textDocument/didClose', { textDocument: { uri } });
        this.documents.clear();
        this.heard = [];
        this.pick = () => undefined;
    }

    async stop() {
        const exited = once(this.process, 'exit');
        await this.connection.sendRequest('shutdown');
        await this.connection.sendNotification('exit');
        const [status] = await exited;
        this.connection.dispose();
        return status;
    }

    #hear(method, params) {
        this.heard.push({ method, params });
        if (method === 'textDocument/publishDiagnostics' && this.documents.has(params.uri))
            this.documents.get(params.uri).diagnostics = params.diagnostics;
        for (const waiter of this.#waiting) {
            if (waiter.method === method && waiter.matches(params) && this.#waiting.delete(waiter))
                waiter.found(params);
        }
    }

    async #answer(method, params) {
        this.#hear(method, params);
        if (method === 'workspace/applyEdit') return { applied: await this.applyEdit(params.edit) };
        if (method === 'boolsmith/ask') return this.pick(params.title, []) ?? null;
        if (method !== 'boolsmith/choose' && method !== 'window/showMessageRequest') return null;
        const labels = params.choices?.map(({ label }) => label) ?? params.actions.map(({ title }) => title);
        const wanted = await this.pick(params.title ?? params.message, labels);
        const index = wanted === undefined ? -1 : labels.findIndex((label) => label.match(wanted));
        return index < 0 ? null : params.choices ? index : params.actions[index];
    }

    /** Does not compare versions, so that it is the server that tests find refusing stale text. */
    async applyEdit({ documentChanges, changes }) {
        const [uri, edits] = documentChanges
            ? [documentChanges[0].textDocument.uri, documentChanges[0].edits]
            : Object.entries(changes)[0];
        const document = this.documents.get(uri);
        await document.setText(TextDocument.applyEdits(document.document, edits));
        return true;
    }
}

class OpenDocument {
    diagnostics = [];

    constructor(client, uri, text) {
        Object.assign(this, { client, uri, textDocument: { uri } });
        this.#become(text, 1);
    }

    get text() {
        return this.document.getText();
    }

    /** The diagnostics as `code: marked text`. */
    get marks() {
        return this.diagnostics.map(({ code, range }) => `${code}: ${this.document.getText(range)}`);
    }

    #become(text, version) {
        this.document = TextDocument.create(this.uri, 'boolsmith', version, text);
        this.checked = this.client.next(
            'boolsmith/checked',
            (params) => params.uri === this.uri && params.version >= version,
        );
    }

    setText(text) {
        return this.#change(text, { text });
    }

    /** Sends only the difference, as a keystroke does. */
    replace(old, text) {
        const start = this.text.indexOf(old);
        return this.#change(this.text.slice(0, start) + text + this.text.slice(start + old.length), {
            range: this.rangeOf(`«${old}»`),
            text,
        });
    }

    #change(text, change) {
        this.#become(text, this.document.version + 1);
        const textDocument = { uri: this.uri, version: this.document.version };
        return this.client.notify('textDocument/didChange', { textDocument, contentChanges: [change] });
    }

    /** Finds a piece of the text, in which `«»` marks a selection and `‸` the cursor. The default is its start. */
    rangeOf(marked) {
        const first = this.text.indexOf(marked.replace(/[«»‸]/g, ''));
        if (first < 0) throw new Error(`${marked} is not in ${this.text}`);
        const start = first + Math.max(0, marked.search(/[«‸]/));
        const end = marked.includes('»') ? first + marked.indexOf('»') - 1 : start;
        return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
    }

    async hover(marked) {
        const { textDocument } = this;
        return (
            await this.client.request('textDocument/hover', { textDocument, position: this.rangeOf(marked).start })
        )?.contents.value.replaceAll('&emsp;', '');
    }

    actions(marked, only) {
        const { textDocument } = this;
        return this.client.request('textDocument/codeAction', {
            textDocument,
            range: this.rangeOf(marked),
            context: { diagnostics: [], only },
        });
    }

    async lenses() {
        const lenses = await this.client.request('textDocument/codeLens', { textDocument: this.textDocument });
        return lenses.map(({ command }) => command?.title);
    }

    /** Runs the action whose title matches, from "More…" if need be, and gives the new text. */
    async apply(marked, title) {
        const actions = await this.actions(marked);
        const action =
            actions.find((each) => each.title.match(title)) ?? actions.find((each) => each.title === 'More…');
        if (!action) throw new Error(`${title} is not among ${actions.map((each) => each.title)}`);
        const { pick } = this.client;
        this.client.pick = (question, labels) => (question === 'More rewrites' ? title : pick(question, labels));
        await this.run(action).finally(() => (this.client.pick = pick));
        await this.checked;
        return this.text;
    }

    run({ edit, command }, ...token) {
        return edit ? this.client.applyEdit(edit) : this.client.request('workspace/executeCommand', command, ...token);
    }
}
