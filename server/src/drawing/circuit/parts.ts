import { cellSignal, driverOf, selectCount, type Cell, type Netlist, type Signal } from '../../logic/netlist.js';
import { FIRST_INPUT } from '../../logic/network.js';
import { tableToHex } from '../../logic/truth-table.js';
import { counted } from '../../logic/wording.js';
import { shortened } from '../picture.js';
import type { Part, Pin } from './scene.js';

const MOST_CAPTIONED_INPUTS = 6;

export function cellPart(netlist: Netlist, index: number): Part {
    const cell = netlist.cells[index];
    const signal = cellSignal(netlist, index);
    return {
        id: `cell:${index}`,
        cell: index,
        outputs: [namedPin(netlist, index, signal)],
        ...symbolOf(netlist, cell),
    };
}

/** A box for the cells of one instance, with a pin for each signal that enters or leaves it. */
export function instancePart(netlist: Netlist, path: string, cells: number[], isReadOutside: Uint8Array): Part {
    const inside = new Set(cells.map((index) => cellSignal(netlist, index)));
    const entering = new Set(cells.flatMap((index) => netlist.cells[index].inputs));
    return {
        id: `instance:${path}`,
        kind: 'folded',
        title: shortened(lastStep(path)),
        caption: counted(cells.length, 'gate'),
        inputs: [...entering]
            .filter((signal) => signal >= FIRST_INPUT && !inside.has(signal))
            .map((signal) => ({ signal })),
        outputs: cells
            .filter((index) => isReadOutside[cellSignal(netlist, index)])
            .map((index) => namedPin(netlist, index, cellSignal(netlist, index))),
    };
}

/** What a picture calls a signal: a constant, a port, the user's name, or else a number for the cell. */
export function signalName(netlist: Netlist, signal: Signal): string {
    const driver = driverOf(netlist, signal);
    if (!driver) return signal < FIRST_INPUT ? `${signal}` : netlist.inputs[signal - FIRST_INPUT];
    const port = netlist.outputs.find((output) => output.signal === signal);
    if (port) return port.name;
    if (driver.kind === 'not' && driverOf(netlist, driver.inputs[0])?.kind !== 'not')
        return `!${signalName(netlist, driver.inputs[0])}`;
    return innerName(netlist, signal - cellSignal(netlist, 0)) ?? 'a gate';
}

/** Modules and lookup tables always get a name, since their wiring lists refer to each other. */
function innerName({ cells }: Netlist, index: number): string | undefined {
    const { name, kind } = cells[index];
    return name === undefined ? (kind === 'module' || kind === 'lut' ? `u${index + 1}` : undefined) : lastStep(name);
}

function namedPin(netlist: Netlist, index: number, signal: Signal): Pin {
    const name = innerName(netlist, index);
    return name === undefined ? { signal } : { signal, label: shortened(name) };
}

function lastStep(path: string): string {
    return path.slice(path.lastIndexOf('/') + 1) || path;
}

function symbolOf(netlist: Netlist, cell: Cell): Pick<Part, 'kind' | 'title' | 'caption' | 'inputs'> {
    const labelled = (labelOf: (pin: number) => string): Pin[] =>
        cell.inputs.map((signal, pin) => ({ signal, label: labelOf(pin) }));
    switch (cell.kind) {
        case 'mux': {
            const selects = selectCount(cell.inputs.length);
            const labelOf = (pin: number): string =>
                pin >= selects ? `${pin - selects}` : selects === 1 ? 's' : `s${selects - 1 - pin}`;
            return { kind: 'mux', inputs: labelled(labelOf) };
        }
        case 'lut': {
            const count = cell.inputs.length;
            const caption = count <= MOST_CAPTIONED_INPUTS ? `0x${tableToHex(cell.table)}` : counted(2 ** count, 'bit');
            return { kind: 'block', title: `LUT${count}`, caption, inputs: labelled((pin) => `a${count - 1 - pin}`) };
        }
        case 'module': {
            const { name, design, pinCount } = netlist.modules[cell.module];
            const pins = labelled((pin) => shortened(design.inputs[pin]));
            const program = cell.inputs.slice(pinCount);
            const isFixed = program.length > 0 && program.every((signal) => signal < FIRST_INPUT);
            const box = { kind: 'block', title: shortened(name) } as const;
            return isFixed
                ? { ...box, caption: program.join(''), inputs: pins.slice(0, pinCount) }
                : { ...box, inputs: pins };
        }
        default:
            return { kind: cell.kind, inputs: cell.inputs.map((signal) => ({ signal })) };
    }
}
