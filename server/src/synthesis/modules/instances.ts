import type { Design } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import { NetlistBuilder } from '../../logic/netlist-builder.js';
import { cellSignal, driverOf, type Netlist, type Signal } from '../../logic/netlist.js';
import { FIRST_INPUT } from '../../logic/network.js';
import { tableFromString } from '../../logic/truth-table.js';
import type { Ulm } from '../../logic/ulm.js';
import type { Wire } from '../../logic/xag.js';
import type { BlockCircuit } from './blocks.js';
import { goalOf } from './goal.js';
import { matcherOf } from './matcher.js';
import { isInversionFree } from './phases.js';
import { variableOf, withNegations, type Wiring } from './wiring.js';

const MOST_STEPS = 1_000_000;

/** One instance that computes a function of one signal, given as a truth string. */
function unaryWiring(ulm: Ulm, rows: string, rules = ulm.allow): Wiring | undefined {
    const match = matcherOf(ulm).match(goalOf(tableFromString(rows)), MOST_STEPS, rules);
    return typeof match === 'string' ? undefined : match;
}

/** Whether the module's rules give negation, if need be at the price of an instance. */
export function canInvert(ulm: Ulm): boolean {
    return ulm.allow.notIn || unaryWiring(ulm, '10') !== undefined;
}

/**
 * The netlist with one instance per block. What the rules do not give for nothing, a negation or a constant, is made
 * by one more instance. A negation that the module cannot make is left to an inverter outside the rules.
 */
export function instantiate(design: Design, ulm: Ulm, circuit: BlockCircuit, wirings: readonly Wiring[]): Netlist {
    const builder = new NetlistBuilder(design, [ulm]);
    const inverter = unaryWiring(ulm, '10');
    /** Per node, the signal that its driver gives, and in which phase. */
    const signals = [0, ...design.inputs.map((_, input) => FIRST_INPUT + input)];
    const phases = signals.map(() => 0);
    const inverses = new Map<number, Signal>();
    const constants: Signal[] = ulm.allow.constants ? [0, 1] : [];

    const addInstance = ({ inputs }: Wiring, signalFor: (literal: Wire) => Signal): Signal =>
        builder.shared(
            { kind: 'module', module: 0 },
            inputs.map((wire, input) => (input >= ulm.pinCount ? wire : wire <= 1 ? tie(wire) : signalFor(wire))),
        );
    const addUnary = (wiring: Wiring, signalFor: (literal: Wire) => Signal): Signal => {
        const output = addInstance(wiring, signalFor);
        return wiring.negated ? builder.not(output) : output;
    };
    const signalOf = (wire: Wire, isForPin: boolean): Signal => {
        const node = wire >>> 1;
        const signal = signals[node];
        if ((wire & 1) === phases[node]) return signal;
        if (node === 0 || !inverter || isInversionFree(ulm.allow, node <= circuit.inputCount, isForPin))
            return builder.not(signal);
        if (!inverses.has(node))
            inverses.set(
                node,
                addUnary(inverter, (own) => (own & 1 ? builder.not(signal) : signal)),
            );
        return inverses.get(node) as Signal;
    };
    const makeConstant = (value: number): Signal => {
        const rows = `${value}${value}`;
        const wiring = unaryWiring(ulm, rows) ?? unaryWiring(ulm, rows, withNegations(ulm.allow));
        // In a circuit of self-dual modules an input can stand for 0: where it is 1, everything is complemented.
        if (wiring === undefined) return signalOf(2 + value, true);
        const node = signals.length + circuit.blocks.length + value;
        signals[node] = addInstance(wiring, (own) => signalOf(own, true));
        phases[node] = Number(wiring.negated);
        return signalOf(2 * node, true);
    };
    const tie = (value: number): Signal => {
        if (!ulm.allow.constants && !ulm.allow.bridging) throw new InputError(`${ulm.name} needs constants here.`);
        return (constants[value] ??= makeConstant(value));
    };

    circuit.blocks.forEach(({ fanins }, index) => {
        const node = circuit.inputCount + 1 + index;
        signals[node] = addInstance(wirings[index], (own) => signalOf(2 * fanins[variableOf(own)] + (own & 1), true));
        phases[node] = Number(wirings[index].negated);
    });
    return builder.build(circuit.outputs.map((wire) => signalOf(wire, false)));
}

/** The inverters that the module's rules do not cover. */
export function outsideInverterCount(netlist: Netlist, { allow }: Ulm): number {
    const outputs = new Set(netlist.outputs.map(({ signal }) => signal));
    return netlist.cells.filter(({ kind, inputs }, index) => {
        if (kind !== 'not') return false;
        return !isInversionFree(allow, !driverOf(netlist, inputs[0]), !outputs.has(cellSignal(netlist, index)));
    }).length;
}
