import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { DEFAULT_SETTINGS, type Progress, type Settings } from '../logic/context.js';
import { asBoolsmithError, BoolsmithError, CancelledError, InternalError, LimitError } from '../logic/errors.js';
import { packagePath } from '../package-root.js';
import { claim, type JobRequest, type WorkerMessage } from './job.js';
import type { JobInput, JobKind, JobOutput } from './table.js';

export interface RunOptions extends Partial<Settings> {
    /** Abandons the job: the promise rejects at once, and the worker is replaced unless it ends promptly. */
    cancel?: AbortSignal;
    /** Asks the job to end with the best result that it has. */
    stop?: AbortSignal;
    /** Work that nobody is waiting for. It goes last and never takes the last free worker. */
    background?: boolean;
    onProgress?(progress: Progress): void;
}

export interface PoolOptions {
    size?: number;
    workerFile?: string;
    heapMegabytes?: number;
    /** Hears of a worker that died by itself. Its job fails with the same error. */
    onCrash?(error: BoolsmithError): void;
}

interface Task {
    request: JobRequest;
    options: RunOptions;
    resolve(value: unknown): void;
    reject(error: BoolsmithError): void;
}

/** A replacement costs more than this wait, and most jobs look at the stop flag well within it. */
const CANCEL_GRACE_MS = 50;

/** Runs jobs in worker threads, which start on demand and never keep an idle process alive. */
export class WorkerPool {
    readonly size: number;
    private readonly queue: Task[] = [];
    private readonly idle: Worker[] = [];
    private readonly running = new Map<Worker, Task>();

    constructor(private readonly options: PoolOptions = {}) {
        // One more than the cores, so that a hover finds a worker while a search uses every core.
        this.size = options.size ?? availableParallelism() + 1;
    }

    /** Jobs that are waiting or running, cancelled ones included until their worker is free. */
    get load(): number {
        return this.queue.length + this.running.size;
    }

    run<Kind extends JobKind>(kind: Kind, input: JobInput<Kind>, options: RunOptions = {}): Promise<JobOutput<Kind>> {
        const settings: Settings = {
            effort: options.effort ?? DEFAULT_SETTINGS.effort,
            seed: options.seed ?? DEFAULT_SETTINGS.seed,
            parameters: options.parameters ?? DEFAULT_SETTINGS.parameters,
        };
        const request: JobRequest = { kind, input, settings, stopFlag: sharedFlag(), claimFlag: sharedFlag() };
        const listeners: (() => void)[] = [];
        return new Promise<JobOutput<Kind>>((resolve, reject) => {
            const task: Task = { request, options, resolve: resolve as Task['resolve'], reject };
            this.queue.push(task);
            listeners.push(whenAborted(options.stop, () => Atomics.store(request.stopFlag, 0, 1)));
            listeners.push(whenAborted(options.cancel, () => this.cancel(task)));
            this.dispatch();
        }).finally(() => listeners.forEach((end) => end()));
    }

    /** Cancels every job and ends every worker. */
    async dispose(): Promise<void> {
        for (const task of [...this.queue.splice(0), ...this.running.values()]) task.reject(new CancelledError());
        const workers = [...this.idle.splice(0), ...this.running.keys()];
        this.running.clear();
        await Promise.all(workers.map((worker) => worker.terminate()));
    }

    private dispatch(): void {
        while (this.running.size < this.size) {
            let next = this.queue.findIndex((task) => !task.options.background);
            const inBackground = [...this.running.values()].filter((task) => task.options.background).length;
            if (next < 0 && inBackground < Math.max(1, this.size - 1)) next = 0;
            const [task] = next < 0 ? [] : this.queue.splice(next, 1);
            if (!task) return;
            const worker = this.idle.pop() ?? this.startWorker();
            this.running.set(worker, task);
            worker.ref();
            try {
                worker.postMessage(task.request);
            } catch (error) {
                task.reject(asBoolsmithError(error));
                this.release(worker);
            }
        }
    }

    private startWorker(): Worker {
        const { workerFile = packagePath('dist', 'worker.mjs'), heapMegabytes } = this.options;
        const worker = new Worker(workerFile, {
            resourceLimits: { stackSizeMb: 16, maxOldGenerationSizeMb: heapMegabytes },
        });
        worker.on('message', (message: WorkerMessage) => this.receive(worker, message));
        worker.on('error', (error: NodeJS.ErrnoException) => {
            const isOutOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
            this.bury(
                worker,
                isOutOfMemory
                    ? new LimitError('The work ran past the memory limit.')
                    : new InternalError(`a worker crashed: ${error.message}`),
            );
        });
        worker.on('exit', () => this.bury(worker, new InternalError('a worker ended unexpectedly.')));
        return worker;
    }

    private receive(worker: Worker, message: WorkerMessage): void {
        const task = this.running.get(worker);
        if (!task) return;
        if (message.type === 'progress') {
            if (!task.options.cancel?.aborted) task.options.onProgress?.(message.progress);
            return;
        }
        if (message.type === 'result') task.resolve(message.value);
        else task.reject(new BoolsmithError(message.kind, message.message, message.place));
        this.release(worker);
        this.dispatch();
    }

    private release(worker: Worker): void {
        this.running.delete(worker);
        worker.unref();
        this.idle.push(worker);
    }

    private cancel(task: Task): void {
        task.reject(new CancelledError());
        Atomics.store(task.request.stopFlag, 0, 1);
        const worker = [...this.running].find(([, running]) => running === task)?.[0];
        if (!worker) return remove(this.queue, task);
        // A worker that is still starting would miss every grace period, and so would each of its replacements.
        if (claim(task.request)) {
            this.release(worker);
            // Later, since the same signal may be about to cancel the waiting jobs too.
            return queueMicrotask(() => this.dispatch());
        }
        setTimeout(() => {
            if (this.running.get(worker) !== task) return;
            this.running.delete(worker);
            void worker.terminate();
            this.dispatch();
        }, CANCEL_GRACE_MS);
    }

    private bury(worker: Worker, error: BoolsmithError): void {
        remove(this.idle, worker);
        const task = this.running.get(worker);
        if (!task) return;
        this.running.delete(worker);
        task.reject(error);
        this.options.onCrash?.(error);
        this.dispatch();
    }
}

function sharedFlag(): Int32Array {
    return new Int32Array(new SharedArrayBuffer(4));
}

/** Gives the function that ends the listening. */
function whenAborted(signal: AbortSignal | undefined, action: () => void): () => void {
    if (signal?.aborted) action();
    else signal?.addEventListener('abort', action);
    return () => signal?.removeEventListener('abort', action);
}

function remove<T>(items: T[], item: T): void {
    if (items.includes(item)) items.splice(items.indexOf(item), 1);
}
