import { cone, FIRST_INPUT, type Network, type NodeId } from './network.js';
import { hashOf, withCapacity } from './typed-arrays.js';

/** Twice a node's number, plus 1 if complemented. Node 0 is false, and node i + 1 is input i. */
export type Wire = number;

/** A graph of two-input AND and XOR nodes in which equal nodes exist once. Nodes come after their fanins. */
export class Xag {
    size: number;
    /** Per node: left fanin, right fanin, 1 for an XOR, next node in its bucket. */
    private nodes: Int32Array;
    private buckets = new Int32Array(256);

    constructor(readonly inputCount: number) {
        this.size = inputCount + 1;
        this.nodes = new Int32Array(4 * this.size);
    }

    input(input: number): Wire {
        return 2 * (input + 1);
    }

    isGate(node: number): boolean {
        return node > this.inputCount;
    }

    isXor(node: number): boolean {
        return this.nodes[4 * node + 2] === 1;
    }

    left(node: number): Wire {
        return this.nodes[4 * node];
    }

    right(node: number): Wire {
        return this.nodes[4 * node + 1];
    }

    and(a: Wire, b: Wire): Wire {
        if (a > b) return this.and(b, a);
        if (a === 0 || (a ^ b) === 1) return 0;
        return a === 1 || a === b ? b : this.gate(a, b, 0);
    }

    or(a: Wire, b: Wire): Wire {
        return this.and(a ^ 1, b ^ 1) ^ 1;
    }

    /** The fanins of an XOR node are never complemented. */
    xor(a: Wire, b: Wire): Wire {
        if (a > b) return this.xor(b, a);
        return a <= 1 || (a ^ b) <= 1 ? a ^ b : this.gate(a & ~1, b & ~1, 1) ^ ((a ^ b) & 1);
    }

    mux(select: Wire, whenFalse: Wire, whenTrue: Wire): Wire {
        if (whenFalse === whenTrue) return whenTrue;
        if ((whenFalse ^ whenTrue) === 1) return this.xor(select, whenFalse);
        return this.or(this.and(select ^ 1, whenFalse), this.and(select, whenTrue));
    }

    /** A balanced tree over one or more operands, sorted so that their written order does not matter. */
    tree(op: 'and' | 'or' | 'xor', operands: readonly Wire[]): Wire {
        const wires = Int32Array.from(operands).sort();
        for (let count = wires.length; count > 1; count = Math.ceil(count / 2)) {
            for (let first = 0; first < count; first += 2) {
                wires[first / 2] = first + 1 < count ? this[op](wires[first], wires[first + 1]) : wires[first];
            }
        }
        return wires[0];
    }

    /** Adds the cones of `roots` of a network with the same inputs. */
    addNetwork(network: Network, roots: readonly NodeId[]): Wire[] {
        const wires = new Int32Array(network.nodes.length);
        for (const id of cone(network, roots)) {
            const { op } = network.nodes[id];
            const operands = network.nodes[id].operands.map((operand) => wires[operand]);
            if (op === 'constant') wires[id] = id;
            else if (op === 'input') wires[id] = this.input(id - FIRST_INPUT);
            else if (op === 'not') wires[id] = operands[0] ^ 1;
            else if (op === 'mux') wires[id] = this.mux(operands[0], operands[1], operands[2]);
            else wires[id] = this.tree(op, operands);
        }
        return roots.map((root) => wires[root]);
    }

    /** The gates that `roots` read, ascending. */
    gatesUnder(roots: readonly Wire[]): number[] {
        const isRead = new Uint8Array(this.size);
        for (const root of roots) isRead[root >>> 1] = 1;
        const gates: number[] = [];
        for (let node = this.size - 1; this.isGate(node); node--) {
            if (!isRead[node]) continue;
            isRead[this.left(node) >>> 1] = isRead[this.right(node) >>> 1] = 1;
            gates.push(node);
        }
        return gates.reverse();
    }

    private gate(left: Wire, right: Wire, isXor: 0 | 1): Wire {
        for (let node = this.buckets[this.bucketOf(left, right)]; node !== 0; node = this.nodes[4 * node + 3]) {
            if (this.left(node) === left && this.right(node) === right && this.nodes[4 * node + 2] === isXor)
                return 2 * node;
        }
        const node = this.size++;
        this.nodes = withCapacity(this.nodes, 4 * this.size);
        this.nodes[4 * node] = left;
        this.nodes[4 * node + 1] = right;
        this.nodes[4 * node + 2] = isXor;
        const isCrowded = this.size - this.inputCount > this.buckets.length;
        if (isCrowded) this.buckets = new Int32Array(2 * this.buckets.length);
        for (let entered = isCrowded ? this.inputCount + 1 : node; entered <= node; entered++) {
            const bucket = this.bucketOf(this.left(entered), this.right(entered));
            this.nodes[4 * entered + 3] = this.buckets[bucket];
            this.buckets[bucket] = entered;
        }
        return 2 * node;
    }

    private bucketOf(left: Wire, right: Wire): number {
        return hashOf(0, left, right) & (this.buckets.length - 1);
    }
}
