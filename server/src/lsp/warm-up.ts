import { CodeLensRefreshRequest } from 'vscode-languageserver';
import { Lane } from './background.js';
import { HOVERS } from './hover/table.js';
import { LENSES } from './lenses/table.js';
import type { Lazy } from './results.js';
import type { Server, Snapshot } from './server-state.js';

/** Typing and its diagnostics come first. */
const IDLE_MS = 250;
/** So does the view's picture, before the hundreds of small jobs about single operators. */
const LONG_IDLE_MS = 1000;
const REFRESH_MS = 400;

/** Fills the cache for lenses and hovers while the user is not typing. */
export function registerWarmUp(server: Server): void {
    let refreshing: NodeJS.Timeout | undefined;
    const onResult = (): void => {
        if (!server.client.workspace?.codeLens?.refreshSupport) return;
        refreshing ??= setTimeout(() => {
            refreshing = undefined;
            void server.connection.sendRequest(CodeLensRefreshRequest.type);
        }, REFRESH_MS);
    };
    // A lane each, so that a long mapping does not keep every hover pending.
    const plans = [
        { sources: LENSES, idleMs: IDLE_MS },
        { sources: HOVERS.filter(({ canWait }) => !canWait), idleMs: IDLE_MS },
        { sources: HOVERS.filter(({ canWait }) => canWait), idleMs: LONG_IDLE_MS },
    ];
    const lanes = new Map<string, Lane[]>();
    server.onSnapshot((snapshot) => {
        const own = lanes.get(snapshot.uri) ?? plans.map(() => new Lane({ onResult }));
        lanes.set(snapshot.uri, own);
        plans.forEach(
            ({ sources, idleMs }, index) => void own[index].follow(jobsAhead(sources, server, snapshot), idleMs),
        );
    });
    server.onClose((uri) => {
        lanes.get(uri)?.forEach((lane) => lane.stop());
        lanes.delete(uri);
    });
}

export interface Anticipating {
    /** The jobs that are worth running before anyone asks, the most useful first. */
    ahead?(server: Server, snapshot: Snapshot): Iterable<Lazy<unknown>>;
    /** Set where those jobs are many, and nothing on the screen waits for them. */
    canWait?: boolean;
}

function* jobsAhead(sources: readonly Anticipating[], server: Server, snapshot: Snapshot): Iterable<Lazy<unknown>> {
    for (const source of sources) yield* source.ahead?.(server, snapshot) ?? [];
}
