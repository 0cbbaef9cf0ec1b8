import { availableParallelism } from 'node:os';
import { expressionSize, type FormResult } from '../forms/form.js';
import { FORMS } from '../forms/table.js';
import { range } from '../logic/bits.js';
import { DEFAULT_SETTINGS } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import { BoolsmithError, CancelledError } from '../logic/errors.js';
import { findEntry } from '../logic/method.js';
import type { RunOptions, WorkerPool } from './pool.js';

/** Fixed, so that the result does not depend on the machine. More cores only finish sooner. */
const HIGH_EFFORT_SEEDS = 8;

/** Runs a form in the pool. At high effort, a seeded form runs with several seeds on all cores, and the best wins. */
export async function minimizeInPool(
    pool: WorkerPool,
    design: Design,
    form: string,
    options: RunOptions = {},
): Promise<FormResult> {
    if (options.effort !== 'high' || !findEntry(FORMS, form, 'form').seeded)
        return pool.run('minimize', { design, form }, options);

    const results: (FormResult | undefined)[] = [];
    const fractions = range(HIGH_EFFORT_SEEDS).map(() => 0);
    const waiting = range(HIGH_EFFORT_SEEDS);
    const runLane = async (lane: number): Promise<void> => {
        results[lane] = await pool.run(
            'minimize',
            { design, form },
            {
                ...options,
                seed: (options.seed ?? DEFAULT_SETTINGS.seed) + lane,
                onProgress({ message, fraction = 0 }) {
                    fractions[lane] = fraction;
                    const best = bestOf(results);
                    options.onProgress?.({
                        message: best ? `${message}; best finished run: ${scoreOf(best)[0]}` : message,
                        fraction: fractions.reduce((sum, part) => sum + part) / HIGH_EFFORT_SEEDS,
                    });
                },
            },
        );
        fractions[lane] = 1;
    };
    const drain = async (): Promise<void> => {
        for (let lane = waiting.shift(); lane !== undefined; lane = waiting.shift()) {
            try {
                await runLane(lane);
            } catch (error) {
                waiting.length = 0;
                const wasStopped =
                    error instanceof BoolsmithError && error.kind === 'cancelled' && !options.cancel?.aborted;
                if (!wasStopped) throw error;
            }
            if (options.stop?.aborted) return;
        }
    };
    await Promise.all(range(Math.min(availableParallelism(), pool.size)).map(drain));
    const best = bestOf(results);
    if (!best) throw new CancelledError();
    return best;
}

function scoreOf(result: FormResult): readonly number[] {
    const { terms, letters } = expressionSize(result.expression);
    return result.score ?? (terms === undefined ? [letters] : [terms, letters]);
}

/** The earliest of the best, since the sort is stable. */
function bestOf(results: readonly (FormResult | undefined)[]): FormResult | undefined {
    const scored = results.flatMap((result) => (result ? [{ result, score: scoreOf(result) }] : []));
    scored.sort(
        (a, b) => a.score.map((value, index) => value - b.score[index]).find((difference) => difference !== 0) ?? 0,
    );
    return scored[0]?.result;
}
