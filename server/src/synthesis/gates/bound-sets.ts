import { range } from '../../logic/bits.js';
import type { Budget } from '../../logic/budget.js';
import type { PartialTable } from '../../logic/design.js';
import { getRow } from '../../logic/truth-table.js';

/** One value per row: 0, 1 or FREE. Variable v is bit v of the row number, and a set of variables is a mask. */
export type Column = Uint8Array;
export const FREE = 2;
export const MOST_COLUMN_INPUTS = 16;

export function columnOf({ value, dontCare }: PartialTable): Column {
    const column = new Uint8Array(2 ** value.inputCount);
    return column.map((_, row) => (getRow(dontCare, row) ? FREE : Number(getRow(value, row))));
}

export function variablesOf(mask: number): number[] {
    return range(32 - Math.clz32(mask)).filter((variable) => (mask >>> variable) & 1);
}

/** The rows that have no other bits than these, ascending. */
function rowsWithin(mask: number): number[] {
    const rows = [0];
    for (let row = mask & -mask; row !== 0; row = (row - mask) & mask) rows.push(row);
    return rows;
}

/** The sets of `size` variables among the first `count`. */
export function* boundSets(count: number, size: number): Generator<number> {
    for (let mask = (1 << size) - 1; mask < 1 << count;) {
        yield mask;
        const carried = mask + (mask & -mask);
        mask = carried | (((mask ^ carried) >>> 2) / (mask & -mask));
    }
}

export interface FragmentClasses {
    /** The number of distinct fragments: the column multiplicity of the decomposition chart. */
    count: number;
    /** For each value of the bound variables, the class of its fragment, or -1 if that is wholly free. */
    classes: number[];
}

/** Groups the cofactors on a bound set, greedily where there are don't-cares. `undefined` past `most` classes. */
export function classify(column: Column, bound: number, most: number, budget: Budget): FragmentClasses | undefined {
    const rest = (column.length - 1) & ~bound;
    /** Per class, where the fragments start that specify it between them. */
    const members: number[][] = [];
    const classes: number[] = [];
    let steps = 0;
    let adds = true;
    const agree = (start: number, other: number): boolean => {
        let row = 0;
        let fills = false;
        do {
            const [mine, theirs] = [column[start | row], column[other | row]];
            steps++;
            if ((mine ^ theirs) === 1) return false;
            fills ||= theirs === FREE && mine !== FREE;
        } while ((row = (row - rest) & rest) !== 0);
        adds &&= fills;
        return true;
    };
    let start = 0;
    do {
        let row = 0;
        while (column[start | row] === FREE && row !== rest) row = (row - rest) & rest;
        let found = column[start | row] === FREE ? -1 : 0;
        for (; found >= 0 && found < members.length; found++) {
            adds = true;
            steps += 4;
            if (members[found].every((other) => agree(start, other))) break;
        }
        if (found === members.length) members.push([start]);
        else if (found >= 0 && adds) members[found].push(start);
        classes.push(found);
    } while ((start = (start - bound) & bound) !== 0 && members.length <= most);
    budget.spend(200 + 3 * steps + 10 * classes.length);
    return members.length > most ? undefined : { count: Math.max(1, members.length), classes };
}

/** The merged fragments with these codes, one after another. A fragment with the code -1 is left out. */
export function gather(column: Column, bound: number, codes: readonly number[], codeCount: number): Column {
    const rows = rowsWithin((column.length - 1) & ~bound);
    const image = new Uint8Array(codeCount * rows.length).fill(FREE);
    rowsWithin(bound).forEach((start, fragment) => {
        for (let index = 0; codes[fragment] >= 0 && index < rows.length; index++) {
            const value = column[start | rows[index]];
            if (value !== FREE) image[codes[fragment] * rows.length + index] = value;
        }
    });
    return image;
}

/** Drops variables for as long as the don't-cares allow, from the column and from the list that names them. */
export function withoutIdleVariables<T>(given: Column, names: readonly T[], budget: Budget): [Column, T[]] {
    let column = given;
    const kept = [...names];
    for (let variable = names.length - 1; variable >= 0; variable--) {
        if (!classify(column, 1 << variable, 1, budget)) continue;
        budget.spend(5 * column.length);
        column = gather(column, 1 << variable, [0, 0], 1);
        kept.splice(variable, 1);
    }
    return [column, kept];
}
