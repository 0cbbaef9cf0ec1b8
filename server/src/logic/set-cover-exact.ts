import { range } from './bits.js';
import type { Budget } from './budget.js';
import { listAt, listLength, without, type Matrix } from './set-cover-matrix.js';
import { reduceMatrix } from './set-cover-reduction.js';

const ROUNDING = 1e-6;
const ROOT_ITERATIONS = 400;
const NODE_ITERATIONS = 25;
const DEEPEST_BRANCH = 1000;

/** Rows of which no two share a column, so that each needs a column of its own. */
export function independentRows({ rows, columns }: Matrix): number[] {
    const crowding = new Float64Array(rows.count);
    for (let row = 0; row < rows.count; row++)
        for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++)
            crowding[row] += listLength(columns, rows.items[at]);
    const isUsed = new Uint8Array(columns.count);
    return range(rows.count)
        .sort((a, b) => crowding[a] - crowding[b])
        .filter((row) => {
            const own = listAt(rows, row);
            if (own.some((column) => isUsed[column])) return false;
            for (const column of own) isUsed[column] = 1;
            return true;
        });
}

/**
 * Branch and bound with Lagrangian bounds, after Beasley, "A Lagrangian heuristic for set-covering problems".
 * Columns are given by their position in the matrix.
 */
export class ExactCovering {
    /** A cover cheaper than the one that `search` had to beat, if it found any. */
    found?: number[];
    private readonly matrix: Matrix;
    /** The price of each row. Each node starts from those of the node before. */
    private readonly prices: Float64Array;
    private costToBeat = Infinity;

    constructor(matrix: Matrix) {
        const { rows, columns, costs } = matrix;
        const positions = (count: number): Int32Array => Int32Array.from(range(count));
        this.matrix = { ...matrix, rowNames: positions(rows.count), columnNames: positions(columns.count) };
        this.prices = new Float64Array(rows.count).fill(Infinity);
        for (let row = 0; row < rows.count; row++)
            for (const column of listAt(rows, row))
                this.prices[row] = Math.min(this.prices[row], costs[column] / listLength(columns, column));
    }

    /** No cover costs less. `knownCost` is that of some cover. */
    lowerBound(knownCost: number, budget: Budget): number {
        return Math.ceil(this.relax(this.matrix, knownCost, ROOT_ITERATIONS, budget).bound - ROUNDING);
    }

    /** True if the search was complete, so that nothing is cheaper than `found` or else than `costToBeat`. */
    search(costToBeat: number, budget: Budget): boolean {
        this.costToBeat = costToBeat;
        return this.branch(this.matrix, [], 0, 0, budget);
    }

    private branch(matrix: Matrix, taken: number[], cost: number, depth: number, budget: Budget): boolean {
        while (!budget.isSpent && depth < DEEPEST_BRANCH) {
            const reduction = reduceMatrix(matrix, budget);
            if (!reduction) return true;
            const { core } = reduction;
            taken = taken.concat(reduction.taken);
            cost += reduction.cost;
            if (cost >= this.costToBeat) return true;
            if (core.rows.count === 0) {
                [this.found, this.costToBeat] = [taken, cost];
                return true;
            }
            const { bound, reducedCosts } = this.relax(core, this.costToBeat - cost, NODE_ITERATIONS, budget);
            const slack = this.costToBeat - cost - 1 - bound + ROUNDING;
            if (slack < 0) return true;
            const goneRows = new Uint8Array(core.rows.count);
            const goneColumns = new Uint8Array(core.columns.count);
            for (let column = 0; column < core.columns.count; column++)
                if (reducedCosts[column] > slack) goneColumns[column] = 1;
            if (!goneColumns.includes(1)) {
                const column = branchingColumn(core, reducedCosts);
                goneColumns[column] = 1;
                for (const row of listAt(core.columns, column)) goneRows[row] = 1;
                const rest = without(core, goneRows, goneColumns);
                const withColumn = [...taken, core.columnNames[column]];
                if (!this.branch(rest, withColumn, cost + core.costs[column], depth + 1, budget)) return false;
                goneRows.fill(0);
            }
            matrix = without(core, goneRows, goneColumns);
        }
        return false;
    }

    /** Subgradient ascent on the rows' prices. Using a column raises the bound by its reduced cost. */
    private relax(
        { rows, columns, costs, rowNames }: Matrix,
        knownCost: number,
        iterations: number,
        budget: Budget,
    ): { bound: number; reducedCosts: Float64Array } {
        const prices = new Float64Array(rows.count);
        for (let row = 0; row < rows.count; row++) prices[row] = this.prices[rowNames[row]];
        const shortfalls = new Int32Array(rows.count);
        const direction = new Float64Array(rows.count);
        const reducedCosts = new Float64Array(columns.count);
        const best = { bound: -Infinity, reducedCosts: new Float64Array(columns.count) };
        const { starts, items } = columns;
        let stride = 1;
        for (let iteration = 0, idle = 0; iteration < iterations; iteration++) {
            let bound = 0;
            for (let row = 0; row < rows.count; row++) bound += prices[row];
            shortfalls.fill(1);
            for (let column = 0; column < columns.count; column++) {
                let reduced = costs[column];
                for (let at = starts[column]; at < starts[column + 1]; at++) reduced -= prices[items[at]];
                reducedCosts[column] = reduced;
                if (reduced >= 0) continue;
                bound += reduced;
                for (let at = starts[column]; at < starts[column + 1]; at++) shortfalls[items[at]]--;
            }
            if (bound > best.bound) {
                best.bound = bound;
                best.reducedCosts.set(reducedCosts);
                for (let row = 0; row < rows.count; row++) this.prices[rowNames[row]] = prices[row];
                idle = 0;
            } else if (++idle > iterations / 32 + 2) [stride, idle] = [stride / 2, 0];
            budget.spend(items.length + 4 * rows.count);
            if (best.bound > knownCost - 1 + ROUNDING || stride < 1e-3 || budget.isSpent) break;
            let norm = 0;
            for (let row = 0; row < rows.count; row++) {
                // Keeping part of the last direction damps the zigzag of plain subgradients.
                const slope = shortfalls[row] + 0.7 * direction[row];
                direction[row] = slope < 0 && prices[row] === 0 ? 0 : slope;
                norm += direction[row] * direction[row];
            }
            if (norm < ROUNDING) break;
            const step = (stride * (knownCost - bound)) / norm;
            for (let row = 0; row < rows.count; row++) prices[row] = Math.max(0, prices[row] + step * direction[row]);
        }
        return best;
    }
}

/** The most promising column of a shortest row. */
function branchingColumn({ rows }: Matrix, reducedCosts: Float64Array): number {
    let shortest = 0;
    for (let row = 1; row < rows.count; row++) if (listLength(rows, row) < listLength(rows, shortest)) shortest = row;
    return listAt(rows, shortest).reduce((best, column) => (reducedCosts[column] < reducedCosts[best] ? column : best));
}
