import type { Budget } from './budget.js';
import { listLength, without, type Lists, type Matrix } from './set-cover-matrix.js';

export interface Reduction {
    /** The cyclic core: no rule applies to it, unless the budget ran out. */
    core: Matrix;
    /** Names of columns that some cheapest cover holds. */
    taken: number[];
    cost: number;
}

/** Takes the only column of a row, and drops dominated rows and columns. `undefined` where a row has no column. */
export function reduceMatrix(matrix: Matrix, budget: Budget): Reduction | undefined {
    const taken: number[] = [];
    let cost = 0;
    for (let idlePasses = 0, pass = 0; idlePasses < 2 && matrix.rows.count > 0; pass++) {
        const { rows, columns, costs } = matrix;
        const goneRows = new Uint8Array(rows.count);
        const goneColumns = new Uint8Array(columns.count);
        for (let row = 0; row < rows.count; row++) {
            if (listLength(rows, row) === 0) return undefined;
            const column = rows.items[rows.starts[row]];
            if (listLength(rows, row) > 1 || goneRows[row]) continue;
            taken.push(matrix.columnNames[column]);
            cost += costs[column];
            goneColumns[column] = 1;
            for (let at = columns.starts[column]; at < columns.starts[column + 1]; at++)
                goneRows[columns.items[at]] = 1;
        }
        if (pass % 2 === 0) {
            forEachSuperset(rows, columns, goneRows, budget, (_, larger) => (goneRows[larger] = 1));
        } else {
            for (let column = 0; column < columns.count; column++)
                if (listLength(columns, column) === 0) goneColumns[column] = 1;
            forEachSuperset(columns, rows, goneColumns, budget, (smaller, larger) => {
                if (costs[larger] <= costs[smaller]) goneColumns[smaller] = 1;
            });
        }
        budget.spend(200 + 4 * rows.items.length);
        const hasChanged = goneRows.includes(1) || goneColumns.includes(1);
        idlePasses = hasChanged ? 0 : idlePasses + 1;
        if (hasChanged) matrix = without(matrix, goneRows, goneColumns);
        if (budget.isSpent) break;
    }
    return { core: matrix, taken, cost };
}

/** Visits pairs of lists of which the first lies within the second, while neither is flagged as gone. */
function forEachSuperset(
    lists: Lists,
    transposed: Lists,
    gone: Uint8Array,
    budget: Budget,
    visit: (smaller: number, larger: number) => void,
): void {
    const { starts, items } = lists;
    const signatures = new Int32Array(lists.count);
    for (let list = 0; list < lists.count; list++)
        for (let at = starts[list]; at < starts[list + 1]; at++) signatures[list] |= 1 << (items[at] % 31);
    for (let list = 0; list < lists.count && !budget.isSpent; list++) {
        if (gone[list]) continue;
        const end = starts[list + 1];
        let rarest = items[starts[list]];
        for (let at = starts[list]; at < end; at++)
            if (listLength(transposed, items[at]) < listLength(transposed, rarest)) rarest = items[at];
        let steps = listLength(transposed, rarest);
        for (let place = transposed.starts[rarest]; place < transposed.starts[rarest + 1] && !gone[list]; place++) {
            const other = transposed.items[place];
            if (signatures[list] & ~signatures[other] || other === list || gone[other]) continue;
            const otherEnd = starts[other + 1];
            let at = starts[list];
            let otherAt = starts[other];
            while (at < end && end - at <= otherEnd - otherAt && items[otherAt] <= items[at])
                if (items[otherAt++] === items[at]) at++;
            steps += otherAt - starts[other];
            if (at === end) visit(list, other);
        }
        budget.spend(steps);
    }
}
