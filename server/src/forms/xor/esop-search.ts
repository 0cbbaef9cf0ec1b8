import { byEffort, type Context } from '../../logic/context.js';
import type { Cover } from '../../logic/cover.js';
import { counted } from '../../logic/wording.js';
import {
    DESCENT,
    FOR_LITERALS,
    FOR_LITERALS_ELSEWHERE,
    FOR_PRODUCTS,
    FOR_PRODUCTS_WITH_DONT_CARES,
    FOR_TOFFOLI_GATES,
    STANDARD,
    type Annealing,
} from './esop-annealings.js';
import { toffoliGates, type EsopCost } from './esop-costs.js';
import type { EsopWalker, PackedCover } from './esop-walker.js';

/** A cover, and the way in which it is improved for a number of steps once it is loaded. */
interface Lineage {
    cover: PackedCover;
    improve(steps: number): void;
}

/** What a cube adds to the score, which picks the best cover, and to the energy, which steers the walk. */
interface Goal {
    score(literals: number): number;
    energy(literals: number): number;
    connectionScore: number;
}

/** Weights that make one number of a score's parts. */
const [FIRST, SECOND] = [2 ** 30, 2 ** 12];
const FEWEST_PRODUCTS: Goal = { score: () => 1, energy: (literals) => literals, connectionScore: 0 };
const FEWEST_LITERALS: Goal = {
    ...FEWEST_PRODUCTS,
    score: (literals) => FIRST + SECOND * literals,
    connectionScore: 1,
};
const FEWEST_TOFFOLI_GATES: Goal = {
    score: (literals) => FIRST * toffoliGates(literals) + SECOND + literals,
    // The 1 keeps cubes that need no gate from piling up.
    energy: (literals) => toffoliGates(literals) + 1,
    connectionScore: 0,
};

const RAMP_STAGES = 16;
/** Between two looks at the stop button. */
const MOST_STEPS_AT_ONCE = 1e7;
const MOST_BASIS_INPUTS = 11;
const MOST_BASIS_OUTPUTS = 64;
/** Exchanges pay where there is a product for at least this share of the rows, as in a ROM. */
const LEAST_BASIS_DENSITY = 0.25;
const MOST_ROW_EXCESS = 1.5;

/** Spends a budget of steps: first on fewer products, then on fewer literals or Toffoli gates. */
export class EsopSearch {
    private fewest = Infinity;
    private nextReport = 0;

    constructor(
        private readonly walker: EsopWalker,
        private readonly budget: number,
        private readonly context: Context,
    ) {}

    /** `starts` has the smallest first. */
    run(starts: readonly Cover[], cost: EsopCost): Cover {
        const { walker } = this;
        const budget = cost === 'toffoli' ? 0.6 * this.budget : this.budget;
        this.fewest = starts[0].cubes.length;
        this.aimFor(FEWEST_PRODUCTS);
        const fresh = starts.map(({ cubes }) => ({ cover: walker.pack(cubes), improve: this.descend }));
        const descentShare = walker.hasDontCares ? byEffort(this.context, 0.5, 0.25, 0.25) : 0.15;
        const descended = this.advance(fresh, descentShare * budget);
        const raceSteps = (0.88 - descentShare) * budget;
        walker.load(this.race(this.entrants(descended, raceSteps), raceSteps));

        this.aimFor(FEWEST_LITERALS);
        for (const annealing of [FOR_LITERALS, FOR_LITERALS_ELSEWHERE]) this.anneal(annealing, 0.06 * budget);
        if (cost === 'toffoli') {
            this.aimFor(FEWEST_TOFFOLI_GATES);
            this.anneal(FOR_TOFFOLI_GATES, this.budget - budget);
        }
        return walker.unpack(walker.save());
    }

    /** Don't-cares come second, since their many idle moves drown the merges that a fresh start offers. */
    private readonly descend = (steps: number): void => {
        if (!this.walker.hasDontCares) return this.anneal(DESCENT, steps);
        this.anneal({ ...STANDARD, usesDontCares: false }, steps * 0.3);
        this.anneal(FOR_PRODUCTS_WITH_DONT_CARES[0], steps * 0.7);
    };

    /** As many lineages as the steps afford. The first continues the best descent. */
    private entrants(descended: readonly Lineage[], steps: number): Lineage[] {
        const { walker } = this;
        const count = walker.countOf(descended[0].cover);
        const annealings = walker.hasDontCares ? FOR_PRODUCTS_WITH_DONT_CARES : FOR_PRODUCTS;
        const promising = descended.filter(
            ({ cover }) => walker.countOf(cover) <= (walker.hasDontCares ? 1.1 : 1.02) * count + 2,
        );
        const affordable = Math.max(1, steps / 3 / (count * STANDARD.stepsPerCube));
        const walks = annealings.slice(0, affordable).map((annealing, index) => ({
            cover: promising[index % promising.length].cover,
            improve: (length: number) => this.anneal(annealing, length),
        }));
        return [...walks, ...this.exchangers(descended[0].cover)];
    }

    /** After each heat, the worse lineages drop out. */
    private race(entrants: readonly Lineage[], steps: number): PackedCover {
        let lineages = entrants;
        for (const survivors of [3, 1, 1]) {
            lineages = this.advance(lineages, steps / 3);
            lineages = lineages.slice(0, survivors);
        }
        return lineages[0].cover;
    }

    /** Shares the steps out, and returns the lineages with the smallest cover first. */
    private advance(lineages: readonly Lineage[], steps: number): Lineage[] {
        const { walker } = this;
        const advanced = lineages.map(({ cover, improve }) => {
            walker.load(cover);
            improve(steps / lineages.length);
            return { cover: walker.save(), improve };
        });
        return advanced.sort((a, b) => a.cover.length - b.cover.length);
    }

    /** One way for sparse output sets, which must stay sparse, and one for dense ones. */
    private exchangers(descended: PackedCover): Lineage[] {
        const { walker } = this;
        const { inputs, shape, kernel } = walker;
        const count = walker.countOf(descended);
        const fits = inputs.length > 0 && inputs.length <= MOST_BASIS_INPUTS && shape.outputCount <= MOST_BASIS_OUTPUTS;
        if (!fits || count < LEAST_BASIS_DENSITY * 2 ** inputs.length) return [];
        walker.load(descended);
        kernel.prepareBasis();
        kernel.openBasis();
        // Exchanges feed on equal output sets. Where the walk has gained little, the rows offer more of them.
        if (kernel.usedCount() <= MOST_ROW_EXCESS * count) kernel.closeBasis();
        const cover = walker.save();
        const exchanger = (sidewaysChance: number, connectionColdness: number): Lineage => ({
            cover,
            improve: (steps) => {
                kernel.openBasis();
                kernel.adoptPool();
                this.inSlices(steps, (slice) => kernel.exchange(slice, sidewaysChance, connectionColdness));
                kernel.closeBasis();
                this.fewest = Math.min(this.fewest, walker.count);
            },
        });
        return [exchanger(0.03, 0.25), exchanger(1, 0)];
    }

    /** Anneals one window after another. Each goes back as the best that it has been, so the cover never worsens. */
    private anneal(annealing: Annealing, steps: number): void {
        const { walker } = this;
        const { kernel } = walker;
        const { window, stepsPerCube, growth, coldness } = annealing;
        const lastStep = walker.steps + 0.99 * steps;
        const runs = Math.max(1, Math.round(steps / (walker.count * stepsPerCube + 1)));
        const perCube = steps / runs / (walker.count + 1);
        // A short run could not undo much growth.
        const caution = Math.min(1, perCube / stepsPerCube) ** 2;
        while (walker.steps < lastStep && walker.count > 0 && !this.context.shouldStop()) {
            const length = Math.min(Math.min(walker.count, window) * perCube, lastStep - walker.steps);
            kernel.openWindow(window);
            for (let stage = 0; stage < RAMP_STAGES; stage++) {
                const share = stage / (RAMP_STAGES - 1);
                kernel.setRules(
                    caution * growth[0] * (growth[1] / growth[0]) ** share,
                    coldness[0] + (coldness[1] - coldness[0]) * share,
                    annealing.connectionColdness,
                    annealing.productsFirst,
                );
                this.inSlices(length / RAMP_STAGES, (slice) => kernel.walk(slice, annealing.usesDontCares));
            }
            kernel.closeWindow();
            this.fewest = Math.min(this.fewest, walker.count);
        }
    }

    private inSlices(steps: number, work: (steps: number) => void): void {
        const { walker, context } = this;
        for (let left = steps; left > 0 && !context.shouldStop(); left -= MOST_STEPS_AT_ONCE) {
            work(Math.min(left, MOST_STEPS_AT_ONCE));
            if (walker.steps < this.nextReport) continue;
            this.nextReport = walker.steps + MOST_STEPS_AT_ONCE;
            const fraction = Math.min(1, walker.steps / this.budget);
            context.report({ message: `ESOP: ${counted(this.fewest, 'product')}`, fraction });
        }
    }

    private aimFor({ score, energy, connectionScore }: Goal): void {
        const { kernel, inputs } = this.walker;
        for (let literals = 0; literals <= inputs.length; literals++)
            kernel.setCosts(literals, score(literals), energy(literals));
        kernel.setConnectionScore(connectionScore);
    }
}
