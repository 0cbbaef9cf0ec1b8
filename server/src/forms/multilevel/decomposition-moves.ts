import { ZERO, type Edge } from '../../logic/bdd.js';
import { substitute, variable, type ChainOp } from '../../logic/formula.js';
import { dual, type Move } from './expansion-moves.js';
import { complement, isComplete, type FormulaAlgebra, type Goal, type Solution } from './formula-algebra.js';

/** How many ways to part the inputs are tried for each operator. */
const PARTITIONS = 4;

/**
 * `A op B`, where only A reads the inputs `left` and only B reads `right`: Mishchenko, Steinbach and Perkowski,
 * "An algorithm for bi-decomposition of logic functions".
 */
interface Splitting {
    allows(left: readonly number[], right: readonly number[]): boolean;
    move(left: readonly number[], right: readonly number[]): Move;
}

function orSplitting(algebra: FormulaAlgebra, { ones, zeros }: Goal): Splitting {
    const { bdd } = algebra;
    return {
        allows: (left, right) =>
            bdd.and(bdd.and(ones, algebra.exists(zeros, left)), algebra.exists(zeros, right)) === ZERO,
        move: (left, right) => (solve) => {
            const secondZeros = algebra.exists(zeros, left);
            const first = solve({
                ones: algebra.exists(bdd.and(ones, secondZeros), right),
                zeros: algebra.exists(zeros, right),
            });
            const second = solve({ ones: algebra.exists(bdd.and(ones, first.value ^ 1), left), zeros: secondZeros });
            return algebra.combine('or', first, second);
        },
    };
}

/** For a goal without don't-cares. */
function xorSplitting(algebra: FormulaAlgebra, goal: Goal): Splitting {
    const cleared = (edge: Edge, inputs: readonly number[]): Edge =>
        inputs.reduce((rest, input) => algebra.cofactor(rest, input, false), edge);
    const whole = (ones: Edge): Goal => ({ ones, zeros: ones ^ 1 });
    const parts = (right: readonly number[]): Edge[] => {
        const first = cleared(goal.ones, right);
        return [first, algebra.bdd.xor(goal.ones, first)];
    };
    return {
        allows(left, right) {
            const second = parts(right)[1];
            return cleared(second, left) === second;
        },
        move: (_, right) => (solve) => {
            const [first, second] = parts(right).map((part) => solve(whole(part)));
            return algebra.combine('xor', first, second);
        },
    };
}

function splittings(algebra: FormulaAlgebra, goal: Goal, withXor: boolean): Splitting[] {
    const negated = orSplitting(algebra, complement(goal));
    const found = [
        orSplitting(algebra, goal),
        { ...negated, move: (left, right) => dual(negated.move(left, right)) } satisfies Splitting,
    ];
    return withXor && isComplete(goal) ? [...found, xorSplitting(algebra, goal)] : found;
}

/** Two parts with no input in common, if one is made of the inputs that cannot be parted from the first. */
export function disjointSplit(
    algebra: FormulaAlgebra,
    goal: Goal,
    inputs: readonly number[],
    withXor: boolean,
): Move | undefined {
    for (const splitting of splittings(algebra, goal, withXor)) {
        const left = new Set([inputs[0]]);
        for (const member of left)
            for (const input of inputs) if (!left.has(input) && !splitting.allows([member], [input])) left.add(input);
        const right = inputs.filter((input) => !left.has(input));
        if (right.length > 0 && splitting.allows([...left], right)) return splitting.move([...left], right);
    }
    return undefined;
}

/** Parts that share the inputs which neither could take for itself. */
export function overlappingSplits(
    algebra: FormulaAlgebra,
    goal: Goal,
    inputs: readonly number[],
    withXor: boolean,
): Move[] {
    return splittings(algebra, goal, withXor).flatMap((splitting) => {
        const partitions: number[][][] = [];
        for (const [a, b] of pairsOf(inputs)) {
            const isKnown = partitions.some(
                (sides) =>
                    [a, b].every((input) => sides.flat().includes(input)) &&
                    sides[0].includes(a) !== sides[0].includes(b),
            );
            if (isKnown || !splitting.allows([a], [b])) continue;
            const sides = [[a], [b]];
            for (const input of inputs.filter((other) => other !== a && other !== b)) {
                sides.sort((first, second) => first.length - second.length);
                sides.find((side, index) => splitting.allows([...side, input], sides[1 - index]))?.push(input);
            }
            if (partitions.push(sides) === PARTITIONS) break;
        }
        return partitions.flatMap(([left, right]) => [splitting.move(left, right), splitting.move(right, left)]);
    });
}

/** Disjoint decomposition from below: two inputs that act only through one gate become one input. */
export function pairMerges(algebra: FormulaAlgebra, goal: Goal, inputs: readonly number[], withXor: boolean): Move[] {
    const { bdd } = algebra;
    return pairsOf(inputs).flatMap(([a, b]) => {
        const corners = [0, 1, 2, 3].map((corner) =>
            algebra.fixed(algebra.fixed(goal, a, corner > 1), b, corner % 2 === 1),
        );
        const through = (op: ChainOp, corner: number, low?: Goal, high?: Goal): Move[] => {
            if (!low || !high) return [];
            const select = bdd.input(a);
            const outer = { ones: bdd.mux(select, low.ones, high.ones), zeros: bdd.mux(select, low.zeros, high.zeros) };
            const gate = algebra.combine(op, algebra.letter(a, corner > 1), algebra.letter(b, corner % 2 === 1));
            const inserted = ({ formula }: Solution): Solution =>
                algebra.solution(substitute(formula, (index) => (index === a ? gate.formula : variable(index))));
            return [(solve) => inserted(solve(outer))];
        };
        const byAnd = corners.flatMap((odd, corner) => {
            const two = algebra.merged(corners[corner ^ 1], corners[corner ^ 2]);
            return through('and', corner, two && algebra.merged(two, corners[corner ^ 3]), odd);
        });
        if (!withXor) return byAnd;
        return [
            ...byAnd,
            ...through('xor', 3, algebra.merged(corners[0], corners[3]), algebra.merged(corners[1], corners[2])),
        ];
    });
}

export function pairsOf(inputs: readonly number[]): [number, number][] {
    return inputs.flatMap((a, index) => inputs.slice(index + 1).map((b): [number, number] => [a, b]));
}
