import { SmallTable } from '../../logic/small-table.js';
import { ROW_BIT_MASKS } from '../../logic/truth-table.js';
import type { Wire, Xag } from '../../logic/xag.js';
import { OPTIMAL_CIRCUITS } from './optimal-circuits.js';

export const MOST_OPTIMAL_INPUTS = 4;

/** A function of four variables: the low 16 rows of a `SmallTable`. */
type Bits = number;

/** Changes that together lead from any function to all others of its NPN class. Each undoes itself. */
const NEGATE_OUTPUT = 0;
const NEGATE_FIRST = 1;
const FIRST_SWAP = 2;
const CHANGE_COUNT = 5;

function changed(bits: Bits, change: number): Bits {
    const table = new SmallTable(bits);
    if (change === NEGATE_OUTPUT) table.negate();
    else if (change === NEGATE_FIRST) table.flip(0);
    else table.swap(change - FIRST_SWAP, change - FIRST_SWAP + 1);
    return table.low & 0xffff;
}

function runCircuit(
    gates: readonly string[],
    inputs: readonly number[],
    apply: (op: string, a: number, b: number) => number,
): number {
    const signals = [...inputs];
    const signalOf = (letter: string): number => signals[parseInt(letter, 36) - 10];
    for (const [a, op, b] of gates) signals.push(apply(op, signalOf(a), signalOf(b)));
    return signals[signals.length - 1];
}

/** The stored circuits, and for every other function the change that leads towards one. */
class Catalogue {
    readonly circuits = new Map<Bits, string[]>();
    readonly gateCounts = new Int8Array(2 ** 16).fill(-1);
    readonly changes = new Uint8Array(2 ** 16);

    constructor() {
        const variables = ROW_BIT_MASKS.slice(0, MOST_OPTIMAL_INPUTS).map((mask) => mask & 0xffff);
        this.spread(0, []);
        this.spread(variables[MOST_OPTIMAL_INPUTS - 1], []);
        for (const text of OPTIMAL_CIRCUITS.split(',').slice(0, -1)) {
            const gates = text.trim().split(' ');
            const bits = runCircuit(gates, variables, (op, a, b) =>
                op === '^' ? a ^ b : op === '|' ? a | b : op === '&' ? a & b : a & ~b,
            );
            this.spread(bits, gates);
        }
    }

    private spread(start: Bits, gates: string[]): void {
        this.circuits.set(start, gates);
        this.gateCounts[start] = gates.length;
        const members = [start];
        for (const bits of members) {
            for (let change = 0; change < CHANGE_COUNT; change++) {
                const next = changed(bits, change);
                if (this.gateCounts[next] >= 0) continue;
                this.gateCounts[next] = gates.length;
                this.changes[next] = change;
                members.push(next);
            }
        }
    }
}

let catalogue: Catalogue | undefined;

/** The fewest two-input gates that compute a function of the first four variables. */
export function optimalGateCount(table: SmallTable): number {
    return (catalogue ??= new Catalogue()).gateCounts[table.low & 0xffff];
}

/** The function with the smallest circuit among those that are true on `on` and false on `off`. */
export function cheapestCompletion(on: SmallTable, off: SmallTable): SmallTable {
    const free = ~(on.low | off.low) & 0xffff;
    const candidate = new SmallTable();
    let best = on;
    for (let chosen = free; chosen !== 0; chosen = (chosen - 1) & free) {
        candidate.set((on.low & 0xffff) | chosen, 0).repeat(MOST_OPTIMAL_INPUTS);
        if (optimalGateCount(candidate) < optimalGateCount(best)) best = candidate.copy();
    }
    return best;
}

/** Adds a smallest circuit for a function of up to four wires. */
export function addOptimalCircuit(xag: Xag, table: SmallTable, inputs: readonly Wire[]): Wire {
    const { circuits, changes } = (catalogue ??= new Catalogue());
    const wires = Array.from({ length: MOST_OPTIMAL_INPUTS }, (_, variable) => inputs[variable] ?? 0);
    let bits = table.low & 0xffff;
    let phase = 0;
    for (; !circuits.has(bits); bits = changed(bits, changes[bits])) {
        const first = changes[bits] - FIRST_SWAP;
        if (changes[bits] === NEGATE_OUTPUT) phase ^= 1;
        else if (changes[bits] === NEGATE_FIRST) wires[0] ^= 1;
        else [wires[first], wires[first + 1]] = [wires[first + 1], wires[first]];
    }
    if (bits === 0) return phase;
    const addGate = (op: string, a: Wire, b: Wire): Wire =>
        op === '^' ? xag.xor(a, b) : op === '|' ? xag.or(a, b) : xag.and(a, op === '&' ? b : b ^ 1);
    return runCircuit(circuits.get(bits) as string[], wires, addGate) ^ phase;
}
