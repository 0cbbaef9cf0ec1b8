import { dontCareNodes, outputNodes, type Design } from '../../logic/design.js';
import { cone } from '../../logic/network.js';

/** Equal only for designs with the same gates and wiring. Names do not count. */
export function logicKey(design: Design): string {
    const { nodes, inputCount } = design.network;
    const roots = [...outputNodes(design), ...dontCareNodes(design)];
    const gates = cone(design.network, roots).map((id) => `${id} ${nodes[id].op} ${nodes[id].operands.join()}`);
    return `${inputCount} ${roots.join()};${gates.join(';')}`;
}
