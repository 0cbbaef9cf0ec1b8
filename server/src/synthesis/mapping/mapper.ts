import { range } from '../../logic/bits.js';
import type { Signal } from '../../logic/netlist.js';
import { FIRST_INPUT } from '../../logic/network.js';
import { SmallTable } from '../../logic/small-table.js';
import type { Wire } from '../../logic/xag.js';
import { isBetterMapping, type CellLibrary, type Goal, type MappedCell, type Mapping } from './library.js';
import { Matcher } from './matcher.js';
import { Selection } from './selection.js';
import { withoutXors, type Structure } from './structure.js';

const XOR_TABLE = 0x66666666;
const PASSES = ['flow', 'exact', 'exact'] as const;

/**
 * Covers a structure with a library's cells, by priority cuts and area recovery, in time linear in its size.
 * Each further round finds its cuts anew, knowing which nodes the last one shared.
 * Returns `undefined` if the library cannot cover it.
 */
export function mapStructure<Recipe>(
    given: Structure,
    library: CellLibrary<Recipe>,
    goal: Goal = 'area',
    rounds: number = 2,
): Mapping<Recipe> | undefined {
    const matcher = new Matcher(library);
    const hasXor = [0, 1].some((phase) => matcher.options(2, XOR_TABLE, XOR_TABLE, phase).length > 0);
    const structure = hasXor ? given : withoutXors(given);
    const { size } = structure.xag;
    const cutsPerNode = size > 200_000 ? 3 : size > 20_000 ? 6 : 12;
    const readers = countReaders(structure);
    let best: Mapping<Recipe> | undefined;
    for (let round = 0; round < (size > 20_000 ? 1 : rounds); round++) {
        const selection = new Selection(structure, library, goal, cutsPerNode, readers);
        if (!selection.isComplete()) break;
        for (const measure of PASSES) selection.recover(measure);
        const mapping = readMapping(structure, library, selection);
        if (!best || isBetterMapping(mapping, best, goal)) best = mapping;
    }
    return best;
}

/**
 * Makes a mapping's cells in order, and returns the signals that `make` gave for its outputs.
 * `renumber` is for builders that number the constants and inputs in another way.
 */
export function buildMapping<Recipe>(
    mapping: Mapping<Recipe>,
    make: (recipe: Recipe | undefined, inputs: Signal[]) => Signal,
    renumber: (signal: Signal) => Signal = (signal) => signal,
): Signal[] {
    const signals = range(FIRST_INPUT + mapping.inputCount).map(renumber);
    const signalOf = (signal: Signal): Signal => signals[signal];
    for (const { recipe, inputs } of mapping.cells) signals.push(make(recipe, inputs.map(signalOf)));
    return mapping.outputs.map(signalOf);
}

function countReaders({ xag, outputs }: Structure): Float64Array {
    const readers = new Float64Array(xag.size);
    for (const wire of outputs) readers[wire >>> 1]++;
    for (const node of xag.gatesUnder(outputs)) {
        readers[xag.left(node) >>> 1]++;
        readers[xag.right(node) >>> 1]++;
    }
    return readers.map((count) => Math.max(1, count));
}

function readMapping<Recipe>(
    { xag, outputs }: Structure,
    library: CellLibrary<Recipe>,
    selection: Selection<Recipe>,
): Mapping<Recipe> {
    const { covering, cuts } = selection;
    const area = covering.recount(outputs);
    const cells: MappedCell<Recipe>[] = [];
    const signals = new Int32Array(2 * xag.size);
    signals[1] = 1;
    const add = (recipe: Recipe | undefined, inputs: Signal[]): Signal =>
        FIRST_INPUT + xag.inputCount + cells.push({ recipe, inputs }) - 1;
    const signalOf = (wire: Wire): Signal => {
        const choice = covering.choices[wire];
        if (!choice) {
            if (!covering.isInverter(wire)) return FIRST_INPUT + (wire >>> 1) - 1;
            return signals[wire ^ 1] < FIRST_INPUT ? signals[wire ^ 1] ^ 1 : add(undefined, [signals[wire ^ 1]]);
        }
        const { cut, option } = choice;
        const inputs = option.literals.map((literal) => signals[covering.wireOf(cut, literal)]);
        if (cuts.size(cut) <= 1) return inputs[0] ?? (cuts.low(cut) ^ wire) & 1;
        if (!library.takesAnyFunction) return add(option.recipe, inputs);
        return add(
            library.matches(new SmallTable(cuts.low(cut), cuts.high(cut)).toTable(cuts.size(cut)))[0].recipe,
            inputs,
        );
    };
    for (let node = 1; node < xag.size; node++) {
        const first = covering.isInverter(2 * node) ? 2 * node + 1 : 2 * node;
        for (const wire of [first, first ^ 1]) if (covering.references[wire] > 0) signals[wire] = signalOf(wire);
    }
    const { inputCount } = xag;
    return { inputCount, cells, outputs: outputs.map((wire) => signals[wire]), area, depth: selection.depth() };
}
