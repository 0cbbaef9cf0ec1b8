import { range } from '../../logic/bits.js';
import type { Wire } from '../../logic/xag.js';
import { XOR } from './cell-logic.js';
import type { Circuit } from './circuit.js';

const MAJORITY_PASSES = 6;

/** By node: 1 where its cell puts out the complement. */
export type Phases = Uint8Array;

/**
 * Phases for AND, OR and XOR gates and their negations. Such a gate can put out either phase, and an AND can read
 * two plain wires or, as a NOR, two negated ones. So each AND ties the phases of its fanins together, and a node
 * whose ties contradict the others is set free by an inverter.
 */
export function gatePhases({ inputCount, cells, outputs }: Circuit): { phases: Phases; isInverted: Uint8Array } {
    const nodeCount = inputCount + 1 + cells.length;
    /** Per node, wires whose phase it should share. Node 0 stands for phase 0. */
    const ties = range(nodeCount).map((node): Wire[] => (node > 0 && node <= inputCount ? [0] : []));
    for (const wire of outputs) ties[wire >>> 1].push(wire & 1);
    for (const {
        wires: [a, b],
        logic,
    } of cells) {
        if (logic === XOR || a <= 1 || b <= 1) continue;
        ties[a >>> 1].push(b ^ (a & 1));
        ties[b >>> 1].push(a ^ (b & 1));
    }
    const parents = Int32Array.from(ties, (_, node) => 2 * node);
    const rootOf = (start: Wire): Wire => {
        let wire = start;
        for (; parents[wire >>> 1] >>> 1 !== wire >>> 1; wire = parents[wire >>> 1] ^ (wire & 1)) {
            parents[wire >>> 1] = parents[parents[wire >>> 1] >>> 1] ^ (parents[wire >>> 1] & 1);
        }
        return wire;
    };
    const isInverted = new Uint8Array(nodeCount);
    const isSettled = new Uint8Array(nodeCount).fill(1, 0, 1);
    // The nodes with most ties come last, where one inverter settles them all.
    for (const node of range(nodeCount)
        .slice(1)
        .sort((a, b) => ties[a].length - ties[b].length || b - a)) {
        const roots = new Set(
            ties[node].filter((wire) => isSettled[wire >>> 1] || wire >>> 1 === node).map(rootOf),
        ).add(2 * node);
        if ([...roots].some((root) => roots.has(root ^ 1))) {
            isInverted[node] = 1;
            continue;
        }
        isSettled[node] = 1;
        const lowest = [...roots].reduce((a, b) => Math.min(a, b));
        for (const root of roots) parents[root >>> 1] = lowest ^ (root & 1);
    }
    return { phases: Uint8Array.from(ties, (_, node) => rootOf(2 * node) & 1), isInverted };
}

/** A majority gate on negated inputs puts out the complement. Turns gates over for as long as that saves inverters. */
export function majorityPhases({ inputCount, cells, outputs }: Circuit): Phases {
    const phases = new Uint8Array(inputCount + 1 + cells.length);
    const reads = new Int32Array(2 * phases.length);
    for (const wire of [...outputs, ...cells.flatMap((cell) => cell.wires)]) reads[wire]++;
    const inverterOn = (wire: Wire): number => Number(wire > 1 && reads[(wire & ~1) + 1 - phases[wire >>> 1]] > 0);
    for (let pass = 0; pass < MAJORITY_PASSES; pass++) {
        cells.forEach(({ wires }, index) => {
            const node = inputCount + 1 + index;
            const inverters = (): number => wires.reduce((sum, wire) => sum + inverterOn(wire), inverterOn(2 * node));
            const turn = (): void => {
                for (const wire of wires) reads[wire ^ phases[node]]--;
                phases[node] ^= 1;
                for (const wire of wires) reads[wire ^ phases[node]]++;
            };
            const before = inverters();
            turn();
            // Early passes also turn at no gain, which lets a whole group of gates turn.
            if (inverters() > before - Number(pass >= MAJORITY_PASSES / 2)) turn();
        });
    }
    return phases;
}
