import { range } from '../logic/bits.js';
import { checkLimit, LIMITS } from '../logic/limits.js';
import { buildCell, cellSignal, type Netlist } from '../logic/netlist.js';
import { inputNode, NetworkBuilder, TRUE, type Network, type NodeId } from '../logic/network.js';
import { faultsOf, linesOf, type Fault, type Line } from './fault.js';

/** A netlist as plain gates in which every line is a node of its own, so that a fault is a stuck node. */
export interface Circuit {
    netlist: Netlist;
    lines: readonly Line[];
    faults: readonly Fault[];
    network: Network;
    lineNodes: readonly NodeId[];
    /** The node of each signal's stem. */
    signalNodes: readonly NodeId[];
    outputs: readonly NodeId[];
    readers: readonly (readonly NodeId[])[];
    isOutput: Uint8Array;
}

export function circuitOf(netlist: Netlist): Circuit {
    const lines = linesOf(netlist);
    checkLimit(LIMITS.faultLines, lines.length, `Fault analysis of ${netlist.name}`);
    const builder = new NetworkBuilder(netlist.inputs.length, { unlimited: true });
    const buffer = (node: NodeId): NodeId => builder.and([node, TRUE]);
    const signalNodes = range(cellSignal(netlist, 0));
    const branches = new Map<string, NodeId>();
    const lineNodes = lines.map(({ signal, reader }) => {
        if (reader) {
            const node = buffer(signalNodes[signal]);
            branches.set('cell' in reader ? `${reader.cell}.${reader.pin}` : `${reader.output}`, node);
            return node;
        }
        if (signal < inputNode(netlist.inputs.length)) return signal;
        const index = signal - cellSignal(netlist, 0);
        const cell = netlist.cells[index];
        const operands = cell.inputs.map((input, pin) => branches.get(`${index}.${pin}`) ?? signalNodes[input]);
        const firstNew = builder.nodes.length;
        const node = buildCell(builder, cell, operands, netlist.modules);
        // A cell that only passes a signal on, or is constant, has no node yet.
        return (signalNodes[signal] = node >= firstNew ? node : buffer(node));
    });
    const outputs = netlist.outputs.map(({ signal }, output) => branches.get(`${output}`) ?? signalNodes[signal]);

    const network = builder.build();
    const readers = network.nodes.map((): NodeId[] => []);
    network.nodes.forEach(({ operands }, id) => operands.forEach((operand) => readers[operand].push(id)));
    const isOutput = new Uint8Array(network.nodes.length);
    for (const node of outputs) isOutput[node] = 1;
    return { netlist, lines, faults: faultsOf(lines), network, lineNodes, signalNodes, outputs, readers, isOutput };
}
