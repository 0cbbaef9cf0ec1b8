import { FIRST_INPUT, TRUE, type Network, type NetworkNode, type NodeId } from '../logic/network.js';
import type { Xag } from '../logic/xag.js';

/**
 * Values that are 32 patterns at once, or wires of a graph that SAT will reason about. One evaluator
 * serves both, so simulation and proof cannot disagree on the fault model. 0 is false, and `x ^ ones` negates.
 */
export interface Algebra {
    ones: number;
    and(a: number, b: number): number;
    xor(a: number, b: number): number;
}

export const WORDS: Algebra = { ones: -1, and: (a, b) => a & b, xor: (a, b) => a ^ b };

export function wiresOf(xag: Xag): Algebra {
    return { ones: 1, and: (a, b) => xag.and(a, b), xor: (a, b) => xag.xor(a, b) };
}

export function either(algebra: Algebra, a: number, b: number): number {
    return algebra.and(a ^ algebra.ones, b ^ algebra.ones) ^ algebra.ones;
}

export function evaluateGate(algebra: Algebra, { op, operands }: NetworkNode, values: Int32Array): number {
    let result = values[operands[0]];
    if (op === 'not') return result ^ algebra.ones;
    if (op === 'mux') {
        return either(
            algebra,
            algebra.and(result ^ algebra.ones, values[operands[1]]),
            algebra.and(result, values[operands[2]]),
        );
    }
    for (let index = 1; index < operands.length; index++) {
        const value = values[operands[index]];
        if (op === 'and') result = algebra.and(result, value);
        else result = op === 'or' ? either(algebra, result, value) : algebra.xor(result, value);
    }
    return result;
}

/** The values of all nodes. `disturb` may replace each one before it is read. */
export function evaluateAll(
    algebra: Algebra,
    network: Network,
    inputValue: (input: number) => number,
    disturb?: (node: NodeId, value: number) => number,
): Int32Array {
    const values = new Int32Array(network.nodes.length);
    values[TRUE] = algebra.ones;
    for (let id = FIRST_INPUT; id < values.length; id++) {
        const node = network.nodes[id];
        const value = node.op === 'input' ? inputValue(id - FIRST_INPUT) : evaluateGate(algebra, node, values);
        values[id] = disturb ? disturb(id, value) : value;
    }
    return values;
}
