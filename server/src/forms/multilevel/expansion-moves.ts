import { ZERO } from '../../logic/bdd.js';
import { literalFormula } from '../../logic/cover.js';
import { chain } from '../../logic/formula.js';
import { bddIsops } from '../../logic/isop.js';
import { factorProducts, type Product } from './factoring.js';
import { complement, not, type FormulaAlgebra, type Goal, type Solution } from './formula-algebra.js';

type Solve = (goal: Goal) => Solution;
/** A way to build a formula from those of simpler goals. */
export type Move = (solve: Solve) => Solution;

/** A move with the goals that it will roughly ask for, by which it can be judged without making it. */
export interface Expansion {
    move: Move;
    parts: Goal[];
}

/** The same move on the complement. */
export function dual(move: Move): Move {
    return (solve) => not(move(solve));
}

/**
 * Expansions by a condition c, given the goals for where it is false and true. With s and t their formulas, Shannon's
 * is `!c & s | c & t`, and Prihozhy's are `s ^ c & (s ^ t)` and `t ^ !c & (s ^ t)`: Davio's where c is a variable.
 */
export function expansionsBy(
    algebra: FormulaAlgebra,
    condition: Solution,
    low: Goal,
    high: Goal,
): Record<'shannon' | 'positive' | 'negative', Expansion> {
    const shannon: Move = (solve) =>
        algebra.combine(
            'or',
            algebra.combine('and', not(condition), solve(low)),
            algebra.combine('and', condition, solve(high)),
        );
    const davio = (gate: Solution, base: Goal, other: Goal): Expansion => ({
        parts: [base, algebra.flipped(other, base.ones)],
        move(solve) {
            const first = solve(base);
            return algebra.combine(
                'xor',
                first,
                algebra.combine('and', gate, solve(algebra.flipped(other, first.value))),
            );
        },
    });
    return {
        shannon: { move: shannon, parts: [low, high] },
        positive: davio(condition, low, high),
        negative: davio(not(condition), high, low),
    };
}

/** Where one cofactor covers the other, the variable is needed once: `Q0 | x & Q1`, or `Q1 & (x | Q0)` (Shalyto). */
export function variableExpansions(algebra: FormulaAlgebra, goal: Goal, input: number, withXor: boolean): Expansion[] {
    const { bdd } = algebra;
    const cofactors = [false, true].map((value) => algebra.fixed(goal, input, value));
    const covering = (gate: Solution, low: Goal, high: Goal): Expansion => {
        const base = { ones: low.ones, zeros: bdd.or(low.zeros, high.zeros) };
        const rest = (covered: number): Goal => ({ ones: bdd.and(high.ones, covered ^ 1), zeros: high.zeros });
        return {
            parts: [base, high],
            move(solve) {
                const first = solve(base);
                return algebra.combine('or', first, algebra.combine('and', gate, solve(rest(first.value))));
            },
        };
    };
    const found = [0, 1].flatMap((side) => {
        const [gate, low, high] = [algebra.letter(input, side === 1), cofactors[1 - side], cofactors[side]];
        if (bdd.and(low.ones, high.zeros) !== ZERO) return [];
        const { move, parts } = covering(not(gate), complement(high), complement(low));
        return [covering(gate, low, high), { move: dual(move), parts }];
    });
    const { shannon, positive, negative } = expansionsBy(algebra, algebra.letter(input), cofactors[0], cofactors[1]);
    if (withXor) found.push(positive, negative);
    if (found.length === (withXor ? 2 : 0)) found.push(shannon);
    return found;
}

/** `z ^ g`, where g is the goal with the rows of z flipped: the Artyukhov-Shalyto transform where z is a variable. */
export function flipping(algebra: FormulaAlgebra, goal: Goal, by: Solution): Expansion {
    const rest = algebra.flipped(goal, by.value);
    return { parts: [rest], move: (solve) => algebra.combine('xor', by, solve(rest)) };
}

/** The products of an irredundant sum of the goal, shortest first, unless they have more than `mostLetters`. */
export function primeCover({ bdd }: FormulaAlgebra, { ones, zeros }: Goal, mostLetters: number): Product[] | undefined {
    const { sets, sums } = bddIsops(bdd, [{ lower: ones, upper: zeros ^ 1 }]);
    if (sets.literalCount(sums[0]) > mostLetters) return undefined;
    return sets.list(sums[0]).sort((a, b) => a.length - b.length);
}

/** Factoring the cover, splitting off its largest product, and flipping the rows of its smallest. */
export function coverMoves(algebra: FormulaAlgebra, goal: Goal, cover: readonly Product[], withXor: boolean): Move[] {
    const term = (product: Product): Solution => algebra.solution(chain('and', product.map(literalFormula)));
    const largest = term(cover[0]);
    const moves: Move[] = [
        () => {
            algebra.spend(40 * cover.flat().length);
            return algebra.solution(factorProducts(cover));
        },
        (solve) => algebra.combine('or', largest, solve(algebra.within(goal, largest.value ^ 1))),
    ];
    return withXor ? [...moves, flipping(algebra, goal, term(cover[cover.length - 1])).move] : moves;
}
