import { literal, type Literal } from '../../logic/cover.js';
import type { PartialTable } from '../../logic/design.js';
import { ROW_BIT_MASKS } from '../../logic/truth-table.js';

export const MOST_EXACT_INPUTS = 5;

/** A cost is `PRODUCT` per product plus 1 per literal, so that it orders by products first. */
const PRODUCT_SHIFT = 6;
const PRODUCT = 1 << PRODUCT_SHIFT;
const UNKNOWN = 0x3fff;
const FUNCTIONS = 1 << 16;

/** The 81 products of four inputs. Their literals name row bits in place of inputs. */
const CUBES = [0, 1, 2, 3].reduce(
    (cubes, bit) =>
        cubes.flatMap((cube) => [
            cube,
            { rows: cube.rows & ROW_BIT_MASKS[bit], literals: [literal(bit, false), ...cube.literals] },
            { rows: cube.rows & ~ROW_BIT_MASKS[bit], literals: [literal(bit, true), ...cube.literals] },
        ]),
    [{ rows: FUNCTIONS - 1, literals: [] as Literal[] }],
);
const CUBE_ROWS = Int32Array.from(CUBES, (cube) => cube.rows);
const CUBE_COSTS = Int32Array.from(CUBES, (cube) => PRODUCT + cube.literals.length);

let knownCosts: Uint16Array | undefined;

/**
 * The products of an ESOP with the fewest products, and among those the fewest literals, over all ways to fill the
 * don't-cares. Every ESOP of five inputs is `g ^ !x&(f0^g) ^ x&(f1^g)` for some g of the other four, so all g are tried.
 */
export function exactEsop({ value, dontCare }: PartialTable): Literal[][] {
    const { inputCount } = value;
    const costs = (knownCosts ??= fourInputCosts());
    const [rows, free] = [value, dontCare].map(({ words }) => repeatRows(words[0], inputCount));
    // A minimal form never reads an input that neither the values nor the don't-cares depend on.
    const productsOf = (table: number): Literal[][] =>
        cheapestCubes(costs, table).map((literals) =>
            literals.map((bit) => (2 * (inputCount - 1) - (bit & ~1)) | (bit & 1)),
        );
    const [low, high] = [rows & 0xffff, rows >>> 16];
    const [lowFree, highFree] = [free & 0xffff, free >>> 16];
    if (inputCount < MOST_EXACT_INPUTS) return productsOf(cheapestCompletion(costs, low, lowFree));

    const lowCosts = costsWithFreeRows(costs, lowFree);
    const highCosts = costsWithFreeRows(costs, highFree);
    let shared = 0;
    for (let g = 0, least = Infinity; g < FUNCTIONS; g++) {
        const lowCost = lowCosts[low ^ g];
        const highCost = highCosts[high ^ g];
        const cost = costs[g] + lowCost + highCost + (lowCost >>> PRODUCT_SHIFT) + (highCost >>> PRODUCT_SHIFT);
        if (cost < least) [least, shared] = [cost, g];
    }
    const half = (table: number, freeRows: number, negated: boolean): Literal[][] =>
        productsOf(cheapestCompletion(costs, table ^ shared, freeRows)).map((rest) => [literal(0, negated), ...rest]);
    return [...productsOf(shared), ...half(low, lowFree, true), ...half(high, highFree, false)];
}

function repeatRows(rows: number, inputCount: number): number {
    for (let bit = inputCount; bit < MOST_EXACT_INPUTS; bit++) rows |= rows << (1 << bit);
    return rows;
}

/** Breadth-first from 0. The few functions of five or six products look back instead, which is cheaper. */
function fourInputCosts(): Uint16Array {
    const costs = new Uint16Array(FUNCTIONS).fill(UNKNOWN);
    costs[0] = 0;
    for (let products = 0; products < 4; products++) {
        for (let table = 0; table < FUNCTIONS; table++)
            if (costs[table] >>> PRODUCT_SHIFT === products) offerToNeighbours(costs, table);
    }
    for (let products = 5; products <= 6; products++) {
        for (let table = 0; table < FUNCTIONS; table++)
            if (costs[table] >>> PRODUCT_SHIFT >= products) takeFromNeighbours(costs, table);
    }
    return costs;
}

function offerToNeighbours(costs: Uint16Array, table: number): void {
    for (let cube = 0; cube < CUBE_ROWS.length; cube++) {
        const neighbour = table ^ CUBE_ROWS[cube];
        costs[neighbour] = Math.min(costs[neighbour], costs[table] + CUBE_COSTS[cube]);
    }
}

function takeFromNeighbours(costs: Uint16Array, table: number): void {
    for (let cube = 0; cube < CUBE_ROWS.length; cube++)
        costs[table] = Math.min(costs[table], costs[table ^ CUBE_ROWS[cube]] + CUBE_COSTS[cube]);
}

function costsWithFreeRows(costs: Uint16Array, free: number): Uint16Array {
    const least = costs.slice();
    for (let rest = free; rest !== 0; rest &= rest - 1) {
        const row = rest & -rest;
        for (let table = row; table < FUNCTIONS; table = (table + 1) | row)
            least[table] = least[table ^ row] = Math.min(least[table], least[table ^ row]);
    }
    return least;
}

function cheapestCompletion(costs: Uint16Array, table: number, free: number): number {
    let best = table;
    for (let flips = free; flips !== 0; flips = (flips - 1) & free)
        if (costs[table ^ flips] < costs[best]) best = table ^ flips;
    return best;
}

function cheapestCubes(costs: Uint16Array, table: number): Literal[][] {
    const cubes: Literal[][] = [];
    for (let rest = table; rest !== 0;) {
        const cube = CUBE_ROWS.findIndex((rows, index) => costs[rest ^ rows] + CUBE_COSTS[index] === costs[rest]);
        cubes.push(CUBES[cube].literals);
        rest ^= CUBE_ROWS[cube];
    }
    return cubes;
}
