import { byEffort, type Context } from '../../logic/context.js';
import type { Cover } from '../../logic/cover.js';
import { counted } from '../../logic/wording.js';
import { toffoliGates, type EsopCost } from './esop-costs.js';
import { LARGEST_WINDOW, type EsopWalker, type PackedCover } from './esop-walker.js';

/** A quantity that moves geometrically from its first value to its second during one annealing run. */
type Ramp = readonly [number, number];

interface Annealing {
    window: number;
    stepsPerCube: number;
    /** The chance that a move may add a cube. */
    growth: Ramp;
    /** How strongly literals are avoided, or Toffoli gates. */
    coldness: Ramp;
    /** How strongly cubes are kept from serving more outputs. Without it, sparse output sets dissolve into noise. */
    connectionColdness: number;
}

/** One way to improve the loaded cover for a number of steps. */
type Recipe = (steps: number) => void;

interface Lineage {
    recipe: Recipe;
    cover: PackedCover;
}

const T = JSON.parse(process.env.T ?? '{}');
const DESCENT: Annealing = {
    window: LARGEST_WINDOW,
    stepsPerCube: 1e4,
    growth: [1e-3, 1e-5],
    coldness: [0.3, 0.3],
    connectionColdness: 0.5,
};
/** No one setting suits all kinds of function, so these compete. */
const ANNEALINGS: readonly Annealing[] = [
    { window: LARGEST_WINDOW, stepsPerCube: 8e4, growth: [0.1, 1e-4], coldness: [0.1, 0.1], connectionColdness: 0.4 },
    { window: LARGEST_WINDOW, stepsPerCube: 8e4, growth: [0.03, 1e-4], coldness: [0.2, 0.2], connectionColdness: 0.8 },
    { window: 200, stepsPerCube: 5e4, growth: [0.1, 1e-3], coldness: [0.1, 0.1], connectionColdness: 0.4 },
    {
        window: LARGEST_WINDOW,
        stepsPerCube: 2e5,
        growth: [0.1, 1e-3],
        coldness: [0.01, 0.01],
        connectionColdness: 0.15,
    },
    { window: LARGEST_WINDOW, stepsPerCube: 8e4, growth: [0.1, 1e-3], coldness: [0.8, 0.8], connectionColdness: 0.1 },
];
const LITERALS: Annealing = {
    window: 300,
    stepsPerCube: 5e4,
    growth: [0.01, 1e-5],
    coldness: [0.5, 5],
    connectionColdness: 0.15,
};
const TOFFOLI: Annealing = {
    window: 300,
    stepsPerCube: 1e5,
    growth: [1, 0.1],
    coldness: [0.4, 3],
    connectionColdness: 0.15,
};

const RAMP_STAGES = 16;
/** Between two looks at the stop button. */
const MOST_STEPS_AT_ONCE = 1e7;
const MOST_BASIS_INPUTS = 11;
const MOST_BASIS_OUTPUTS = 64;
/** Exchanges pay where the cover holds at least this share of the rows, as that of a ROM does. */
const LEAST_BASIS_DENSITY = 0.2;
/** Weights that make one number of a score's parts. */
const [FIRST, SECOND] = [2 ** 30, 2 ** 12];

/** Spends a budget of steps on the annealed walk: first on fewer products, then on fewer literals or Toffoli gates. */
export class EsopSearch {
    private fewest = Infinity;
    private nextReport = 0;

    constructor(
        private readonly walker: EsopWalker,
        private readonly budget: number,
        private readonly context: Context,
    ) {}

    run(starts: readonly Cover[], cost: EsopCost): Cover {
        const { walker, budget } = this;
        this.fewest = starts[0].cubes.length;
        if (T.tune) (walker.kernel as any).tune(...T.tune);
        this.setCosts(
            () => 1,
            (literals) => literals,
            0,
        );
        const descents = starts.map(({ cubes }) => ({
            cover: walker.pack(cubes),
            recipe: (steps: number) => this.anneal(DESCENT, steps),
        }));
        const descended = this.advance(descents, budget * byEffort(this.context, 0.3, 0.1, 0.1));
        walker.load(this.race(descended, budget * (cost === 'toffoli' ? 0.4 : 0.75)));

        this.setCosts(
            (literals) => FIRST + SECOND * literals,
            (literals) => literals,
            1,
        );
        this.anneal(LITERALS, cost === 'toffoli' ? 0.1 * budget : Math.max(0.1 * budget, budget - walker.steps));
        if (cost === 'toffoli') {
            // The 1 keeps cubes that cost no gates from piling up.
            this.setCosts(
                (literals) => FIRST * toffoliGates(literals) + SECOND + literals,
                (literals) => toffoliGates(literals) + 1,
                0,
            );
            this.anneal(TOFFOLI, 0.4 * budget, false);
        }
        return walker.unpack(walker.save());
    }

    /** Every recipe starts from the best cover. After each heat, the worse lineages drop out. */
    private race(starts: readonly Lineage[], steps: number): PackedCover {
        const { cover } = starts[0];
        const count = this.walker.countOf(cover);
        const walks = ANNEALINGS.map(
            (annealing): Recipe =>
                (length) =>
                    this.anneal(annealing, length),
        );
        const recipes = [...this.exchangeRecipes(count), ...walks];
        const affordable = Math.floor(steps / 3 / (count * ANNEALINGS[0].stepsPerCube));
        let lineages = recipes.slice(0, Math.max(1, affordable)).map((recipe) => ({ recipe, cover }));
        for (const survivors of [3, 1, 1]) {
            lineages = this.advance(lineages, steps / 3);
            if (T.log)
                console.log(
                    lineages.map((l) => `${recipes.indexOf(l.recipe)}:${this.walker.countOf(l.cover)}`).join(' '),
                );
            lineages = lineages.slice(0, survivors);
        }
        return lineages[0].cover;
    }

    /** Shares the steps out, and returns the lineages with the smallest cover first. */
    private advance(lineages: readonly Lineage[], steps: number): Lineage[] {
        const { walker } = this;
        const advanced = lineages.map(({ recipe, cover }) => {
            walker.load(cover);
            recipe(steps / lineages.length);
            return { recipe, cover: walker.save() };
        });
        return advanced.sort((a, b) => a.cover.length - b.cover.length);
    }

    private exchangeRecipes(count: number): Recipe[] {
        const { inputs, shape, kernel } = this.walker;
        const isNarrow =
            inputs.length > 0 && inputs.length <= MOST_BASIS_INPUTS && shape.outputCount <= MOST_BASIS_OUTPUTS;
        if (!isNarrow || count < (T.dens ?? LEAST_BASIS_DENSITY) * 2 ** inputs.length) return [];
        kernel.prepareBasis();
        const recipe =
            (sidewaysChance: number, connectionColdness: number): Recipe =>
            (steps) => {
                kernel.openBasis();
                this.inSlices(0.95 * steps, (slice) => kernel.exchange(slice, sidewaysChance, connectionColdness));
                kernel.closeBasis();
                this.anneal({ ...DESCENT, coldness: [0.01, 0.01], connectionColdness }, 0.05 * steps);
            };
        return [recipe(T.p ?? 0.2, T.o ?? 0.4), recipe(1, 0)];
    }

    /** Anneals one window after another. Each goes back as the best that it has been, so the cover never worsens. */
    private anneal(annealing: Annealing, steps: number, productsFirst = true): void {
        const { walker } = this;
        const { kernel } = walker;
        const { window, stepsPerCube, growth, coldness, connectionColdness } = annealing;
        const lastStep = walker.steps + steps;
        // Where the steps do not reach, every cube gets fewer of them, and growth that could not be undone is avoided.
        const runs = Math.max(1, Math.round(steps / (walker.count * stepsPerCube + 1)));
        const perCube = steps / runs / (walker.count + 1);
        const caution = Math.min(1, perCube / stepsPerCube) ** 2;
        do {
            const length = Math.min(walker.count, window) * perCube;
            kernel.openWindow(window);
            for (let stage = 0; stage < RAMP_STAGES; stage++) {
                const at = ([from, to]: Ramp): number => from * (to / from) ** (stage / (RAMP_STAGES - 1));
                kernel.setRules(caution * at(growth), at(coldness), connectionColdness, productsFirst);
                this.inSlices(length / RAMP_STAGES, kernel.walk);
            }
            kernel.closeWindow();
            this.fewest = Math.min(this.fewest, walker.count);
        } while (walker.steps < lastStep - 0.01 * steps && walker.count > 0 && !this.context.shouldStop());
    }

    private inSlices(steps: number, work: (steps: number) => void): void {
        for (let left = steps; left > 0 && !this.context.shouldStop(); left -= MOST_STEPS_AT_ONCE) {
            work(Math.min(left, MOST_STEPS_AT_ONCE));
            this.reportProgress();
        }
    }

    private reportProgress(): void {
        const { steps } = this.walker;
        if (steps < this.nextReport) return;
        this.nextReport = steps + MOST_STEPS_AT_ONCE;
        this.context.report({
            message: `ESOP: ${counted(this.fewest, 'product')}`,
            fraction: Math.min(1, steps / this.budget),
        });
    }

    private setCosts(
        score: (literals: number) => number,
        energy: (literals: number) => number,
        connectionScore: number,
    ): void {
        const { kernel, inputs } = this.walker;
        for (let literals = 0; literals <= inputs.length; literals++)
            kernel.setCosts(literals, score(literals), energy(literals));
        kernel.setConnectionScore(connectionScore);
    }
}
