// Shalyto, "The multiplexer method of realizing Boolean functions by circuits of arbitrary logic elements":
// f = MX(slots; selectors), where slots read the right inputs and selectors the left ones.
import { range } from './bits.js';
import type { PartialTable } from './design.js';
import { getRow, tableFromRows, tableFromWords, wordCount, type TruthTable } from './truth-table.js';

/** The consecutive blocks of a table: its cofactors on all but the last `rightCount` inputs. */
export function fragmentsOf(table: TruthTable, rightCount: number): TruthTable[] {
    return range(2 ** (table.inputCount - rightCount)).map((index) =>
        tableFromWords(rightCount, (word) =>
            rightCount >= 5
                ? table.words[index * wordCount(rightCount) + word]
                : table.words[index >>> (5 - rightCount)] >>> ((index << rightCount) & 31),
        ),
    );
}

function partialFragmentsOf({ value, dontCare }: PartialTable, rightCount: number): PartialTable[] {
    const free = fragmentsOf(dontCare, rightCount);
    return fragmentsOf(value, rightCount).map((fragment, index) => ({ value: fragment, dontCare: free[index] }));
}

/** The cofactors on the last `rightCount` inputs: the rows dealt out like cards. */
export function distribute(table: TruthTable, rightCount: number): TruthTable[] {
    return range(2 ** rightCount).map((hand) =>
        tableFromRows(table.inputCount - rightCount, (row) => getRow(table, (row << rightCount) | hand)),
    );
}

interface SlotChoices {
    /** Per fragment, the slots that equal it on its specified rows. An empty list shows why there is no solution. */
    choices: number[][];
    /** The number of solutions. */
    count: bigint;
}

/** Solves f = MX(slots; selectors) for the selectors. The slots are tables of f's last inputs. */
export function solve(f: PartialTable, slots: readonly TruthTable[]): SlotChoices {
    const choices = partialFragmentsOf(f, slots[0].inputCount).map(({ value, dontCare }) =>
        range(slots.length).filter((slot) =>
            slots[slot].words.every((word, index) => ((word ^ value.words[index]) & ~dontCare.words[index]) === 0),
        ),
    );
    return { choices, count: choices.reduce((product, slotsOfOne) => product * BigInt(slotsOfOne.length), 1n) };
}

/** The selectors, highest first and as tables of the left inputs, that send fragment t to slot `picks[t]`. */
export function selectorTables(picks: ArrayLike<number>, selectorCount: number): TruthTable[] {
    return range(selectorCount).map((selector) =>
        tableFromRows(Math.log2(picks.length), (row) => ((picks[row] >>> (selectorCount - 1 - selector)) & 1) === 1),
    );
}

/** Every solution's selectors, lazily. */
export function* solutions({ choices, count }: SlotChoices, selectorCount: number): Generator<TruthTable[]> {
    const positions = choices.map(() => 0);
    for (let made = 0n; made < count; made++) {
        const picks = positions.map((position, fragment) => choices[fragment][position]);
        yield selectorTables(picks, selectorCount);
        for (let fragment = choices.length - 1; fragment >= 0; fragment--) {
            if (++positions[fragment] < choices[fragment].length) break;
            positions[fragment] = 0;
        }
    }
}
