import { ONE, ZERO, type Bdd, type Edge } from '../../../logic/bdd.js';
import { Budget } from '../../../logic/budget.js';
import type { PartialDiagram } from '../../../logic/partial-diagram.js';
import { SmallTable } from '../../../logic/small-table.js';
import { Xag, type Wire } from '../../../logic/xag.js';
import { copyStructure, type Structure } from '../../mapping/structure.js';
import { FREE } from '../bound-sets.js';
import { logicOf } from '../cell-logic.js';
import { circuitStructure, type CircuitBuilder } from '../circuit.js';
import { Decomposer } from './decomposition.js';

const SUMS = [0x66666666, 0x96969696 | 0].map((bits) => logicOf(new SmallTable(bits)));
const CARRIES = [0x88888888 | 0, 0xe8e8e8e8 | 0].map((bits) => logicOf(new SmallTable(bits)));
const FEWEST_INPUTS = 4;

/**
 * Builds each output that depends only on how many of its inputs are 1 from a counter of full adders, and takes
 * the others from `fallback`. `undefined` if there is no such output.
 */
export function counterStructure(
    { bdd, roots, dontCares }: PartialDiagram,
    fallback: Structure,
): Structure | undefined {
    const { inputCount } = fallback.xag;
    const decomposer = new Decomposer(inputCount, 4, new Budget(Infinity));
    const counters = new Map<string, Wire[]>();
    const decoded = roots.map((root, output) => {
        const inputs = bdd.support([root, dontCares[output]]);
        if (inputs.length < FEWEST_INPUTS) return undefined;
        if (dontCares[output] === ZERO && !treatsTopAlike(bdd, root)) return undefined;
        const [off, on] = [root ^ 1, root].map((edge) => weightsOf(bdd, bdd.and(edge, dontCares[output] ^ 1), inputs));
        if ((on & off) !== 0n) return undefined;
        const digits =
            counters.get(inputs.join()) ??
            addCounter(
                decomposer.builder,
                inputs.map((input) => 2 * (input + 1)),
            );
        counters.set(inputs.join(), digits);
        const valueAt = (weight: bigint): number => ((on >> weight) & 1n ? 1 : (off >> weight) & 1n ? 0 : FREE);
        return decomposer.build(
            new Uint8Array(2 ** digits.length).map((_, weight) => valueAt(BigInt(weight))),
            digits,
        );
    });
    if (counters.size === 0) return undefined;
    const xag = new Xag(inputCount);
    const counted = copyStructure(circuitStructure(decomposer.builder.build(decoded.map((wire) => wire ?? 0))), xag);
    const others = decoded.includes(undefined) ? copyStructure(fallback, xag) : [];
    return { xag, outputs: decoded.map((wire, output) => (wire === undefined ? others : counted)[output]) };
}

/** A quick test that most functions fail: whether the two top inputs may be exchanged. */
function treatsTopAlike(bdd: Bdd, root: Edge): boolean {
    const second = Math.min(bdd.level(bdd.low(root)), bdd.level(bdd.high(root)));
    return bdd.highAt(bdd.low(root), second) === bdd.lowAt(bdd.high(root), second);
}

/** Bit w is set if the function is true on some row where w of the inputs are 1. */
function weightsOf(bdd: Bdd, root: Edge, inputs: readonly number[]): bigint {
    const levels = inputs.map((input) => bdd.levelOf(input) as number).sort((a, b) => a - b);
    const ranks = new Map([...levels, bdd.order.length].map((level, rank) => [level, rank]));
    const weights = new Map<Edge, bigint>([
        [ZERO, 0n],
        [ONE, 1n],
    ]);
    const rankOf = (edge: Edge): number => ranks.get(bdd.level(edge)) as number;
    const weightsFrom = (rank: number, edge: Edge): bigint => {
        let found = weights.get(edge) as bigint;
        for (let skipped = rankOf(edge) - rank; skipped > 0 && found !== 0n; skipped--) found |= found << 1n;
        return found;
    };
    for (const node of bdd.reachable([root])) {
        for (const edge of [node, node ^ 1]) {
            const below = rankOf(edge) + 1;
            weights.set(edge, weightsFrom(below, bdd.low(edge)) | (weightsFrom(below, bdd.high(edge)) << 1n));
        }
    }
    return weightsFrom(0, root);
}

/** The number of true wires in binary, lowest digit first. */
function addCounter(builder: CircuitBuilder, wires: readonly Wire[]): Wire[] {
    const digits: Wire[] = [];
    for (let column = [...wires]; column.length > 0;) {
        const carries: Wire[] = [];
        while (column.length > 1) {
            const operands = column.splice(0, 3);
            column.push(builder.add(SUMS[operands.length - 2], operands));
            carries.push(builder.add(CARRIES[operands.length - 2], operands));
        }
        digits.push(column[0]);
        column = carries;
    }
    return digits;
}
