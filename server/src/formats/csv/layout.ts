/** Finds the header and the columns of a truth table, as people lay one out in a spreadsheet. */
import { range } from '../../logic/bits.js';
import { InputError } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { bitName } from '../../logic/ports.js';
import { counted } from '../../logic/wording.js';
import { quoted } from '../text.js';
import type { CsvRecord } from './records.js';

export interface Column {
    /** Absent in a table without a header. */
    name?: string;
    index: number;
    /** What separates it from the column before, or from the edge. */
    gap?: 'empty' | 'bar';
}

export interface TableLayout {
    /** The line of the header, or else of the first row. */
    line: number;
    columns: Column[];
    rows: CsvRecord[];
    /** The names of columns that hold remarks or row numbers. */
    skipped: string[];
}

/** A comment, or the fence around a table pasted from Markdown. */
const REMARK_ROW = /^(#|```)/;
const REMARK_COLUMN = /^(remarks?|notes?|comments?|description|row|minterm|decimal|#)$/i;

/** `0`, `1` or `-`; `undefined` for a cell that is no truth value. */
export function cellMark(cell: string): string | undefined {
    if (cell === '0' || cell === '1') return cell;
    const text = cell.normalize('NFKC').replace(/^['"]\s*|\s*"$/g, '');
    if (/^(0([.,]0+)?(e\+?0+)?|f|false)$/i.test(text)) return '0';
    if (/^(1([.,]0+)?(e\+?0+)?|t|true)$/i.test(text)) return '1';
    return /^[xd\-–—−]$/i.test(text) ? '-' : undefined;
}

/** Spreadsheets call columns A to Z, then AA. */
export function cellName(index: number, line: number): string {
    const letters = (number: number): string =>
        number < 0 ? '' : letters(Math.floor(number / 26) - 1) + String.fromCharCode(65 + (number % 26));
    return `${letters(index)}${line}`;
}

export function findLayout(all: CsvRecord[], file: string): TableLayout {
    const width = usualWidth(all);
    const records = all.filter((record) => !REMARK_ROW.test(record.cells[0]) || filled(record).length === width);
    const start = firstTableRow(records, width);
    if (start < 0) throw new InputError('This file has no table.', { file, line: 1 });
    const { line } = records[start];
    const hasHeader = !isDataRow(records[start]);
    const above = records[start - 1];
    if (!hasHeader && above && filled(above).length > 1) {
        const message = `The header has ${counted(filled(above).length, 'name')}, but the rows have ${counted(width, 'value')}.`;
        throw new InputError(message, { file, line: above.line });
    }
    const rows = records.slice(hasHeader ? start + 1 : start);
    if (rows.length === 0) throw new InputError('This table has a header but no rows.', { file, line });
    const layout: TableLayout = { line, columns: [], rows, skipped: [] };
    let gap: Column['gap'];
    for (const column of findColumns(hasHeader ? records[start] : undefined, rows, file)) {
        const { name = '', index } = column;
        gap = column.gap ?? gap;
        if (REMARK_COLUMN.test(name) && rows.some(({ cells }) => !cellMark(cells[index] ?? '')))
            layout.skipped.push(name);
        else {
            layout.columns.push({ ...column, gap });
            gap = undefined;
        }
    }
    if (layout.columns.length === 0) throw new InputError('This table has no column of truth values.', { file, line });
    return layout;
}

function filled({ cells }: CsvRecord): string[] {
    return cells.filter((cell) => cell !== '' && cell !== '|');
}

/** The most common number of filled cells; of two equally common ones, the larger. */
function usualWidth(records: readonly CsvRecord[]): number {
    const counts = new Map<number, number>();
    for (const record of records) {
        const { length } = filled(record);
        counts.set(length, (counts.get(length) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** Skips titles: rows narrower than the table, and rows of text right above another row of names. */
function firstTableRow(records: readonly CsvRecord[], width: number): number {
    const isNames = (record: CsvRecord | undefined): boolean => {
        const cells = record ? filled(record) : [];
        const words = cells.filter((cell) => /^\p{L}/u.test(cell) && cellMark(cell) === undefined);
        return cells.length === width && new Set(cells).size === width && words.length > width / 2;
    };
    return records.findIndex((record, index) => {
        if (isDataRow(record)) return true;
        const isWideEnough = filled({ ...record, cells: expandWords(record.cells) }).length >= width;
        const isAboveHeader =
            isNames(records[index + 1]) && index + 2 < records.length && isDataRow(records[index + 2]);
        return isWideEnough && !isAboveHeader;
    });
}

/** `x`, `d`, `t` and `f` are also names, so a row of different such letters counts as a header. */
function isDataRow(record: CsvRecord): boolean {
    const cells = filled(record);
    const values = cells.filter((cell) => cellMark(cell) !== undefined && !cell.startsWith("'"));
    if (values.length <= cells.length / 2) return false;
    return values.some((cell) => !/^[xdtf]$/i.test(cell)) || new Set(values).size < values.length;
}

/** Logisim heads the columns of a word with one `name[3..0]` and empty cells. */
function expandWords(cells: readonly string[]): string[] {
    const names = [...cells];
    cells.forEach((cell, index) => {
        const [, name, top] = /^([^[]+)\[(\d{1,3})\.\.0\]$/.exec(cell) ?? [];
        const offsets = name ? range(Number(top) + 1) : [];
        if (offsets.some((offset) => offset > 0 && cells[index + offset])) return;
        for (const offset of offsets) names[index + offset] = bitName(name, Number(top) - offset);
    });
    return names;
}

function findColumns(header: CsvRecord | undefined, rows: readonly CsvRecord[], file: string): Column[] {
    const names = expandWords(header?.cells ?? []);
    const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), names.length);
    checkLimit(LIMITS.ports, widest, 'This table', { file, line: (header ?? rows[0]).line });
    const firstFilled = new Array<CsvRecord | undefined>(widest);
    const hasBar = range(widest).map((index) => names[index] === '|');
    for (const row of rows) {
        row.cells.forEach((cell, index) => {
            if (cell === '|') hasBar[index] = true;
            else if (cell !== '') firstFilled[index] ??= row;
        });
    }
    const columns: Column[] = [];
    let gap: Column['gap'];
    for (const [index, row] of firstFilled.entries()) {
        // The apostrophe is how a spreadsheet keeps a cell as text.
        const name = names[index] && names[index] !== '|' ? names[index].replace(/^'(?=.)/s, '') : undefined;
        if (name === undefined && !row) {
            gap = hasBar[index] || gap === 'bar' ? 'bar' : 'empty';
            continue;
        }
        if (name === undefined && header && row) {
            const message = `The cell ${cellName(index, row.line)} holds ${quoted(row.cells[index])}, but its column has no name.`;
            throw new InputError(message, { file, line: row.line, column: index + 1 });
        }
        columns.push({ name, index, gap });
        gap = undefined;
    }
    return columns;
}
