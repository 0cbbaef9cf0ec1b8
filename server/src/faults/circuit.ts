import { range } from '../logic/bits.js';
import { dontCareNodes, hasDontCares, type Design } from '../logic/design.js';
import { checkLimit, LIMITS } from '../logic/limits.js';
import { buildCell, cellSignal, type Netlist } from '../logic/netlist.js';
import { FALSE, inputNode, NetworkBuilder, TRUE, type Network, type NodeId } from '../logic/network.js';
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
    /** Set where normal use hides something: for each output, the node that is true where it is not looked at. */
    dontCares?: readonly NodeId[];
}

/**
 * All that a `test` block can do with a circuit. It drives and sees only the design's own ports, and
 * expects nothing of a don't-care.
 */
export interface NormalUse {
    design: Design;
    /** The value at which each of the netlist's further inputs is held. */
    normalMode?: readonly boolean[];
}

function hidesSomething(netlist: Netlist, { design }: NormalUse): boolean {
    return (
        hasDontCares(design) ||
        netlist.inputs.length > design.inputs.length ||
        netlist.outputs.length > design.outputs.length
    );
}

export function circuitOf(netlist: Netlist, normalUse?: NormalUse): Circuit {
    const use = normalUse && hidesSomething(netlist, normalUse) ? normalUse : undefined;
    const lines = linesOf(netlist);
    checkLimit(LIMITS.faultLines, lines.length, `Fault analysis of ${netlist.name}`);
    const builder = new NetworkBuilder((use?.design ?? netlist).inputs.length, { unlimited: true });
    const buffer = (node: NodeId): NodeId => builder.and([node, TRUE]);
    const signalNodes = range(cellSignal(netlist, 0));
    const applied = range(builder.inputCount).map(inputNode);
    const dontCares = use && builder.copy(use.design.network, dontCareNodes(use.design), applied);
    // A stuck input must not move the don't-cares, so each stem is then a node of its own.
    const held = use?.normalMode?.map((value) => (value ? TRUE : FALSE)) ?? [];
    if (use) [...applied, ...held].forEach((node, input) => (signalNodes[inputNode(input)] = buffer(node)));
    const branches = new Map<string, NodeId>();
    const lineNodes = lines.map(({ signal, reader }) => {
        if (reader) {
            const node = buffer(signalNodes[signal]);
            branches.set('cell' in reader ? `${reader.cell}.${reader.pin}` : `${reader.output}`, node);
            return node;
        }
        if (signal < inputNode(netlist.inputs.length)) return signalNodes[signal];
        const index = signal - cellSignal(netlist, 0);
        const cell = netlist.cells[index];
        const operands = cell.inputs.map((input, pin) => branches.get(`${index}.${pin}`) ?? signalNodes[input]);
        const firstNew = builder.nodes.length;
        const node = buildCell(builder, cell, operands, netlist.modules);
        // A cell that only passes a signal on, or is constant, has no node yet.
        return (signalNodes[signal] = node >= firstNew ? node : buffer(node));
    });
    const ports = netlist.outputs.map(({ signal }, output) => branches.get(`${output}`) ?? signalNodes[signal]);
    const outputs = dontCares?.map((free, output) => builder.and([ports[output], builder.not(free)])) ?? ports;

    const network = builder.build();
    const readers = network.nodes.map((): NodeId[] => []);
    network.nodes.forEach(({ operands }, id) => operands.forEach((operand) => readers[operand].push(id)));
    const isOutput = new Uint8Array(network.nodes.length);
    for (const node of outputs) isOutput[node] = 1;
    return {
        netlist,
        lines,
        faults: faultsOf(lines),
        network,
        lineNodes,
        signalNodes,
        outputs,
        readers,
        isOutput,
        dontCares,
    };
}
