import { InputError } from '../logic/errors.js';
import { cellSignal, type Netlist, type Signal } from '../logic/netlist.js';
import { FIRST_INPUT } from '../logic/network.js';
import { listed } from '../logic/wording.js';

/** A pin of a cell, or an output port. */
export type Reader = { cell: number; pin: number } | { output: number };

/**
 * A wire that can stick: the stem of an input or a cell's output, one branch of a signal with several
 * readers, or a pin tied to a constant. The model is Kajihara and Sasao's, in "On the Adders with Minimum Tests".
 */
export interface Line {
    /** A stem is called as its signal, and a branch `reader.signal`. */
    name: string;
    signal: Signal;
    /** Absent for a stem. */
    reader?: Reader;
}

export interface Fault {
    /** The line's name and the stuck value: `g3.g1/1`. */
    name: string;
    /** An index into the netlist's lines. */
    line: number;
    value: boolean;
}

/** In the order in which values flow: the branches into a cell come just before its own stem. */
export function linesOf(netlist: Netlist): Line[] {
    const names = signalNames(netlist);
    const readerCounts = new Int32Array(names.length);
    for (const { inputs } of netlist.cells) for (const signal of inputs) readerCounts[signal]++;
    for (const { signal } of netlist.outputs) readerCounts[signal]++;

    const lines: Line[] = netlist.inputs.map((name, input) => ({ name, signal: FIRST_INPUT + input }));
    netlist.cells.forEach(({ inputs }, cell) => {
        const own = cellSignal(netlist, cell);
        const seen = new Set<Signal>();
        const repeated = new Set(inputs.filter((signal) => seen.size === seen.add(signal).size));
        inputs.forEach((signal, pin) => {
            const isTied = signal < FIRST_INPUT;
            const label = isTied || repeated.has(signal) ? `pin${pin + 1}` : names[signal];
            if (isTied || readerCounts[signal] > 1)
                lines.push({ name: `${names[own]}.${label}`, signal, reader: { cell, pin } });
        });
        lines.push({ name: names[own], signal: own });
    });
    netlist.outputs.forEach(({ name, signal }, output) => {
        if (signal >= FIRST_INPUT && readerCounts[signal] > 1)
            lines.push({ name: `output.${name}`, signal, reader: { output } });
    });
    return lines;
}

/** Both values on every line, uncollapsed. A pin tied to a constant can only stick at the other value. */
export function faultsOf(lines: readonly Line[]): Fault[] {
    return lines.flatMap(({ name, signal }, line) =>
        [0, 1]
            .filter((value) => value !== signal)
            .map((value) => ({ name: `${name}/${value}`, line, value: value === 1 })),
    );
}

export function findFault(faults: readonly Fault[], name: string): Fault {
    const fault = faults.find((candidate) => candidate.name === name);
    if (fault) return fault;
    const alike = faults.filter((candidate) => candidate.name.startsWith(name.split(/[./]/)[0]));
    const examples = (alike.length > 0 ? alike : faults).map((candidate) => candidate.name);
    throw new InputError(`This circuit has no fault '${name}'. It has ${listed(examples, 'and', 16) || 'none'}.`);
}

/** Distinct names: the user's where there is one, and otherwise g1, g2, ... by position. */
export function signalNames(netlist: Netlist): string[] {
    const outputNames = new Map(netlist.outputs.toReversed().map(({ name, signal }) => [signal, name]));
    const names = ['0', '1', ...netlist.inputs];
    const taken = new Set(names);
    netlist.cells.forEach(({ name, instance }, cell) => {
        const own = name && (instance ? `${instance}:${name}` : name);
        let chosen =
            [own, outputNames.get(cellSignal(netlist, cell))].find((each) => each && !taken.has(each)) ??
            `g${cell + 1}`;
        while (taken.has(chosen)) chosen += '_';
        taken.add(chosen);
        names.push(chosen);
    });
    return names;
}
