import type { Design } from '../../logic/design.js';
import { NetlistBuilder } from '../../logic/netlist-builder.js';
import type { Netlist, Signal } from '../../logic/netlist.js';
import { inputNode } from '../../logic/network.js';
import { SmallTable } from '../../logic/small-table.js';
import type { Wire } from '../../logic/xag.js';
import type { GateBasis } from './annealing/gate-moves.js';
import { XOR } from './cell-logic.js';
import type { Circuit, CircuitCell } from './circuit.js';
import { gatePhases, majorityPhases, type Phases } from './phases.js';

export type GateSet = GateBasis | 'maj';

/** Adds one cell, given its node and the signal of any wire before it. */
type CellMaker = (builder: NetlistBuilder, cell: CircuitCell, node: number, signalOf: (wire: Wire) => Signal) => Signal;

/** One cell for each of the circuit's, and a shared inverter wherever the other phase is read. */
function netlistOf(design: Design, { inputCount, cells, outputs }: Circuit, phases: Phases, make: CellMaker): Netlist {
    const builder = new NetlistBuilder(design);
    const signals = [0, ...design.inputs.map((_, input) => inputNode(input))];
    const signalOf = (wire: Wire): Signal =>
        (wire & 1) === phases[wire >>> 1] ? signals[wire >>> 1] : builder.not(signals[wire >>> 1]);
    cells.forEach((cell, index) => signals.push(make(builder, cell, inputCount + 1 + index, signalOf)));
    return builder.build(outputs.map(signalOf));
}

export function gateNetlist(design: Design, circuit: Circuit, set: GateSet): Netlist {
    if (set === 'xag') return anyGateNetlist(design, circuit);
    const phases =
        set === 'maj' ? majorityPhases(circuit) : new Uint8Array(circuit.inputCount + 1 + circuit.cells.length);
    return netlistOf(design, circuit, phases, (builder, { wires }, node, signalOf) => {
        const inputs = wires.map((wire) => signalOf(wire ^ phases[node]));
        return builder.add(
            { kind: set === 'aig' ? 'and' : set },
            inputs.length === 1 ? [inputs[0], inputs[0]] : inputs,
        );
    });
}

function anyGateNetlist(design: Design, circuit: Circuit): Netlist {
    const { phases, isInverted } = gatePhases(circuit);
    const mismatch = (wire: Wire): number => (wire & 1) ^ phases[wire >>> 1];
    return netlistOf(design, circuit, phases, (builder, { wires: [a, b], logic }, node, signalOf) => {
        if (logic === XOR) {
            const kind = mismatch(a) ^ mismatch(b) ^ phases[node] ? 'xnor' : 'xor';
            return builder.add({ kind }, [signalOf(a ^ mismatch(a)), signalOf(b ^ mismatch(b))]);
        }
        // A wire that has an inverter anyway follows the other.
        const negated = mismatch(isInverted[a >>> 1] ? b : a);
        const kind = (
            [
                ['and', 'nand'],
                ['nor', 'or'],
            ] as const
        )[negated][phases[node]];
        return builder.add({ kind }, [signalOf(a ^ negated), signalOf(b ^ negated)]);
    });
}

/** A table takes the phase in which an output reads it, so only an input or a second phase needs an inverter. */
export function lutNetlist(design: Design, circuit: Circuit): Netlist {
    const phases = new Uint8Array(circuit.inputCount + 1 + circuit.cells.length);
    for (const wire of circuit.outputs) if (wire >>> 1 > circuit.inputCount) phases[wire >>> 1] = wire & 1;
    return netlistOf(design, circuit, phases, (builder, { wires, logic }, node, signalOf) => {
        const table = new SmallTable(logic.low, logic.high);
        const inputs = wires.map((wire, variable) => {
            if ((wire & 1) !== phases[wire >>> 1]) table.flip(variable);
            return signalOf((wire & ~1) | phases[wire >>> 1]);
        });
        if (phases[node]) table.negate();
        return builder.add({ kind: 'lut', table: table.toTable(wires.length) }, inputs.reverse());
    });
}
