import { sift } from './bdd-sifting.js';
import { Bdd, ONE, ZERO, type Diagram, type Edge } from './bdd.js';
import { cone, FIRST_INPUT, TRUE, type Network, type NodeId } from './network.js';

interface BddOptions {
    /** A fixed order. Without one, the order follows the structure and is sifted whenever the diagram has doubled. */
    order?: readonly number[];
    mostNodes?: number;
    mostSteps?: number;
}

const FIRST_COLLECTION = 20_000;
const SMALLEST_SIFTED = 2_000;

/** The diagrams of some nodes. Throws a LimitError past the limits on nodes or steps. */
export function buildBdds(network: Network, roots: readonly NodeId[], options: BddOptions = {}): Diagram {
    let bdd = new Bdd(options.order ?? depthFirstOrder(network, roots), options.mostNodes);
    bdd.mostSteps = options.mostSteps ?? 50_000_000;
    const order = cone(network, roots);
    const readers = new Map<NodeId, number>(roots.map((root) => [root, Infinity]));
    for (const id of order)
        for (const operand of network.nodes[id].operands) readers.set(operand, (readers.get(operand) ?? 0) + 1);
    /** The functions that a later gate or the caller still needs. */
    const live = new Map<NodeId, Edge>();
    let pending: Edge[] = [];
    let nextCollection = FIRST_COLLECTION;
    let nextSifting = SMALLEST_SIFTED;

    const collect = (): void => {
        const fresh = new Bdd(bdd.order, bdd.mostNodes);
        Object.assign(fresh, { steps: bdd.steps, mostSteps: bdd.mostSteps });
        let kept: Diagram = { bdd: fresh, roots: bdd.transfer([...live.values(), ...pending], fresh) };
        if (!options.order && fresh.size > nextSifting + 4 * kept.roots.length) {
            kept = sift(kept, (bdd.mostSteps - bdd.steps) / 8);
            nextSifting = Math.max(SMALLEST_SIFTED, 2 * kept.bdd.size);
        }
        bdd = kept.bdd;
        [...live.keys()].forEach((id, index) => live.set(id, kept.roots[index]));
        pending = kept.roots.slice(live.size);
        nextCollection = Math.max(FIRST_COLLECTION, 4 * bdd.size, 8 * kept.roots.length);
    };

    /** Pairs neighbours, round by round, which keeps partial results far smaller than a running total does. */
    const combine = (op: 'and' | 'or' | 'xor'): Edge => {
        // Literals joined from the bottom up take one step each and leave no garbage.
        if (pending.every((edge) => bdd.low(edge) <= ONE && bdd.high(edge) <= ONE)) {
            return pending.sort((a, b) => bdd.level(b) - bdd.level(a)).reduce((below, edge) => bdd[op](edge, below));
        }
        pending.sort((a, b) => compareLikeCubes(bdd, a, b));
        while (pending.length > 1) {
            const count = pending.length;
            for (let first = 0; first < count; first += 2) {
                const result = first + 1 < count ? bdd[op](pending[first], pending[first + 1]) : pending[first];
                pending.fill(ZERO, first, first + 2)[first / 2] = result;
                if (bdd.size > nextCollection) collect();
            }
            pending.length = Math.ceil(count / 2);
        }
        return pending[0];
    };

    for (const id of order) {
        const { op, operands } = network.nodes[id];
        pending = operands.map((operand) => live.get(operand) as Edge);
        for (const operand of operands) {
            const remaining = (readers.get(operand) as number) - 1;
            readers.set(operand, remaining);
            if (remaining === 0) live.delete(operand);
        }
        if (op === 'constant') live.set(id, id === TRUE ? ONE : ZERO);
        else if (op === 'input') live.set(id, bdd.input(id - FIRST_INPUT));
        else if (op === 'not') live.set(id, pending[0] ^ 1);
        else if (op === 'mux') live.set(id, bdd.mux(pending[0], pending[1], pending[2]));
        else live.set(id, combine(op));
        pending = [];
        if (bdd.size > nextCollection) collect();
    }
    bdd.mostSteps = Infinity;
    return { bdd, roots: roots.map((root) => live.get(root) as Edge) };
}

/** Sorts cubes so that neighbours share their upper literals. Other functions compare by their top level. */
function compareLikeCubes(bdd: Bdd, a: Edge, b: Edge): number {
    while (a !== b && bdd.level(a) === bdd.level(b) && a > ONE) {
        const branchOf = (edge: Edge): number => (bdd.low(edge) === ZERO ? 0 : bdd.high(edge) === ZERO ? 1 : 2);
        const branch = branchOf(a);
        if (branch === 2 || branch !== branchOf(b)) return branch - branchOf(b);
        [a, b] = branch === 0 ? [bdd.high(a), bdd.high(b)] : [bdd.low(a), bdd.low(b)];
    }
    return bdd.level(a) - bdd.level(b);
}

/** Inputs in the order in which a walk from the roots meets them, which keeps related ones together. */
export function depthFirstOrder(network: Network, roots: readonly NodeId[]): number[] {
    const seen = new Set<NodeId>();
    const inputs: number[] = [];
    const stack = roots.toReversed();
    for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
        if (seen.has(id)) continue;
        seen.add(id);
        const { op, operands } = network.nodes[id];
        if (op === 'input') inputs.push(id - FIRST_INPUT);
        for (let index = operands.length - 1; index >= 0; index--) stack.push(operands[index]);
    }
    return inputs;
}
