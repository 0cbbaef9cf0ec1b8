import { ONE, ZERO, type Edge } from '../../logic/bdd.js';
import { sumOf } from '../../logic/lists.js';
import { ROW_BIT_MASKS } from '../../logic/truth-table.js';
import { disjointSplit, overlappingSplits, pairMerges, pairsOf } from './decomposition-moves.js';
import {
    coverMoves,
    dual,
    expansionsBy,
    flipping,
    primeCover,
    variableExpansions,
    type Expansion,
    type Move,
} from './expansion-moves.js';
import { complement, isComplete, not, type FormulaAlgebra, type Goal, type Solution } from './formula-algebra.js';
import { fourInputFormulas } from './four-input-formulas.js';

interface Entry {
    best?: Solution;
    /** The deepest look-ahead begun on this goal; infinite once `best` is proved shortest. */
    lookAhead: number;
}

const EXACT_INPUTS = 4;
const MOST_PAIRED_INPUTS = 12;
/** How many functions of two inputs are tried as conditions and as flips, per level of look-ahead. */
const PAIR_FUNCTIONS = 6;
const MOST_COVER_LETTERS = 600;

/**
 * Short formulas by nested rollouts. With no look-ahead a goal takes the expansion that looks best. With look-ahead k
 * it tries every move with look-ahead k - 1, and then solves the parts of the best one with look-ahead k.
 * Throws a LimitError when the steps run out; `known` still has what was found.
 */
export class FormulaSearch {
    private readonly entries = new Map<number, Entry>();

    constructor(
        readonly algebra: FormulaAlgebra,
        private readonly withXor: boolean,
    ) {}

    known(goal: Goal): Solution | undefined {
        const { best } = this.entryOf(goal);
        return best && goal.ones > goal.zeros ? not(best) : best;
    }

    isProved(goal: Goal): boolean {
        return this.entryOf(goal).lookAhead === Infinity;
    }

    solve(goal: Goal, lookAhead: number): Solution {
        if (goal.ones > goal.zeros) return not(this.solve(complement(goal), lookAhead));
        const entry = this.entryOf(goal);
        this.algebra.spend(2);
        if (entry.best && entry.lookAhead >= lookAhead) return entry.best;
        const { inputs } = this.algebra.measure(goal);
        if (goal.ones === ZERO || inputs.length <= EXACT_INPUTS) {
            entry.best = goal.ones === ZERO ? this.algebra.constant(false) : this.lookUp(goal, inputs);
            entry.lookAhead = Infinity;
            return entry.best;
        }
        const make = (move: Move, depth: number): number => {
            const solution = move((part) => this.solve(part, depth));
            if (!entry.best || solution.letters < entry.best.letters) entry.best = solution;
            return solution.letters;
        };
        const split = disjointSplit(this.algebra, goal, inputs, this.withXor);
        if (split && isComplete(goal)) {
            // Fixing the inputs of either part leaves a formula of the other, so the parts' minima add up.
            const parts: Goal[] = [];
            make((solve) => split((part) => solve(parts[parts.push(part) - 1])), lookAhead);
            entry.lookAhead = parts.every((part) => this.isProved(part)) ? Infinity : lookAhead;
            return entry.best as Solution;
        }
        const drops = inputs
            .flatMap((input) => this.algebra.without(goal, input) ?? [])
            .map(
                (rest): Move =>
                    (solve) =>
                        solve(rest),
            );
        if (!entry.best) make(drops[0] ?? split ?? this.rank(this.expansions(goal, inputs))[0], 0);
        entry.lookAhead = lookAhead;
        if (lookAhead > 0) {
            const moves = [...drops, ...(split ? [split] : []), ...this.moves(goal, inputs, lookAhead)];
            const lengths = moves.map((move) => make(move, lookAhead - 1));
            const shortest = Math.min(...lengths);
            // A move that gains nothing may lead to a goal as hard as this one, and so on without end.
            if (shortest <= (entry.best as Solution).letters) make(moves[lengths.indexOf(shortest)], lookAhead);
        }
        return entry.best as Solution;
    }

    private moves(goal: Goal, inputs: readonly number[], lookAhead: number): Move[] {
        const { algebra, withXor } = this;
        const covers = [goal, complement(goal)].flatMap((side) => {
            algebra.spend(500);
            const cover = primeCover(algebra, side, MOST_COVER_LETTERS);
            const moves = cover ? coverMoves(algebra, side, cover, withXor) : [];
            return side === goal ? moves : moves.map(dual);
        });
        const moves = [
            ...pairMerges(algebra, goal, inputs, withXor),
            ...overlappingSplits(algebra, goal, inputs, withXor),
            ...covers,
            ...this.rank(this.expansions(goal, inputs)),
        ];
        if (!withXor) return moves;
        moves.push(...inputs.map((input) => flipping(algebra, goal, algebra.letter(input)).move));
        if (inputs.length > MOST_PAIRED_INPUTS) return moves;
        const gates = pairsOf(inputs).flatMap(([a, b]) => [
            algebra.combine('xor', algebra.letter(a), algebra.letter(b)),
            ...[0, 1, 2, 3].map((signs) =>
                algebra.combine('and', algebra.letter(a, signs > 1), algebra.letter(b, signs % 2 === 1)),
            ),
        ]);
        const flips = this.rank(gates.map((gate) => flipping(algebra, goal, gate)));
        moves.push(...flips.slice(0, PAIR_FUNCTIONS * lookAhead));
        if (lookAhead < 2) return moves;
        const conditions = gates.flatMap((gate) => {
            const sides = [gate.value ^ 1, gate.value].map((care) => algebra.within(goal, care));
            const { positive, negative } = expansionsBy(algebra, gate, sides[0], sides[1]);
            return [positive, negative];
        });
        return [...moves, ...this.rank(conditions).slice(0, PAIR_FUNCTIONS * lookAhead)];
    }

    private expansions(goal: Goal, inputs: readonly number[]): Expansion[] {
        return inputs.flatMap((input) => variableExpansions(this.algebra, goal, input, this.withXor));
    }

    /** The moves whose parts have the smallest diagrams and the fewest inputs come first. */
    private rank(expansions: readonly Expansion[]): Move[] {
        const sizeOf = (part: Goal): number => {
            if (part.ones === ZERO || part.zeros === ZERO) return 0;
            const { inputs, nodes } = this.algebra.measure({ ones: part.ones, zeros: ONE });
            return inputs.length + nodes;
        };
        const sized = expansions.map(({ move, parts }) => ({
            move,
            size: sumOf(parts, sizeOf),
        }));
        return sized.sort((a, b) => a.size - b.size).map(({ move }) => move);
    }

    private lookUp({ ones, zeros }: Goal, inputs: readonly number[]): Solution {
        const { bdd } = this.algebra;
        const rowsOf = (edge: Edge, position: number): number => {
            if (edge <= ONE) return edge * 0xffff;
            const level = bdd.levelOf(inputs[position]) as number;
            const mask = ROW_BIT_MASKS[position];
            return (
                (rowsOf(bdd.lowAt(edge, level), position + 1) & ~mask) |
                (rowsOf(bdd.highAt(edge, level), position + 1) & mask)
            );
        };
        const table = fourInputFormulas(this.withXor);
        this.algebra.spend(40);
        return this.algebra.solution(table.formula(table.bestCompletion(rowsOf(ones, 0), rowsOf(zeros, 0)), inputs));
    }

    private entryOf({ ones, zeros }: Goal): Entry {
        const key = Math.min(ones, zeros) * 2 ** 26 + Math.max(ones, zeros);
        let entry = this.entries.get(key);
        if (!entry) this.entries.set(key, (entry = { lookAhead: -1 }));
        return entry;
    }
}
