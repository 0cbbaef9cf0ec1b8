import { literal, type Literal } from './cover.js';
import { LimitError } from './errors.js';
import { hashOf, withCapacity } from './typed-arrays.js';
import { formatCount } from './wording.js';

/** A set of products in a `CubeSets`. Equal sets have equal numbers. */
export type CubeSet = number;
export const NO_CUBES: CubeSet = 0;
/** Holds just the product without literals. */
export const UNIVERSAL_CUBE: CubeSet = 1;

const FIELDS = 5;

/** Sets of products as a shared three-way decision diagram, so that a huge set can be sized without listing it. */
export class CubeSets {
    private size = 2;
    /** Per node: level, the products with the input negated, plain and absent, next node in its bucket. */
    private nodes = new Int32Array(FIELDS * 256);
    /** Per node: products, literals. */
    private sizes = new Float64Array(2 * 256);
    private buckets = new Int32Array(256);
    /** Per entry: two sets and their difference. */
    private differences = new Int32Array(3 * 256);

    /** `order[level]` is the input at that level, as in a `Bdd`. */
    constructor(
        private readonly order: readonly number[],
        private readonly mostNodes: number = 2_000_000,
    ) {
        this.nodes[0] = this.nodes[FIELDS] = order.length;
        this.sizes[2 * UNIVERSAL_CUBE] = 1;
    }

    count(set: CubeSet): number {
        return this.sizes[2 * set];
    }

    literalCount(set: CubeSet): number {
        return this.sizes[2 * set + 1];
    }

    /** The three parts must lie below `level`. */
    node(level: number, negated: CubeSet, plain: CubeSet, absent: CubeSet): CubeSet {
        if (negated === NO_CUBES && plain === NO_CUBES) return absent;
        const { nodes } = this;
        for (let set = this.buckets[this.bucketOf(level, negated, plain, absent)]; set !== 0;) {
            const at = FIELDS * set;
            if (nodes[at] === level && nodes[at + 1] === negated && nodes[at + 2] === plain && nodes[at + 3] === absent)
                return set;
            set = nodes[at + 4];
        }
        if (this.size >= this.mostNodes)
            throw new LimitError(`The diagram of products grew past ${formatCount(this.mostNodes)} nodes.`);
        const set = this.size++;
        nodes[FIELDS * set] = level;
        nodes[FIELDS * set + 1] = negated;
        nodes[FIELDS * set + 2] = plain;
        nodes[FIELDS * set + 3] = absent;
        const withLiteral = this.count(negated) + this.count(plain);
        this.sizes[2 * set] = withLiteral + this.count(absent);
        this.sizes[2 * set + 1] =
            withLiteral + this.literalCount(negated) + this.literalCount(plain) + this.literalCount(absent);
        this.enter(set);
        if (this.size === this.buckets.length) this.grow();
        return set;
    }

    /** The products of `a` that are not in `b`. */
    difference(a: CubeSet, b: CubeSet): CubeSet {
        const level = this.nodes[FIELDS * a];
        while (this.nodes[FIELDS * b] < level) b = this.nodes[FIELDS * b + 3];
        if (a === NO_CUBES || a === b) return NO_CUBES;
        if (b === NO_CUBES) return a;
        const hash = hashOf(a, b, 0);
        let entry = 3 * (hash & (this.buckets.length - 1));
        if (this.differences[entry] === a && this.differences[entry + 1] === b) return this.differences[entry + 2];
        const { nodes } = this;
        const isLevel = nodes[FIELDS * b] === level;
        const result = this.node(
            level,
            this.difference(nodes[FIELDS * a + 1], isLevel ? nodes[FIELDS * b + 1] : NO_CUBES),
            this.difference(nodes[FIELDS * a + 2], isLevel ? nodes[FIELDS * b + 2] : NO_CUBES),
            this.difference(nodes[FIELDS * a + 3], isLevel ? nodes[FIELDS * b + 3] : b),
        );
        entry = 3 * (hash & (this.buckets.length - 1));
        this.differences[entry] = a;
        this.differences[entry + 1] = b;
        this.differences[entry + 2] = result;
        return result;
    }

    /** The literals come in the order of the levels, in an array that the next visit reuses. */
    forEach(set: CubeSet, visit: (literals: readonly Literal[]) => void): void {
        const literals: Literal[] = [];
        const walk = (part: CubeSet): void => {
            for (; part > UNIVERSAL_CUBE; part = this.nodes[FIELDS * part + 3]) {
                for (let branch = 1; branch <= 2; branch++) {
                    literals.push(literal(this.order[this.nodes[FIELDS * part]], branch === 1));
                    walk(this.nodes[FIELDS * part + branch]);
                    literals.pop();
                }
            }
            if (part === UNIVERSAL_CUBE) visit(literals);
        };
        walk(set);
    }

    /** Each product with its literals ascending. */
    list(set: CubeSet): Literal[][] {
        const products: Literal[][] = [];
        this.forEach(set, (literals) => products.push(literals.toSorted((a, b) => a - b)));
        return products;
    }

    private bucketOf(level: number, negated: CubeSet, plain: CubeSet, absent: CubeSet): number {
        return hashOf(hashOf(level, negated, 0), plain, absent) & (this.buckets.length - 1);
    }

    private enter(set: CubeSet): void {
        const { nodes } = this;
        const at = FIELDS * set;
        const bucket = this.bucketOf(nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3]);
        nodes[at + 4] = this.buckets[bucket];
        this.buckets[bucket] = set;
    }

    private grow(): void {
        const capacity = 2 * this.size;
        this.nodes = withCapacity(this.nodes, FIELDS * capacity);
        this.sizes = withCapacity(this.sizes, 2 * capacity);
        this.buckets = new Int32Array(capacity);
        this.differences = new Int32Array(3 * capacity);
        for (let set = 2; set < this.size; set++) this.enter(set);
    }
}
