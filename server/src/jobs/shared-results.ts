import type { Progress } from '../logic/context.js';
import { asBoolsmithError, CancelledError, type BoolsmithError } from '../logic/errors.js';
import { ResultCache } from './cache.js';
import type { RunOptions } from './pool.js';

/** A refusal is as repeatable as a result, so it is kept too. */
export type Outcome<Value> = { value: Value } | { error: BoolsmithError };

export interface Work<Value> {
    /** Equal for work with equal results. */
    key: string;
    start(options: RunOptions): Promise<Value>;
    /** About how many small objects the value holds. */
    weigh?(value: Value): number;
}

interface Run {
    promise: Promise<unknown>;
    abandon: AbortController;
    waiting: Set<RunOptions>;
}

const MOST_WEIGHT = 2_000_000;
/** So at most 4,000 results are kept, and at least the latest large one. */
const ENTRY_WEIGHT = 500;

/** Results by key. A job under way is shared by all who ask for it, and is cancelled when the last one leaves. */
export class SharedResults {
    private readonly finished = new ResultCache<{ outcome: Outcome<unknown>; weight: number }>(
        MOST_WEIGHT,
        (entry) => entry.weight,
    );
    private readonly runs = new Map<string, Run>();
    /** How many jobs were started, for tests and benchmarks of the cache. */
    started = 0;

    peek<Value>(key: string): Outcome<Value> | undefined {
        return this.finished.peek(key)?.outcome as Outcome<Value> | undefined;
    }

    isUnderWay(key: string): boolean {
        return this.runs.has(key) || this.runs.has(backgroundKey(key));
    }

    async obtain<Value>(work: Work<Value>, options: RunOptions = {}): Promise<Value> {
        const known = this.peek<Value>(work.key);
        if (known && 'error' in known) throw known.error;
        if (known) return known.value;
        if (options.cancel?.aborted) throw new CancelledError();
        // One caller's stop must not cut another's search short.
        if (options.stop) return this.compute(work, options);

        // Someone who waits must not queue behind background work.
        const runKey = options.background && !this.runs.has(work.key) ? backgroundKey(work.key) : work.key;
        const run = this.runs.get(runKey) ?? this.startRun(runKey, work, options);
        const caller = { ...options };
        run.waiting.add(caller);
        return new Promise<Value>((resolve, reject) => {
            const leave = (): void => {
                reject(new CancelledError());
                run.waiting.delete(caller);
                if (run.waiting.size > 0) return;
                this.runs.delete(runKey);
                run.abandon.abort();
            };
            options.cancel?.addEventListener('abort', leave);
            void (run.promise as Promise<Value>)
                .finally(() => options.cancel?.removeEventListener('abort', leave))
                .then(resolve, reject);
        });
    }

    private startRun<Value>(runKey: string, work: Work<Value>, options: RunOptions): Run {
        const abandon = new AbortController();
        const waiting = new Set<RunOptions>();
        const onProgress = (progress: Progress): void => waiting.forEach((caller) => caller.onProgress?.(progress));
        const promise = this.compute(work, { ...options, cancel: abandon.signal, onProgress }).finally(() => {
            if (this.runs.get(runKey) === run) this.runs.delete(runKey);
        });
        const run: Run = { promise, abandon, waiting };
        this.runs.set(runKey, run);
        return run;
    }

    private async compute<Value>(work: Work<Value>, options: RunOptions): Promise<Value> {
        const keep = (outcome: Outcome<Value>, weight: number): void => {
            if (!options.stop?.aborted)
                this.finished.set(work.key, { outcome, weight: Math.min(ENTRY_WEIGHT + weight, MOST_WEIGHT / 2) });
        };
        this.started++;
        try {
            const value = await work.start(options);
            keep({ value }, work.weigh?.(value) ?? 0);
            return value;
        } catch (thrown) {
            const error = asBoolsmithError(thrown);
            if (error.kind !== 'cancelled' && error.kind !== 'internal') keep({ error }, 0);
            throw error;
        }
    }
}

function backgroundKey(key: string): string {
    return `background ${key}`;
}
