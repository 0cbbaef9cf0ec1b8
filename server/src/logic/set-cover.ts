import type { Budget } from './budget.js';
import { InternalError } from './errors.js';
import { sumOf } from './lists.js';
import { Random } from './random.js';
import { ExactCovering, independentRows } from './set-cover-exact.js';
import { components, createMatrix, type Matrix } from './set-cover-matrix.js';
import { reduceMatrix, type Reduction } from './set-cover-reduction.js';
import { CoveringSearch } from './set-cover-search.js';

/** Choose the fewest columns so that every row holds a chosen one. */
interface CoveringProblem {
    columnCount: number;
    /** Each row lists one or more different columns, in any order. */
    rows: readonly ArrayLike<number>[];
    /** Whole numbers, one per column. Among covers of one size, a lighter one is better. */
    weights?: ArrayLike<number>;
}

interface CoveringOptions {
    seed?: number;
    /** A known cover. The result is no larger. */
    start?: readonly number[];
    /** Told the size of each better cover. */
    onImproved?(size: number): void;
}

interface Covering {
    /** Ascending. */
    columns: number[];
    /** Proved: no cover has fewer columns. */
    isMinimum: boolean;
    /** No cover has fewer columns. At least the number of `independentRows`. */
    lowerBound: number;
    /** Rows of which no two share a column: a bound that a reader can check. */
    independentRows: number[];
}

/** Moves without gain after which the search gives up, per row and column of the part it works on. */
const FIRST_PATIENCE = 2;
const LAST_PATIENCE = 200;
const WEIGHT_PATIENCE = 10;
/** Steps per entry of the matrix that the exact search for the lightest cover may take. */
const WEIGHT_PROOF_STEPS = 1000;

/** Unate covering: exact where the budget allows, by local search beyond. A second is about 2e8 steps. */
export function solveCovering(problem: CoveringProblem, budget: Budget, options: CoveringOptions = {}): Covering {
    const { columnCount, rows, weights } = problem;
    const random = new Random(options.seed ?? 1);
    const whole = createMatrix(rows, new Float64Array(columnCount).fill(1));
    const independent = independentRows(whole);
    const fewest = solveParts(whole, options.start, budget.share(weights ? 0.8 : 1), (search, part, share, report) => {
        const size = part.rows.count + part.columns.count;
        const exact = new ExactCovering(part);
        let bound = independentRows(part).length;
        search.run(bound, FIRST_PATIENCE * size, share.share(0.15), report);
        if (search.bestCost > bound) bound = Math.max(bound, exact.lowerBound(search.bestCost, share.share(0.15)));
        search.run(bound, 5 * FIRST_PATIENCE * size, share.share(0.3), report);
        // A wide gap is seldom closed by branching, and the steps are better spent on searching.
        const proofShare = search.bestCost - bound <= 2 ? 0.6 : 0.1;
        const isProved = search.bestCost <= bound || exact.search(search.bestCost, share.share(proofShare));
        if (isProved) return { columns: exact.found ?? search.best, bound: (exact.found ?? search.best).length };
        search.run(bound, LAST_PATIENCE * size, share, report);
        return { columns: exact.found && exact.found.length < search.bestCost ? exact.found : search.best, bound };
    });
    let { columns } = fewest;
    if (weights) {
        const heaviest = Array.from(weights).reduce((most, weight) => Math.max(most, weight), 0);
        const costs = Float64Array.from(weights, (weight) => weight + heaviest * columns.length + 1);
        columns = solveParts({ ...whole, costs }, columns, budget, (search, part, share) => {
            search.run(0, WEIGHT_PATIENCE * (part.rows.count + part.columns.count), share.share(0.7));
            const exact = new ExactCovering(part);
            exact.search(search.bestCost, share.share(1, WEIGHT_PROOF_STEPS * part.rows.items.length));
            return { columns: exact.found ?? search.best, bound: 0 };
        }).columns;
    }
    const lowerBound = Math.max(fewest.bound, independent.length);
    return {
        columns: columns.toSorted((a, b) => a - b),
        isMinimum: columns.length === lowerBound,
        lowerBound,
        independentRows: independent.sort((a, b) => a - b),
    };

    /** Reduces the matrix and gives each independent part of its core a share of the budget. */
    function solveParts(
        matrix: Matrix,
        start: readonly number[] | undefined,
        steps: Budget,
        solvePart: (search: CoveringSearch, part: Matrix, share: Budget, report: () => void) => Solution,
    ): Solution {
        const reduction = reduceMatrix(matrix, steps.share(0.5));
        if (!reduction) throw new InternalError('a row of a covering problem has no column.');
        const parts = startSearches(reduction, new Set(start), random);
        const solution = { columns: reduction.taken, bound: reduction.taken.length };
        let entries = reduction.core.rows.items.length;
        let waiting = sumOf(parts, ({ search }) => search.best.length);
        for (const { part, search } of parts) {
            waiting -= search.best.length;
            const report = (): void => options.onImproved?.(solution.columns.length + search.best.length + waiting);
            const share = steps.share(Math.min(1, Math.max(0.1, part.rows.items.length / entries)));
            const solved = solvePart(search, part, share, report);
            for (const column of solved.columns) solution.columns.push(part.columnNames[column]);
            solution.bound += solved.bound;
            entries -= part.rows.items.length;
        }
        const costOf = (names: readonly number[]): number => sumOf(names, (name) => matrix.costs[name]);
        return start && costOf(start) < costOf(solution.columns) ? { ...solution, columns: [...start] } : solution;
    }
}

interface Solution {
    columns: number[];
    bound: number;
}

function startSearches(
    { core }: Reduction,
    start: ReadonlySet<number>,
    random: Random,
): { part: Matrix; search: CoveringSearch }[] {
    return components(core).map((part) => {
        const positions = Array.from(part.columnNames.keys()).filter((column) => start.has(part.columnNames[column]));
        return { part, search: new CoveringSearch(part, positions, random) };
    });
}
