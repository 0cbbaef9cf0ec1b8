import type { Literal } from '../../logic/cover.js';
import type { Signal } from '../../logic/netlist.js';
import type { TruthTable } from '../../logic/truth-table.js';

export type Goal = 'area' | 'depth';

/** One way to build a function. The recipe is the library's own and may stand for several cells. */
export interface Match<Recipe> {
    area: number;
    /** Levels from its inputs to its output. */
    depth: number;
    /** The signals that it needs: inputs of the function, each plain, negated or both. The mapper supplies them. */
    literals: readonly Literal[];
    recipe: Recipe;
}

export interface CellLibrary<Recipe> {
    /** The most inputs of a function that `matches` is asked about, from 2 to 6. */
    cutSize: number;
    /** What the other phase of a signal costs: 0 where it is free, `Infinity` where it cannot be made. */
    inverterArea: number;
    /**
     * The ways to build exactly this function, which has two or more inputs and depends on all of them. The mapper
     * asks about its complement too, remembers the answers for as long as the library lives, and picks the phases.
     */
    matches(table: TruthTable): readonly Match<Recipe>[];
    /** Set where every function has one match, of area and depth 1, on its plain inputs in order. It saves asking. */
    takesAnyFunction?: boolean;
}

export interface MappedCell<Recipe> {
    /** `undefined` for an inverter. */
    recipe: Recipe | undefined;
    /** One per literal of the match. */
    inputs: Signal[];
}

/** Signals are numbered as in a netlist: the constants, the inputs, then one per cell. */
export interface Mapping<Recipe> {
    inputCount: number;
    cells: MappedCell<Recipe>[];
    outputs: Signal[];
    area: number;
    /** Inverters count as no level. */
    depth: number;
}

export function isBetterMapping(
    a: { area: number; depth: number },
    b: { area: number; depth: number },
    goal: Goal,
): boolean {
    return (goal === 'area' ? a.area - b.area || a.depth - b.depth : a.depth - b.depth || a.area - b.area) < 0;
}
