import { range } from './bits.js';
import { sumOf } from './lists.js';

/** Ascending lists of numbers, end to end: list i is `items` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
    count: number;
    starts: Int32Array;
    items: Int32Array;
}

/** Part of a covering problem. The names give each row's and column's number in the whole. */
export interface Matrix {
    rows: Lists;
    columns: Lists;
    /** Whole numbers above 0. */
    costs: Float64Array;
    rowNames: Int32Array;
    columnNames: Int32Array;
}

export function listLength(lists: Lists, index: number): number {
    return lists.starts[index + 1] - lists.starts[index];
}

export function listAt(lists: Lists, index: number): Int32Array {
    return lists.items.subarray(lists.starts[index], lists.starts[index + 1]);
}

export function createMatrix(rows: readonly ArrayLike<number>[], costs: Float64Array): Matrix {
    const starts = new Int32Array(rows.length + 1);
    rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.length));
    const items = new Int32Array(starts[rows.length]);
    rows.forEach((row, index) => items.set(row, starts[index]));
    // Transposing twice sorts the rows.
    const columns = transpose({ count: rows.length, starts, items }, costs.length);
    return {
        rows: transpose(columns, rows.length),
        columns,
        costs,
        rowNames: Int32Array.from(range(rows.length)),
        columnNames: Int32Array.from(range(costs.length)),
    };
}

function transpose(lists: Lists, count: number): Lists {
    const total = lists.starts[lists.count];
    const starts = new Int32Array(count + 1);
    for (let at = 0; at < total; at++) starts[lists.items[at] + 1]++;
    for (let index = 0; index < count; index++) starts[index + 1] += starts[index];
    const next = starts.slice();
    const items = new Int32Array(total);
    for (let index = 0; index < lists.count; index++)
        for (let at = lists.starts[index]; at < lists.starts[index + 1]; at++) items[next[lists.items[at]]++] = index;
    return { count, starts, items };
}

/** The rows and columns that are not flagged. */
export function without(matrix: Matrix, goneRows: Uint8Array, goneColumns: Uint8Array): Matrix {
    const kept = (gone: Uint8Array): number[] => {
        const indices: number[] = [];
        for (let index = 0; index < gone.length; index++) if (!gone[index]) indices.push(index);
        return indices;
    };
    return submatrix(matrix, kept(goneRows), kept(goneColumns), new Int32Array(matrix.columns.count));
}

/** `places` is scratch space, zero for every column outside `keptColumns` that the rows hold. */
function submatrix(matrix: Matrix, keptRows: number[], keptColumns: number[], places: Int32Array): Matrix {
    const costs = new Float64Array(keptColumns.length);
    const columnNames = new Int32Array(keptColumns.length);
    keptColumns.forEach((column, place) => {
        places[column] = place + 1;
        costs[place] = matrix.costs[column];
        columnNames[place] = matrix.columnNames[column];
    });
    const old = matrix.rows;
    const starts = new Int32Array(keptRows.length + 1);
    const items = new Int32Array(sumOf(keptRows, (row) => listLength(old, row)));
    const rowNames = new Int32Array(keptRows.length);
    let total = 0;
    for (let place = 0; place < keptRows.length; place++) {
        const row = keptRows[place];
        for (let at = old.starts[row]; at < old.starts[row + 1]; at++)
            if (places[old.items[at]]) items[total++] = places[old.items[at]] - 1;
        starts[place + 1] = total;
        rowNames[place] = matrix.rowNames[row];
    }
    const rows = { count: keptRows.length, starts, items: items.subarray(0, total) };
    return { rows, columns: transpose(rows, keptColumns.length), costs, rowNames, columnNames };
}

/** The parts that share no column, smallest first. */
export function components(matrix: Matrix): Matrix[] {
    const seenRows = new Uint8Array(matrix.rows.count);
    const seenColumns = new Uint8Array(matrix.columns.count);
    const places = new Int32Array(matrix.columns.count);
    const parts: Matrix[] = [];
    for (let first = 0; first < matrix.rows.count; first++) {
        if (seenRows[first]) continue;
        seenRows[first] = 1;
        const [rows, columns]: number[][] = [[first], []];
        for (const row of rows) {
            for (const column of listAt(matrix.rows, row)) {
                if (seenColumns[column]) continue;
                seenColumns[column] = 1;
                columns.push(column);
                for (const other of listAt(matrix.columns, column)) {
                    if (!seenRows[other]) rows.push(other);
                    seenRows[other] = 1;
                }
            }
        }
        columns.sort((a, b) => a - b);
        parts.push(submatrix(matrix, rows, columns, places));
    }
    return parts.sort((a, b) => a.rows.items.length - b.rows.items.length);
}
