import { MessageType, ShowMessageRequest, type CancellationToken } from 'vscode-languageserver';
import type { RunOptions } from '../jobs/pool.js';
import type { Progress } from '../logic/context.js';
import { asBoolsmithError, formatPlace } from '../logic/errors.js';
import type { Parameter } from '../logic/method.js';
import { ASK, CHOOSE, CLIENT_CAPABILITY, type Choice } from './protocol.js';
import type { Server } from './server-state.js';

export interface Variant extends Choice {
    /** `undefined` where the user dismissed the question. */
    values(): Promise<Record<string, string> | undefined>;
}

/** Work that ends sooner than this shows no progress. */
const PROGRESS_DELAY_MS = 200;

/** Whether the client is the VS Code extension, with its pickers and the logic view. */
export function isOwnClient(server: Server): boolean {
    return server.client.experimental?.[CLIENT_CAPABILITY] === true;
}

export function canChoose(server: Server): boolean {
    return isOwnClient(server) || server.client.window?.showMessage !== undefined;
}

/** Lets the user pick one. Where there is no choice, or no way to ask, the first is taken. */
export async function choose<T extends Choice>(
    server: Server,
    title: string,
    options: readonly T[],
): Promise<T | undefined> {
    if (options.length < 2 || !canChoose(server)) return options[0];
    if (isOwnClient(server)) {
        const choices = options.map(({ label, detail }) => ({ label, detail }));
        return options[(await server.connection.sendRequest(CHOOSE, { title, choices })) ?? -1];
    }
    const actions = options.map(({ label }) => ({ title: label }));
    const picked = await server.connection.sendRequest(ShowMessageRequest.type, {
        type: MessageType.Info,
        message: title,
        actions,
    });
    return options.find(({ label }) => label === picked?.title);
}

/** Each way to set one parameter of a method. LSP cannot ask for free text, so only our own client gets those. */
export function variantsOf(server: Server, parameters: readonly Parameter[] = []): Variant[] {
    return parameters.flatMap(({ name, action, summary, choices }): Variant[] => {
        const given = (value: string | null): Record<string, string> | undefined =>
            value === null ? undefined : { [name]: value };
        if (choices)
            return choices.slice(1).map((value) => ({
                label: action ?? `${name}: ${value}`,
                detail: summary,
                values: async () => given(value),
            }));
        const values: Variant['values'] = async () =>
            given(await server.connection.sendRequest(ASK, { title: name, prompt: summary }));
        return isOwnClient(server) ? [{ label: `${action ?? name}…`, detail: summary, values }] : [];
    });
}

/** Runs a job with a progress bar. Its button stops the search, which then gives the best result that it has. */
export async function withProgress<T>(
    server: Server,
    title: string,
    cancel: AbortSignal | undefined,
    work: (options: RunOptions) => Promise<T>,
): Promise<T> {
    const stop = new AbortController();
    let latest: Progress = { message: 'Cancel stops the search and keeps its best result.' };
    let report: (() => void) | undefined;
    let finished = false;
    let done: (() => void) | undefined;
    const show = async (): Promise<void> => {
        const bar = await server.connection.window.createWorkDoneProgress();
        bar.token.onCancellationRequested(() => stop.abort());
        bar.begin(title, 0, latest.message, true);
        report = () =>
            latest.fraction === undefined
                ? bar.report(latest.message)
                : bar.report(Math.round(100 * latest.fraction), latest.message);
        done = () => bar.done();
        if (finished) done();
    };
    const timer = setTimeout(() => void show(), PROGRESS_DELAY_MS);
    const onProgress = (progress: Progress): void => {
        // The title names the method already, and a button that says Cancel hides that the result is kept.
        const [method, size] = progress.message.split(/: (.*)/);
        latest =
            size && title.endsWith(method) ? { ...progress, message: `${size}. Cancel keeps this result.` } : progress;
        report?.();
    };
    try {
        return await work({ cancel, stop: stop.signal, onProgress });
    } finally {
        finished = true;
        clearTimeout(timer);
        done?.();
    }
}

/** For what the user started: a failure becomes a message, and the answer is then null. */
export async function reportingErrors<T>(server: Server, work: () => Promise<T | undefined>): Promise<T | null> {
    try {
        return (await work()) ?? null;
    } catch (thrown) {
        const { kind, message, place } = asBoolsmithError(thrown);
        if (kind === 'internal' && thrown instanceof Error) server.connection.console.error(thrown.stack ?? message);
        if (kind !== 'cancelled') server.tell(MessageType.Error, place ? `${formatPlace(place)}: ${message}` : message);
        return null;
    }
}

export function abortOn(token: CancellationToken): AbortController {
    const controller = new AbortController();
    if (token.isCancellationRequested) controller.abort();
    else token.onCancellationRequested(() => controller.abort());
    return controller;
}
