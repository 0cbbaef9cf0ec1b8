import { outputNodes, type Design } from '../../logic/design.js';
import { cellSignal, netlistLogic, type Netlist } from '../../logic/netlist.js';
import { cone, type Origin } from '../../logic/network.js';
import { sweep } from '../../logic/sweeping.js';
import { Xag, type Wire } from '../../logic/xag.js';

const MOST_TRACED_NODES = 2000;

/** Gives each cell that is proved to compute a signal of the source that signal's name and place. */
export function withOrigins(netlist: Netlist, design: Design): Netlist {
    const { nodes } = design.network;
    const marked = cone(design.network, outputNodes(design)).filter(
        (id) => nodes[id].operands.length > 0 && (nodes[id].span ?? nodes[id].name),
    );
    if (marked.length === 0 || marked.length + netlist.cells.length > MOST_TRACED_NODES) return netlist;
    const built = netlistLogic(netlist);
    const xag = new Xag(design.inputs.length);
    const wires = [
        ...xag.addNetwork(design.network, marked),
        ...xag.addNetwork(built.design.network, built.nodes.slice(cellSignal(netlist, 0))),
    ];
    const { roots } = sweep(xag, wires, { conflictsPerNode: 30, propagations: 2e5 });
    const origins = new Map<Wire, Origin>();
    marked.forEach((id, index) => {
        const { span, name, instance } = nodes[id];
        if (origins.get(roots[index])?.name !== undefined) return;
        origins.set(roots[index], { ...(span && { span }), ...(name && { name }), ...(instance && { instance }) });
    });
    const cells = netlist.cells.map((cell, index) => {
        const origin = origins.get(roots[marked.length + index]);
        // A name must stand for one cell.
        origins.delete(roots[marked.length + index]);
        return { ...origin, ...cell };
    });
    return { ...netlist, cells };
}
