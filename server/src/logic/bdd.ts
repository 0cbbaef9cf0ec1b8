import { LimitError, withinLimits } from './errors.js';
import { hashOf, withCapacity } from './typed-arrays.js';
import { formatCount } from './wording.js';

/** Twice a node's number, plus 1 if complemented. `edge ^ 1` negates, and equal functions have equal edges. */
export type Edge = number;
export const ZERO: Edge = 0;
export const ONE: Edge = 1;

/** Operations recurse once per level. */
export const MOST_BDD_INPUTS = 2500;
export const DEFAULT_BDD_NODES = 2_000_000;

const AND = 1;
const XOR = 2;

/**
 * Reduced ordered binary decision diagrams with complemented edges, in one fixed order.
 * Nodes are never freed: `transfer` what is still needed to a new manager instead.
 */
export class Bdd {
    /** Nodes made so far. A node's children have lower numbers. */
    size = 1;
    /** Work done so far. Passing `mostSteps` throws a LimitError. */
    steps = 0;
    mostSteps = Infinity;
    /** Per node: level, low edge (never complemented), high edge, next node in its bucket. */
    private nodes = new Int32Array(4 * 256);
    private buckets = new Int32Array(256);
    /** Per entry: operator, two operands, result. */
    private cache = new Int32Array(4 * 256);
    private readonly levels: Map<number, number>;

    /** `order[level]` is the input tested at that level, from the top. It may leave inputs out. */
    constructor(
        readonly order: readonly number[],
        readonly mostNodes: number = DEFAULT_BDD_NODES,
    ) {
        if (order.length > MOST_BDD_INPUTS) {
            throw new LimitError(`A decision diagram takes at most ${formatCount(MOST_BDD_INPUTS)} inputs.`);
        }
        this.levels = new Map(order.map((input, level) => [input, level]));
        this.nodes[0] = order.length;
    }

    /** The constants are at level `order.length`. */
    level(edge: Edge): number {
        return this.nodes[(edge >>> 1) << 2];
    }

    low(edge: Edge): Edge {
        return this.nodes[((edge >>> 1) << 2) + 1] ^ (edge & 1);
    }

    high(edge: Edge): Edge {
        return this.nodes[((edge >>> 1) << 2) + 2] ^ (edge & 1);
    }

    /** The cofactors on a level at or above the edge's own. */
    lowAt(edge: Edge, level: number): Edge {
        return this.level(edge) === level ? this.low(edge) : edge;
    }

    highAt(edge: Edge, level: number): Edge {
        return this.level(edge) === level ? this.high(edge) : edge;
    }

    levelOf(input: number): number | undefined {
        return this.levels.get(input);
    }

    /** An input outside the order is 0. */
    input(input: number): Edge {
        const level = this.levels.get(input);
        return level === undefined ? ZERO : this.node(level, ZERO, ONE);
    }

    /** Both children must lie below `level`. */
    node(level: number, low: Edge, high: Edge): Edge {
        if (low === high) return low;
        const complement = low & 1;
        low ^= complement;
        high ^= complement;
        const { nodes } = this;
        const bucket = hashOf(level, low, high) & (this.buckets.length - 1);
        for (let id = this.buckets[bucket]; id !== 0; id = nodes[4 * id + 3]) {
            if (nodes[4 * id + 1] === low && nodes[4 * id + 2] === high && nodes[4 * id] === level)
                return 2 * id + complement;
        }
        if (this.size >= this.mostNodes) {
            throw new LimitError(`The decision diagram grew past the limit of ${formatCount(this.mostNodes)} nodes.`);
        }
        const id = this.size++;
        nodes[4 * id] = level;
        nodes[4 * id + 1] = low;
        nodes[4 * id + 2] = high;
        nodes[4 * id + 3] = this.buckets[bucket];
        this.buckets[bucket] = id;
        if (this.size === this.buckets.length) this.grow();
        return 2 * id + complement;
    }

    and(a: Edge, b: Edge): Edge {
        if (a > b) return this.and(b, a);
        if (a === ZERO || (a ^ b) === 1) return ZERO;
        return a === ONE || a === b ? b : this.apply(AND, a, b);
    }

    or(a: Edge, b: Edge): Edge {
        return this.and(a ^ 1, b ^ 1) ^ 1;
    }

    xor(a: Edge, b: Edge): Edge {
        if (a > b) return this.xor(b, a);
        if (a <= ONE) return a ^ b;
        return (a ^ b) <= 1 ? a ^ b : this.apply(XOR, a & ~1, b & ~1) ^ ((a ^ b) & 1);
    }

    mux(select: Edge, whenFalse: Edge, whenTrue: Edge): Edge {
        return this.or(this.and(select ^ 1, whenFalse), this.and(select, whenTrue));
    }

    /** The function with one input fixed. */
    cofactor(edge: Edge, input: number, value: boolean): Edge {
        const fixed = this.levels.get(input) ?? -1;
        const done = new Map<Edge, Edge>();
        const visit = (part: Edge): Edge => {
            const level = this.level(part);
            if (level > fixed) return part;
            if (level === fixed) return value ? this.high(part) : this.low(part);
            let result = done.get(part);
            if (result === undefined)
                done.set(part, (result = this.node(level, visit(this.low(part)), visit(this.high(part)))));
            return result;
        };
        return visit(edge);
    }

    /** The uncomplemented edges of the inner nodes under `roots`, children first. */
    reachable(roots: readonly Edge[]): Edge[] {
        const seen = new Set(roots.map((edge) => edge & ~1));
        for (const edge of seen) if (edge !== ZERO) seen.add(this.low(edge)).add(this.high(edge) & ~1);
        seen.delete(ZERO);
        return Array.from(Int32Array.from(seen).sort());
    }

    /** The inputs that the functions depend on, ascending. */
    support(roots: readonly Edge[]): number[] {
        return [...new Set(this.reachable(roots).map((edge) => this.order[this.level(edge)]))].sort((a, b) => a - b);
    }

    /** True rows among all assignments of the inputs in the order. */
    countOnes(root: Edge): bigint {
        const all = 1n << BigInt(this.order.length);
        const ones = new Map<Edge, bigint>([[ZERO, 0n]]);
        const onesOf = (edge: Edge): bigint => (edge & 1 ? all - onesOf(edge ^ 1) : (ones.get(edge) as bigint));
        for (const edge of this.reachable([root]))
            ones.set(edge, (onesOf(this.low(edge)) + onesOf(this.high(edge))) / 2n);
        return onesOf(root);
    }

    /** An assignment that makes a nonzero function true, with 0 wherever there is a choice. */
    satisfyingAssignment(root: Edge, inputCount: number): boolean[] {
        const assignment = new Array<boolean>(inputCount).fill(false);
        for (let edge = root; edge > ONE;) {
            const goesHigh = this.low(edge) === ZERO;
            assignment[this.order[this.level(edge)]] = goesHigh;
            edge = goesHigh ? this.high(edge) : this.low(edge);
        }
        return assignment;
    }

    /** Rebuilds functions in another manager, whose order may differ. */
    transfer(roots: readonly Edge[], target: Bdd): Edge[] {
        const copies = new Int32Array(this.size);
        const copyOf = (edge: Edge): Edge => copies[edge >>> 1] ^ (edge & 1);
        for (const edge of this.reachable(roots)) {
            const select = target.input(this.order[this.level(edge)]);
            const [low, high] = [copyOf(this.low(edge)), copyOf(this.high(edge))];
            const isAbove = target.level(select) < Math.min(target.level(low), target.level(high));
            copies[edge >>> 1] = isAbove ? target.node(target.level(select), low, high) : target.mux(select, low, high);
        }
        return roots.map(copyOf);
    }

    private apply(operator: number, a: Edge, b: Edge): Edge {
        const hash = hashOf(operator, a, b);
        let entry = (hash << 2) & (this.cache.length - 1);
        if (this.cache[entry + 1] === a && this.cache[entry + 2] === b && this.cache[entry] === operator)
            return this.cache[entry + 3];
        if (++this.steps > this.mostSteps)
            throw new LimitError('The decision diagram needs more steps than this effort allows.');
        const level = Math.min(this.level(a), this.level(b));
        const a0 = this.lowAt(a, level);
        const a1 = this.highAt(a, level);
        const b0 = this.lowAt(b, level);
        const b1 = this.highAt(b, level);
        const result =
            operator === AND
                ? this.node(level, this.and(a0, b0), this.and(a1, b1))
                : this.node(level, this.xor(a0, b0), this.xor(a1, b1));
        // The recursion may have replaced the cache with a larger one.
        const { cache } = this;
        entry = (hash << 2) & (cache.length - 1);
        cache[entry] = operator;
        cache[entry + 1] = a;
        cache[entry + 2] = b;
        cache[entry + 3] = result;
        return result;
    }

    private grow(): void {
        const capacity = 2 * this.buckets.length;
        const nodes = (this.nodes = withCapacity(this.nodes, 4 * capacity));
        this.buckets = new Int32Array(capacity);
        if (capacity <= 1 << 20) this.cache = new Int32Array(4 * capacity);
        for (let id = 1; id < this.size; id++) {
            const bucket = hashOf(nodes[4 * id], nodes[4 * id + 1], nodes[4 * id + 2]) & (capacity - 1);
            nodes[4 * id + 3] = this.buckets[bucket];
            this.buckets[bucket] = id;
        }
    }
}

/** Some functions and the manager that holds them. */
export interface Diagram {
    bdd: Bdd;
    roots: Edge[];
}

/** Gives `undefined` where the work takes a manager more than `steps` further steps, or passes another limit. */
export function withinSteps<T>(bdd: Bdd, steps: number, work: () => T): T | undefined {
    const { mostSteps } = bdd;
    bdd.mostSteps = Math.min(mostSteps, bdd.steps + steps);
    try {
        return withinLimits(work);
    } finally {
        bdd.mostSteps = mostSteps;
    }
}
