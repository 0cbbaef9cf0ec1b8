import type { GateKind, Signal } from '../../logic/netlist.js';
import type { Point } from '../picture.js';

export interface Pin {
    /** A constant is drawn at the pin, and has no wire. */
    signal: Signal;
    label?: string;
    /** What a constant shows where that is not its signal: the 2 of ternary logic. */
    digit?: number;
}

/**
 * `block` is a lookup table or a universal module. `folded` stands for cells that are not drawn:
 * an instance, the logic behind a signal, or the rest of a long list.
 */
export type PartKind = GateKind | 'input' | 'output' | 'block' | 'folded';

/** One symbol of a schematic. */
export interface Part {
    /** Unique, and the same however much of the circuit is unfolded. */
    id: string;
    kind: PartKind;
    /** The name of a port, or the heading of a box. */
    title?: string;
    /** A second line in a box: program bits, a table, a count of gates. */
    caption?: string;
    /** The netlist's cell. Pin i is its input i, except that constant program bits stand in the caption. */
    cell?: number;
    inputs: readonly Pin[];
    outputs: readonly Pin[];
}

/** Everything of a part, labels included, lies inside its box. Pins are on its edge, relative to its corner. */
export interface PlacedPart extends Part, Point {
    width: number;
    height: number;
    inputs: readonly (Pin & Point)[];
    outputs: readonly (Pin & Point)[];
}

/** All wires of one signal. */
export interface Net {
    signal: Signal;
    /** From the driver to each pin that reads it. */
    branches: { part: string; pin: number; route: Point[] }[];
    junctions: Point[];
}

/** A laid-out circuit. Plain data. */
export interface Scene {
    title: string;
    width: number;
    height: number;
    parts: PlacedPart[];
    nets: Net[];
}
