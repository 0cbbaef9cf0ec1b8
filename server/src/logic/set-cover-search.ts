import type { Budget } from './budget.js';
import type { Random } from './random.js';
import type { Matrix } from './set-cover-matrix.js';

/** Of more chosen columns than this, only a sample is weighed for removal. */
const REMOVAL_SAMPLE = 100;

/**
 * Local search that stays just below the best cost and makes rows heavier while they are uncovered. After Gao, Yao,
 * Weise and Li, "An efficient local search heuristic with row weighting for the unicost set covering problem".
 */
export class CoveringSearch {
    /** Positions in the matrix. */
    best: number[] = [];
    bestCost = Infinity;
    private cost = 0;
    private clock = 0;
    private steps = 0;
    private readonly chosen: IndexSet;
    private readonly uncovered: IndexSet;
    private readonly rowWeights: Int32Array;
    private readonly coverCounts: Int32Array;
    /** The XOR of a row's chosen columns, which names the column where there is just one. */
    private readonly coverers: Int32Array;
    /** The weight of the rows that would change sides with the column. */
    private readonly scores: Float64Array;
    private readonly lastMoved: Int32Array;
    /** Cleared when a column leaves, until one of its rows changes, so that the search does not circle. */
    private readonly mayEnter: Uint8Array;

    /** Completes `start` to a cover, greedily. */
    constructor(
        private readonly matrix: Matrix,
        start: readonly number[],
        private readonly random: Random,
    ) {
        const { rows, columns } = matrix;
        this.chosen = new IndexSet(columns.count);
        this.uncovered = new IndexSet(rows.count);
        this.rowWeights = new Int32Array(rows.count).fill(1);
        this.coverCounts = new Int32Array(rows.count);
        this.coverers = new Int32Array(rows.count);
        this.scores = new Float64Array(columns.count);
        this.lastMoved = new Int32Array(columns.count);
        this.mayEnter = new Uint8Array(columns.count).fill(1);
        for (let row = 0; row < rows.count; row++) this.uncovered.add(row);
        for (const column of rows.items) this.scores[column]++;
        for (const column of start) this.add(column);
        while (this.uncovered.size > 0) this.add(this.bestToAdd());
        this.record();
    }

    /** Searches until the cost is `lowerBound`, or `patience` moves in a row have gained nothing. */
    run(lowerBound: number, patience: number, budget: Budget, onImproved?: () => void): void {
        const { costs } = this.matrix;
        let entered = -1;
        for (let idle = 0; idle < patience && this.bestCost > lowerBound && !budget.isSpent; idle++) {
            this.clock++;
            while (this.uncovered.size === 0) this.remove(this.bestToRemove(-1));
            const column = this.bestToAdd();
            this.add(column);
            while (this.cost >= this.bestCost) this.remove(this.bestToRemove(costs[column] > 1 ? entered : column));
            entered = column;
            if (this.uncovered.size === 0) {
                this.record();
                onImproved?.();
                idle = 0;
            }
            this.raiseWeights();
            budget.spend(this.steps + 20);
            this.steps = 0;
        }
    }

    private record(): void {
        const { costs } = this.matrix;
        const spare = this.chosen.toArray().filter((column) => this.scores[column] === 0);
        for (const column of spare.sort((a, b) => costs[b] - costs[a]))
            if (this.scores[column] === 0) this.remove(column);
        this.best = this.chosen.toArray();
        this.bestCost = this.cost;
        this.steps += this.best.length;
    }

    /** The best column of a random uncovered row. */
    private bestToAdd(): number {
        const { scores, lastMoved, mayEnter } = this;
        const { rows, costs } = this.matrix;
        const row = this.uncovered.items[this.random.below(this.uncovered.size)];
        let best = rows.items[rows.starts[row]];
        let bestGain = -1;
        for (let at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
            const column = rows.items[at];
            const gain = (mayEnter[column] * scores[column]) / costs[column];
            if (gain > bestGain || (gain === bestGain && lastMoved[column] < lastMoved[best])) {
                best = column;
                bestGain = gain;
            }
        }
        return best;
    }

    private bestToRemove(spared: number): number {
        const { scores, lastMoved } = this;
        const { costs } = this.matrix;
        const { items, size } = this.chosen;
        const tries = Math.min(size, REMOVAL_SAMPLE);
        let best = items[0];
        let bestLoss = Infinity;
        for (let tried = 0, at = this.random.below(size); tried < tries; tried++) {
            const column = items[at];
            if (++at === size) at = 0;
            const loss = scores[column] / costs[column];
            if (column === spared || loss > bestLoss) continue;
            if (loss < bestLoss || lastMoved[column] < lastMoved[best]) {
                best = column;
                bestLoss = loss;
            }
        }
        this.steps += 2 * tries;
        return best;
    }

    private add(column: number): void {
        const { scores, coverCounts, coverers, rowWeights } = this;
        const { starts, items } = this.matrix.columns;
        const score = scores[column];
        for (let at = starts[column]; at < starts[column + 1]; at++) {
            const row = items[at];
            if (coverCounts[row] === 0) {
                this.uncovered.delete(row);
                this.credit(row, -rowWeights[row]);
            } else if (coverCounts[row] === 1) scores[coverers[row]] -= rowWeights[row];
            coverCounts[row]++;
            coverers[row] ^= column;
        }
        scores[column] = score;
        this.chosen.add(column);
        this.cost += this.matrix.costs[column];
        this.lastMoved[column] = this.clock;
        this.steps += 2 * (starts[column + 1] - starts[column]);
    }

    private remove(column: number): void {
        const { scores, coverCounts, coverers, rowWeights } = this;
        const { starts, items } = this.matrix.columns;
        const score = scores[column];
        for (let at = starts[column]; at < starts[column + 1]; at++) {
            const row = items[at];
            coverCounts[row]--;
            coverers[row] ^= column;
            if (coverCounts[row] === 0) {
                this.uncovered.add(row);
                this.credit(row, rowWeights[row]);
            } else if (coverCounts[row] === 1) scores[coverers[row]] += rowWeights[row];
        }
        scores[column] = score;
        this.chosen.delete(column);
        this.cost -= this.matrix.costs[column];
        this.lastMoved[column] = this.clock;
        this.mayEnter[column] = 0;
        this.steps += 2 * (starts[column + 1] - starts[column]);
    }

    private credit(row: number, amount: number): void {
        const { scores, mayEnter } = this;
        const { starts, items } = this.matrix.rows;
        const end = starts[row + 1];
        for (let at = starts[row]; at < end; at++) {
            scores[items[at]] += amount;
            mayEnter[items[at]] = 1;
        }
        this.steps += end - starts[row];
    }

    private raiseWeights(): void {
        const { scores, uncovered } = this;
        const { starts, items } = this.matrix.rows;
        for (let place = 0; place < uncovered.size; place++) {
            const row = uncovered.items[place];
            this.rowWeights[row]++;
            for (let at = starts[row]; at < starts[row + 1]; at++) scores[items[at]]++;
            this.steps += starts[row + 1] - starts[row];
        }
    }
}

/** A set of small numbers that adds, deletes and picks in constant time. */
class IndexSet {
    size = 0;
    readonly items: Int32Array;
    private readonly places: Int32Array;

    constructor(capacity: number) {
        this.items = new Int32Array(capacity);
        this.places = new Int32Array(capacity);
    }

    add(item: number): void {
        this.places[item] = this.size;
        this.items[this.size++] = item;
    }

    delete(item: number): void {
        const last = this.items[--this.size];
        this.items[this.places[item]] = last;
        this.places[last] = this.places[item];
    }

    toArray(): number[] {
        return Array.from(this.items.subarray(0, this.size));
    }
}
