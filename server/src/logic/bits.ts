export function popcount(word: number): number {
    word -= (word >>> 1) & 0x55555555;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The position of the lowest set bit of a nonzero word. */
export function lowestBit(word: number): number {
    return 31 - Math.clz32(word & -word);
}

export function onesIn(words: Uint32Array | Int32Array): number {
    let ones = 0;
    for (let index = 0; index < words.length; index++) ones += popcount(words[index]);
    return ones;
}

/** The positions of the ones, counted from the first bit of word `from`. */
export function setBits(words: Int32Array, from: number = 0, to: number = words.length): number[] {
    const bits: number[] = [];
    for (let at = from; at < to; at++)
        for (let word = words[at]; word !== 0; word &= word - 1) bits.push(32 * (at - from) + lowestBit(word));
    return bits;
}

/** The bits that tell so many things apart. */
export function codeWidth(count: number): number {
    return Math.ceil(Math.log2(Math.max(1, count)));
}

/** `[0, 1, ..., count - 1]`. */
export function range(count: number): number[] {
    // A plain loop is ten times as fast as Array.from.
    const all: number[] = [];
    for (let index = 0; index < count; index++) all.push(index);
    return all;
}
