export function sumOf<T>(items: ArrayLike<T>, valueOf: (item: T, index: number) => number): number {
    let sum = 0;
    for (let index = 0; index < items.length; index++) sum += valueOf(items[index], index);
    return sum;
}

/** At least 0. Unlike `Math.max(...values)`, it takes a list of any length. */
export function largestOf<T>(items: ArrayLike<T>, valueOf: (item: T) => number): number {
    let largest = 0;
    for (let index = 0; index < items.length; index++) largest = Math.max(largest, valueOf(items[index]));
    return largest;
}

/** The first of the items whose cost is the lowest. A cost that is a list has its most important part first. */
export function cheapest<T>(items: readonly T[], costOf: (item: T) => number | readonly number[]): T {
    const costs = items.map((item) => costOf(item));
    let best = 0;
    for (let index = 1; index < items.length; index++) if (isLower(costs[index], costs[best])) best = index;
    return items[best];
}

function isLower(a: number | readonly number[], b: number | readonly number[]): boolean {
    if (typeof a === 'number' || typeof b === 'number') return a < b;
    return compareShortFirst(a, b) < 0;
}

/** One item per key: the last that has it, in the place of the first. */
export function distinctBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
    return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** Every order of the items, sorted by their places in the list. */
export function permutations<T>(items: readonly T[]): T[][] {
    if (items.length === 0) return [[]];
    return items.flatMap((first, place) => permutations(items.toSpliced(place, 1)).map((rest) => [first, ...rest]));
}

/** Orders short lists first, and equally long ones as a dictionary does. */
export function compareShortFirst(a: readonly number[], b: readonly number[]): number {
    if (a.length !== b.length) return a.length - b.length;
    const place = a.findIndex((value, index) => value !== b[index]);
    return place < 0 ? 0 : a[place] - b[place];
}
