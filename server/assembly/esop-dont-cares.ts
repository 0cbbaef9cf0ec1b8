// A cube that lies inside the don't-care sets of all its outputs is free: XORing it in changes nothing that matters.
import { ABSENT, cubeBytes, inputBytes, NEGATED, outputCount, valueAt } from './esop-cube';
import { allocateZeros, intAt, setInt, spend } from './esop-run';

const ONE = 1;

export let hasDontCares = false;
/** One edge per output. An edge is twice a node's number, plus 1 if complemented; node 0 is the constant 0. */
let roots: usize = 0;
/** Per node: input, low edge, high edge. */
let nodes: usize = 0;
/** Per edge, the last query that reached it. */
let visits: usize = 0;
let query = 0;

export function clearDontCares(): void {
    hasDontCares = false;
}

/** Returns the address at which the caller writes the roots of the sets' decision diagram, and then its nodes. */
export function prepareDontCares(nodeCount: i32): usize {
    hasDontCares = true;
    roots = allocateZeros(4 * (outputCount + 3 * nodeCount));
    nodes = roots + 4 * outputCount;
    visits = allocateZeros(8 * nodeCount);
    query = 0;
    return roots;
}

export function isFree(cube: usize): bool {
    query++;
    for (let at = inputBytes; at < cubeBytes; at += 8) {
        for (let bits = load<u64>(cube + at); bits !== 0; bits &= bits - 1)
            if (!liesInside(cube, intAt(roots, ((at - inputBytes) << 3) + <i32>ctz(bits)))) return false;
    }
    return true;
}

export function isFreeFor(cube: usize, output: i32): bool {
    query++;
    return liesInside(cube, intAt(roots, output));
}

function liesInside(cube: usize, start: i32): bool {
    let edge = start;
    let visited = 2;
    // A failure ends the query, so an edge that it has reached before holds the cube.
    while (edge > ONE && intAt(visits, edge) !== query) {
        setInt(visits, edge, query);
        const node = nodes + 12 * (edge >> 1);
        const value = valueAt(cube, intAt(node, 0));
        const low = intAt(node, 1) ^ (edge & 1);
        const high = intAt(node, 2) ^ (edge & 1);
        if (value === ABSENT && (high === 0 || !liesInside(cube, low))) edge = 0;
        else edge = value === NEGATED ? low : high;
        visited++;
    }
    spend(8 * visited);
    return edge !== 0;
}
