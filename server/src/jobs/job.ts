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
}

export type WorkerMessage =
    | { type: 'progress'; progress: Progress }
    | { type: 'result'; value: unknown }
    | { type: 'failure'; kind: FailureKind; message: string; place?: Place };
