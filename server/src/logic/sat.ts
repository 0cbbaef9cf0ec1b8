import { withCapacity } from './typed-arrays.js';
import { VariableHeap } from './variable-heap.js';

/** Twice a variable, plus 1 if negated. */
export type SatLiteral = number;
export type SatAnswer = 'yes' | 'no' | 'undecided';

const NO_CLAUSE = -1;
/** A clause in the arena is its length, its glue (0 unless learnt), and its literals, the two watched ones first. */
const HEADER = 2;
const RESTART_UNIT = 64;

/**
 * An incremental conflict-driven solver. It is ours because searches must stop after a count of
 * conflicts, to be repeatable, and the JavaScript solvers that are small enough to ship cannot.
 */
export class SatSolver {
    variableCount = 0;
    /** Totals over all calls, for callers that budget their steps. */
    conflicts = 0;
    propagations = 0;
    private arena = new Int32Array(1024);
    private arenaSize = 0;
    private learntCount = 0;
    private mostLearnt = 4000;
    /** Per literal, pairs of a clause that watches it and another literal of that clause. */
    private readonly watches: number[][] = [];
    /** Per literal: 1 true, -1 false, 0 open. */
    private values = new Int8Array(128);
    private levels = new Int32Array(64);
    private reasons = new Int32Array(64);
    /** Each variable's last value, which is the model after a yes. */
    private phases = new Uint8Array(64);
    private seen = new Uint8Array(64);
    private trail = new Int32Array(64);
    private trailSize = 0;
    private propagated = 0;
    private readonly levelStarts: number[] = [];
    private readonly heap = new VariableHeap();
    private contradictory = false;

    /** Returns the new variable's positive literal. */
    newLiteral(): SatLiteral {
        const count = ++this.variableCount;
        this.values = withCapacity(this.values, 2 * count);
        this.levels = withCapacity(this.levels, count);
        this.reasons = withCapacity(this.reasons, count);
        this.phases = withCapacity(this.phases, count);
        this.seen = withCapacity(this.seen, count);
        this.trail = withCapacity(this.trail, count);
        this.watches.push([], []);
        this.heap.insert(count - 1);
        return 2 * (count - 1);
    }

    addClause(literals: readonly SatLiteral[]): void {
        const open: SatLiteral[] = [];
        for (const literal of literals.toSorted((a, b) => a - b)) {
            if (this.values[literal] > 0 || open.at(-1) === (literal ^ 1)) return;
            if (this.values[literal] === 0 && open.at(-1) !== literal) open.push(literal);
        }
        if (open.length > 1) this.store(open, 0);
        else if (open.length === 1) this.assign(open[0], NO_CLAUSE);
        else this.contradictory = true;
    }

    /** Can all clauses and all assumptions hold? */
    solve(
        assumptions: readonly SatLiteral[] = [],
        mostConflicts: number = Infinity,
        shouldStop?: () => boolean,
    ): SatAnswer {
        const lastConflict = this.conflicts + mostConflicts;
        for (let round = 1; !this.contradictory; round++) {
            const answer = this.search(
                assumptions,
                Math.min(lastConflict, this.conflicts + RESTART_UNIT * luby(round)),
            );
            this.backtrack(0);
            if (answer !== 'undecided' || this.conflicts >= lastConflict || shouldStop?.()) return answer;
            if (this.learntCount > this.mostLearnt) this.forgetClauses();
        }
        return 'no';
    }

    /** A literal's value in the model of the last yes. */
    valueOf(literal: SatLiteral): boolean {
        return this.phases[literal >>> 1] !== (literal & 1);
    }

    private search(assumptions: readonly SatLiteral[], lastConflict: number): SatAnswer {
        for (;;) {
            const conflict = this.propagate();
            if (conflict !== NO_CLAUSE) {
                this.conflicts++;
                this.contradictory = this.levelStarts.length === 0;
                if (this.contradictory) return 'no';
                this.learn(conflict);
                if (this.conflicts >= lastConflict) return 'undecided';
                continue;
            }
            const literal =
                this.levelStarts.length < assumptions.length
                    ? assumptions[this.levelStarts.length]
                    : this.pickDecision();
            if (literal < 0) return 'yes';
            if (this.values[literal] < 0) return 'no';
            this.levelStarts.push(this.trailSize);
            if (this.values[literal] === 0) this.assign(literal, NO_CLAUSE);
        }
    }

    private pickDecision(): SatLiteral {
        for (;;) {
            const variable = this.heap.takeMostActive();
            if (variable < 0) return -1;
            if (this.values[2 * variable] === 0) return 2 * variable + (this.phases[variable] ^ 1);
        }
    }

    private assign(literal: SatLiteral, reason: number): void {
        const variable = literal >>> 1;
        this.values[literal] = 1;
        this.values[literal ^ 1] = -1;
        this.levels[variable] = this.levelStarts.length;
        this.reasons[variable] = reason;
        this.phases[variable] = (literal & 1) ^ 1;
        this.trail[this.trailSize++] = literal;
    }

    private backtrack(level: number): void {
        if (this.levelStarts.length <= level) return;
        while (this.trailSize > this.levelStarts[level]) {
            const literal = this.trail[--this.trailSize];
            this.values[literal] = this.values[literal ^ 1] = 0;
            this.heap.insert(literal >>> 1);
        }
        this.propagated = this.trailSize;
        this.levelStarts.length = level;
    }

    /** Returns a clause that has become false, or NO_CLAUSE. */
    private propagate(): number {
        const { arena, values, watches } = this;
        let conflict = NO_CLAUSE;
        while (this.propagated < this.trailSize && conflict === NO_CLAUSE) {
            const falsified = this.trail[this.propagated++] ^ 1;
            const watchers = watches[falsified];
            let kept = 0;
            this.propagations++;
            for (let next = 0; next < watchers.length; next += 2) {
                const clause = watchers[next];
                let other = watchers[next + 1];
                if (values[other] <= 0 && conflict === NO_CLAUSE) {
                    const first = clause + HEADER;
                    other = arena[first] ^ arena[first + 1] ^ falsified;
                    arena[first] = other;
                    arena[first + 1] = falsified;
                    if (values[other] <= 0) {
                        const end = first + arena[clause];
                        let candidate = first + 2;
                        while (candidate < end && values[arena[candidate]] < 0) candidate++;
                        if (candidate < end) {
                            watches[(arena[first + 1] = arena[candidate])].push(clause, other);
                            arena[candidate] = falsified;
                            continue;
                        }
                        if (values[other] < 0) conflict = clause;
                        else this.assign(other, clause);
                    }
                }
                watchers[kept++] = clause;
                watchers[kept++] = other;
            }
            if (kept < watchers.length) watchers.length = kept;
        }
        return conflict;
    }

    /** Resolves back to the first unique implication point, jumps back, and asserts the new clause. */
    private learn(conflict: number): void {
        const { arena, seen, levels, trail } = this;
        const earlier: SatLiteral[] = [];
        let open = 0;
        let position = this.trailSize;
        let pivot = -1;
        for (let clause = conflict; pivot < 0 || open > 0; clause = this.reasons[pivot >>> 1]) {
            for (let index = clause + HEADER; index < clause + HEADER + arena[clause]; index++) {
                const variable = arena[index] >>> 1;
                if (arena[index] === pivot || seen[variable] || levels[variable] === 0) continue;
                seen[variable] = 1;
                this.heap.bump(variable);
                if (levels[variable] === this.levelStarts.length) open++;
                else earlier.push(arena[index]);
            }
            do pivot = trail[--position];
            while (!seen[pivot >>> 1]);
            seen[pivot >>> 1] = 0;
            open--;
        }
        const needed = earlier.filter((literal) => !this.isImpliedBySeen(literal));
        for (const literal of earlier) seen[literal >>> 1] = 0;
        needed.sort((a, b) => levels[b >>> 1] - levels[a >>> 1]);
        const glue = 1 + new Set(needed.map((literal) => levels[literal >>> 1])).size;
        this.backtrack(needed.length > 0 ? levels[needed[0] >>> 1] : 0);
        this.assign(pivot ^ 1, needed.length > 0 ? this.store([pivot ^ 1, ...needed], glue) : NO_CLAUSE);
        this.heap.decay();
    }

    private isImpliedBySeen(literal: SatLiteral): boolean {
        const reason = this.reasons[literal >>> 1];
        if (reason === NO_CLAUSE) return false;
        for (let index = reason + HEADER; index < reason + HEADER + this.arena[reason]; index++) {
            const variable = this.arena[index] >>> 1;
            if (!this.seen[variable] && this.levels[variable] > 0) return false;
        }
        return true;
    }

    private store(literals: ArrayLike<SatLiteral>, glue: number): number {
        const clause = this.arenaSize;
        this.arenaSize += HEADER + literals.length;
        this.arena = withCapacity(this.arena, this.arenaSize);
        this.arena[clause] = literals.length;
        this.arena[clause + 1] = glue;
        this.arena.set(literals, clause + HEADER);
        this.watches[literals[0]].push(clause, literals[1]);
        this.watches[literals[1]].push(clause, literals[0]);
        if (glue > 0) this.learntCount++;
        return clause;
    }

    /** Drops the worse half of the learnt clauses. It runs at level 0, where no reason is read again. */
    private forgetClauses(): void {
        const old = this.arena.slice(0, this.arenaSize);
        const clauses: number[] = [];
        for (let clause = 0; clause < old.length; clause += HEADER + old[clause]) clauses.push(clause);
        const learnt = clauses.filter((clause) => old[clause + 1] > 3).sort((a, b) => old[b + 1] - old[a + 1] || a - b);
        const dropped = new Set(learnt.slice(0, this.learntCount / 2));
        for (const watchers of this.watches) watchers.length = 0;
        this.arenaSize = this.learntCount = 0;
        for (const clause of clauses) {
            if (!dropped.has(clause))
                this.store(old.subarray(clause + HEADER, clause + HEADER + old[clause]), old[clause + 1]);
        }
        this.mostLearnt = Math.max(1.1 * this.mostLearnt, 1.5 * this.learntCount);
    }
}

/** 1, 1, 2, 1, 1, 2, 4, ... */
function luby(index: number): number {
    const highest = 1 << (31 - Math.clz32(index));
    return index === 2 * highest - 1 ? highest : luby(index - highest + 1);
}
