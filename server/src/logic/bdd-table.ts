import { ONE, type Bdd, type Edge } from './bdd.js';
import { tableFromRows, type TruthTable } from './truth-table.js';

/** The truth table over `inputs`, which hold at least the function's support. */
export function bddTable(bdd: Bdd, root: Edge, inputs: readonly number[]): TruthTable {
    const rowBits = new Int32Array(bdd.order.length);
    inputs.forEach((input, column) => (rowBits[bdd.levelOf(input) as number] = 1 << (inputs.length - 1 - column)));
    return tableFromRows(inputs.length, (row) => {
        let edge = root;
        while (edge > ONE) edge = row & rowBits[bdd.level(edge)] ? bdd.high(edge) : bdd.low(edge);
        return edge === ONE;
    });
}
