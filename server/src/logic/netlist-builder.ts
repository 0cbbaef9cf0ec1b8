import type { Design } from './design.js';
import { cellSignal, driverOf, type Cell, type CellFunction, type Netlist, type Signal } from './netlist.js';
import { FIRST_INPUT, type Origin } from './network.js';
import { tableToHex } from './truth-table.js';
import type { Ulm } from './ulm.js';

/** Builds a netlist with the ports of a design. */
export class NetlistBuilder {
    readonly inputs: readonly string[];
    readonly cells: Cell[] = [];
    private readonly sharedCells = new Map<string, Signal>();

    constructor(
        private readonly design: Design,
        private readonly modules: readonly Ulm[] = [],
    ) {
        this.inputs = design.inputs;
    }

    /** Always a new cell. */
    add(cell: CellFunction, inputs: readonly Signal[], origin?: Origin): Signal {
        return cellSignal(this, this.cells.push({ ...origin, ...cell, inputs }) - 1);
    }

    /** A new cell, unless an equal one with the same inputs came from this method before. */
    shared(cell: CellFunction, inputs: readonly Signal[], origin?: Origin): Signal {
        const detail = cell.kind === 'lut' ? tableToHex(cell.table) : cell.kind === 'module' ? cell.module : '';
        const key = `${cell.kind} ${detail} ${inputs.join()}`;
        let signal = this.sharedCells.get(key);
        if (signal === undefined) this.sharedCells.set(key, (signal = this.add(cell, inputs, origin)));
        return signal;
    }

    /** A shared inverter; none for a constant or for the output of an inverter. */
    not(signal: Signal): Signal {
        if (signal < FIRST_INPUT) return signal ^ 1;
        const driver = driverOf(this, signal);
        return driver?.kind === 'not' ? driver.inputs[0] : this.shared({ kind: 'not' }, [signal]);
    }

    /** The netlist with these signals on the design's outputs, without the cells that they do not read. */
    build(outputs: readonly Signal[]): Netlist {
        const first = cellSignal(this, 0);
        const isRead = new Uint8Array(first + this.cells.length);
        for (const signal of outputs) isRead[signal] = 1;
        for (let index = this.cells.length - 1; index >= 0; index--) {
            if (isRead[first + index]) for (const signal of this.cells[index].inputs) isRead[signal] = 1;
        }
        const renumbered = Int32Array.from(isRead, (_, signal) => signal);
        const cells: Cell[] = [];
        this.cells.forEach((cell, index) => {
            if (!isRead[first + index]) return;
            renumbered[first + index] = first + cells.length;
            cells.push({ ...cell, inputs: cell.inputs.map((signal) => renumbered[signal]) });
        });
        return {
            name: this.design.name,
            inputs: this.inputs,
            outputs: this.design.outputs.map(({ name }, index) => ({ name, signal: renumbered[outputs[index]] })),
            cells,
            modules: this.modules,
        };
    }
}
