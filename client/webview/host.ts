import type { ViewMethod, ViewParameters, ViewResult } from '../../server/src/lsp/view/protocol.js';
import type { ToExtension, ToWebview } from '../extension/view/messages.js';

export const host = acquireVsCodeApi();

export function send(message: ToExtension): void {
    host.postMessage(message);
}

/** Gives the function that ends the listening. */
export function listen(listener: (message: ToWebview) => void): () => void {
    const receive = (event: MessageEvent<ToWebview>): void => listener(event.data);
    window.addEventListener('message', receive);
    return () => window.removeEventListener('message', receive);
}

export interface RequestOptions {
    cancel?: AbortSignal;
    /** Asks for the best result so far. */
    stop?: AbortSignal;
    /** Asks to search anew where a search was stopped. */
    again?: boolean;
    onProgress?(message: string): void;
}

let lastTicket = 0;

export function request<Method extends ViewMethod>(
    method: Method,
    parameters: ViewParameters<Method>,
    { cancel, stop, again, onProgress }: RequestOptions = {},
): Promise<ViewResult<Method>> {
    const ticket = ++lastTicket;
    return new Promise((resolve, reject) => {
        const abandon = (): void => {
            stopListening();
            send({ type: 'cancel', ticket });
            reject(new Error('Cancelled.'));
        };
        const stopListening = listen((message) => {
            if (message.type === 'progress' && message.ticket === ticket) onProgress?.(message.message);
            if (message.type !== 'answer' || message.ticket !== ticket) return;
            stopListening();
            cancel?.removeEventListener('abort', abandon);
            if (message.error === undefined) resolve(message.result as ViewResult<Method>);
            else reject(new Error(message.error));
        });
        if (cancel?.aborted) return abandon();
        cancel?.addEventListener('abort', abandon);
        stop?.addEventListener('abort', () => send({ type: 'stop', ticket }));
        send({ type: 'request', ticket, method, parameters: { ...parameters, again } });
    });
}
