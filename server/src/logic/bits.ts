export function popcount(word: number): number {
    word -= (word >>> 1) & 0x55555555;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of a nonzero word. */
export function lowestBit(word: number): number {
    return 31 - Math.clz32(word & -word);
}

/** `[0, 1, ..., count - 1]`. */
export function range(count: number): number[] {
    // A plain loop is ten times as fast as Array.from.
    const all: number[] = [];
    for (let index = 0; index < count; index++) all.push(index);
    return all;
}
