import type { FailureKind } from '../logic/errors.js';

export const SUCCESS = 0;
/** The input has errors, or the answer is no. */
export const NO = 1;
export const WRONG_USAGE = 2;
/** Undecided, or past a limit. */
export const UNDECIDED = 3;
/** A bug in Boolsmith. It must not look like a no to a script. */
const INTERNAL_ERROR = 70;

export const STATUS_OF_FAILURE: Record<FailureKind, number> = {
    input: NO,
    usage: WRONG_USAGE,
    limit: UNDECIDED,
    cancelled: UNDECIDED,
    internal: INTERNAL_ERROR,
};

/** Ends a command whose errors have been printed already. */
export class ReportedFailure extends Error {
    constructor(readonly status: number) {
        super();
    }
}
