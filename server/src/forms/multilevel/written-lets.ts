import { outputNodes, type Design } from '../../logic/design.js';
import { chain, constant, negate, variable, type Formula } from '../../logic/formula.js';
import { cone, FIRST_INPUT, TRUE, type NodeId } from '../../logic/network.js';
import { tidyLets, type SharedFormulas } from './lets.js';

/** A design as it is written, with a `let` for each node that is read more than once. */
export function writtenLets(design: Design): SharedFormulas {
    const { network } = design;
    const lets: Formula[] = [];
    const names = new Map<NodeId, Formula>();
    const nameOf = (id: NodeId): Formula => names.get(id) as Formula;
    for (const id of cone(network, outputNodes(design))) {
        const { op, operands } = network.nodes[id];
        const parts = operands.map(nameOf);
        if (op === 'constant') names.set(id, constant(id === TRUE));
        else if (op === 'input') names.set(id, variable(id - FIRST_INPUT));
        else if (op === 'not') names.set(id, negate(parts[0]));
        else {
            const [select, low, high] = parts;
            lets.push(
                op === 'mux'
                    ? chain('or', [chain('and', [negate(select), low]), chain('and', [select, high])])
                    : chain(op, parts),
            );
            names.set(id, variable(network.inputCount + lets.length - 1));
        }
    }
    return tidyLets(network.inputCount, { lets, outputs: outputNodes(design).map(nameOf) });
}
