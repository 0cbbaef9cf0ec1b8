import { InvalidArgumentError, Option, type Command } from 'commander';
import { WorkerPool, type RunOptions } from '../jobs/pool.js';
import type { JobInput, JobKind, JobOutput } from '../jobs/table.js';
import { DEFAULT_SETTINGS, EFFORTS, type Effort, type Progress } from '../logic/context.js';
import { BoolsmithError, LimitError } from '../logic/errors.js';
import { clearProgress, printMessage, showProgress } from './messages.js';

export interface SearchOptions {
    effort?: Effort;
    seed?: number;
    timeLimit?: number;
}

/** How long a stopped job may take to prove and hand over its best result. */
const GRACE_MS = 10_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function addSearchOptions(command: Command): void {
    command
        .addOption(
            new Option('--effort <level>', 'how hard to search').choices(EFFORTS).default(DEFAULT_SETTINGS.effort),
        )
        .option('--seed <number>', 'seed of the searches', parseSeed, DEFAULT_SETTINGS.seed)
        .option('--time-limit <seconds>', 'stop then, and keep the best result so far', parseSeconds);
}

function parseSeed(text: string): number {
    if (!/^\d+$/.test(text) || Number(text) >= 2 ** 32)
        throw new InvalidArgumentError('Give a whole number below 2^32.');
    return Number(text);
}

function parseSeconds(text: string): number {
    const seconds = Number(text.replace(/s$/, ''));
    if (!(seconds > 0)) throw new InvalidArgumentError('Give a number of seconds above 0.');
    return seconds;
}

/** Runs a command's jobs in workers, so that this thread can show progress and hear Ctrl+C. */
export class Runner {
    readonly pool = new WorkerPool();
    private stop = new AbortController();
    private readonly cancel = new AbortController();
    private readonly timers: NodeJS.Timeout[] = [];
    private nextProgressAt = performance.now() + (process.stderr.isTTY ? 300 : 2000);
    private stopReason = '';

    constructor(private readonly options: SearchOptions) {
        if (options.timeLimit === undefined) return;
        const reason = `Reached the time limit of ${options.timeLimit} s`;
        this.timers.push(
            setTimeout(() => this.requestStop(reason), Math.min(LONGEST_TIMER_MS, 1000 * options.timeLimit)),
        );
    }

    job<Kind extends JobKind>(
        kind: Kind,
        input: JobInput<Kind>,
        parameters?: RunOptions['parameters'],
    ): Promise<JobOutput<Kind>> {
        return this.watch((options) => this.pool.run(kind, input, { ...options, parameters }));
    }

    /** For work in the pool that is more than one job. */
    async watch<T>(work: (options: RunOptions) => Promise<T>): Promise<T> {
        // Only the first Ctrl+C is ours: a second one ends the process as usual.
        const interrupt = (): void => this.requestStop('Stopped');
        process.once('SIGINT', interrupt);
        try {
            const { effort, seed } = this.options;
            const onProgress = (progress: Progress): void => this.show(progress);
            return await work({ effort, seed, stop: this.stop.signal, cancel: this.cancel.signal, onProgress });
        } catch (error) {
            const wasStopped = error instanceof BoolsmithError && error.kind === 'cancelled';
            throw wasStopped ? new LimitError(`${this.stopReason} before there was a result.`) : error;
        } finally {
            process.off('SIGINT', interrupt);
            clearProgress();
        }
    }

    /** Says so if a search was cut short, and lets the result be written after all. */
    keepBestResult(): void {
        this.timers.splice(0).forEach(clearTimeout);
        if (!this.stop.signal.aborted) return;
        printMessage('warning', { message: `${this.stopReason}. This is the best result so far.` });
        this.stop = new AbortController();
    }

    async close(): Promise<void> {
        this.timers.forEach(clearTimeout);
        await this.pool.dispose();
    }

    private requestStop(reason: string): void {
        this.stopReason = reason;
        this.stop.abort();
        this.timers.push(setTimeout(() => this.cancel.abort(), GRACE_MS));
    }

    private show({ message, fraction }: Progress): void {
        if (performance.now() < this.nextProgressAt) return;
        this.nextProgressAt = performance.now() + (process.stderr.isTTY ? 0 : 5000);
        const share = fraction === undefined ? '' : ` (${Math.round(100 * fraction)}%)`;
        showProgress(`${message}${share}${process.stderr.isTTY ? '  Ctrl+C keeps the best so far' : ''}`);
    }
}
