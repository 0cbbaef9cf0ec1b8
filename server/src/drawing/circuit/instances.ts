import { range } from '../../logic/bits.js';
import { cellSignal, type Netlist } from '../../logic/netlist.js';
import { instancePart } from './parts.js';
import type { Part } from './scene.js';

/** A box with more pins is harder to read than what it hides. */
const MOST_BOX_PINS = 28;

/** For each cell inside a folded instance, the box that stands for it. */
export function foldInstances(netlist: Netlist, unfolded: ReadonlySet<string>): Map<number, Part> {
    const boxes = new Map<number, Part>();
    const paths = netlist.cells.map((cell) => cell.instance?.split('/') ?? []);
    let open = range(paths.length);
    for (let depth = 1; open.length > 0; depth++) {
        const instances = new Map<string, number[]>();
        for (const index of open) {
            if (paths[index].length < depth) continue;
            const path = paths[index].slice(0, depth).join('/');
            if (!instances.get(path)?.push(index)) instances.set(path, [index]);
        }
        const isReadOutside = signalsLeaving(netlist, [...instances.values()]);
        open = [...instances].flatMap(([path, cells]) => {
            const box = instancePart(netlist, path, cells, isReadOutside);
            const pins = box.inputs.length + box.outputs.length;
            if (unfolded.has(box.id) || cells.length === 1 || pins > MOST_BOX_PINS) return cells;
            for (const index of cells) boxes.set(index, box);
            return [];
        });
    }
    return boxes;
}

function signalsLeaving(netlist: Netlist, groups: readonly number[][]): Uint8Array {
    const groupOf = new Int32Array(cellSignal(netlist, netlist.cells.length)).fill(-1);
    groups.forEach((cells, group) => cells.forEach((index) => (groupOf[cellSignal(netlist, index)] = group)));
    const leaves = new Uint8Array(groupOf.length);
    for (const { signal } of netlist.outputs) leaves[signal] = 1;
    netlist.cells.forEach((cell, index) => {
        const group = groupOf[cellSignal(netlist, index)];
        for (const signal of cell.inputs) if (groupOf[signal] !== group) leaves[signal] = 1;
    });
    return leaves;
}
