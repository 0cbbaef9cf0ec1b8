import { rewired, type Design } from '../logic/design.js';
import type { Method } from '../logic/method.js';
import { netlistLogic, netlistSize, type Netlist } from '../logic/netlist.js';
import { FALSE, inputNode, TRUE } from '../logic/network.js';
import { counted } from '../logic/wording.js';

export interface TargetResult {
    netlist: Netlist;
    /** What one cell is called, in the singular: "gate", "LUT", "Mux4 module". */
    cellNoun: string;
    /** The measure in which this is proved minimal: "gates". Absent for a best found. */
    minimalIn?: string;
    /** Set where the structure is prescribed and nothing was searched for, so that "best found" would mislead. */
    canonical?: boolean;
    /** Short lines worth showing beside the result: bounds, a jumper list, program bits. */
    notes?: readonly string[];
    /** Present for a circuit built to be tested. Its netlist may have more inputs and outputs, after the design's. */
    testPlan?: TestPlan;
}

interface TestPlan {
    /** The value of each extra input in normal use. */
    normalMode: readonly boolean[];
    /** The tests that come with the structure, as strings of 0 and 1 over all the netlist's inputs. */
    tests?: readonly string[];
}

export type Target = Method<TargetResult>;

/** "5 gates, 1 inverter, depth 3 (best found)". */
export function describeNetlist({ netlist, cellNoun, minimalIn, canonical }: TargetResult): string {
    const { cells, inverters, depth } = netlistSize(netlist);
    const parts = [
        counted(cells, cellNoun),
        ...(inverters > 0 ? [counted(inverters, 'inverter')] : []),
        `depth ${depth}`,
    ];
    const label = minimalIn ? ` (minimal in ${minimalIn})` : canonical ? '' : ' (best found)';
    return parts.join(', ') + label;
}

/** What a result computes on the design's own ports, with any test inputs at their normal values. */
export function inNormalUse(specification: Design, { netlist, testPlan }: TargetResult): Design {
    const { design } = netlistLogic(netlist);
    if (!testPlan) return design;
    const wiring = [
        ...specification.inputs.map((_, input) => inputNode(input)),
        ...testPlan.normalMode.map((value) => (value ? TRUE : FALSE)),
    ];
    const outputs = design.outputs.slice(0, specification.outputs.length);
    return rewired({ ...specification, outputs, network: design.network }, specification.inputs, wiring);
}
