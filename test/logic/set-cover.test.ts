import { describe, expect, it } from 'vitest';
import { popcount, range } from '../../server/src/logic/bits.js';
import { Budget } from '../../server/src/logic/budget.js';
import { Random } from '../../server/src/logic/random.js';
import { ExactCovering } from '../../server/src/logic/set-cover-exact.js';
import { createMatrix } from '../../server/src/logic/set-cover-matrix.js';
import { solveCovering } from '../../server/src/logic/set-cover.js';

function randomProblem(seed, columnCount, rowCount) {
    const random = new Random(seed);
    const rows = range(rowCount).map(() => random.shuffle(range(columnCount)).slice(0, 2 + random.below(3)));
    return { columnCount, rows, weights: range(columnCount).map(() => random.below(6)) };
}

const covers = (rows, columns) => rows.every((row) => row.some((column) => columns.includes(column)));
const weightOf = (weights, columns) => columns.reduce((sum, column) => sum + weights[column], 0);

function bestByBruteForce({ columnCount, rows, weights }) {
    const masks = rows.map((row) => row.reduce((mask, column) => mask | (1 << column), 0));
    let best = [Infinity, Infinity];
    for (let set = 0; set < 1 << columnCount; set++) {
        if (popcount(set) > best[0] || !masks.every((mask) => mask & set)) continue;
        const weight = weightOf(
            weights,
            range(columnCount).filter((column) => (set >> column) & 1),
        );
        if (popcount(set) < best[0] || weight < best[1]) best = [popcount(set), weight];
    }
    return best;
}

describe('set covering', () => {
    it('finds the smallest cover, and the lightest of those', () => {
        for (const seed of range(80)) {
            const problem = randomProblem(seed, 12, seed % 40);
            const { columns, isMinimum, independentRows } = solveCovering(problem, new Budget(1e7));
            expect(covers(problem.rows, columns)).toBe(true);
            expect([columns.length, weightOf(problem.weights, columns)]).toEqual(bestByBruteForce(problem));
            expect(isMinimum).toBe(true);
            const used = independentRows.flatMap((row) => problem.rows[row]);
            expect(new Set(used).size).toBe(used.length);
        }
    });

    it('branches to the minimum without help from the local search', () => {
        for (const seed of range(40)) {
            const problem = randomProblem(seed, 13, 45);
            const exact = new ExactCovering(createMatrix(problem.rows, new Float64Array(13).fill(1)));
            expect(exact.search(14, new Budget(1e7))).toBe(true);
            expect(exact.found.length).toBe(bestByBruteForce(problem)[0]);
        }
    });

    it('gives a cover but claims no minimum when the budget is spent', () => {
        const problem = randomProblem(1, 80, 400);
        const hurried = solveCovering(problem, new Budget(0));
        const patient = solveCovering(problem, new Budget(1e7), { start: hurried.columns });
        expect(covers(problem.rows, hurried.columns)).toBe(true);
        expect(hurried.isMinimum).toBe(false);
        expect(patient.columns.length).toBeLessThan(hurried.columns.length);
        expect(hurried.lowerBound).toBeLessThanOrEqual(patient.columns.length);
    });
});
