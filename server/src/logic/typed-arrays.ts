type NumberArray = Int32Array | Uint32Array | Uint8Array | Int8Array | Float64Array;

/** The same array if it has `length` elements, or else a copy with room to grow. */
export function withCapacity<T extends NumberArray>(array: T, length: number): T {
    if (array.length >= length) return array;
    const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
    larger.set(array);
    return larger;
}

export function hashOf(a: number, b: number, c: number): number {
    const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
    return (mixed ^ (mixed >>> 15)) & 0x7fffffff;
}
