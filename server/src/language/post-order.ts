/**
 * Everything that `roots` lead to, each after its successors. It does not recurse, since chains can be long.
 * `onCycle` gets each cycle that is met, starting where it was entered.
 */
export function postOrder<T>(
    roots: Iterable<T>,
    successorsOf: (item: T) => Iterable<T>,
    onCycle: (cycle: T[]) => void,
): T[] {
    const order: T[] = [];
    /** The position on the path, or -1 once an item is done. */
    const positions = new Map<T, number>();
    const path: T[] = [];
    const pending: Iterator<T>[] = [roots[Symbol.iterator]()];
    let cycles = 0;
    while (pending.length > 0) {
        const next = pending[pending.length - 1].next();
        if (next.done) {
            pending.pop();
            if (path.length === 0) break;
            order.push(path[path.length - 1]);
            positions.set(path.pop() as T, -1);
            continue;
        }
        const position = positions.get(next.value);
        if (position === undefined) {
            positions.set(next.value, path.push(next.value) - 1);
            pending.push(successorsOf(next.value)[Symbol.iterator]());
        } else if (position >= 0 && cycles++ < MOST_CYCLES) onCycle(path.slice(position));
    }
    return order;
}

/** Listing every cycle of a tangle would take quadratic time. */
export const MOST_CYCLES = 20;

/** "a → b → a", with the middle of a long cycle left out. */
export function describeCycle(names: readonly string[]): string {
    const shown =
        names.length > 12 ? [...names.slice(0, 8), `… (${names.length - 10} more)`, ...names.slice(-2)] : names;
    return [...shown, names[0]].join(' → ');
}
