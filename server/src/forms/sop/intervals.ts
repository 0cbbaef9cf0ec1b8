import { buildBdds } from '../../logic/bdd-builder.js';
import { sift } from '../../logic/bdd-sifting.js';
import { Bdd, type Edge } from '../../logic/bdd.js';
import type { Cube, Literal } from '../../logic/cover.js';
import type { CubeSet, CubeSets } from '../../logic/cube-sets.js';
import { rootNodes, type Design } from '../../logic/design.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { sumOf } from '../../logic/lists.js';

/** Where an output must be 1, and where it may be. */
export interface Interval {
    lower: Edge;
    upper: Edge;
}

const SMALLEST_SIFTED = 300;

/** The interval of each output, or of its complement. The manager may take `mostSteps` again afterwards. */
export function designIntervals(
    design: Design,
    isComplemented: boolean,
    mostSteps: number,
): { bdd: Bdd; intervals: Interval[] } {
    const built = buildBdds(design.network, rootNodes(design), { mostSteps });
    const live = new Bdd(built.bdd.order);
    const collected = { bdd: live, roots: built.bdd.transfer(built.roots, live) };
    const { bdd, roots } = live.size < SMALLEST_SIFTED ? collected : sift(collected, mostSteps / 2);
    bdd.mostSteps = bdd.steps + mostSteps;
    const intervals = design.outputs.map((_, index) => {
        const [value, free] = [roots[index] ^ Number(isComplemented), roots[design.outputs.length + index]];
        return { lower: bdd.and(value, free ^ 1), upper: bdd.or(value, free) };
    });
    return { bdd, intervals };
}

/** One sum per output, as cubes. Sums past the limits on results are refused before any is listed. */
export function listSums({ sets, sums }: { sets: CubeSets; sums: readonly CubeSet[] }, subject: string): Cube[] {
    const total = (size: (sum: CubeSet) => number): number => sumOf([...new Set(sums)], (sum) => size(sum));
    checkLimit(
        LIMITS.resultProducts,
        Math.min(
            Number.MAX_VALUE,
            total((sum) => sets.count(sum)),
        ),
        subject,
    );
    checkLimit(
        LIMITS.resultLetters,
        total((sum) => sets.literalCount(sum)),
        subject,
    );
    return shareProducts(sums.map((sum) => sets.list(sum)));
}

/** One sum per output, as cubes in which equal products exist once. */
export function shareProducts(sums: readonly (readonly (readonly Literal[])[])[]): Cube[] {
    const cubes = new Map<string, { literals: readonly Literal[]; outputs: number[] }>();
    sums.forEach((sum, output) => {
        for (const literals of sum) {
            const key = String(literals);
            const cube = cubes.get(key);
            if (!cube) cubes.set(key, { literals, outputs: [output] });
            else if (cube.outputs.at(-1) !== output) cube.outputs.push(output);
        }
    });
    return [...cubes.values()];
}
