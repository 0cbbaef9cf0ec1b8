import { parentPort } from 'node:worker_threads';
import type { Context, Progress } from '../logic/context.js';
import { asBoolsmithError } from '../logic/errors.js';
import { claim, type JobKinds, type JobRequest, type WorkerMessage } from './job.js';
import { JOBS } from './table.js';

const PROGRESS_INTERVAL_MS = 100;

function send(message: WorkerMessage): void {
    parentPort?.postMessage(message);
}

async function runJob({ kind, input, settings, stopFlag }: JobRequest): Promise<void> {
    let lastReport = -Infinity;
    const report = (progress: Progress): void => {
        if (progress.fraction !== 1 && performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
        lastReport = performance.now();
        send({ type: 'progress', progress });
    };
    const context: Context = { ...settings, shouldStop: () => Atomics.load(stopFlag, 0) !== 0, report };
    try {
        send({ type: 'result', value: await (JOBS as JobKinds)[kind](input as never, context) });
    } catch (error) {
        const { kind: failure, message, place } = asBoolsmithError(error);
        send({ type: 'failure', kind: failure, message, place });
    }
}

parentPort?.on('message', (request: JobRequest) => {
    if (claim(request)) void runJob(request);
});
