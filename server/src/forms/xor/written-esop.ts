import { writtenCover, type Cover } from '../../logic/cover.js';
import type { Design } from '../../logic/design.js';
import { LIMITS } from '../../logic/limits.js';
import type { NetworkNode } from '../../logic/network.js';
import { xorTerms } from '../../logic/xor-terms.js';

/** The ESOP that the outputs spell out, however their XORs are bracketed; `undefined` if they are none. */
export function writtenEsop({ network, outputs }: Design): Cover | undefined {
    const sums: NetworkNode[] = [];
    let connections = 0;
    for (const { node } of outputs) {
        const operands = xorTerms(network, node);
        // Outputs that share a long chain of XORs each get all its terms.
        connections += operands.length;
        if (connections > LIMITS.connections.maximum) return undefined;
        sums.push({ op: 'xor', operands });
    }
    const roots = sums.map((_, output) => network.nodes.length + output);
    return writtenCover({ inputCount: network.inputCount, nodes: network.nodes.concat(sums) }, roots, 'esop');
}
