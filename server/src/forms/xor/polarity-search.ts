import { bddTable } from '../../logic/bdd-table.js';
import { Bdd, withinSteps, type Diagram } from '../../logic/bdd.js';
import { byEffort, type Context } from '../../logic/context.js';
import { Random } from '../../logic/random.js';
import { POSITIVE_DAVIO, SHANNON, uniformPolarity, type Expansion, type Polarity } from './expansion.js';
import { polaritySizes } from './polarity-sizes.js';
import { compareSizes, kroneckerProducts, type FormSize } from './product-sets.js';

export interface PolarityChoice {
    polarity: Polarity;
    size: FormSize;
}

/** What a search minimizes, and the steps that measuring it took beyond those of the diagram's manager. */
export type PolarityMeasure = (diagram: Diagram, polarity: Polarity) => { size: FormSize; steps: number };

const MOST_EXACT_FPRM_INPUTS = 16;
const MOST_EXACT_KRONECKER_INPUTS = 12;
const MOST_STEPS_PER_POLARITY = 1_500_000;
/** Subfunctions of earlier polarities are worth keeping, up to this many nodes. */
const MOST_KEPT_NODES = 400_000;

export function mostExactInputs(allowed: readonly Expansion[]): number {
    return allowed.includes(SHANNON) ? MOST_EXACT_KRONECKER_INPUTS : MOST_EXACT_FPRM_INPUTS;
}

/** The best of all polarities, or `undefined` if the support is too wide or the search was stopped. */
export function exactPolarity(
    { bdd, roots }: Diagram,
    inputCount: number,
    allowed: readonly Expansion[],
    context: Context,
): PolarityChoice | undefined {
    const support = bdd.support(roots);
    if (support.length > mostExactInputs(allowed) || roots.length === 0) return undefined;
    const tables = [...new Set(roots)].map((root) => bddTable(bdd, root, support));
    const sizes = polaritySizes(tables, allowed.length, context.shouldStop);
    if (!sizes) return undefined;
    const { products, literals } = sizes;
    let best = 0;
    for (let index = 1; index < products.length; index++)
        if ((products[index] - products[best] || literals[index] - literals[best]) < 0) best = index;
    const polarity = uniformPolarity(inputCount, POSITIVE_DAVIO);
    const digits = best.toString(allowed.length).padStart(support.length, '0');
    support.forEach((input, column) => (polarity[input] = Number(digits[column]) as Expansion));
    return { polarity, size: { products: BigInt(products[best]), literals: BigInt(literals[best]) } };
}

export const measureForm: PolarityMeasure = (diagram, polarity) => {
    const products = kroneckerProducts(diagram, polarity);
    return { size: products.size(), steps: 4 * products.nodeCount };
};

/**
 * Descends one input at a time from each uniform polarity, then from random changes to the best one.
 * `undefined` if no polarity could be measured.
 */
export function searchPolarity(
    source: Diagram,
    inputCount: number,
    allowed: readonly Expansion[],
    context: Context,
    measure: PolarityMeasure = measureForm,
    onBest?: (size: FormSize, fraction: number) => void,
): PolarityChoice | undefined {
    const support = source.bdd.support(source.roots);
    const random = new Random(context.seed);
    const budget = byEffort(context, 5e5, 8e6, 3e7);
    const copyOfSource = (): Diagram => {
        const bdd = new Bdd(source.bdd.order);
        return { bdd, roots: source.bdd.transfer(source.roots, bdd) };
    };
    let diagram = copyOfSource();
    const sourceNodes = diagram.bdd.size;
    let spent = 0;
    let best: PolarityChoice | undefined;
    const isOver = (): boolean => spent >= budget || context.shouldStop();

    const evaluate = (polarity: Polarity): PolarityChoice | undefined => {
        if (diagram.bdd.size > sourceNodes + MOST_KEPT_NODES) diagram = copyOfSource();
        const stepsBefore = diagram.bdd.steps;
        const measured = withinSteps(diagram.bdd, MOST_STEPS_PER_POLARITY, () => measure(diagram, polarity));
        spent += diagram.bdd.steps - stepsBefore + (measured?.steps ?? MOST_STEPS_PER_POLARITY) + inputCount;
        if (!measured) return undefined;
        const choice = { polarity, size: measured.size };
        if (!best || compareSizes(choice.size, best.size) < 0) best = choice;
        onBest?.(best.size, Math.min(1, spent / budget));
        return choice;
    };
    const descend = (start: PolarityChoice): void => {
        let current = start;
        const inputs = random.shuffle([...support]);
        for (let turn = 0, idle = 0; idle < inputs.length && !isOver(); turn++, idle++) {
            const input = inputs[turn % inputs.length];
            for (const expansion of allowed.filter((other) => other !== current.polarity[input])) {
                const changed = evaluate(current.polarity.with(input, expansion));
                if (changed && compareSizes(changed.size, current.size) < 0) [current, idle] = [changed, 0];
            }
        }
    };

    const starts = allowed.flatMap((expansion) => {
        const polarity = uniformPolarity(inputCount, POSITIVE_DAVIO);
        for (const input of support) polarity[input] = expansion;
        return (best && context.shouldStop() ? undefined : evaluate(polarity)) ?? [];
    });
    starts.sort((a, b) => compareSizes(a.size, b.size)).forEach(descend);
    for (let round = 0; best && round < byEffort(context, 0, 2, 8) * support.length && !isOver(); round++) {
        const polarity = [...best.polarity];
        const share = 0.1 + 0.5 * random.fraction();
        for (const input of support)
            if (random.fraction() < share) polarity[input] = allowed[random.below(allowed.length)];
        const start = evaluate(polarity);
        if (start) descend(start);
    }
    return best;
}
