import { ONE, ZERO, type Bdd, type Edge } from './bdd.js';
import { literal, type Literal } from './cover.js';
import { CubeSets, NO_CUBES, UNIVERSAL_CUBE, type CubeSet } from './cube-sets.js';
import { usedBits, type TruthTable } from './truth-table.js';

// Irredundant sums of primes, by Minato, "Fast generation of irredundant sum-of-products forms from binary decision
// diagrams". Each covers all of `lower` and nothing outside `upper`, which must contain `lower`.

/**
 * One sum for each interval. `sets.count` sizes a sum and `sets.list` gives its products.
 * Throws a LimitError past the manager's limits on nodes or steps.
 */
export function bddIsops(
    bdd: Bdd,
    intervals: readonly { lower: Edge; upper: Edge }[],
): { sets: CubeSets; sums: CubeSet[] } {
    const sets = new CubeSets(bdd.order);
    const known = new Map<number, { sum: CubeSet; value: Edge }>();
    const [nothing, everything] = [
        { sum: NO_CUBES, value: ZERO },
        { sum: UNIVERSAL_CUBE, value: ONE },
    ];
    const cover = (lower: Edge, upper: Edge): { sum: CubeSet; value: Edge } => {
        if (lower === ZERO) return nothing;
        if (upper === ONE) return everything;
        const key = lower * 2 ** 26 + upper;
        let result = known.get(key);
        if (result) return result;
        const level = Math.min(bdd.level(lower), bdd.level(upper));
        const lower0 = bdd.lowAt(lower, level);
        const lower1 = bdd.highAt(lower, level);
        const upper0 = bdd.lowAt(upper, level);
        const upper1 = bdd.highAt(upper, level);
        const negated = cover(bdd.and(lower0, upper1 ^ 1), upper0);
        const plain = cover(bdd.and(lower1, upper0 ^ 1), upper1);
        const rest = bdd.or(bdd.and(lower0, negated.value ^ 1), bdd.and(lower1, plain.value ^ 1));
        const absent = rest === ZERO ? nothing : cover(rest, bdd.and(upper0, upper1));
        result = {
            sum: sets.node(level, negated.sum, plain.sum, absent.sum),
            value: bdd.node(level, bdd.or(negated.value, absent.value), bdd.or(plain.value, absent.value)),
        };
        known.set(key, result);
        return result;
    };
    return { sets, sums: intervals.map(({ lower, upper }) => cover(lower, upper).sum) };
}

/** The products, each with its literals ascending. */
export function tableIsop(lower: TruthTable, upper: TruthTable = lower): Literal[][] {
    const { inputCount } = lower;
    const products: Literal[][] = [];
    const path: Literal[] = [];

    /** Both functions return the value of what they have added. `width` counts the inputs that remain. */
    const coverWord = (low: number, high: number, width: number): number => {
        if (low === 0) return 0;
        if (high === (usedBits(width) | 0)) {
            products.push([...path]);
            return high;
        }
        const shift = 1 << (width - 1);
        const mask = usedBits(width - 1);
        const [low0, low1, high0, high1] = [low & mask, low >>> shift, high & mask, high >>> shift];
        path.push(literal(inputCount - width, true));
        const negated = coverWord(low0 & ~high1, high0, width - 1);
        path[path.length - 1] ^= 1;
        const plain = coverWord(low1 & ~high0, high1, width - 1);
        path.pop();
        const absent = coverWord((low0 & ~negated) | (low1 & ~plain), high0 & high1, width - 1);
        return negated | absent | ((plain | absent) << shift);
    };

    const coverWords = (low: Uint32Array, high: Uint32Array, width: number): Uint32Array => {
        if (width <= 5) return Uint32Array.of(coverWord(low[0] | 0, high[0] | 0, width));
        if (low.every((word) => word === 0)) return low;
        const half = low.length / 2;
        const [low0, high0] = [low.subarray(0, half), high.subarray(0, half)];
        const [low1, high1] = [low.subarray(half), high.subarray(half)];
        const [only0, only1] = [low0.map((word, at) => word & ~high1[at]), low1.map((word, at) => word & ~high0[at])];
        path.push(literal(inputCount - width, true));
        const negated = coverWords(only0, high0, width - 1);
        path[path.length - 1] ^= 1;
        const plain = coverWords(only1, high1, width - 1);
        path.pop();
        const rest = low0.map((word, at) => (word & ~negated[at]) | (low1[at] & ~plain[at]));
        const both = high0.map((word, at) => word & high1[at]);
        const absent = coverWords(rest, both, width - 1);
        return low.map((_, at) => (at < half ? negated[at] | absent[at] : plain[at - half] | absent[at - half]));
    };

    coverWords(lower.words, upper.words, inputCount);
    return products;
}
