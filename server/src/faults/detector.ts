import type { NodeId } from '../logic/network.js';
import { either, evaluateAll, evaluateGate, type Algebra } from './algebra.js';
import type { Circuit } from './circuit.js';
import type { Fault } from './fault.js';

/** Where flipping a node shows: at outputs on the way, or else only through one later node. */
interface Spread {
    direct: number;
    through?: { node: NodeId; flips: number };
}

/**
 * Says where each fault is detected. A flip is followed only until it has narrowed to a single node,
 * whose own answer is then reused, so a carry chain costs linear time.
 */
export class Detector {
    readonly values: Int32Array;
    private readonly flipped: Int32Array;
    private readonly observed = new Map<NodeId, number>();

    constructor(
        private readonly circuit: Circuit,
        private readonly algebra: Algebra,
        inputValue: (input: number) => number,
    ) {
        this.values = evaluateAll(algebra, circuit.network, inputValue);
        this.flipped = this.values.slice();
    }

    detection({ line, value }: Fault): number {
        const node = this.circuit.lineNodes[line];
        const excited = this.values[node] ^ (value ? this.algebra.ones : 0);
        return excited === 0 ? 0 : this.algebra.and(excited, this.observability(node));
    }

    private observability(start: NodeId): number {
        const path: [NodeId, Spread][] = [];
        for (let node: NodeId | undefined = start; node !== undefined && !this.observed.has(node);) {
            const spread: Spread = this.spread(node);
            path.push([node, spread]);
            node = spread.through?.node;
        }
        for (const [node, { direct, through }] of path.reverse()) {
            const later = through ? this.algebra.and(through.flips, this.observed.get(through.node) as number) : 0;
            this.observed.set(node, either(this.algebra, direct, later));
        }
        return this.observed.get(start) as number;
    }

    private spread(start: NodeId): Spread {
        const { circuit, algebra, values, flipped } = this;
        const { nodes } = circuit.network;
        if (circuit.isOutput[start]) return { direct: algebra.ones };
        const [reader, another] = circuit.readers[start];
        if (reader !== undefined && another === undefined && nodes[reader].op !== 'mux') {
            return { direct: 0, through: { node: reader, flips: this.passes(reader, start) } };
        }

        const spread: Spread = { direct: 0 };
        const changed: NodeId[] = [];
        /** Descending, so that the earliest node is the last one. */
        const pending: NodeId[] = [];
        const change = (node: NodeId, value: number): void => {
            flipped[node] = value;
            changed.push(node);
            for (let index = circuit.readers[node].length - 1; index >= 0; index--)
                insertDescending(pending, circuit.readers[node][index]);
        };
        change(start, values[start] ^ algebra.ones);
        for (let node = pending.pop(); node !== undefined && spread.direct !== algebra.ones; node = pending.pop()) {
            const value = evaluateGate(algebra, nodes[node], flipped);
            if (value === values[node]) continue;
            if (pending.length === 0) spread.through = { node, flips: algebra.xor(value, values[node]) };
            else change(node, value);
            if (circuit.isOutput[node])
                spread.direct = either(algebra, spread.direct, algebra.xor(value, values[node]));
        }
        for (const node of changed) flipped[node] = values[node];
        return spread;
    }

    /** Where a gate follows one of its operands. */
    private passes(gate: NodeId, operand: NodeId): number {
        const { op, operands } = this.circuit.network.nodes[gate];
        const { algebra, values } = this;
        let passing = algebra.ones;
        if (op !== 'and' && op !== 'or') return passing;
        for (let index = 0; index < operands.length && passing !== 0; index++) {
            if (operands[index] !== operand)
                passing = algebra.and(passing, values[operands[index]] ^ (op === 'or' ? algebra.ones : 0));
        }
        return passing;
    }
}

function insertDescending(items: number[], item: number): void {
    let low = 0;
    for (let high = items.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (items[middle] > item) low = middle + 1;
        else high = middle;
    }
    if (items[low] !== item) items.splice(low, 0, item);
}
