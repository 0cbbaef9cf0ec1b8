import { andTables, halves, isZero, notTable, orTables, tableFromWords } from '../logic/truth-table.js';
import type { TruthTable } from '../logic/truth-table.js';

/** An irredundant cover of a cell's table, as rows of `0`, `1` and `-`. */
export function tableRows(table: TruthTable): string[] {
    return coverBetween(table, table).rows;
}

/** Minato, "Fast generation of prime-irredundant covers from binary decision diagrams", on tables. */
function coverBetween(lower: TruthTable, upper: TruthTable): { rows: string[]; covered: TruthTable } {
    if (isZero(lower)) return { rows: [], covered: lower };
    if (isZero(notTable(upper))) return { rows: ['-'.repeat(upper.inputCount)], covered: upper };
    const without = (a: TruthTable, b: TruthTable): TruthTable => andTables(a, notTable(b));
    const [[lower0, lower1], [upper0, upper1]] = [halves(lower), halves(upper)];
    const low = coverBetween(without(lower0, upper1), upper0);
    const high = coverBetween(without(lower1, upper0), upper1);
    const rest = orTables(without(lower0, low.covered), without(lower1, high.covered));
    const both = coverBetween(rest, andTables(upper0, upper1));
    return {
        rows: [low, high, both].flatMap((part, index) => part.rows.map((row) => '01-'[index] + row)),
        covered: fromHalves(orTables(low.covered, both.covered), orTables(high.covered, both.covered)),
    };
}

function fromHalves(low: TruthTable, high: TruthTable): TruthTable {
    const { inputCount, words } = low;
    return tableFromWords(inputCount + 1, (index) => {
        if (inputCount < 5) return words[0] | (high.words[0] << (1 << inputCount));
        return index < words.length ? words[index] : high.words[index - words.length];
    });
}
