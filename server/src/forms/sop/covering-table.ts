import type { Budget } from '../../logic/budget.js';
import { hashOf } from '../../logic/typed-arrays.js';
import type { CubeList } from './cube-list.js';
import type { GapFinder } from './gaps.js';

const MOST_ENTRIES = 6_000_000;

/**
 * The rows of the problem of covering the required points with cubes of `pool`, whose first `coverSize` cubes are a
 * cover. `isExact` unless a question was too hard, which only forces a cube of that cover into the solution.
 */
export function coveringTable(
    gaps: GapFinder,
    pool: CubeList,
    coverSize: number,
    budget: Budget,
): { rows: number[][]; isExact: boolean } {
    const { splitter } = gaps;
    const rows: number[][] = [];
    const isForced = new Uint8Array(pool.length);
    let isExact = true;
    const force = (id: number, isEssential: boolean): void => {
        isForced[id] = 1;
        rows.push([id]);
        isExact &&= isEssential;
    };
    const outputsOf = (id: number): number[] => pool.shape.outputs(pool.read(id));

    // Essential cubes come first, because the points that they cover need no rows.
    for (let id = 0; id < coverSize; id++) {
        if (budget.isSpent) force(id, false);
        else if (outputsOf(id).some((output) => gaps.isNeededBy(pool, id, output, budget))) force(id, !splitter.gaveUp);
    }

    let entries = 0;
    for (let id = 0; id < coverSize; id++) {
        if (isForced[id]) continue;
        const firstRow = rows.length;
        const seen = new Set<number>();
        const addRow = (others: readonly number[]): void => {
            // Two sums of hashes make a key of 52 bits that ignores the order.
            let [high, low] = [0, 0];
            for (const other of others) {
                high = (high + scramble(other)) & 0x3ffffff;
                low = (low + scramble(~other)) & 0x3ffffff;
            }
            const key = high * 2 ** 26 + low;
            if (seen.has(key) || entries > MOST_ENTRIES) return;
            seen.add(key);
            rows.push([id, ...others]);
            entries += others.length + 8;
        };
        const overflows = (): boolean => {
            if (budget.isSpent) return true;
            splitter.forEachRow(budget, addRow);
            return splitter.gaveUp || entries > MOST_ENTRIES;
        };
        if (!outputsOf(id).some((output) => gaps.someRegion(pool, id, output, budget, overflows, isForced))) continue;
        for (const row of rows.splice(firstRow)) entries -= row.length + 7;
        force(id, false);
    }
    return { rows, isExact };
}

function scramble(value: number): number {
    const once = hashOf(value, 1, 2);
    return hashOf(Math.imul(once, once | 1), once, value);
}
