import { CancelledError } from './errors.js';

export const EFFORTS = ['quick', 'normal', 'high'] as const;
export type Effort = (typeof EFFORTS)[number];

export interface Progress {
    /** What is going on, with the best size so far: "ESOP: 412 products". */
    message: string;
    /** From 0 to 1, where the method can tell. */
    fraction?: number;
}

/** The plain-data part of a context. Equal settings and equal input give equal output. */
export interface Settings {
    effort: Effort;
    seed: number;
    /** Values of the method's own parameters, by name. */
    parameters: Readonly<Record<string, string>>;
}

/**
 * What a running method may know of the outside. A method sizes its search in steps, from `effort`,
 * and never reads a clock.
 */
export interface Context extends Settings {
    /**
     * True once the user has pressed stop or the time limit has passed. A search that holds a
     * result returns its best one. Costs about as much as reading a field.
     */
    shouldStop(): boolean;
    /** Cheap to call often: the receiver throttles. */
    report(progress: Progress): void;
}

export const DEFAULT_SETTINGS: Settings = { effort: 'normal', seed: 1, parameters: {} };

/** A context that nobody watches or stops, unless `overrides` says so. */
export function createContext(overrides: Partial<Context> = {}): Context {
    return { ...DEFAULT_SETTINGS, shouldStop: () => false, report: () => undefined, ...overrides };
}

/** The context for a method that another method calls: it stops with its caller but reports nothing. */
export function innerContext(outer: Context, overrides: Partial<Settings> = {}): Context {
    return createContext({ effort: outer.effort, seed: outer.seed, shouldStop: outer.shouldStop, ...overrides });
}

/** For loops that have no result to fall back on yet. */
export function throwIfStopped(context: Context): void {
    if (context.shouldStop()) throw new CancelledError();
}

export function byEffort<T>(context: Pick<Settings, 'effort'>, quick: T, normal: T, high: T): T {
    return { quick, normal, high }[context.effort];
}
