import { rootNodes, type Design } from './design.js';
import { cone } from './network.js';

/** Equal just for designs with the same gates and wiring. Names, places and unread gates do not count. */
export function logicKey(design: Design): string {
    const { nodes, inputCount } = design.network;
    const roots = rootNodes(design);
    const labels = new Map<number, string>();
    const lines = cone(design.network, roots).map((id, position) => {
        const { op, operands } = nodes[id];
        labels.set(id, operands.length === 0 ? `${id}` : `g${position}`);
        return `${op} ${operands.map((operand) => labels.get(operand)).join()}`;
    });
    lines.push(`${inputCount} ${roots.map((root) => labels.get(root)).join()}`);
    return lines.join(';');
}
