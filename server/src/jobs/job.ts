import type { Context, Progress, Settings } from '../logic/context.js';
import type { FailureKind, Place } from '../logic/errors.js';

/** Jobs by name. A job's input and output are plain data, since both cross between threads. */
export type JobKinds = Record<string, (input: never, context: Context) => unknown>;

export interface JobRequest {
    kind: string;
    input: unknown;
    settings: Settings;
    /** Shared with the pool, which sets it to 1 to ask for a stop. A busy worker reads no messages. */
    stopFlag: Int32Array;
    /** Set by whichever comes first: the worker to run the job, or the pool to withdraw it. */
    claimFlag: Int32Array;
}

/** Whether the job is the caller's to run or to withdraw. */
export function claim({ claimFlag }: JobRequest): boolean {
    return Atomics.exchange(claimFlag, 0, 1) === 0;
}

export type WorkerMessage =
    | { type: 'progress'; progress: Progress }
    | { type: 'result'; value: unknown }
    | { type: 'failure'; kind: FailureKind; message: string; place?: Place };
