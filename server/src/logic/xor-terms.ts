import { FALSE, TRUE, type Network, type NodeId } from './network.js';

/**
 * The nodes whose XOR is `root`, looking through nested XORs and through negations of anything but an input.
 * A node that is reached an even number of times is left out.
 */
export function xorTerms({ nodes }: Network, root: NodeId): NodeId[] {
    const isLinear = (id: NodeId): boolean =>
        nodes[id].op === 'xor' || (nodes[id].op === 'not' && nodes[nodes[id].operands[0]].op !== 'input');
    const reached = new Set([root]);
    for (const id of reached) if (isLinear(id)) for (const operand of nodes[id].operands) reached.add(operand);
    const odd = new Set([root]);
    const toggle = (id: NodeId): unknown => odd.delete(id) || odd.add(id);
    // Readers come after their operands, so a node's count is final when its turn comes.
    for (const id of Int32Array.from(reached).sort().reverse()) {
        if (!isLinear(id) || !odd.delete(id)) continue;
        nodes[id].operands.forEach(toggle);
        if (nodes[id].op === 'not') toggle(TRUE);
    }
    odd.delete(FALSE);
    return [...odd];
}
