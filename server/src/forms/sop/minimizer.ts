import { range } from '../../logic/bits.js';
import { Budget } from '../../logic/budget.js';
import { byEffort, type Context } from '../../logic/context.js';
import type { Cube } from '../../logic/cover.js';
import { withinLimits } from '../../logic/errors.js';
import { sumOf } from '../../logic/lists.js';
import { Random } from '../../logic/random.js';
import { solveCovering } from '../../logic/set-cover.js';
import { coveringTable } from './covering-table.js';
import { CubeList, toggleBit, type CubeShape } from './cube-list.js';
import { Expander } from './expansion.js';
import { GapFinder } from './gaps.js';
import { countIndependentPoints } from './lower-bound.js';
import { forEachPrime } from './primes.js';
import type { Specification } from './specification.js';

const LARGEST_ARCHIVE = 30;
/** So that even a very long cover gets its first pass. */
const STEPS_PER_PRODUCT = 4000;

/** Holds a cover that is valid at all times, and makes it smaller. */
export class Minimizer {
    /** No cover has fewer products. */
    private lowerBound = 0;
    /** The search moves on among covers of one size, even to those with more literals than the best. */
    private cover: CubeList;
    private best: CubeList;
    /** Primes of recent rounds, newest first, and how many are kept per cube of the cover. */
    private archive: Int32Array[] = [];
    private archiveShare = 3;
    private readonly shape: CubeShape;
    private readonly random: Random;
    private readonly gaps: GapFinder;
    private readonly expander: Expander;
    private readonly budget: Budget;
    private readonly steps: number;

    constructor(
        private readonly specification: Specification,
        start: readonly Cube[],
        private readonly context: Context,
        private readonly report: (products: number, fraction: number) => void,
    ) {
        this.shape = specification.shape;
        this.cover = new CubeList(
            this.shape,
            start.map((cube) => this.shape.pack(cube)),
        );
        this.best = this.cover;
        this.random = new Random(context.seed);
        this.gaps = new GapFinder(specification);
        this.expander = new Expander(this.shape, specification.implicants, this.random);
        const isInstant = this.shape.inputCount <= 8 && this.shape.outputCount === 1;
        const steps = isInstant ? byEffort(context, 1e6, 3e6, 1e8) : byEffort(context, 2e7, 2.5e8, 4e9);
        this.steps = steps + STEPS_PER_PRODUCT * start.length;
        this.budget = new Budget(this.steps, context.shouldStop);
    }

    run(): { cubes: Cube[]; isMinimum: boolean } {
        const { budget, context } = this;
        this.choose(this.expanded(new CubeList(this.shape, this.cover.cubes()), budget), [], budget.share(0.5));
        if (!this.coverWithAllPrimes()) {
            const patience = byEffort(context, 1, 25, 200);
            for (let idle = 0; idle < patience && !budget.isSpent; idle++) {
                if (idle % 8 === 0) this.raiseLowerBound();
                // Once the products are minimal, a few more rounds are left for the literals.
                if (this.cover.length <= this.lowerBound && idle >= patience / 8) break;
                const before = this.cover.length;
                this.improve();
                if (this.cover.length < before) idle = -1;
            }
        }
        if (this.shape.outputCount > 1) this.dropSpareOutputs(new Budget(byEffort(context, 2e7, 1e8, 5e8)));
        const cubes = Array.from(this.best.cubes(), (cube) => this.shape.unpack(cube));
        return { cubes, isMinimum: this.specification.isExact && cubes.length <= this.lowerBound };
    }

    /** Exact minimization, as far as the covering problem allows. False where the primes or the table are too large. */
    private coverWithAllPrimes(): boolean {
        const { shape, context, budget } = this;
        const { upper } = this.specification;
        if (!upper || budget.isSpent) return false;
        const limits = {
            mostPrimes: byEffort(context, 2_000, 150_000, 400_000),
            // With few inputs the primes seldom explode, so a longer attempt is likely to pay.
            mostSteps: byEffort(context, 5e4, shape.inputCount <= 16 ? 4e6 : 1e6, 2e7),
        };
        const pool = this.poolOf(this.cover.cubes());
        const coverSize = pool.length;
        const isListed = withinLimits(() => {
            forEachPrime(shape, upper, limits, (prime) => pool.addOnce(prime));
            return true;
        });
        if (!isListed) return false;
        const { rows, isExact } = coveringTable(this.gaps, pool, coverSize, budget.share(0.65));
        const bound = this.solve(pool, coverSize, rows, budget.share(isExact ? 1 : 0.3));
        if (isExact) this.lowerBound = bound;
        return isExact;
    }

    /**
     * One round of Espresso's reduce and expand, whose primes compete in one covering problem with those of its last
     * gasp and with the present cover: Rudell, "Multiple-Valued Logic Minimization for PLA Synthesis".
     */
    private improve(): void {
        const { cover, budget, gaps } = this;
        const shrunk = new CubeList(this.shape, cover.cubes());
        const kernels = new CubeList(this.shape);
        const fragments: Int32Array[] = [];
        for (const id of this.random.shuffle(cover.ids())) {
            if (budget.isSpent) return;
            const kernel = gaps.reduced(cover, id, budget);
            if (kernel) {
                kernels.add(kernel);
                // Primes that take over only a part of a cube let three cubes give way to two.
                const outputs = this.shape.outputs(kernel);
                const output = outputs[this.random.below(outputs.length)];
                gaps.isNeededBy(cover, id, output, budget);
                fragments.push(gaps.lastGap(output));
            }
            const smaller = gaps.reduced(shrunk, id, budget);
            if (smaller) shrunk.set(id, smaller);
            else shrunk.remove(id);
        }
        const grown = [...kernels.cubes(), ...fragments];
        for (const [index, seed] of grown.entries()) {
            if (budget.isSpent) return;
            const isAimless = index >= kernels.length && this.random.below(2) === 0;
            this.expander.expand(seed, isAimless ? undefined : kernels, budget);
        }
        const rivals = this.poolOf([...cover.cubes(), ...grown, ...this.archive]);
        this.archive = [...rivals.cubes(range(Math.min(rivals.length, Math.floor(this.archiveShare * cover.length))))];
        const isAffordable = this.choose(
            this.expanded(shrunk, budget),
            this.archive,
            budget.share(0.3, this.steps / 20),
        );
        this.archiveShare = isAffordable
            ? Math.min(LARGEST_ARCHIVE, this.archiveShare + 1)
            : Math.max(2, this.archiveShare / 2);
    }

    /** Makes each cube prime, the large ones first, and drops the cubes that this swallows. */
    private expanded(cover: CubeList, budget: Budget): CubeList {
        const ranks = range(cover.length).map((id) => cover.literalCount(id) + 3 * this.random.fraction());
        const cube = this.shape.blank();
        for (const id of cover.ids().sort((a, b) => ranks[a] - ranks[b])) {
            if (budget.isSpent) break;
            if (!cover.has(id)) continue;
            this.expander.expand(cover.read(id, cube), cover, budget);
            cover.set(id, cube);
            this.expander.removeContained(cube, cover, id, budget);
            if (id % 1024 === 1023) this.reportSize(cover.length);
        }
        return cover;
    }

    /** Picks a cover from `cover` and `others`, and keeps it unless the present one is smaller. False if cut short. */
    private choose(cover: CubeList, others: readonly Int32Array[], budget: Budget): boolean {
        const pool = this.poolOf(cover.cubes());
        const coverSize = pool.length;
        for (const cube of others) pool.addOnce(cube);
        const { rows, isExact } = coveringTable(this.gaps, pool, coverSize, budget);
        const entries = sumOf(rows, (row) => row.length);
        this.solve(pool, coverSize, rows, this.budget.share(0.1, 1e4 + 500 * entries));
        return isExact;
    }

    /** Gives the lower bound of the covering problem. */
    private solve(pool: CubeList, coverSize: number, rows: readonly number[][], budget: Budget): number {
        const weights = range(pool.length).map((id) => pool.literalCount(id));
        const { columns, lowerBound } = solveCovering({ columnCount: pool.length, rows, weights }, budget, {
            seed: this.random.word(),
            start: range(coverSize),
            onImproved: (size) => this.reportSize(size),
        });
        if (columns.length <= this.cover.length) this.cover = new CubeList(this.shape, pool.cubes(columns));
        const growth = this.cover.length - this.best.length || this.cover.letters() - this.best.letters();
        if (growth <= 0) this.best = this.cover;
        this.reportSize(this.cover.length);
        return lowerBound;
    }

    private raiseLowerBound(): void {
        const { cover, gaps, expander, random } = this;
        if (cover.length <= this.lowerBound) return;
        const points = countIndependentPoints(cover, { gaps, expander, random }, this.budget.share(0.4));
        if (!this.specification.implicants.hasGuessed) this.lowerBound = Math.max(this.lowerBound, points);
    }

    /** Takes each product out of the outputs that do not need it, which may also free some of its literals. */
    private dropSpareOutputs(budget: Budget): void {
        const { best: cover, shape } = this;
        for (const id of cover.ids().sort((a, b) => cover.literalCount(b) - cover.literalCount(a))) {
            if (budget.isSpent) return;
            const cube = cover.read(id);
            const spare = shape.outputs(cube).filter((output) => !this.gaps.isNeededBy(cover, id, output, budget));
            for (const output of spare) toggleBit(cube, shape.outputBit(output));
            if (shape.outputs(cube).length === 0) cover.remove(id);
            else if (spare.length > 0) this.expander.dropLiterals(cube, shape.literalBits(cube), budget);
            cover.set(id, cube);
        }
    }

    private poolOf(cubes: Iterable<Int32Array>): CubeList {
        const pool = new CubeList(this.shape);
        for (const cube of cubes) pool.addOnce(cube);
        return pool;
    }

    private reportSize(products: number): void {
        this.report(Math.min(products, this.cover.length), Math.min(1, 1 - this.budget.left / this.steps));
    }
}
