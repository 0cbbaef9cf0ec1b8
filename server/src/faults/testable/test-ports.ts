import type { Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import type { Netlist } from '../../logic/netlist.js';
import { FALSE } from '../../logic/network.js';
import { counted } from '../../logic/wording.js';
import { circuitOf } from '../circuit.js';
import { escapingFaults, type Test } from '../fault-simulation.js';

/** A design's ports with test ports after them, renamed where the user has taken a name. Only for building a netlist. */
export function withTestPorts(design: Design, inputs: readonly string[], outputs: readonly string[]): Design {
    const taken = new Set([...design.inputs, ...design.outputs.map(({ name }) => name)]);
    const unique = (name: string): string => (taken.has(name) ? unique(`${name}_`) : name);
    return {
        ...design,
        inputs: [...design.inputs, ...inputs.map(unique)],
        outputs: [...design.outputs, ...outputs.map((name) => ({ name: unique(name), node: FALSE }))],
    };
}

export function measuredCoverage(netlist: Netlist, tests: readonly Test[]): string {
    const circuit = withinLimits(() => circuitOf(netlist));
    if (!circuit) return 'The circuit is too large for its fault coverage to be measured.';
    const { length } = circuit.faults;
    return `Fault simulation: these tests detect ${length - escapingFaults(circuit, circuit.faults, tests).length} of ${counted(length, 'single stuck-at fault')}.`;
}
