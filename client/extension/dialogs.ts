import { ProgressLocation, window, type ExtensionContext } from 'vscode';
import {
    WorkDoneProgressCancelNotification,
    type LanguageClient,
    type Middleware,
    type ProgressToken,
} from 'vscode-languageclient/node.js';
import { ASK, CHOOSE } from '../../server/src/lsp/protocol.js';

/** The server's questions, as pickers and input boxes. */
export function registerDialogs(context: ExtensionContext, client: LanguageClient): void {
    context.subscriptions.push(
        client.onRequest(CHOOSE, async ({ title, choices }) => {
            const items = choices.map((choice, index) => ({ ...choice, index }));
            return (await window.showQuickPick(items, { title, matchOnDetail: true }))?.index ?? null;
        }),
        client.onRequest(ASK, async ({ title, prompt }) => (await window.showInputBox({ title, prompt })) ?? null),
    );
}

/** Shows a search as a notification. The status bar, where the client would put it, hides the button that stops it. */
export function showProgress(client: () => LanguageClient): Middleware['handleWorkDoneProgress'] {
    const shown = new Map<ProgressToken, { report(message?: string, percentage?: number): void; end(): void }>();
    return (token, params, next) => {
        if (params.kind === 'begin') {
            const options = { location: ProgressLocation.Notification, title: params.title, cancellable: true };
            void window.withProgress(options, (progress, cancellation) => {
                cancellation.onCancellationRequested(() =>
                    client().sendNotification(WorkDoneProgressCancelNotification.type, { token }),
                );
                let reached = 0;
                const report = (message?: string, percentage: number = reached): void => {
                    progress.report({ message, increment: percentage > reached ? percentage - reached : undefined });
                    reached = Math.max(reached, percentage);
                };
                report(params.message);
                return new Promise<void>((end) => shown.set(token, { report, end }));
            });
        } else if (params.kind === 'report') shown.get(token)?.report(params.message, params.percentage);
        else {
            shown.get(token)?.end();
            shown.delete(token);
            next(token, params);
        }
    };
}
