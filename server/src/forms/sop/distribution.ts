import type { Literal } from '../../logic/cover.js';
import { distinctBy, sumOf } from '../../logic/lists.js';
import type { Wire, Xag } from '../../logic/xag.js';

type Sum = readonly (readonly Literal[])[];

const DEEPEST_NESTING = 500;

/** Multiplies out the logic behind some wires. `undefined` where that writes more than `mostLetters`. */
export function distribute(xag: Xag, roots: readonly Wire[], mostLetters: number): Sum[] | undefined {
    const known = new Map<Wire, Sum>([
        [0, []],
        [1, [[]]],
    ]);
    let letters = 0;
    const lettersOf = (sum: Sum): number => sumOf(sum, (product) => product.length + 1);

    const times = (a: Sum, b: Sum): Sum => {
        letters += lettersOf(a) * b.length + lettersOf(b) * a.length;
        if (letters > mostLetters) return [];
        const products = a.flatMap((left) => b.map((right) => [...new Set([...left, ...right])].sort((x, y) => x - y)));
        const possible = products.filter((product) => product.every((value, at) => product[at + 1] !== (value ^ 1)));
        return distinctBy(possible, String);
    };

    /** Multiplies in a balanced tree, so that one long product does not take quadratic time. */
    const timesAll = (sums: readonly Sum[]): Sum =>
        sums.length === 1
            ? sums[0]
            : times(timesAll(sums.slice(0, sums.length >> 1)), timesAll(sums.slice(sums.length >> 1)));

    const productsOf = (wire: Wire, depth: number): Sum => {
        if (depth > DEEPEST_NESTING) letters = Infinity;
        let sum = letters > mostLetters ? [] : known.get(wire);
        if (sum) return sum;
        const [node, sign] = [wire >>> 1, wire & 1];
        if (!xag.isGate(node)) sum = [[wire - xag.input(0)]];
        else if (xag.isXor(node)) {
            const side = (flip: number): Sum =>
                times(
                    productsOf(xag.left(node) ^ flip, depth + 1),
                    productsOf(xag.right(node) ^ flip ^ sign ^ 1, depth + 1),
                );
            sum = side(0).concat(side(1));
        } else {
            const parts = conjuncts(xag, node).map((part) => productsOf(part ^ sign, depth + 1));
            letters += sumOf(parts, (part) => part.length);
            sum = letters > mostLetters ? [] : sign ? parts.flat() : timesAll(parts);
        }
        known.set(wire, sum);
        return sum;
    };

    const sums = roots.map((root) => productsOf(root, 0));
    return letters > mostLetters ? undefined : sums;
}

/** The leaves of the tree of ANDs under a node. */
function conjuncts(xag: Xag, node: number): Wire[] {
    const wires = new Set([2 * node]);
    const isAnd = (wire: Wire): boolean => (wire & 1) === 0 && xag.isGate(wire >>> 1) && !xag.isXor(wire >>> 1);
    for (const wire of wires) if (isAnd(wire)) wires.add(xag.left(wire >>> 1)).add(xag.right(wire >>> 1));
    return [...wires].filter((wire) => !isAnd(wire));
}
