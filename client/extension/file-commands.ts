import { posix } from 'node:path';
import { commands, env, Uri, window, workspace, type ExtensionContext, type TextEditor } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { LIMITS, checkLimit } from '../../server/src/logic/limits.js';
import { EXPORT, IMPORT } from '../../server/src/lsp/protocol.js';

const FIRST_FILE = `/** True when at least two inputs are. Hover for its cost; the light bulb rewrites it. */
vote(a, b, c) = a & b | a & c | b & c

assert vote == maj(a, b, c)
`;

export function registerFileCommands(context: ExtensionContext, client: LanguageClient): void {
    context.subscriptions.push(
        commands.registerCommand('boolsmith.newFile', () => openUnsaved(FIRST_FILE)),
        commands.registerCommand('boolsmith.import', (uri?: Uri) => importFile(client, uri)),
        commands.registerCommand('boolsmith.export', () => withEditor((editor) => exportFile(client, editor))),
        commands.registerCommand('boolsmith.copyAs', () => withEditor((editor) => copyAs(client, editor))),
    );
}

export async function withEditor(action: (editor: TextEditor) => Promise<void>): Promise<void> {
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(
        (each) => each?.document.languageId === 'boolsmith',
    );
    if (editor) await action(editor);
    else void window.showInformationMessage('Open a .bool file first.');
}

async function openUnsaved(content: string): Promise<void> {
    await window.showTextDocument(await workspace.openTextDocument({ language: 'boolsmith', content }));
}

async function importFile(client: LanguageClient, clicked?: Uri): Promise<void> {
    const active = window.activeTextEditor?.document;
    const shown =
        active && /\.(pla|esop|blif|eblif|csv|tsv|aag|aig|v)$/i.test(active.uri.path) ? active.uri : undefined;
    const uri = clicked ?? shown ?? (await window.showOpenDialog({ title: 'Import as .bool' }))?.[0];
    if (!uri) return;
    const name = posix.basename(uri.path);
    const edited = workspace.textDocuments.find((each) => each.isDirty && each.uri.toString() === uri.toString());
    if (!edited) checkLimit(LIMITS.fileSize, (await workspace.fs.stat(uri)).size, name);
    const bytes = Buffer.from(edited ? Buffer.from(edited.getText()) : await workspace.fs.readFile(uri));
    const imported = await client.sendRequest(IMPORT, { name, base64: bytes.toString('base64') });
    if (imported) await openUnsaved(imported.text);
}

async function exported(
    client: LanguageClient,
    editor: TextEditor,
    textOnly: boolean,
): Promise<{ fileName: string; bytes: Buffer } | undefined> {
    const uri = client.code2ProtocolConverter.asUri(editor.document.uri);
    const position = client.code2ProtocolConverter.asPosition(editor.selection.active);
    const result = await client.sendRequest(EXPORT, { uri, position, textOnly });
    return result ? { fileName: result.fileName, bytes: Buffer.from(result.base64, 'base64') } : undefined;
}

async function exportFile(client: LanguageClient, editor: TextEditor): Promise<void> {
    const result = await exported(client, editor, false);
    if (!result) return;
    const { document } = editor;
    const folder = document.isUntitled ? workspace.workspaceFolders?.[0].uri : Uri.joinPath(document.uri, '..');
    const target = await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, result.fileName) });
    if (!target) return;
    // Renaming leaves either the old file or the whole new one.
    const partial = target.with({ path: `${target.path}.${process.pid}.partial` });
    try {
        await workspace.fs.writeFile(partial, result.bytes);
        await workspace.fs.rename(partial, target, { overwrite: true });
    } catch (error) {
        await workspace.fs.delete(partial).then(undefined, () => undefined);
        throw error;
    }
    const name = posix.basename(target.path);
    void window.showInformationMessage(`Exported ${name}.`, 'Open').then((open) => {
        if (open) void commands.executeCommand('vscode.open', target);
    });
}

async function copyAs(client: LanguageClient, editor: TextEditor): Promise<void> {
    const result = await exported(client, editor, true);
    if (!result) return;
    await env.clipboard.writeText(result.bytes.toString());
    window.setStatusBarMessage(`Copied ${result.fileName}`, 5000);
}
