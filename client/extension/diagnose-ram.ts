import { posix } from 'node:path';
import { commands, Uri, window, workspace, type ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { checkLimit, LIMITS } from '../../server/src/logic/limits.js';
import { OPEN_VIEW_COMMAND } from '../../server/src/lsp/protocol.js';
import { DIAGNOSE_RAM, DIAGNOSE_RAM_COMMAND, PICK_FAIL_MAP } from '../../server/src/lsp/testing/protocol.js';
import { withEditor } from './file-commands.js';
import type { OpenRequest } from './view/messages.js';

export function registerRamDiagnosis(context: ExtensionContext, client: LanguageClient): void {
    /** The second map is most likely beside the first. */
    let lastPicked: Uri | undefined;
    const diagnose = async (memory: { uri: string; name?: string }): Promise<void> => {
        lastPicked = undefined;
        const ram = await client.sendRequest(DIAGNOSE_RAM, memory);
        if (ram)
            await commands.executeCommand(OPEN_VIEW_COMMAND, {
                uri: memory.uri,
                tab: 'ram',
                ram,
            } satisfies OpenRequest);
    };
    context.subscriptions.push(
        commands.registerCommand(DIAGNOSE_RAM_COMMAND, (memory?: { uri: string; name: string }) =>
            memory
                ? diagnose(memory)
                : withEditor(({ document }) => diagnose({ uri: client.code2ProtocolConverter.asUri(document.uri) })),
        ),
        client.onRequest(PICK_FAIL_MAP, async ({ title, beside }) => {
            const neighbour = lastPicked ?? Uri.parse(beside);
            const defaultUri = neighbour.scheme === 'untitled' ? undefined : Uri.joinPath(neighbour, '..');
            lastPicked = (
                await window.showOpenDialog({
                    title,
                    defaultUri,
                    filters: { 'Fail maps': ['csv', 'tsv', 'txt'], 'All files': ['*'] },
                })
            )?.[0];
            return lastPicked ? readFailMap(lastPicked) : null;
        }),
    );
}

async function readFailMap(uri: Uri): Promise<{ name: string; base64: string } | null> {
    const name = posix.basename(uri.path);
    try {
        checkLimit(LIMITS.fileSize, (await workspace.fs.stat(uri)).size, name);
        return { name, base64: Buffer.from(await workspace.fs.readFile(uri)).toString('base64') };
    } catch (error) {
        void window.showErrorMessage((error as Error).message);
        return null;
    }
}
