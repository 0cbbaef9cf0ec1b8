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

type XorMaker = (xag: Xag, a: Wire, b: Wire) => Wire;

/** Adds a structure to another graph with the same inputs, and returns its outputs there. */
export function copyStructure(
    { xag: source, outputs }: Structure,
    xag: Xag,
    makeXor: XorMaker = (_, a, b) => xag.xor(a, b),
): Wire[] {
    const copies = Int32Array.from({ length: source.size }, (_, node) => 2 * node);
    const copyOf = (wire: Wire): Wire => copies[wire >>> 1] ^ (wire & 1);
    for (const node of source.gatesUnder(outputs)) {
        const [a, b] = [copyOf(source.left(node)), copyOf(source.right(node))];
        copies[node] = source.isXor(node) ? makeXor(xag, a, b) : xag.and(a, b);
    }
    return outputs.map(copyOf);
}

/** The same structure in AND nodes only: three for each XOR, unless `makeXor` has another way. */
export function withoutXors(
    structure: Structure,
    makeXor: XorMaker = (xag, a, b) => xag.and(xag.or(a, b), xag.and(a, b) ^ 1),
): Structure {
    const xag = new Xag(structure.xag.inputCount);
    return { xag, outputs: copyStructure(structure, xag, makeXor) };
}

export function gateCount({ xag, outputs }: Structure): number {
    return xag.gatesUnder(outputs).length;
}
