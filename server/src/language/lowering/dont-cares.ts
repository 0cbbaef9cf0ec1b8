import { output, type Design } from '../../logic/design.js';
import { FALSE, FIRST_INPUT, NetworkBuilder, type GateOp, type NodeId } from '../../logic/network.js';
import type { Template } from './draft.js';

/**
 * The design of a template. A don't-care spreads through gates as an unknown does in three-valued simulation:
 * a gate is free where an operand is, unless its other operands settle its value.
 * `positions` holds ids of the template, and is changed to hold those of the design.
 */
export function designOf(
    template: Template,
    name: string,
    inputs: readonly string[],
    outputs: readonly string[],
    positions?: Int32Array,
): Design {
    const { inputCount, nodes, roots } = template;
    if (!nodes.some((node) => node.role)) {
        return {
            name,
            inputs,
            outputs: roots.map((root, index) => output(outputs[index], root)),
            network: { inputCount, nodes },
        };
    }
    const builder = new NetworkBuilder(inputCount);
    const values = Int32Array.from(nodes, (_, id) => id);
    const frees = new Int32Array(nodes.length);
    const anyOf = (conditions: readonly NodeId[]): NodeId =>
        builder.or([...new Set(conditions)].filter((id) => id !== FALSE));
    for (let id = FIRST_INPUT + inputCount; id < nodes.length; id++) {
        const { op, operands, role, ...origin } = nodes[id];
        const value = operands.map((operand) => values[operand]);
        const free = operands.map((operand) => frees[operand]);
        values[id] = role ? value[0] : builder.gate(op as GateOp, value, origin);
        if (role) frees[id] = anyOf([free[0], value[1]]);
        else if (free.every((each) => each === FALSE)) continue;
        else if (op === 'not' || op === 'xor') frees[id] = anyOf(free);
        else if (op === 'mux') {
            const chosen = builder.select(value[0], free[1], free[2]);
            frees[id] =
                free[0] === FALSE
                    ? chosen
                    : builder.mux(free[0], chosen, anyOf([free[1], free[2], builder.xor(value.slice(1))]));
        } else {
            const unsettling = value.map((each, index) =>
                anyOf([op === 'and' ? each : builder.not(each), free[index]]),
            );
            frees[id] = builder.and([anyOf(free), ...unsettling]);
        }
    }
    positions?.forEach((position, id) => (positions[id] = position < 0 ? position : values[position]));
    return {
        name,
        inputs,
        outputs: roots.map((root, index) => output(outputs[index], values[root], frees[root])),
        network: builder.build(),
    };
}
