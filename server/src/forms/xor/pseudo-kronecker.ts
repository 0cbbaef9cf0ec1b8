import { Bdd, MOST_BDD_INPUTS, ONE, withinSteps, ZERO, type Diagram, type Edge } from '../../logic/bdd.js';
import { range } from '../../logic/bits.js';
import { literalInput, type Cover, type Literal } from '../../logic/cover.js';
import { largestOf } from '../../logic/lists.js';
import { withCapacity } from '../../logic/typed-arrays.js';
import { NEGATIVE_DAVIO, POSITIVE_DAVIO, SHANNON, type Expansion } from './expansion.js';
import { ProductSets, type FormSize } from './product-sets.js';

/** A form that is measured but not yet listed. */
export interface PseudoKronecker {
    size: FormSize;
    /** The work that it took. */
    steps: number;
    cover(inputCount: number): Cover;
}

/** A single XOR may overrun the step budget by this much before the form is given up. */
const OVERRUN = 2;

/**
 * The pseudo-Kronecker form of each output in the diagram's order, with equal products shared. It is the smallest one
 * for each output unless `mostSteps` runs out, after which the remaining nodes take Shannon expansions.
 */
export function separateForm(diagram: Diagram, mostSteps: number): PseudoKronecker | undefined {
    const { bdd, roots } = diagram;
    const stepsBefore = bdd.steps;
    return withinSteps(bdd, OVERRUN * mostSteps, () => {
        const choices = new ExpansionChoices(bdd, bdd.order.length, mostSteps);
        for (const root of roots) choices.choose(root);
        const products = new ProductSets(diagram, (edge) => choices.expansionOf(edge));
        const size = products.size();
        const steps = bdd.steps - stepsBefore + choices.count + 4 * products.nodeCount;
        return { size, steps, cover: (inputCount) => products.cover(inputCount) };
    });
}

/**
 * The form in which all outputs take the same expansions, which suits outputs that share most products. They become
 * one function, the XOR of each output times a selector, with the selectors below all inputs.
 */
export function jointForm({ bdd: source, roots }: Diagram, mostSteps: number): PseudoKronecker | undefined {
    const floor = source.order.length;
    if (floor + roots.length > MOST_BDD_INPUTS) return undefined;
    const firstSelector = largestOf(source.order, (input) => input + 1);
    const bdd = new Bdd([...source.order, ...range(roots.length).map((output) => firstSelector + output)]);
    return withinSteps(bdd, mostSteps, () => {
        const root = source
            .transfer(roots, bdd)
            .reduceRight((sum, edge, output) => bdd.xor(sum, bdd.and(edge, bdd.input(firstSelector + output))), ZERO);
        const choices = new ExpansionChoices(bdd, floor, Infinity);
        choices.choose(root);
        const size = choices.sizeOf(root);
        const cover = (inputCount: number): Cover => {
            const products = new ProductSets({ bdd, roots: [root] }, (edge) => choices.expansionOf(edge));
            const cubes = new Map<string, { literals: Literal[]; outputs: number[] }>();
            for (const product of products.cover(inputCount).cubes) {
                const literals = product.literals.slice(0, -1);
                const cube = cubes.get(literals.join()) ?? { literals, outputs: [] };
                cubes.set(literals.join(), cube);
                cube.outputs.push(literalInput(product.literals[literals.length]) - firstSelector);
            }
            return { kind: 'esop', inputCount, outputCount: roots.length, cubes: [...cubes.values()] };
        };
        return size && { size, steps: bdd.steps + bdd.size + choices.count, cover };
    });
}

/**
 * Gives each subfunction the expansion that drops the costliest of f0, f1 and f0^f1: Finder and Drechsler,
 * "An Evolutionary Algorithm for Optimization of Pseudo Kronecker Expressions".
 */
class ExpansionChoices {
    count = 0;
    /** Per edge. No products means not chosen yet, except for `ZERO`. */
    private products = new Float64Array(256);
    private literals = new Float64Array(256);
    private expansions = new Uint8Array(256);
    private readonly lastStep: number;

    /** A nonzero function at or below the level `floor` counts as one product. */
    constructor(
        private readonly bdd: Bdd,
        private readonly floor: number,
        mostSteps: number,
    ) {
        this.lastStep = bdd.steps + mostSteps;
    }

    expansionOf(edge: Edge): Expansion {
        return this.bdd.level(edge) >= this.floor ? POSITIVE_DAVIO : (this.expansions[edge] as Expansion);
    }

    /** `undefined` where the counts have overflowed. */
    sizeOf(edge: Edge): FormSize | undefined {
        if (!Number.isFinite(this.literals[edge])) return undefined;
        return { products: BigInt(this.products[edge]), literals: BigInt(this.literals[edge]) };
    }

    choose(edge: Edge): void {
        if (edge >= this.products.length) {
            this.products = withCapacity(this.products, edge + 1);
            this.literals = withCapacity(this.literals, edge + 1);
            this.expansions = withCapacity(this.expansions, edge + 1);
        }
        if (edge === ZERO || this.products[edge] > 0) return;
        const { bdd } = this;
        if (bdd.level(edge) >= this.floor) {
            this.products[edge] = 1;
            return;
        }
        this.count++;
        const low = bdd.low(edge);
        const high = bdd.high(edge);
        this.choose(low);
        this.choose(high);
        const isFree = low <= ONE || high <= ONE || (low ^ high) === 1;
        this.products[edge] = this.literals[edge] = Infinity;
        if (isFree || bdd.steps < this.lastStep) {
            const difference = bdd.xor(low, high);
            this.choose(difference);
            this.offer(edge, POSITIVE_DAVIO, low, difference);
            this.offer(edge, NEGATIVE_DAVIO, high, difference);
        } else this.expansions[edge] = SHANNON;
        this.offer(edge, SHANNON, low, high);
    }

    private offer(edge: Edge, expansion: Expansion, first: Edge, second: Edge): void {
        const products = this.products[first] + this.products[second];
        const literals =
            this.literals[first] + this.literals[second] + (expansion === SHANNON ? products : this.products[second]);
        if (products > this.products[edge] || (products === this.products[edge] && literals >= this.literals[edge]))
            return;
        this.products[edge] = products;
        this.literals[edge] = literals;
        this.expansions[edge] = expansion;
    }
}
