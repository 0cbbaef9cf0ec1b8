import { movedRows, NEGATE_FIRST, NEGATE_OUTPUT } from '../../logic/npn.js';
import { SmallTable } from '../../logic/small-table.js';
import { ROW_BIT_MASKS } from '../../logic/truth-table.js';
import type { Wire, Xag } from '../../logic/xag.js';
import { OPTIMAL_CIRCUITS } from './optimal-circuits.js';

export const MOST_OPTIMAL_INPUTS = 4;

/** A function of four variables: the low 16 rows of a `SmallTable`. */
type Bits = number;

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

/** The stored circuits, and for every other function the move that leads towards one. */
class Catalogue {
    readonly circuits = new Map<Bits, string[]>();
    readonly gateCounts = new Int8Array(2 ** 16).fill(-1);
    readonly moves = new Int8Array(2 ** 16);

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
            for (let move = NEGATE_OUTPUT; move < MOST_OPTIMAL_INPUTS - 1; move++) {
                const next = movedRows(bits, move);
                if (this.gateCounts[next] >= 0) continue;
                this.gateCounts[next] = gates.length;
                this.moves[next] = move;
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
    const { circuits, moves } = (catalogue ??= new Catalogue());
    const wires = Array.from({ length: MOST_OPTIMAL_INPUTS }, (_, variable) => inputs[variable] ?? 0);
    let bits = table.low & 0xffff;
    let phase = 0;
    for (; !circuits.has(bits); bits = movedRows(bits, moves[bits])) {
        const move = moves[bits];
        if (move === NEGATE_OUTPUT) phase ^= 1;
        else if (move === NEGATE_FIRST) wires[0] ^= 1;
        else [wires[move], wires[move + 1]] = [wires[move + 1], wires[move]];
    }
    if (bits === 0) return phase;
    const addGate = (op: string, a: Wire, b: Wire): Wire =>
        op === '^' ? xag.xor(a, b) : op === '|' ? xag.or(a, b) : xag.and(a, op === '&' ? b : b ^ 1);
    return runCircuit(circuits.get(bits) as string[], wires, addGate) ^ phase;
}
