// Two cubes A and B that differ in k positions equal the XOR of k cubes, in k! ways: the ExorLink of Song and
// Perkowski, "Minimization of Exclusive Sum-of-Products Expressions for Multiple-Valued Input, Incompletely Specified
// Functions". For an order of the positions, cube i has B's values before position i, the XOR of both at i, and A's
// values after it. A pattern says, in two bits for each of the k positions, whose value a cube has there.
import { intAt, setInt } from './esop-run';

export const FARTHEST_LINK = 4;
export const OTHER = 0;
export const OF_A = 1;
export const OF_B = 2;
export const OF_BOTH = 3;

const PATTERNS = 256;
const MOST_CANDIDATES = 32;
const MOST_ORDERS = 24;

// Each table has one row per k. The candidates are the k * 2^(k-1) cubes that occur in some order.
const candidates = memory.data(4 * MOST_CANDIDATES * (FARTHEST_LINK + 1), 4);
const orders = memory.data(4 * MOST_ORDERS * (FARTHEST_LINK + 1), 4);
const orderCounts = memory.data(4 * (FARTHEST_LINK + 1), 4);
const equal = memory.data(4 * PATTERNS * (FARTHEST_LINK + 1), 4);
const near = memory.data(4 * PATTERNS * (FARTHEST_LINK + 1), 4);

export function candidateCount(k: i32): i32 {
    return k << (k - 1);
}

export function candidatePattern(k: i32, candidate: i32): i32 {
    return intAt(candidates, k * MOST_CANDIDATES + candidate);
}

export function orderCount(k: i32): i32 {
    return intAt(orderCounts, k);
}

/** This and the next two are sets of candidates, one bit each. */
export function candidatesOfOrder(k: i32, order: i32): i32 {
    return intAt(orders, k * MOST_ORDERS + order);
}

export function candidatesEqualTo(k: i32, pattern: i32): i32 {
    return intAt(equal, k * PATTERNS + pattern);
}

/** At distance 0 or 1. */
export function candidatesNear(k: i32, pattern: i32): i32 {
    return intAt(near, k * PATTERNS + pattern);
}

export function patternOfA(k: i32): i32 {
    return 0x55 & ((1 << (2 * k)) - 1);
}

export function patternDistance(a: i32, b: i32): i32 {
    return popcnt(((a ^ b) | ((a ^ b) >> 1)) & 0x55);
}

export function prepareLinkTables(): void {
    if (orderCount(FARTHEST_LINK) > 0) return;
    for (let k = 2; k <= FARTHEST_LINK; k++) {
        for (let pattern = 0, found = 0; pattern < 1 << (2 * k); pattern++) {
            const hasNoOther = patternDistance(pattern, OTHER) === k;
            if (!hasNoOther || popcnt(pattern & (pattern >> 1) & 0x55) !== 1) continue;
            setInt(candidates, k * MOST_CANDIDATES + found, pattern);
            setInt(equal, k * PATTERNS + pattern, 1 << found);
            for (let other = 0; other < 1 << (2 * k); other++) {
                if (patternDistance(pattern, other) <= 1)
                    setInt(near, k * PATTERNS + other, candidatesNear(k, other) | (1 << found));
            }
            found++;
        }
        listOrders(k, patternOfA(k), 0);
    }
}

function listOrders(k: i32, pattern: i32, chosen: i32): void {
    if (popcnt(chosen) === k) {
        setInt(orders, k * MOST_ORDERS + orderCount(k), chosen);
        setInt(orderCounts, k, orderCount(k) + 1);
    }
    for (let shift = 0; shift < 2 * k; shift += 2) {
        if (((pattern >> shift) & 3) !== OF_A) continue;
        const candidate = candidatesEqualTo(k, pattern | (OF_BOTH << shift));
        listOrders(k, pattern ^ ((OF_A ^ OF_B) << shift), chosen | candidate);
    }
}
