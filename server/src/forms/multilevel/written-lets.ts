import { outputNodes, type Design } from '../../logic/design.js';
import { chain, constant, negate, variable, type Formula } from '../../logic/formula.js';
import { cone, FIRST_INPUT, TRUE, type Network, type NodeId } from '../../logic/network.js';
import { tidyLets, type SharedFormulas } from './lets.js';

/** A design as it is written, with a `let` for each node that is read more than once. */
export function writtenLets(design: Design): SharedFormulas {
    const { network } = design;
    const ids = cone(network, outputNodes(design));
    const links = chainLinks(network, ids, outputNodes(design));
    const lets: Formula[] = [];
    const names = new Map<NodeId, Formula>();
    const nameOf = (id: NodeId): Formula => names.get(id) as Formula;
    const named = (formula: Formula): Formula => variable(network.inputCount + lets.push(formula) - 1);
    for (const id of ids) {
        if (links.has(id)) continue;
        const { op, operands } = network.nodes[id];
        const parts: Formula[] = [];
        const waiting = operands.toReversed();
        for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
            if (!links.has(next)) parts.push(nameOf(next));
            else for (const operand of network.nodes[next].operands.toReversed()) waiting.push(operand);
        }
        if (op === 'constant') names.set(id, constant(id === TRUE));
        else if (op === 'input') names.set(id, variable(id - FIRST_INPUT));
        else if (op === 'not') names.set(id, negate(parts[0]));
        else if (op !== 'mux') names.set(id, named(chain(op, parts)));
        else {
            const [select, low, high] = parts;
            names.set(id, named(chain('or', [chain('and', [negate(select), low]), chain('and', [select, high])])));
        }
    }
    return tidyLets(network.inputCount, { lets, outputs: outputNodes(design).map(nameOf) });
}

/** The gates that only continue the chain of their one reader. */
function chainLinks(network: Network, ids: readonly NodeId[], roots: readonly NodeId[]): Set<NodeId> {
    const isRead = new Set(roots);
    const links = new Set<NodeId>();
    for (const id of ids) {
        const { op, operands } = network.nodes[id];
        for (const operand of operands) {
            if (isRead.has(operand)) links.delete(operand);
            else if (network.nodes[operand].op === op && op !== 'not' && op !== 'mux') links.add(operand);
            isRead.add(operand);
        }
    }
    return links;
}
