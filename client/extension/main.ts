import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { CLIENT_CAPABILITY, OPEN_VIEW_COMMAND } from '../../server/src/lsp/protocol.js';
import { registerRamDiagnosis } from './diagnose-ram.js';
import { registerDialogs, showProgress } from './dialogs.js';
import { registerFileCommands } from './file-commands.js';
import { registerTestExplorer } from './test-explorer.js';
import { registerView } from './view/index.js';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
    const started: LanguageClient = new LanguageClient(
        'boolsmith',
        'Boolsmith',
        { module: context.asAbsolutePath('dist/server.mjs'), transport: TransportKind.ipc },
        {
            documentSelector: [{ language: 'boolsmith' }],
            // Hovers may link to the view, and to no other command.
            markdown: { isTrusted: { enabledCommands: [OPEN_VIEW_COMMAND] } },
            middleware: { handleWorkDoneProgress: showProgress(() => started) },
        },
    );
    client = started;
    client.registerFeature({
        fillClientCapabilities: (capabilities) => (capabilities.experimental = { [CLIENT_CAPABILITY]: true }),
        initialize: () => undefined,
        clear: () => undefined,
        getState: () => ({ kind: 'static' }),
    });
    registerDialogs(context, client);
    registerFileCommands(context, client);
    registerRamDiagnosis(context, client);
    registerTestExplorer(context, client);
    registerView(context, client);
    await client.start();
}

export async function deactivate(): Promise<void> {
    if (client?.isRunning()) await client.stop();
}
