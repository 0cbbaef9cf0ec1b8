import type { FactValue } from './fact.js';

export type Count = number | string;

/** A number where that is exact, and otherwise a string of digits. */
export function countValue(count: bigint): Count & FactValue {
    return count <= BigInt(Number.MAX_SAFE_INTEGER) && count >= -BigInt(Number.MAX_SAFE_INTEGER)
        ? Number(count)
        : String(count);
}
