import { LRUCache } from 'lru-cache';
import type { RunOptions } from '../../jobs/pool.js';
import type { Lazy } from '../results.js';

/** What a request of the view runs its jobs with. */
export interface ViewOptions extends RunOptions {
    /** Only for `Searches.run`: the jobs that draw a result must go on after a stop. */
    search: {
        stop?: AbortSignal;
        /** Asks to search anew where a search was stopped. */
        again?: boolean;
        /** Set once the request has been given the result of a stopped search. */
        wasStopped?: boolean;
    };
}

export interface Found<Value> {
    value: Value;
    /** Equal only for the same value, for the keys of what is made from it. */
    key: string;
}

const MOST_STOPPED = 32;

/** A stopped search gives no repeatable result, so the cache leaves it out. It is kept here, for the view alone. */
export class Searches {
    private readonly stopped = new LRUCache<string, Found<unknown>>({ max: MOST_STOPPED });
    private stops = 0;

    async run<Value>(job: Lazy<Value>, { search, ...options }: ViewOptions): Promise<Found<Value>> {
        if (search.again) this.stopped.delete(job.key);
        let kept = this.kept(job);
        if (!kept) {
            const value = await job.get({ ...options, stop: search.stop });
            if (!search.stop?.aborted) return { value, key: job.key };
            this.stopped.set(job.key, (kept = { value, key: `stop ${++this.stops} ${job.key}` }));
        }
        search.wasStopped = true;
        return kept;
    }

    kept<Value>(job: Lazy<Value>): Found<Value> | undefined {
        return this.stopped.get(job.key) as Found<Value> | undefined;
    }
}
