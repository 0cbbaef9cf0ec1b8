import type { Context } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import { InputError } from '../logic/errors.js';
import type { Netlist, Signal } from '../logic/netlist.js';
import { circuitOf } from './circuit.js';
import { FaultProver } from './fault-prover.js';
import { responses, type Test } from './fault-simulation.js';
import { findFault, type Line } from './fault.js';
import { describeLocation, locateInjectedFaults } from './module-location.js';

/** A circuit under one test, with one fault present. */
export interface FaultySimulation {
    line: Line;
    stuckAt: number;
    /** Whether the line would have the other value. */
    isExcited: boolean;
    values: Record<Signal, number>;
    /** The signals that differ from the good circuit's. */
    wrong: Signal[];
    wrongOutputs: { output: number; name: string; value: number }[];
}

export interface FaultDetails {
    test: Test | 'redundant' | 'undecided';
    /** For a module tree, how Yau and Tang's procedure finds the fault. */
    steps?: string[];
}

/** A signal that the netlist does not have gets no value. */
export function simulateFault(netlist: Netlist, name: string, test: Test, asked: readonly Signal[]): FaultySimulation {
    const circuit = circuitOf(netlist);
    const fault = findFault(circuit.faults, name);
    const signals = asked.filter((signal) => signal < circuit.signalNodes.length);
    const nodes = [
        ...signals.map((signal) => circuit.signalNodes[signal]),
        ...circuit.outputs,
        circuit.lineNodes[fault.line],
    ];
    const [good, bad] = [[], [fault]].map((present) => responses(circuit, [test], present, nodes)[0]);
    return {
        line: circuit.lines[fault.line],
        stuckAt: Number(fault.value),
        isExcited: good.at(-1) !== bad.at(-1),
        values: Object.fromEntries(signals.map((signal, index) => [signal, Number(bad[index])])),
        wrong: signals.filter((_, index) => good[index] !== bad[index]),
        wrongOutputs: netlist.outputs.flatMap(({ name }, output) => {
            const index = signals.length + output;
            return good[index] === bad[index] ? [] : { output, name, value: Number(bad[index]) };
        }),
    };
}

/** `tree` is the design, where the netlist is its module tree. */
export function faultDetails(netlist: Netlist, name: string, tree: Design | undefined, context: Context): FaultDetails {
    const circuit = circuitOf(netlist);
    const test = new FaultProver(circuit, context).findTest(findFault(circuit.faults, name));
    return { test, steps: tree && locationSteps(tree, name) };
}

function locationSteps(tree: Design, name: string): string[] {
    try {
        return describeLocation(locateInjectedFaults(tree, [name]));
    } catch (error) {
        if (error instanceof InputError) return [error.message];
        throw error;
    }
}
