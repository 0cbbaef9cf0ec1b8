import { Bdd, ZERO, type Diagram } from '../../logic/bdd.js';
import { byEffort, type Context } from '../../logic/context.js';
import { writtenCover, type Cube } from '../../logic/cover.js';
import { dontCareNodes, outputNodes, type Design } from '../../logic/design.js';
import { LimitError, withinLimits } from '../../logic/errors.js';
import { bddIsops } from '../../logic/isop.js';
import { LIMITS } from '../../logic/limits.js';
import { sumOf } from '../../logic/lists.js';
import { Xag } from '../../logic/xag.js';
import { CubeList, CubeShape } from './cube-list.js';
import { distribute } from './distribution.js';
import { CoverTest, DiagramTest, SolverTest, type ImplicantTest } from './implicants.js';
import { designIntervals, listSums, shareProducts, type Interval } from './intervals.js';

/** What a sum of products must cover and what it may cover. */
export interface Specification {
    shape: CubeShape;
    implicants: ImplicantTest;
    /** Don't-cares: all of them, unless `required` is given. */
    free: CubeList;
    /** Where the don't-cares have no small cover: the points that need covering. */
    required?: CubeList;
    /** False where `required` may hold don't-cares, so that no lower bound can be trusted. */
    isExact: boolean;
    /** Where each output may be 1, if those diagrams are small enough. */
    upper?: Diagram;
}

/** A cover that would take more words when packed is returned as it is. */
const MOST_PACKED_WORDS = 2 ** 23;
const MOST_FREE_PRODUCTS = 20_000;
const DISTRIBUTED_LETTERS = 1_000_000;

/** A first cover of the outputs, or of their complements, and what is needed to improve it. */
export function specify(
    design: Design,
    isComplemented: boolean,
    subject: string,
    context: Context,
): { start: readonly Cube[]; specification?: Specification } {
    const written = writtenCubes(design, isComplemented);
    const steps = written ? byEffort(context, 2e5, 1.5e6, 1e7) : byEffort(context, 2e6, 6e6, 5e7);
    let diagrams: { bdd: Bdd; intervals: Interval[] } | undefined;
    let start: readonly Cube[] | undefined;
    try {
        diagrams = designIntervals(design, isComplemented, steps);
        const sums = bddIsops(diagrams.bdd, diagrams.intervals);
        const isLonger = written && sums.sums.some((sum) => sums.sets.count(sum) >= written.length);
        const listed = isLonger ? written : listSums(sums, subject);
        start = written && written.length <= listed.length ? written : listed;
    } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        start = written ?? distributed(design, outputNodes(design), isComplemented);
        if (!start) throw error;
    }

    const shape = new CubeShape(design.inputs.length, design.outputs.length);
    const fits = (cubes: readonly Cube[]): boolean => cubes.length * shape.stride <= MOST_PACKED_WORDS;
    if (!fits(start)) return { start };
    const packed = (cubes: readonly Cube[]): CubeList =>
        new CubeList(
            shape,
            cubes.map((cube) => shape.pack(cube)),
        );
    const writtenFree = writtenCover(design.network, dontCareNodes(design), 'sop')?.cubes;

    if (!diagrams) {
        const free = writtenFree ?? distributed(design, dontCareNodes(design), false);
        if (free && fits(free)) {
            const implicants = new CoverTest(packed([...start, ...free]));
            return { start, specification: { shape, implicants, free: packed(free), isExact: true } };
        }
        const implicants = solverTest(shape, design, isComplemented);
        return {
            start,
            specification: { shape, implicants, free: packed([]), required: packed(start), isExact: false },
        };
    }

    const { bdd, intervals } = diagrams;
    const compact = new Bdd(bdd.order);
    const upper = {
        bdd: compact,
        roots: bdd.transfer(
            intervals.map((interval) => interval.upper),
            compact,
        ),
    };
    const common = { shape, implicants: new DiagramTest(shape, upper), upper };
    /** An exact cover of one function per output, if there is a small one. */
    const coverOf = (pick: (interval: Interval) => number, most: number): readonly Cube[] | undefined =>
        withinLimits(() => {
            bdd.mostSteps = bdd.steps + steps;
            const sums = bddIsops(
                bdd,
                intervals.map(pick).map((edge) => ({ lower: edge, upper: edge })),
            );
            if (sumOf(sums.sums, (sum) => sums.sets.count(sum)) > most) return undefined;
            const cubes = listSums(sums, subject);
            return fits(cubes) ? cubes : undefined;
        });
    const mostFree = writtenFree?.length ?? MOST_FREE_PRODUCTS;
    const free =
        coverOf(({ lower, upper }) => (lower === ZERO ? ZERO : bdd.xor(lower, upper)), mostFree) ?? writtenFree;
    if (free && fits(free)) return { start, specification: { ...common, free: packed(free), isExact: true } };
    const required = coverOf(({ lower }) => lower, LIMITS.resultProducts.maximum);
    const isExact = required !== undefined;
    return { start, specification: { ...common, free: packed([]), required: packed(required ?? start), isExact } };
}

/** By De Morgan's law, a product of sums spells out a sum of products of the complement. */
export function withLiteralsNegated(cubes: readonly Cube[]): Cube[] {
    return cubes.map(({ literals, outputs }) => ({ literals: literals.map((value) => value ^ 1), outputs }));
}

function writtenCubes(design: Design, isComplemented: boolean): readonly Cube[] | undefined {
    const cubes = writtenCover(design.network, outputNodes(design), isComplemented ? 'pos' : 'sop')?.cubes;
    return cubes && isComplemented ? withLiteralsNegated(cubes) : cubes;
}

function distributed(design: Design, nodes: readonly number[], isComplemented: boolean): Cube[] | undefined {
    const xag = new Xag(design.inputs.length);
    const wires = xag.addNetwork(design.network, nodes).map((wire) => wire ^ Number(isComplemented));
    const sums = distribute(xag, wires, DISTRIBUTED_LETTERS + 40 * xag.size);
    return sums && sums.flat().length <= LIMITS.resultProducts.maximum ? shareProducts(sums) : undefined;
}

function solverTest(shape: CubeShape, design: Design, isComplemented: boolean): SolverTest {
    const xag = new Xag(design.inputs.length);
    const values = xag.addNetwork(design.network, outputNodes(design));
    const free = xag.addNetwork(design.network, dontCareNodes(design));
    const upper = values.map((value, output) => xag.or(value ^ Number(isComplemented), free[output]));
    return new SolverTest(shape, xag, upper);
}
