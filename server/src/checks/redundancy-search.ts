import type { Term } from '../language/model.js';
import type { Network, NodeId } from '../logic/network.js';
import type { Wire } from '../logic/xag.js';
import { MOST_FINDINGS } from './check.js';
import { Prover } from './prover.js';

/** A term without its place in the text. */
export interface Shape {
    kind: Term['kind'];
    node?: NodeId;
    operands: Shape[];
}

/** A path names a term by its equation's index and then by the operand taken at each level. */
export type Redundancy = { path: number[] } & (
    | { kind: 'constant'; value: boolean }
    | { kind: 'operand' }
    /** Two equal operands of an XOR; `earlier` is the index of the other. */
    | { kind: 'pair'; earlier: number }
);

/**
 * Finds the constant terms, and the operands that can each be left out without changing their formula.
 * A formula is a tree, so an operand is seen at the top exactly when no sibling on the way up decides
 * an AND or an OR. A `dontcare` hides its rows in the same way.
 */
export function findRedundancies(
    network: Network,
    formulas: readonly Shape[],
    shouldStop: () => boolean,
): Redundancy[] {
    const prover = new Prover(network, shouldStop);
    const { xag } = prover;
    const wires = xag.addNetwork(network, [...network.nodes.keys()]);
    const wireOf = (shape: Shape): Wire => wires[shape.node as NodeId];
    const isBit = (shape: Shape): boolean => shape.node !== undefined;
    const found: Redundancy[] = [];

    const constantValue = (shape: Shape): boolean | undefined => {
        if (!isBit(shape) || shape.kind === 'dontcare' || !hasName(shape) || isLiteral(shape)) return undefined;
        if (shape.kind === 'and' || shape.kind === 'or') {
            const operands = new Set(shape.operands.map(wireOf));
            if ([...operands].some((wire) => operands.has(wire ^ 1))) return shape.kind === 'or';
            // Literals of different inputs take any values, however rarely simulation hits them.
            if ([...operands].every((wire) => wire > 1 && !xag.isGate(wire >>> 1))) return undefined;
        }
        if (prover.isNever(wireOf(shape))) return false;
        return prover.isNever(wireOf(shape) ^ 1) ? true : undefined;
    };

    /** For each operand of an AND or OR, where the formula depends on it; `undefined` for those that can go. */
    const observeChain = (chain: Shape, seen: Wire): (Wire | undefined)[] => {
        // The longest operands are tried first, since either of two may be the one to go.
        const widths = chain.operands.map((operand) => (isLiteral(operand) ? 0 : operand.operands.length));
        const order = [...widths.keys()].sort((a, b) => widths[a] - widths[b]);
        const passes = order.map((position) => wireOf(chain.operands[position]) ^ (chain.kind === 'or' ? 1 : 0));
        const earlier = new Set<Wire>();
        const isKept = passes.map((wire) => !earlier.has(wire) && earlier.add(wire).size > 0);
        // Past the budget, dropping a condition only makes more rows count.
        const both = (a: Wire, b: Wire): Wire => (prover.isSpent ? 1 : xag.and(a, b));
        const walkBack = (visit: (index: number, observed: Wire) => void): void => {
            const before = [seen];
            passes.forEach((wire, index) => before.push(isKept[index] ? both(before[index], wire) : before[index]));
            for (let index = passes.length - 1, after = 1; index >= 0; index--) {
                if (isKept[index]) visit(index, both(before[index], after));
                if (isKept[index]) after = both(after, passes[index]);
            }
        };
        let keptCount = earlier.size;
        walkBack((index, observed) => {
            if (keptCount === 1 || !prover.isNever(both(observed, passes[index] ^ 1))) return;
            isKept[index] = false;
            keptCount--;
        });
        const observations = passes.map((): Wire | undefined => undefined);
        walkBack((index, observed) => (observations[order[index]] = observed));
        return observations;
    };

    // Breadth first, so that the budget goes to whole terms before it goes to their literals.
    const queue: { shape: Shape; path: number[]; seen?: Wire }[] = formulas.map((shape, index) => ({
        shape,
        path: [index],
        seen: 1,
    }));
    for (const { shape, path, seen } of queue) {
        if (found.length >= MOST_FINDINGS || shouldStop()) break;
        const value = constantValue(shape);
        if (value !== undefined) found.push({ kind: 'constant', path, value });
        else if (seen === undefined) found.push({ kind: 'operand', path });
        if (value !== undefined || seen === undefined) continue;

        const { kind, operands } = shape;
        const isPlain = isBit(shape) && operands.every(isBit);
        let observations: (Wire | undefined)[] = operands.map(() => 1);
        const cancelled = new Set<number>();
        if (isPlain && (kind === 'and' || kind === 'or')) observations = observeChain(shape, seen);
        else if (isPlain && (kind === 'xor' || kind === 'not')) observations.fill(seen);
        else if (isPlain && kind === 'dontcare' && path.length === 1) observations[0] = wireOf(operands[1]) ^ 1;
        if (isPlain && kind === 'xor' && operands.length > 2) {
            for (const [earlier, later] of equalPairs(operands.map(wireOf))) {
                cancelled.add(earlier).add(later);
                if (wireOf(shape) > 1) found.push({ kind: 'pair', path: [...path, later], earlier });
            }
        }
        operands.forEach((operand, index) => {
            const isSettled = cancelled.has(index) || (isLiteral(operand) && observations[index] !== undefined);
            if (!isSettled) queue.push({ shape: operand, path: [...path, index], seen: observations[index] });
        });
    }
    return found.slice(0, MOST_FINDINGS);
}

export function isLiteral(shape: Shape): boolean {
    return shape.kind === 'name' || (shape.kind === 'not' && shape.operands[0].kind === 'name');
}

/** A term without names, such as `truth("00")`, is constant on purpose. */
function hasName(shape: Shape): boolean {
    return shape.kind === 'name' || shape.operands.some(hasName);
}

function equalPairs(wires: readonly Wire[]): [number, number][] {
    const unpaired = new Map<Wire, number>();
    const pairs: [number, number][] = [];
    wires.forEach((wire, index) => {
        const earlier = unpaired.get(wire);
        if (earlier === undefined) unpaired.set(wire, index);
        else if (unpaired.delete(wire)) pairs.push([earlier, index]);
    });
    return pairs;
}
