import { range } from './bits.js';
import { outputNodes, type Design } from './design.js';
import { largestOf } from './lists.js';
import { FIRST_INPUT, inputNode, NetworkBuilder, type NodeId, type Origin } from './network.js';
import type { TruthTable } from './truth-table.js';
import type { Ulm } from './ulm.js';

/** Numbered as in a network: the constants 0 and 1, the inputs, then one signal per cell. */
export type Signal = number;

/** A `mux` has k selects, highest first, and then 2^k data inputs. `maj` has three inputs. */
export type GateKind = 'not' | 'and' | 'or' | 'xor' | 'nand' | 'nor' | 'xnor' | 'mux' | 'maj';

export type CellFunction =
    | { kind: GateKind }
    /** A lookup table or a ROM column. */
    | { kind: 'lut'; table: TruthTable }
    /** An instance of `Netlist.modules[module]`. Its inputs are the pins, then the program bits. */
    | { kind: 'module'; module: number };

export type Cell = CellFunction & Origin & { inputs: readonly Signal[] };

/** A circuit of single-output cells, each after those it reads. Every inversion is a cell or part of one. Plain data. */
export interface Netlist {
    name: string;
    inputs: readonly string[];
    outputs: readonly { name: string; signal: Signal }[];
    cells: readonly Cell[];
    modules: readonly Ulm[];
}

export function cellSignal(netlist: Pick<Netlist, 'inputs'>, cell: number): Signal {
    return FIRST_INPUT + netlist.inputs.length + cell;
}

/** The cell that drives a signal; `undefined` for a constant or an input. */
export function driverOf(netlist: Pick<Netlist, 'inputs' | 'cells'>, signal: Signal): Cell | undefined {
    const cell = signal - cellSignal(netlist, 0);
    return cell < 0 ? undefined : netlist.cells[cell];
}

/** How many of a multiplexer's inputs are selects. */
export function selectCount(inputCount: number): number {
    return Math.floor(Math.log2(inputCount - 1));
}

export interface NetlistSize {
    /** All cells but inverters. */
    cells: number;
    inverters: number;
    /** The longest path, inverters not counted. */
    depth: number;
}

export function netlistSize(netlist: Netlist): NetlistSize {
    const depths = new Int32Array(cellSignal(netlist, netlist.cells.length));
    netlist.cells.forEach((cell, index) => {
        const deepest = largestOf(cell.inputs, (signal) => depths[signal]);
        depths[cellSignal(netlist, index)] = deepest + (cell.kind === 'not' ? 0 : 1);
    });
    const inverters = netlist.cells.filter((cell) => cell.kind === 'not').length;
    const depth = largestOf(netlist.outputs, ({ signal }) => depths[signal]);
    return { cells: netlist.cells.length - inverters, inverters, depth };
}

/** What a netlist computes, and the node of each signal, for simulation and proof. */
export function netlistLogic(netlist: Netlist): { design: Design; nodes: NodeId[] } {
    const builder = new NetworkBuilder(netlist.inputs.length);
    const nodes = range(inputNode(netlist.inputs.length));
    for (const cell of netlist.cells) {
        nodes.push(
            buildCell(
                builder,
                cell,
                cell.inputs.map((signal) => nodes[signal]),
                netlist.modules,
            ),
        );
    }
    const outputs = netlist.outputs.map(({ name, signal }) => ({ name, node: nodes[signal] }));
    return { design: { name: netlist.name, inputs: netlist.inputs, outputs, network: builder.build() }, nodes };
}

/** The one definition of what each kind of cell computes. */
export function buildCell(
    builder: NetworkBuilder,
    cell: CellFunction,
    operands: readonly NodeId[],
    modules: readonly Ulm[],
): NodeId {
    switch (cell.kind) {
        case 'not':
            return builder.not(operands[0]);
        case 'and':
        case 'or':
        case 'xor':
            return builder.gate(cell.kind, operands);
        case 'nand':
            return builder.not(builder.and(operands));
        case 'nor':
            return builder.not(builder.or(operands));
        case 'xnor':
            return builder.not(builder.xor(operands));
        case 'maj': {
            const [a, b, c] = operands;
            return builder.or([builder.and([a, b]), builder.and([c, builder.or([a, b])])]);
        }
        case 'mux': {
            const selects = selectCount(operands.length);
            let data = operands.slice(selects);
            for (const select of operands.slice(0, selects).reverse()) {
                const pairs = data;
                data = range(pairs.length / 2).map((pair) => builder.mux(select, pairs[2 * pair], pairs[2 * pair + 1]));
            }
            return data[0];
        }
        case 'lut':
            return builder.table(cell.table, operands);
        case 'module': {
            const { design } = modules[cell.module];
            return builder.copy(design.network, outputNodes(design), operands)[0];
        }
    }
}
