import { XagSolver } from './xag-solver.js';
import { Xag, type Wire } from './xag.js';

const WINDOW_GATES = [16, 120];
const MOST_CONFLICTS = 100;

/**
 * Tries to prove two wires equal from the gates nearest to them, with the signals below taken as free. The cost does
 * not depend on the size of their cones, and rewriting mostly leaves equalities of this kind. False means unknown.
 */
export function areLocallyEqual(xag: Xag, a: Wire, b: Wire): boolean {
    // A Set's iterator also visits what is added on the way.
    const reached = new Set([a >>> 1, b >>> 1]);
    const waiting = reached.values();
    const gates: number[] = [];
    return WINDOW_GATES.some((most) => {
        for (let next = waiting.next(); !next.done; next = waiting.next()) {
            if (!xag.isGate(next.value)) continue;
            reached.add(xag.left(next.value) >>> 1).add(xag.right(next.value) >>> 1);
            if (gates.push(next.value) >= most) break;
        }
        const window = new Xag(reached.size);
        const copies = new Map([...reached].map((node, input) => [node, node === 0 ? 0 : window.input(input)]));
        const copyOf = (wire: Wire): Wire => (copies.get(wire >>> 1) as Wire) ^ (wire & 1);
        for (const node of gates.sort((first, second) => first - second)) {
            copies.set(node, window[xag.isXor(node) ? 'xor' : 'and'](copyOf(xag.left(node)), copyOf(xag.right(node))));
        }
        return new XagSolver(window).solve([window.xor(copyOf(a), copyOf(b))], MOST_CONFLICTS) === 'no';
    });
}
