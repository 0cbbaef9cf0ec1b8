import { largestOf } from '../../logic/lists.js';
import { SmallTable } from '../../logic/small-table.js';
import { Xag, type Wire } from '../../logic/xag.js';
import type { Mapping } from '../mapping/library.js';
import { buildMapping } from '../mapping/mapper.js';
import type { KnownCut, Structure } from '../mapping/structure.js';
import { addLogic, AND, logicOf, XOR, type CellLogic } from './cell-logic.js';

export interface CircuitCell {
    wires: readonly Wire[];
    logic: CellLogic;
}

/** Cells of up to six inputs, each after those it reads. Nodes and wires are numbered as in an `Xag`. */
export interface Circuit {
    inputCount: number;
    cells: readonly CircuitCell[];
    outputs: readonly Wire[];
}

export class CircuitBuilder {
    private readonly cells: CircuitCell[] = [];

    constructor(readonly inputCount: number) {}

    add(logic: CellLogic, wires: readonly Wire[]): Wire {
        return 2 * (this.inputCount + this.cells.push({ wires, logic }));
    }

    /** Without the cells that no output reads, and in depth-first order, which keeps related cells together. */
    build(outputs: readonly Wire[]): Circuit {
        const { inputCount } = this;
        const copies = new WireMap(inputCount, this.cells.length);
        const cells: CircuitCell[] = [];
        const isDone = (wire: Wire): boolean => wire >>> 1 <= inputCount || copies.of(wire) > 1;
        for (const stack = outputs.toReversed(); stack.length > 0;) {
            const wire = stack[stack.length - 1];
            if (!isDone(wire)) {
                const { wires, logic } = this.cells[(wire >>> 1) - inputCount - 1];
                const missing = wires.find((fanin) => !isDone(fanin));
                if (missing !== undefined) stack.push(missing);
                else copies.set(wire >>> 1, 2 * (inputCount + cells.push({ wires: copies.all(wires), logic })));
            } else stack.pop();
        }
        return { inputCount, cells, outputs: copies.all(outputs) };
    }
}

/** Where the nodes of one graph went in another with the same inputs. */
export class WireMap {
    private readonly wires: Int32Array;

    constructor(inputCount: number, otherNodes: number) {
        this.wires = new Int32Array(inputCount + 1 + otherNodes);
        for (let node = 1; node <= inputCount; node++) this.wires[node] = 2 * node;
    }

    set(node: number, wire: Wire): void {
        this.wires[node] = wire;
    }

    of(wire: Wire): Wire {
        return this.wires[wire >>> 1] ^ (wire & 1);
    }

    all(wires: readonly Wire[]): Wire[] {
        return wires.map((wire) => this.of(wire));
    }
}

/** One cell per gate. */
export function gateCircuit({ xag, outputs }: Structure): Circuit {
    const builder = new CircuitBuilder(xag.inputCount);
    const copies = new WireMap(xag.inputCount, xag.size);
    for (const node of xag.gatesUnder(outputs)) {
        copies.set(node, builder.add(xag.isXor(node) ? XOR : AND, copies.all([xag.left(node), xag.right(node)])));
    }
    return builder.build(copies.all(outputs));
}

/** `make` gets a cell's inputs in the order of its match, and no recipe for an inverter. */
export function mappedCircuit<Recipe>(
    mapping: Mapping<Recipe>,
    make: (builder: CircuitBuilder, recipe: Recipe | undefined, inputs: Wire[]) => Wire,
): Circuit {
    const builder = new CircuitBuilder(mapping.inputCount);
    return builder.build(mappedWires(mapping, (recipe, inputs) => make(builder, recipe, inputs)));
}

/** Like `buildMapping`, for a graph that numbers its signals as wires. */
export function mappedWires<Recipe>(
    mapping: Mapping<Recipe>,
    make: (recipe: Recipe | undefined, inputs: Wire[]) => Wire,
): Wire[] {
    return buildMapping(mapping, make, (signal) => (signal <= 1 ? signal : 2 * (signal - 1)));
}

export function circuitStructure({ inputCount, cells, outputs }: Circuit): Structure {
    const xag = new Xag(inputCount);
    const copies = new WireMap(inputCount, cells.length);
    const knownCuts = new Map<number, KnownCut>();
    cells.forEach(({ wires, logic }, index) => {
        const inputs = copies.all(wires);
        const wire = addLogic(xag, logic, inputs);
        copies.set(inputCount + 1 + index, wire);
        if (wires.length <= 2 || inputs.some((input) => input >>> 1 >= wire >>> 1)) return;
        knownCuts.set(wire >>> 1, { wires: inputs, low: logic.low ^ -(wire & 1), high: logic.high ^ -(wire & 1) });
    });
    return { xag, outputs: copies.all(outputs), knownCuts };
}

/** By node, the cells on the longest path up to it. */
function circuitLevels({ inputCount, cells }: Circuit): Int32Array {
    const levels = new Int32Array(inputCount + 1 + cells.length);
    cells.forEach(({ wires }, index) => {
        levels[inputCount + 1 + index] = 1 + largestOf(wires, (wire) => levels[wire >>> 1]);
    });
    return levels;
}

export function circuitSize(circuit: Circuit): { area: number; depth: number } {
    const levels = circuitLevels(circuit);
    const depth = largestOf(circuit.outputs, (wire) => levels[wire >>> 1]);
    return { area: circuit.cells.length, depth };
}

/** The same cells on distinct plain wires that they depend on. Those left with fewer than two disappear. */
export function tidy({ inputCount, cells, outputs }: Circuit): Circuit {
    const builder = new CircuitBuilder(inputCount);
    const copies = new WireMap(inputCount, cells.length);
    cells.forEach((cell, index) => {
        const wires = copies.all(cell.wires);
        const distinct = [...new Set(wires.map((wire) => wire & ~1))].filter((wire) => wire !== 0);
        const places = wires.map((wire) => distinct.indexOf(wire & ~1));
        const old = new SmallTable(cell.logic.low, cell.logic.high);
        const table = new SmallTable();
        for (let row = 0; row < 1 << distinct.length; row++) {
            let oldRow = 0;
            places.forEach((place, variable) => {
                oldRow |= (((place < 0 ? 0 : row >>> place) ^ wires[variable]) & 1) << variable;
            });
            if (old.getRow(oldRow)) table.setRow(row);
        }
        table.repeat(distinct.length);
        const kept: Wire[] = [];
        distinct.forEach((wire, variable) => {
            if (table.dependsOn(variable)) table.swap(kept.push(wire) - 1, variable);
        });
        const wire = kept.length < 2 ? (kept[0] ?? 0) ^ (table.low & 1) : builder.add(logicOf(table), kept);
        copies.set(inputCount + 1 + index, wire);
    });
    return builder.build(copies.all(outputs));
}
