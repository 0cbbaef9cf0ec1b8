import { buildBdds } from '../../logic/bdd-builder.js';
import { ONE, ZERO, type Bdd, type Edge } from '../../logic/bdd.js';
import { outputNodes } from '../../logic/design.js';
import type { Ulm } from '../../logic/ulm.js';

/** What is left of a module once some of its inputs have values. */
export interface Residual {
    edge: Edge;
    /** The pins and program bits that still matter, in ascending order. */
    support: readonly number[];
    pinCount: number;
    /** Low where few more inputs can make it constant. A search learns most from such a residual. */
    slack: number;
    /** The input that a search should settle next; -1 for a constant. */
    next: number;
    cofactors: (readonly [Residual, Residual] | undefined)[];
}

/** A module's cofactors, each worked out once, when a search first reaches it. */
export class Residuals {
    readonly bdd: Bdd;
    readonly root: Edge;
    /** The diagram's nodes, children first. A child is twice its position, counted from 1, plus 1 if complemented. */
    readonly nodes: readonly { input: number; low: number; high: number }[];
    private readonly values: Int32Array;
    private readonly known = new Map<Edge, Residual>();
    private readonly distances = [new Map<Edge, number>(), new Map<Edge, number>()];
    /** Per input: the lower, the sooner it is settled. */
    private readonly ranks: number[] = [];

    constructor(readonly ulm: Ulm) {
        const { bdd, roots } = buildBdds(ulm.design.network, outputNodes(ulm.design));
        this.bdd = bdd;
        this.root = roots[0];
        const edges = bdd.reachable(roots);
        const positions = new Map([0, ...edges].map((edge, position) => [edge, 2 * position]));
        const slotOf = (edge: Edge): number => (positions.get(edge & ~1) as number) + (edge & 1);
        this.nodes = edges.map((edge) => ({
            input: bdd.order[bdd.level(edge)],
            low: slotOf(bdd.low(edge)),
            high: slotOf(bdd.high(edge)),
        }));
        this.values = new Int32Array(2 * edges.length + 2).fill(-1, 1, 2);
        // An input that makes many others irrelevant, as a select does, splits the search best.
        const inputCount = ulm.design.inputs.length;
        for (const input of bdd.support(roots)) {
            const [low, high] = [false, true].map((value) => bdd.support([bdd.cofactor(this.root, input, value)]));
            this.ranks[input] = low.length + high.length + (input < ulm.pinCount ? 0 : 2 * inputCount);
        }
    }

    /** The module's output on 32 patterns at once. */
    simulate(columns: ArrayLike<number>): number {
        const { nodes, values } = this;
        for (let node = 0; node < nodes.length; node++) {
            const { input, low, high } = nodes[node];
            values[2 * node + 2] = (columns[input] & values[high]) | (~columns[input] & values[low]);
            values[2 * node + 3] = ~values[2 * node + 2];
        }
        return values[2 * nodes.length + (this.root & 1)];
    }

    of(edge: Edge): Residual {
        let residual = this.known.get(edge);
        if (residual === undefined) {
            const support = this.bdd.support([edge]);
            const deciding = this.decidingInputs(edge);
            const slack = deciding.length * this.ulm.design.inputs.length + support.length;
            const next = deciding.reduce(
                (best, input) => (best < 0 || this.ranks[input] < this.ranks[best] ? input : best),
                -1,
            );
            const pinCount = support.filter((input) => input < this.ulm.pinCount).length;
            this.known.set(edge, (residual = { edge, support, pinCount, slack, next, cofactors: [] }));
        }
        return residual;
    }

    split(residual: Residual, input: number): readonly [Residual, Residual] {
        return (residual.cofactors[input] ??= residual.support.includes(input)
            ? [
                  this.of(this.bdd.cofactor(residual.edge, input, false)),
                  this.of(this.bdd.cofactor(residual.edge, input, true)),
              ]
            : [residual, residual]);
    }

    /** A few inputs whose values can make the function constant: a shortest path, less what it can do without. */
    private decidingInputs(root: Edge): number[] {
        const { bdd } = this;
        const [forZero, forOne] = [ZERO, ONE].map((constant) => {
            const values = new Map<number, boolean>();
            for (let edge = root; edge > ONE;) {
                const goesHigh = this.distance(bdd.high(edge), constant) < this.distance(bdd.low(edge), constant);
                values.set(bdd.level(edge), goesHigh);
                edge = goesHigh ? bdd.high(edge) : bdd.low(edge);
            }
            for (const [level, value] of [...values]) {
                values.delete(level);
                if (this.canReach(root, values, constant ^ 1)) values.set(level, value);
            }
            return [...values.keys()].map((level) => bdd.order[level]);
        });
        return forZero.length < forOne.length ? forZero : forOne;
    }

    private distance(edge: Edge, constant: Edge): number {
        if (edge <= ONE) return edge === constant ? 0 : Infinity;
        let distance = this.distances[constant].get(edge);
        if (distance === undefined) {
            distance =
                1 + Math.min(this.distance(this.bdd.low(edge), constant), this.distance(this.bdd.high(edge), constant));
            this.distances[constant].set(edge, distance);
        }
        return distance;
    }

    private canReach(root: Edge, values: ReadonlyMap<number, boolean>, constant: Edge): boolean {
        const reached = new Set([root]);
        for (const edge of reached) {
            if (edge <= ONE) continue;
            const value = values.get(this.bdd.level(edge));
            if (value !== true) reached.add(this.bdd.low(edge));
            if (value !== false) reached.add(this.bdd.high(edge));
        }
        return reached.has(constant);
    }
}
