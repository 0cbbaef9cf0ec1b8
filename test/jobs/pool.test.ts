import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { expressionDesign, expressionSize } from '../../server/src/forms/form.js';
import { designKey, ResultCache } from '../../server/src/jobs/cache.js';
import { minimizeInPool } from '../../server/src/jobs/minimize.js';
import { WorkerPool } from '../../server/src/jobs/pool.js';
import { scratchFolder } from '../support/environment.js';
import { designOf, implementsByBruteForce, randomDesign } from '../support/functions.js';

function startPool(options) {
    const pool = new WorkerPool(options);
    onTestFinished(() => pool.dispose());
    return pool;
}

/** A worker whose jobs misbehave on request. */
function unrulyPool(options) {
    const workerFile = join(scratchFolder(), 'worker.mjs');
    writeFileSync(
        workerFile,
        `import { parentPort } from 'node:worker_threads';
        parentPort.on('message', ({ kind, input, claimFlag }) => {
            if (Atomics.exchange(claimFlag, 0, 1) !== 0) return;
            parentPort.postMessage({ type: 'progress', progress: { message: kind } });
            if (kind === 'crash') throw new Error('broken');
            if (kind === 'exit') process.exit(1);
            if (kind === 'hoard') for (const kept = []; ; ) kept.push(new Array(1e4).fill(kept));
            while (kind === 'spin');
            parentPort.postMessage({ type: 'result', value: input });
        });`,
    );
    return startPool({ workerFile, ...options });
}

describe('the pool', () => {
    test('hands back results, and errors with their kind', async () => {
        const pool = startPool();
        const design = designOf('0110');
        expect(await pool.run('compare', { left: design, right: design })).toEqual({ answer: 'equal' });
        await expect(pool.run('minimize', { design, form: 'none' })).rejects.toMatchObject({ kind: 'usage' });
    });

    test.each([
        ['crash', 'internal'],
        ['exit', 'internal'],
        ['hoard', 'limit'],
    ])('reports a worker that is lost to %s, and replaces it', async (job, kind) => {
        const crashes = [];
        const pool = unrulyPool({ size: 1, heapMegabytes: 32, onCrash: (error) => crashes.push(error.kind) });
        const [lost, next] = await Promise.allSettled([pool.run(job), pool.run('echo', 7)]);
        expect([lost.reason.kind, next.value, crashes]).toEqual([kind, 7, [kind]]);
    });

    test('ends a cancelled job that never looks up, and drops one that still waits', async () => {
        const pool = unrulyPool({ size: 1 });
        const controller = new AbortController();
        const options = { cancel: controller.signal, onProgress: () => controller.abort() };
        const results = await Promise.allSettled([
            pool.run('spin', 0, options),
            pool.run('spin', 0, options),
            pool.run('echo', 7),
        ]);
        expect(results.map((result) => result.reason?.kind ?? result.value)).toEqual(['cancelled', 'cancelled', 7]);
        expect(pool.load).toBe(0);
    });

    test('withdraws a cancelled job from a worker that is still starting, and is free at once', async () => {
        const pool = startPool({ size: 1 });
        const [left, right] = [designOf('0110'), designOf('0111')];
        const controller = new AbortController();
        const cancelled = pool.run('compare', { left, right }, { cancel: controller.signal });
        controller.abort();
        expect(pool.load).toBe(0);
        await expect(cancelled).rejects.toMatchObject({ kind: 'cancelled' });
        expect(await pool.run('compare', { left, right: left })).toEqual({ answer: 'equal' });
    });

    test('keeps a worker free of background work', async () => {
        const pool = unrulyPool({ size: 2 });
        for (let count = 0; count < 2; count++) pool.run('spin', 0, { background: true }).catch(() => undefined);
        expect(await pool.run('echo', 7)).toBe(7);
        expect(pool.load).toBe(2);
    });
});

describe('a search in the pool', () => {
    test('keeps its best result when it is stopped', async () => {
        const design = randomDesign(1, 10, 2);
        const controller = new AbortController();
        const onProgress = ({ message }) => /\d/.test(message) && controller.abort();
        const { expression } = await minimizeInPool(startPool(), design, 'esop', {
            effort: 'high',
            stop: controller.signal,
            onProgress,
        });
        expect(controller.signal.aborted).toBe(true);
        expect(implementsByBruteForce(design, expressionDesign(design, expression))).toBe(true);
    });

    test('gives the same result at high effort on one worker as on several', async () => {
        const design = randomDesign(2, 4, 2);
        const [alone, together] = await Promise.all(
            [1, 3].map((size) => minimizeInPool(startPool({ size }), design, 'esop', { effort: 'high' })),
        );
        expect(alone).toEqual(together);
        expect(expressionSize(alone.expression).terms).toBeGreaterThan(0);
    });
});

describe('the cache', () => {
    test("keys a design by its gates and don't-cares, not by its names", () => {
        const design = designOf('0110');
        expect(designKey({ ...design, name: 'g', inputs: ['p', 'q'] })).toBe(designKey(design));
        expect(
            new Set(
                ['0110', '011-', '0111', '0010', '0100', '0011', '0101'].map((column) => designKey(designOf(column))),
            ).size,
        ).toBe(7);
    });

    test('shares work under way, forgets failures and stays within its size', async () => {
        const cache = new ResultCache(2);
        const compute = vi.fn(async () => 'value');
        await Promise.all([cache.obtain('a', compute), cache.obtain('a', compute)]);
        expect(compute).toHaveBeenCalledTimes(1);
        await expect(cache.obtain('b', () => Promise.reject(new Error('no')))).rejects.toThrow('no');
        expect(await cache.obtain('b', compute)).toBe('value');
        await cache.obtain('c', compute);
        expect(cache.peek('a')).toBeUndefined();
    });
});
