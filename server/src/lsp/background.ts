import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Design } from '../logic/design.js';
import type { Lazy } from './results.js';

/** Cached jobs skipped before other messages get a turn. */
const SKIPS_PER_TURN = 50;

/** Works through jobs for the cache, one at a time. A new list takes the place of the old one. */
export class Lane {
    private plan = new AbortController();
    private job = new AbortController();

    /** An urgent lane goes before all background work. */
    constructor(private readonly options: { isUrgent?: boolean; onResult?(): void } = {}) {}

    /** Resolves when the list is done or replaced. */
    async follow(jobs: Iterable<Lazy<unknown>>, delayMs: number = 0): Promise<void> {
        this.plan.abort();
        const { signal } = (this.plan = new AbortController());
        // The wait ends with the plan, since the jobs hold on to their version of the document.
        if (delayMs > 0) await setTimeout(delayMs, undefined, { ref: false, signal }).catch(() => undefined);
        let skipped = 0;
        for (const job of signal.aborted ? [] : jobs) {
            if (!job.peek()) await this.run(job);
            else if (++skipped % SKIPS_PER_TURN === 0) await setImmediate();
            if (signal.aborted) return;
        }
        if (!signal.aborted) this.job.abort();
    }

    stop(): void {
        this.plan.abort();
        this.job.abort();
    }

    private async run(job: Lazy<unknown>): Promise<void> {
        const previous = this.job;
        const { signal } = (this.job = new AbortController());
        // A refusal is in the cache, and the pool reports a crash.
        const ended = job.get({ background: !this.options.isUrgent, cancel: signal }).catch(() => undefined);
        // Only now, so that the same job runs on without a restart.
        previous.abort();
        await ended;
        if (!signal.aborted) this.options.onResult?.();
    }
}

/** Whether searches on a design end so soon that they may start before anyone asks. */
export function isSmall(design: Design): boolean {
    return design.inputs.length <= 12 && design.outputs.length <= 16 && design.network.nodes.length <= 5000;
}
