import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { RunOptions } from '../../jobs/pool.js';
import { asBoolsmithError } from '../../logic/errors.js';
import { abortOn } from '../dialogs.js';
import type { Server } from '../server-state.js';
import { ANALYSIS_REQUESTS } from './analysis.js';
import { CIRCUIT_REQUESTS } from './circuits.js';
import { COUNTEREXAMPLE_REQUESTS } from './counterexamples.js';
import { FAULT_REQUESTS } from './faults.js';
import { FOCUS_REQUESTS } from './focus.js';
import { LINK_REQUESTS } from './links.js';
import { METHOD_REQUESTS } from './methods.js';
import { MODULE_REQUESTS } from './modules.js';
import { VIEW_METHOD_PREFIX, VIEW_PROGRESS, type ViewMethod } from './protocol.js';
import { ViewSession, type Handlers } from './session.js';
import { TABLE_REQUESTS } from './tables.js';

const HANDLERS: Handlers<ViewMethod> = {
    ...FOCUS_REQUESTS,
    ...CIRCUIT_REQUESTS,
    ...FAULT_REQUESTS,
    ...LINK_REQUESTS,
    ...COUNTEREXAMPLE_REQUESTS,
    ...TABLE_REQUESTS,
    ...METHOD_REQUESTS,
    ...MODULE_REQUESTS,
    ...ANALYSIS_REQUESTS,
};

export function registerViewRequests(server: Server): void {
    const session = new ViewSession(server);
    const { connection } = server;
    for (const [method, handle] of Object.entries(HANDLERS)) {
        connection.onRequest(
            VIEW_METHOD_PREFIX + method,
            async (parameters: { ticket?: number }, token: CancellationToken) => {
                const { ticket } = parameters;
                const options: RunOptions = { cancel: abortOn(token).signal };
                if (ticket !== undefined)
                    options.onProgress = ({ message }) =>
                        void connection.sendNotification(VIEW_PROGRESS, { ticket, message });
                try {
                    return await handle(session, parameters as never, options);
                } catch (thrown) {
                    const { kind, message } = asBoolsmithError(thrown);
                    if (kind === 'internal' && thrown instanceof Error)
                        connection.console.error(thrown.stack ?? message);
                    throw new ResponseError(
                        kind === 'cancelled' ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.RequestFailed,
                        message,
                    );
                }
            },
        );
    }
}
