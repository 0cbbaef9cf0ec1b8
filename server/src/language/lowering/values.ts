import type { NodeId } from '../../logic/network.js';

/** Two or more bits, highest first. The outputs of an instance also keep their widths as `parts`. */
export type Word = NodeId[] & { parts?: number[] };

export interface ListValue {
    items: Value[];
}

/** What an expression stands for: one bit, a word, a number known before any signal is, or a list. */
export type Value = NodeId | Word | bigint | ListValue;

export function isSignal(value: Value): value is NodeId | Word {
    return typeof value === 'number' || Array.isArray(value);
}

export function isList(value: Value): value is ListValue {
    return typeof value === 'object' && !Array.isArray(value);
}

/** Absent for what has no width of its own. */
export function widthOf(value: Value): number | undefined {
    return typeof value === 'number' ? 1 : Array.isArray(value) ? value.length : undefined;
}

export function signalOf(bits: NodeId[]): NodeId | Word {
    return bits.length === 1 ? bits[0] : bits;
}

export function bitLength(value: bigint): number {
    return value.toString(2).length;
}

export function constantBits(value: bigint, width: number): NodeId[] {
    return Array.from(BigInt.asUintN(width, value).toString(2).padStart(width, '0'), Number);
}
