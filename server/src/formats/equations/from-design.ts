import { rootNodes, type Design } from '../../logic/design.js';
import { constant, variable } from '../../logic/formula.js';
import { largestOf, sumOf } from '../../logic/lists.js';
import { cone, FALSE, FIRST_INPUT, TRUE, type NetworkNode, type NodeId } from '../../logic/network.js';
import { isLetter, negateTerm, type Equation, type Equations, type Term } from './term.js';

/** Past these, a part of a formula is easier to read under a name of its own. */
const DEEPEST_PART = 4;
const LONGEST_PART = 24;
/** Shared products are written out, as in a textbook, until that has added this many letters. */
const MOST_REPEATED_LETTERS = 20_000;

interface Part {
    term: Term;
    letters: number;
    depth: number;
}

/** One equation per output, and one for each node that is shared, long or deeply nested. */
export function designEquations(design: Design): Equations<Term> {
    const { nodes, inputCount } = design.network;
    const roots = rootNodes(design);
    const order = cone(design.network, roots);
    const readers = new Int32Array(nodes.length);
    for (const id of order) for (const operand of nodes[id].operands) readers[operand]++;
    const isRoot = new Set(roots);
    const isTwoLevel = hasFewRepeatedProducts(nodes, order, readers);
    const uses = readers.slice();
    for (const id of roots) uses[id]++;
    // An output with don't-cares is not read: its value is not the node's on those rows.
    const outputAt = new Map<NodeId, number>();
    design.outputs.forEach(({ node, dontCare = FALSE }, index) => {
        if (dontCare === FALSE && !outputAt.has(node)) outputAt.set(node, inputCount + index);
    });

    const result: Equations<Term> = { equations: [], innerNames: [] };
    const parts = new Array<Part>(nodes.length);
    const defined = new Set<number>();
    for (const id of order) {
        const node = nodes[id];
        const operands = node.operands.map((operand) => parts[operand]);
        const part = (parts[id] = partOf(id, node, operands));
        if (isLetter(part.term) || (isTwoLevel && isProduct(nodes, id))) continue;
        const isUnwieldy = part.depth >= DEEPEST_PART || (part.letters > LONGEST_PART && !isProduct(nodes, id));
        if (uses[id] === 1 && (isRoot.has(id) || !isUnwieldy)) continue;
        const index = outputAt.get(id) ?? inputCount + design.outputs.length + result.innerNames.push(node.name) - 1;
        result.equations.push({ variable: index, value: part.term });
        defined.add(index);
        parts[id] = { term: variable(index), letters: 1, depth: 0 };
    }
    design.outputs.forEach(({ node, dontCare = FALSE }, index) => {
        const equation: Equation<Term> = { variable: inputCount + index, value: parts[node].term };
        if (dontCare !== FALSE) equation.dontCare = parts[dontCare].term;
        if (!defined.has(equation.variable)) result.equations.push(equation);
    });
    return result;
}

function partOf(id: NodeId, { op, span }: NetworkNode, operands: Part[]): Part {
    if (op === 'constant') return { term: constant(id === TRUE), letters: 1, depth: 0 };
    if (op === 'input') return { term: variable(id - FIRST_INPUT), letters: 1, depth: 0 };
    if (op === 'not')
        return { ...operands[0], term: span ? negateTerm(operands[0].term) : tidyNegation(operands[0].term) };
    const letters = sumOf(operands, (part) => part.letters);
    const merges = ({ term }: Part): boolean => term.op === op && op !== 'mux';
    const depth = largestOf(operands, (part) => part.depth + (merges(part) ? 0 : 1));
    if (op === 'mux') {
        const [select, whenFalse, whenTrue] = operands.map((part) => part.term);
        return { term: { op, select, whenFalse, whenTrue }, letters, depth };
    }
    return {
        term: { op, operands: operands.flatMap(({ term }) => (term.op === op ? term.operands : term)) },
        letters,
        depth,
    };
}

/** And-inverter graphs say `!(!a & !b)` where people say `a | b`. */
function tidyNegation(term: Term): Term {
    if (term.op !== 'and' && term.op !== 'or') return negateTerm(term);
    const negated = term.operands.filter((operand) => operand.op !== 'variable').length;
    if (2 * negated < term.operands.length || term.operands.length > LONGEST_PART) return negateTerm(term);
    const op = term.op === 'and' ? 'or' : 'and';
    return { op, operands: term.operands.map(tidyNegation).flatMap((each) => (each.op === op ? each.operands : each)) };
}

function isProduct(nodes: readonly NetworkNode[], id: NodeId): boolean {
    const isLiteral = (operand: NodeId): boolean =>
        nodes[nodes[operand].op === 'not' ? nodes[operand].operands[0] : operand].op === 'input';
    return nodes[id].op === 'and' && nodes[id].operands.every(isLiteral);
}

/** Whether products feed only sums, and repeating the shared ones keeps the text short. */
function hasFewRepeatedProducts(nodes: readonly NetworkNode[], order: readonly NodeId[], readers: Int32Array): boolean {
    let repeated = 0;
    for (const id of order) {
        if (nodes[id].op !== 'and') continue;
        if (!isProduct(nodes, id) || (nodes[id].name && readers[id] > 1)) return false;
        repeated += Math.max(readers[id] - 1, 0) * nodes[id].operands.length;
    }
    return repeated <= MOST_REPEATED_LETTERS;
}
