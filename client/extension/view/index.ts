import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import type { OpenRequest } from './messages.js';
import { cursorOf, ViewPanel } from './panel.js';

const VIEW_TYPE = 'boolsmith.view';

/** There is one logic view at most. Opening it again shows that one. */
export function registerView(context: vscode.ExtensionContext, client: LanguageClient): void {
    let view: ViewPanel | undefined;
    const adopt = (panel: vscode.WebviewPanel): ViewPanel => {
        panel.onDidDispose(() => (view = undefined));
        return (view = new ViewPanel(panel, context.extensionUri, client));
    };
    // A menu passes the URI of its editor, which says no more than the cursor does.
    const open = (argument?: OpenRequest | vscode.Uri): void => {
        const request =
            argument && !(argument instanceof vscode.Uri) ? argument : cursorOf(vscode.window.activeTextEditor);
        const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
        const create = (): vscode.WebviewPanel =>
            vscode.window.createWebviewPanel(VIEW_TYPE, 'Logic View', place, { retainContextWhenHidden: true });
        (view ?? adopt(create())).show(request);
    };
    context.subscriptions.push(
        vscode.commands.registerCommand('boolsmith.openView', open),
        vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
            // A hidden panel is restored only when it is shown, by which time another may have been opened.
            deserializeWebviewPanel: async (panel) => void (view ? panel.dispose() : adopt(panel)),
        }),
    );
}
