import { DEFAULT_BDD_NODES, ONE, type Diagram, type Edge } from '../../logic/bdd.js';
import { isNegated, literal, literalInput, type Cover, type Literal } from '../../logic/cover.js';
import { LimitError } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { hashOf, withCapacity } from '../../logic/typed-arrays.js';
import { formatCount } from '../../logic/wording.js';
import { POSITIVE_DAVIO, SHANNON, subfunctions, type Expansion, type Polarity } from './expansion.js';

/** A product that several outputs share counts once. */
export interface FormSize {
    products: bigint;
    literals: bigint;
}

/** A node of a `ProductSets`. */
type ProductSet = number;
const NO_PRODUCT: ProductSet = 0;
const EMPTY_PRODUCT: ProductSet = 1;
/** Sorts after every literal. */
const TERMINAL = 0x7fffffff;

export function compareSizes(a: FormSize, b: FormSize): number {
    return Math.sign(Number(a.products - b.products || a.literals - b.literals));
}

/** Refuses a form that is too large to write. The subject starts the sentence: "The PPRM of f". */
export function checkSize({ products, literals }: FormSize, subject: string): void {
    checkLimit(LIMITS.resultProducts, products, subject);
    checkLimit(LIMITS.resultLetters, literals, subject);
}

/** So far past the limit that no search would bring the form within it. */
export function isFarTooLarge({ products }: FormSize): boolean {
    return products > 1000 * LIMITS.resultProducts.maximum;
}

/** The size of the PPRM of some functions, without listing it. */
export function pprmSize(diagram: Diagram): FormSize {
    return new ProductSets(diagram, () => POSITIVE_DAVIO).size();
}

export function kroneckerProducts(diagram: Diagram, polarity: Polarity): ProductSets {
    const { bdd } = diagram;
    const shannonLevels = bdd.order.flatMap((input, level) => (polarity[input] === SHANNON ? [level] : []));
    return new ProductSets(diagram, (edge) => polarity[bdd.order[bdd.level(edge)]], shannonLevels);
}

/**
 * The products that expanding some functions gives, as a zero-suppressed decision diagram (Minato, "Zero-Suppressed
 * BDDs for Set Manipulation in Combinatorial Problems"), so that a form is measured before it is listed.
 */
export class ProductSets {
    nodeCount = 2;
    /** Per node: a literal of a level, the products without it, those with it, the next node in its bucket. */
    private nodes = new Int32Array(4 * 64);
    private buckets = new Int32Array(64);
    private readonly order: readonly number[];
    private readonly outputs: ProductSet[];

    /** The inputs of `splitLevels`, which ascend, stand in every product, even where a function ignores them. */
    constructor({ bdd, roots }: Diagram, expansionOf: (edge: Edge) => Expansion, splitLevels: readonly number[] = []) {
        this.order = bdd.order;
        this.nodes[4 * NO_PRODUCT] = this.nodes[4 * EMPTY_PRODUCT] = TERMINAL;
        const splitsAbove = new Int32Array(bdd.order.length + 2);
        for (const level of splitLevels) splitsAbove[level + 1] = 1;
        for (let level = 1; level < splitsAbove.length; level++) splitsAbove[level] += splitsAbove[level - 1];
        const done = new Map<Edge, ProductSet>();
        const expand = (edge: Edge, fromLevel: number): ProductSet => {
            const level = bdd.level(edge);
            let set = edge <= ONE ? edge : done.get(edge);
            if (set === undefined) {
                const expansion = expansionOf(edge);
                const [first, second] = subfunctions(bdd, edge, expansion);
                set = this.join(level, expansion, expand(first, level + 1), expand(second, level + 1));
                done.set(edge, set);
            }
            for (let split = splitsAbove[level] - 1; split >= splitsAbove[fromLevel]; split--)
                set = this.join(splitLevels[split], SHANNON, set, set);
            return set;
        };
        this.outputs = roots.map((root) => expand(root, 0));
    }

    size(): FormSize {
        const all = this.unionOfOutputs();
        const products = [0n, 1n];
        const literals = [0n, 0n];
        for (let set = 2; set <= all; set++) {
            const without = this.nodes[4 * set + 1];
            const within = this.nodes[4 * set + 2];
            products.push(products[without] + products[within]);
            literals.push(literals[without] + literals[within] + products[within]);
        }
        return { products: products[all], literals: literals[all] };
    }

    /** Lists the products. Check the size first. */
    cover(inputCount: number): Cover {
        const cubes = new Map<string, { literals: Literal[]; outputs: number[] }>();
        const path: Literal[] = [];
        const list = (start: ProductSet, output: number): void => {
            let set = start;
            for (; set > EMPTY_PRODUCT; set = this.nodes[4 * set + 1]) {
                const label = this.nodes[4 * set];
                path.push(literal(this.order[literalInput(label)], isNegated(label)));
                list(this.nodes[4 * set + 2], output);
                path.pop();
            }
            if (set === NO_PRODUCT) return;
            const key = path.join();
            const cube = cubes.get(key);
            if (cube) cube.outputs.push(output);
            else cubes.set(key, { literals: path.toSorted((a, b) => a - b), outputs: [output] });
        };
        this.outputs.forEach(list);
        return { kind: 'esop', inputCount, outputCount: this.outputs.length, cubes: [...cubes.values()] };
    }

    private join(level: number, expansion: Expansion, first: ProductSet, second: ProductSet): ProductSet {
        if (expansion !== SHANNON) return this.node(literal(level, expansion !== POSITIVE_DAVIO), first, second);
        return this.node(literal(level, false), this.node(literal(level, true), NO_PRODUCT, first), second);
    }

    private unionOfOutputs(): ProductSet {
        const done = new Map<number, ProductSet>();
        const union = (a: ProductSet, b: ProductSet): ProductSet => {
            if (a === NO_PRODUCT || a === b) return b;
            if (b === NO_PRODUCT) return a;
            const key = Math.min(a, b) * DEFAULT_BDD_NODES + Math.max(a, b);
            let set = done.get(key);
            if (set === undefined) {
                const { nodes } = this;
                const label = Math.min(nodes[4 * a], nodes[4 * b]);
                const inA = nodes[4 * a] === label;
                const inB = nodes[4 * b] === label;
                const without = union(inA ? nodes[4 * a + 1] : a, inB ? nodes[4 * b + 1] : b);
                const within = union(inA ? nodes[4 * a + 2] : NO_PRODUCT, inB ? nodes[4 * b + 2] : NO_PRODUCT);
                done.set(key, (set = this.node(label, without, within)));
            }
            return set;
        };
        return this.outputs.reduce(union, NO_PRODUCT);
    }

    private node(label: number, without: ProductSet, within: ProductSet): ProductSet {
        if (within === NO_PRODUCT) return without;
        const { nodes } = this;
        const bucket = hashOf(label, without, within) & (this.buckets.length - 1);
        for (let set = this.buckets[bucket]; set !== 0; set = nodes[4 * set + 3])
            if (nodes[4 * set] === label && nodes[4 * set + 1] === without && nodes[4 * set + 2] === within) return set;
        if (this.nodeCount >= DEFAULT_BDD_NODES)
            throw new LimitError(`The diagram of products grew past ${formatCount(DEFAULT_BDD_NODES)} nodes.`);
        const set = this.nodeCount++;
        nodes[4 * set] = label;
        nodes[4 * set + 1] = without;
        nodes[4 * set + 2] = within;
        nodes[4 * set + 3] = this.buckets[bucket];
        this.buckets[bucket] = set;
        if (this.nodeCount === this.buckets.length) this.grow();
        return set;
    }

    private grow(): void {
        const capacity = 2 * this.buckets.length;
        const nodes = (this.nodes = withCapacity(this.nodes, 4 * capacity));
        this.buckets = new Int32Array(capacity);
        for (let set = 2; set < this.nodeCount; set++) {
            const bucket = hashOf(nodes[4 * set], nodes[4 * set + 1], nodes[4 * set + 2]) & (capacity - 1);
            nodes[4 * set + 3] = this.buckets[bucket];
            this.buckets[bucket] = set;
        }
    }
}
