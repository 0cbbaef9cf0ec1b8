import { formatCount } from '../logic/wording.js';
import type { FactValue } from './fact.js';

export type Count = number | string;

/** A number where that is exact, and otherwise a string of digits. */
export function countValue(count: bigint): Count & FactValue {
    return count <= BigInt(Number.MAX_SAFE_INTEGER) && count >= -BigInt(Number.MAX_SAFE_INTEGER)
        ? Number(count)
        : String(count);
}

/** Short, however many digits the count has. */
export function countText(count: Count): string {
    if (typeof count === 'number') return count < 0 ? `-${formatCount(-count)}` : formatCount(count);
    const [sign, digits] = count.startsWith('-') ? ['-', count.slice(1)] : ['', count];
    return `about ${sign}${digits[0]}.${digits[1]}e${digits.length - 1}`;
}
