import { largestOf } from './lists.js';

export interface TextTable {
    header: string[];
    rows: string[][];
}

/** In columns, for a terminal or a comment. */
export function tableLines({ header, rows }: TextTable): string[] {
    return alignedLines([header, ...rows]);
}

/** The rows must be equally long. */
export function alignedLines(rows: readonly (readonly string[])[]): string[] {
    const widths = (rows[0] ?? []).map((_, column) => largestOf(rows, (row) => row[column].length));
    return rows.map((row) =>
        row
            .map((cell, column) => cell.padEnd(widths[column]))
            .join('  ')
            .trimEnd(),
    );
}
