import { ONE, ZERO, type Bdd, type Edge } from '../../logic/bdd.js';
import { range } from '../../logic/bits.js';
import { byEffort, innerContext, type Context } from '../../logic/context.js';
import { isNegated, literalInput, type Cube, type Literal } from '../../logic/cover.js';
import { CubeSets, NO_CUBES, UNIVERSAL_CUBE, type CubeSet } from '../../logic/cube-sets.js';
import type { Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { bddIsops } from '../../logic/isop.js';
import { Random } from '../../logic/random.js';
import { counted } from '../../logic/wording.js';
import type { Form, FormResult } from '../form.js';
import { designIntervals, listSums, shareProducts, type Interval } from './intervals.js';
import { inOrder, minimizeCover } from './sop.js';

type Product = readonly Literal[];

export const DSOP: Form = {
    id: 'dsop',
    title: 'disjoint SOP',
    summary: 'A sum of products of which no two of one output overlap, so that OR and XOR mean the same.',
    menu: 'more',
    cost: 'search',
    seeded: true,
    run: disjointSum,
};

/** Starts from the paths of the decision diagram, which can be counted without listing them. */
function disjointSum(design: Design, context: Context): FormResult {
    const { bdd, intervals } = designIntervals(design, false, byEffort(context, 2e6, 6e6, 5e7));
    const paths = pathSums(bdd, intervals);
    let best = listSums(paths, `The disjoint SOP of ${design.name}, read off its decision diagram,`);
    const report = (): void => context.report({ message: `Disjoint SOP: ${counted(best.length, 'product')}` });
    report();
    const overlapping = minimizeCover(
        design,
        'sop',
        innerContext(context, { effort: byEffort(context, 'quick', 'quick', 'normal') }),
    );
    const { cubes } = overlapping.cover;
    const sums: Product[][] = paths.sums.map((sum) => paths.sets.list(sum));
    const random = new Random(context.seed);
    bdd.mostSteps = bdd.steps + byEffort(context, 2e5, 3e6, 2e7);
    const keepIfSmaller = (candidate: Cube[]): void => {
        if (candidate.length < best.length) best = candidate;
    };
    withinLimits(() => {
        for (let attempt = 0; attempt < byEffort(context, 1, 20, 200) && best.length > cubes.length; attempt++) {
            const attempted = range(intervals.length).map((output) => {
                if (context.shouldStop()) return sums[output];
                const own = cubes.filter((cube) => cube.outputs.includes(output)).map((cube) => cube.literals);
                const sum = peel(bdd, intervals[output], own, random);
                if (sum.length <= sums[output].length) sums[output] = sum;
                return sum;
            });
            keepIfSmaller(shareProducts(attempted));
            report();
        }
    });
    keepIfSmaller(shareProducts(sums));
    const isMinimum = overlapping.isMinimum && best.length === cubes.length;
    const cover = { ...overlapping.cover, cubes: inOrder(best) };
    return { expression: { kind: 'cover', cover }, ...(isMinimum && { minimalIn: 'products' }) };
}

/**
 * Takes the largest products of a cover that miss each other, then covers the rest afresh. After Bernasconi, Ciriani,
 * Luccio and Pagli, "Compact DSOP and partial DSOP forms".
 */
function peel(bdd: Bdd, { lower, upper }: Interval, cover: readonly Product[], random: Random): Product[] {
    const taken: Product[] = [];
    while (lower !== ZERO) {
        const ranked = cover.map((product) => ({ product, rank: product.length + 1.3 * random.fraction() }));
        for (const { product } of ranked.sort((a, b) => a.rank - b.rank)) {
            const cube = productEdge(bdd, product);
            if (bdd.and(cube, upper ^ 1) !== ZERO || bdd.and(cube, lower) === ZERO) continue;
            taken.push(product);
            [lower, upper] = [bdd.and(lower, cube ^ 1), bdd.and(upper, cube ^ 1)];
        }
        const { sets, sums } = bddIsops(bdd, [{ lower, upper }]);
        cover = listSums({ sets, sums }, 'The rest').map((cube) => cube.literals);
    }
    return taken;
}

function productEdge(bdd: Bdd, product: Product): Edge {
    // Cached operations are free, so the work of building is counted here.
    bdd.steps += product.length;
    return product
        .map((value) => bdd.input(literalInput(value)) ^ Number(isNegated(value)))
        .sort((a, b) => bdd.level(b) - bdd.level(a))
        .reduce((cube, edge) => bdd.and(cube, edge), ONE);
}

/** Splits on each input that the don't-cares do not let it skip. */
function pathSums(bdd: Bdd, intervals: readonly Interval[]): { sets: CubeSets; sums: CubeSet[] } {
    const sets = new CubeSets(bdd.order);
    const known = new Map<number, CubeSet>();
    const paths = (lower: Edge, upper: Edge): CubeSet => {
        if (lower === ZERO) return NO_CUBES;
        if (upper === ONE) return UNIVERSAL_CUBE;
        const key = lower * 2 ** 26 + upper;
        let sum = known.get(key);
        if (sum !== undefined) return sum;
        const level = Math.min(bdd.level(lower), bdd.level(upper));
        const [lower0, lower1] = [bdd.lowAt(lower, level), bdd.highAt(lower, level)];
        const [upper0, upper1] = [bdd.lowAt(upper, level), bdd.highAt(upper, level)];
        const merged = lower === upper ? undefined : [bdd.or(lower0, lower1), bdd.and(upper0, upper1)];
        sum =
            merged && bdd.and(merged[0], merged[1] ^ 1) === ZERO
                ? paths(merged[0], merged[1])
                : sets.node(level, paths(lower0, upper0), paths(lower1, upper1), NO_CUBES);
        known.set(key, sum);
        return sum;
    };
    return { sets, sums: intervals.map(({ lower, upper }) => paths(lower, upper)) };
}
