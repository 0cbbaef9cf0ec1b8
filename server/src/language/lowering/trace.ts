import type { SourceFile, Unit } from '../source-file.js';
import type { Expression } from '../syntax/tree.js';

/** The expressions of a declaration that are single bits, with their nodes in its design, or -1. */
export interface Trace {
    keys: number[];
    nodes: number[];
}

/** Terms cost as much memory again as the tree, so a file with more tokens than this gets one for each formula. */
const MOST_TRACED_TOKENS = 500_000;

export function isTraced(file: SourceFile): boolean {
    return file.syntax.tokenCount <= MOST_TRACED_TOKENS;
}

/** By place within the declaration, so that a trace still fits when an edit has moved that. */
export function traceKey({ declaration }: Unit, { $type, start, end }: Expression): number {
    // Only a name with overbars inside has the same place as the operator around it.
    return (
        2 * ((start - declaration.start) * (declaration.end - declaration.start + 1) + end - start) +
        Number($type === 'Name')
    );
}

/** Gives the node of a single bit, -1 where it has none, and `undefined` for anything else. */
export function tracedNodes(unit: Unit): (expression: Expression) => number | undefined {
    const trace = unit.lowered.get('')?.trace;
    const nodes = new Map<number, number>();
    trace?.keys.forEach((key, index) => nodes.set(key, trace.nodes[index]));
    return (expression) => nodes.get(traceKey(unit, expression));
}
