/** A place in a file. Lines and columns start at 1. */
export interface Place {
    file?: string;
    line?: number;
    column?: number;
}

/** Something a user should know that does not stop the work. */
export interface Warning {
    message: string;
    place?: Place;
}

export type FailureKind = 'input' | 'usage' | 'limit' | 'cancelled' | 'internal';

/** A failure whose message is written for the user. Any other exception is a bug. */
export class BoolsmithError extends Error {
    constructor(
        readonly kind: FailureKind,
        message: string,
        readonly place?: Place,
    ) {
        super(message);
    }
}

/** The input is wrong, or the method cannot handle this function. */
export class InputError extends BoolsmithError {
    constructor(message: string, place?: Place) {
        super('input', message, place);
    }
}

/** The request is wrong, whatever the input: an unknown form, a malformed option. */
export class UsageError extends BoolsmithError {
    constructor(message: string) {
        super('usage', message);
    }
}

/** The work would pass a size or time limit, which the message names. */
export class LimitError extends BoolsmithError {
    constructor(message: string, place?: Place) {
        super('limit', message, place);
    }
}

export class CancelledError extends BoolsmithError {
    constructor() {
        super('cancelled', 'Stopped before there was a result.');
    }
}

/** A result failed its proof, or an invariant broke. */
export class InternalError extends BoolsmithError {
    constructor(message: string) {
        super('internal', `Internal error: ${message}`);
    }
}

/** `file:line:column`, without the parts that are unknown. */
export function formatPlace(place: Place): string {
    return [place.file, place.line, place.column].filter((part) => part !== undefined).join(':');
}

/** Runs one of several strategies, giving `undefined` where this one passes a limit. */
export function withinLimits<T>(strategy: () => T): T | undefined {
    try {
        return strategy();
    } catch (error) {
        if (error instanceof LimitError) return undefined;
        throw error;
    }
}

/** Anything thrown, as an error that can be shown without a stack trace. */
export function asBoolsmithError(error: unknown): BoolsmithError {
    if (error instanceof BoolsmithError) return error;
    return new InternalError(error instanceof Error ? error.message : String(error));
}
