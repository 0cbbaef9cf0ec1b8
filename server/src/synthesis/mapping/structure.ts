import { outputNodes, type Design } from '../../logic/design.js';
import { Xag, type Wire } from '../../logic/xag.js';

/** A node as a function of some wires. Bit v of a row number of `low` and `high` is `wires[v]`. */
export interface KnownCut {
    wires: readonly Wire[];
    low: number;
    high: number;
}

/** One way to build a design's outputs from two-input gates: what optimizers improve and the mapper covers. */
export interface Structure {
    xag: Xag;
    outputs: readonly Wire[];
    /** By node, the cells that the graph was made from, which the mapper then always considers. */
    knownCuts?: ReadonlyMap<number, KnownCut>;
}

export function writtenStructure(design: Design): Structure {
    const xag = new Xag(design.inputs.length);
    return { xag, outputs: xag.addNetwork(design.network, outputNodes(design)) };
}

/** The same structure with three AND nodes for each XOR. */
export function withoutXors({ xag: source, outputs }: Structure): Structure {
    const xag = new Xag(source.inputCount);
    const copies = Int32Array.from({ length: source.size }, (_, node) => 2 * node);
    const copyOf = (wire: Wire): Wire => copies[wire >>> 1] ^ (wire & 1);
    for (const node of source.gatesUnder(outputs)) {
        const [a, b] = [copyOf(source.left(node)), copyOf(source.right(node))];
        copies[node] = source.isXor(node) ? xag.and(xag.or(a, b), xag.and(a, b) ^ 1) : xag.and(a, b);
    }
    return { xag, outputs: outputs.map(copyOf) };
}
