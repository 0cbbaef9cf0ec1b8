import type { RunOptions } from '../../jobs/pool.js';
import type { Definition, Problem, TextChange } from '../../language/model.js';
import type { Lazy } from '../results.js';
import type { Server, Snapshot } from '../server-state.js';

/** The cursor or the selection. */
export interface Place {
    server: Server;
    snapshot: Snapshot;
    start: number;
    end: number;
    /** The one that holds the whole selection. */
    definition?: Definition;
}

/** What an action may do while it runs. */
export interface Task {
    /** Runs a job with progress. Stopping keeps its best result; changing the definition cancels it. */
    search<T>(work: (options: RunOptions) => Promise<T>): Promise<T>;
}

export interface Action {
    /** Unique in its place. It ends the action's kind, so that a key can be bound to it. */
    id: string;
    title: string;
    detail?: string;
    menu: 'everyday' | 'more';
    kind: 'quickfix' | 'refactor.rewrite' | 'refactor.extract' | 'refactor.inline';
    /** Also offered, as a quick fix, to a client that asks for those and not for its own kind. */
    isAlsoFix?: boolean;
    fixes?: Problem;
    /** The edit, where it takes no search and no question. */
    changes?(): TextChange[] | undefined;
    /** Gives `undefined` where the user backed out. */
    run?(task: Task): Promise<TextChange[] | undefined>;
    /** The title with the size that `run` has found. */
    describeResult?(): string;
    /** Opens the logic view on this instead of editing. */
    view?: object;
    /** A job that is worth starting before the action is chosen, for the size in its title. */
    anticipate?: Lazy<unknown>;
}

/** Runs at every move of the cursor, so it starts nothing. */
export type ActionSource = (place: Place) => Action[];

export function placeAt(server: Server, snapshot: Snapshot, start: number, end: number): Place {
    const definition = snapshot.model.definitions.find(({ span }) => span.start <= start && end <= span.end);
    return { server, snapshot, start, end, definition };
}
