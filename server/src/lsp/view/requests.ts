import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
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
import {
    STOPPABLE,
    VIEW_METHOD_PREFIX,
    VIEW_PROGRESS,
    VIEW_STOP,
    type ViewEnvelope,
    type ViewMethod,
} from './protocol.js';
import type { ViewOptions } from './searches.js';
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
    const stops = new Map<number, AbortController>();
    connection.onNotification(VIEW_STOP, ({ ticket }: { ticket: number }) => stops.get(ticket)?.abort());
    for (const [method, handle] of Object.entries(HANDLERS)) {
        connection.onRequest(
            VIEW_METHOD_PREFIX + method,
            async (parameters: ViewEnvelope, token: CancellationToken) => {
                const { ticket, again } = parameters;
                const options: ViewOptions = { cancel: abortOn(token).signal, search: { again } };
                const stop = new AbortController();
                if (ticket !== undefined) {
                    stops.set(ticket, stop);
                    options.search.stop = stop.signal;
                    options.onProgress = ({ message }) =>
                        void connection.sendNotification(VIEW_PROGRESS, { ticket, message });
                }
                try {
                    const result = await handle(session, parameters as never, options);
                    const isMarked = options.search.wasStopped && STOPPABLE.includes(method as ViewMethod);
                    return isMarked ? { ...result, wasStopped: true } : result;
                } catch (thrown) {
                    const { kind, message } = asBoolsmithError(thrown);
                    if (kind === 'internal' && thrown instanceof Error)
                        connection.console.error(thrown.stack ?? message);
                    throw new ResponseError(
                        kind === 'cancelled' ? LSPErrorCodes.RequestCancelled : LSPErrorCodes.RequestFailed,
                        message,
                    );
                } finally {
                    if (ticket !== undefined && stops.get(ticket) === stop) stops.delete(ticket);
                }
            },
        );
    }
}
