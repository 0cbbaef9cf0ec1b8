// Shalyto, "The multiplexer method of realizing Boolean functions by circuits of arbitrary logic elements" and
// "Decompositions of Boolean functions by the rightmost input variables of truth tables".
import { codeWidth, popcount, range } from '../../logic/bits.js';
import { Budget } from '../../logic/budget.js';
import type { PartialTable } from '../../logic/design.js';
import { distribute, fragmentsOf, selectorTables, solutions, solve } from '../../logic/fragments.js';
import { sumOf } from '../../logic/lists.js';
import {
    constantTable,
    inputTable,
    isZero,
    selectInputs,
    tableFromRows,
    tableSupport,
    tableToHex,
    type TruthTable,
} from '../../logic/truth-table.js';
import {
    boundSets,
    classify,
    columnOf,
    FREE,
    gather,
    variablesOf,
    withoutIdleVariables,
    type Column,
    type FragmentClasses,
} from './bound-sets.js';

/** One multiplexer whose selects come from a ROM on some inputs, and its data from a ROM on the others. */
export interface MultiplexerCircuit {
    selectInputs: number[];
    /** Tables of `selectInputs`, highest first. */
    selectors: TruthTable[];
    dataInputs: number[];
    /** Tables of `dataInputs`. */
    slots: TruthTable[];
}

export type Side = 'left' | 'right';

/** Slots are dealt out in every way for at most this many, and for selectors of this many inputs. */
const MOST_PERMUTED_SLOTS = 4;
const MOST_PERMUTED_INPUTS = 6;
const MOST_SOLUTIONS = 32;
const BITS_PER_DATA_PIN = 2;

/** The bits of the distinct ROM columns that are more than a literal, and something for the multiplexer. */
export function circuitCost({ selectors, slots }: MultiplexerCircuit): number {
    const distinct = new Map(slots.map((slot) => [tableToHex(slot), slot]));
    return romBits(selectors) + romBits([...distinct.values()]) + BITS_PER_DATA_PIN * slots.length;
}

function romBits(columns: readonly TruthTable[]): number {
    return sumOf(
        columns.map((column) => tableSupport(column).length),
        (inputs) => (inputs > 1 ? 2 ** inputs : 0),
    );
}

/** Shannon's expansion on the first or the last `count` inputs, which go straight to the selects. */
export function expansion(f: PartialTable, side: Side, count: number): MultiplexerCircuit {
    const { inputCount } = f.value;
    const split = (table: TruthTable): TruthTable[] =>
        side === 'left' ? fragmentsOf(table, inputCount - count) : distribute(table, count);
    const free = split(f.dontCare);
    const inputs = range(inputCount);
    const chosen = inputs.splice(side === 'left' ? 0 : inputCount - count, count);
    return {
        selectInputs: chosen,
        selectors: range(count).map((input) => inputTable(count, input)),
        dataInputs: inputs,
        slots: split(f.value).map((value, slot) => simplest({ value, dontCare: free[slot] })),
    };
}

/** The decomposition with free slots whose ROMs are smallest, among bound sets of these sizes. */
export function freeSlots(f: PartialTable, sizes: readonly number[], budget: Budget): MultiplexerCircuit {
    const { inputCount } = f.value;
    const column = columnOf(f);
    const bitsOf = (size: number, fragments: number): number =>
        codeWidth(fragments) * 2 ** size +
        fragments * 2 ** (inputCount - size) +
        BITS_PER_DATA_PIN * 2 ** codeWidth(fragments);
    let best: { bound: number; found: FragmentClasses; bits: number } | undefined;
    const consider = (bound: number): void => {
        const size = popcount(bound);
        const most = (best?.bits ?? Infinity) / (2 ** (inputCount - size) + BITS_PER_DATA_PIN);
        const found = classify(column, bound, most, budget);
        if (found && bitsOf(size, found.count) < (best?.bits ?? Infinity))
            best = { bound, found, bits: bitsOf(size, found.count) };
    };
    // The written order and its transpose come first, whatever the budget.
    for (const size of sizes) for (const shift of [inputCount - size, 0]) consider(((1 << size) - 1) << shift);
    const searches = new Set(sizes.map((size) => boundSets(inputCount, size)));
    while (searches.size > 0 && !budget.isSpent) {
        for (const sets of searches) {
            const next = sets.next();
            if (next.done) searches.delete(sets);
            else consider(next.value);
        }
    }
    const { bound, found } = best as NonNullable<typeof best>;
    return assignSlots(f, column, bound, found);
}

function assignSlots(
    f: PartialTable,
    column: Column,
    bound: number,
    { count, classes }: FragmentClasses,
): MultiplexerCircuit {
    const { inputCount } = f.value;
    const inputsOf = (mask: number): number[] =>
        variablesOf(mask)
            .map((variable) => inputCount - 1 - variable)
            .reverse();
    const [chosen, dataInputs] = [inputsOf(bound), inputsOf((column.length - 1) & ~bound)];
    const merged = gather(column, bound, classes, count);
    const length = 2 ** dataInputs.length;
    const fragments = range(count).map((kind) => {
        const where = (value: number): TruthTable =>
            tableFromRows(dataInputs.length, (row) => merged[kind * length + row] === value);
        return simplest({ value: where(1), dontCare: where(FREE) });
    });
    const selectorCount = codeWidth(count);
    const slotCount = 2 ** selectorCount;
    let best: MultiplexerCircuit = {
        selectInputs: chosen,
        selectors: selectorTables(
            classes.map((kind) => Math.max(0, kind)),
            selectorCount,
        ),
        dataInputs,
        slots: range(slotCount).map((slot) => fragments[slot] ?? constantTable(dataInputs.length, false)),
    };
    if (slotCount > MOST_PERMUTED_SLOTS || chosen.length > MOST_PERMUTED_INPUTS) return best;
    const order = [...chosen, ...dataInputs];
    const ordered = { value: selectInputs(f.value, order), dontCare: selectInputs(f.dontCare, order) };
    for (const deal of range(count ** slotCount)) {
        const kinds = range(slotCount).map((slot) => Math.floor(deal / count ** slot) % count);
        if (new Set(kinds).size < count) continue;
        const slots = kinds.map((kind) => fragments[kind]);
        let tried = 0;
        for (const selectors of solutions(solve(ordered, slots), selectorCount)) {
            if (romBits(selectors) < romBits(best.selectors)) best = { ...best, selectors, slots };
            if (++tried === MOST_SOLUTIONS) break;
        }
    }
    return best;
}

/** A completion that reads few inputs. */
function simplest(f: PartialTable): TruthTable {
    if (isZero(f.dontCare)) return f.value;
    const { inputCount } = f.value;
    const [column, variables] = withoutIdleVariables(columnOf(f), range(inputCount), new Budget(Infinity));
    return tableFromRows(inputCount, (row) => {
        const own = variables.reduce((sum, variable, bit) => sum | (((row >>> variable) & 1) << bit), 0);
        return column[own] === 1;
    });
}
