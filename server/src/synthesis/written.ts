import { outputNodes, type Design } from '../logic/design.js';
import { NetlistBuilder } from '../logic/netlist-builder.js';
import type { Netlist, Signal } from '../logic/netlist.js';
import { cone, FIRST_INPUT, type NodeId } from '../logic/network.js';

const NEGATED_KINDS = { and: 'nand', or: 'nor', xor: 'xnor' } as const;

/**
 * One gate per operator. A negated gate that nothing else reads becomes a NAND, NOR or XNOR,
 * and each signal has at most one inverter.
 */
export function writtenNetlist(design: Design): Netlist {
    const { nodes } = design.network;
    const builder = new NetlistBuilder(design);
    const order = cone(design.network, outputNodes(design));
    const readers = new Int32Array(nodes.length);
    for (const id of order) for (const operand of nodes[id].operands) readers[operand]++;
    for (const id of outputNodes(design)) readers[id]++;

    const signals = Int32Array.from(nodes, (_, id) => id);
    const inputsOf = (id: NodeId): Signal[] => nodes[id].operands.map((operand) => signals[operand]);
    for (const id of order) {
        const { op, operands, ...origin } = nodes[id];
        if (op === 'constant' || op === 'input') continue;
        const inner = nodes[operands[0]].op;
        if (op !== 'not') signals[id] = builder.add({ kind: op }, inputsOf(id), origin);
        else if (signals[operands[0]] < FIRST_INPUT) signals[id] = signals[operands[0]] ^ 1;
        else if (readers[operands[0]] === 1 && (inner === 'and' || inner === 'or' || inner === 'xor')) {
            signals[id] = builder.add({ kind: NEGATED_KINDS[inner] }, inputsOf(operands[0]), origin);
        } else signals[id] = builder.shared({ kind: 'not' }, inputsOf(id), origin);
    }
    return builder.build(outputNodes(design).map((id) => signals[id]));
}
