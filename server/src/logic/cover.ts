import { range } from './bits.js';
import { chain, negate, variable, type Formula } from './formula.js';
import { sumOf } from './lists.js';
import { FALSE, FIRST_INPUT, inputNode, TRUE, type Network, type NetworkBuilder, type NodeId } from './network.js';

/** Twice the input's index, plus 1 if it is negated. */
export type Literal = number;

export function literal(input: number, negated: boolean): Literal {
    return 2 * input + (negated ? 1 : 0);
}

export function literalInput(value: Literal): number {
    return value >>> 1;
}

export function isNegated(value: Literal): boolean {
    return (value & 1) === 1;
}

/** One term and the outputs that use it. Both lists ascend, and no input occurs twice. */
export interface Cube {
    literals: readonly Literal[];
    outputs: readonly number[];
}

/**
 * A two-level form, for exchange: minimizers pack it into words of their own.
 * In a `pos` the terms are sums of their literals, and an output is the AND of its terms.
 */
export interface Cover {
    kind: 'sop' | 'esop' | 'pos';
    inputCount: number;
    outputCount: number;
    cubes: readonly Cube[];
}

const OPERATORS = {
    sop: { inner: 'and', outer: 'or' },
    esop: { inner: 'and', outer: 'xor' },
    pos: { inner: 'or', outer: 'and' },
} as const;

/** A term that several outputs share counts once. */
export function literalCount(cover: Cover): number {
    return sumOf(cover.cubes, (cube) => cube.literals.length);
}

export function literalFormula(value: Literal): Formula {
    const letter = variable(literalInput(value));
    return isNegated(value) ? negate(letter) : letter;
}

export function coverFormulas(cover: Cover): Formula[] {
    const { inner, outer } = OPERATORS[cover.kind];
    const terms = termsByOutput(cover, (cube) => chain(inner, cube.literals.map(literalFormula)));
    return terms.map((parts) => chain(outer, parts));
}

/** Adds a cover to a network, each term once, and returns its outputs. */
export function buildCover(
    builder: NetworkBuilder,
    cover: Cover,
    inputs: readonly NodeId[] = range(cover.inputCount).map(inputNode),
): NodeId[] {
    const { inner, outer } = OPERATORS[cover.kind];
    const nodeOf = (value: Literal): NodeId =>
        isNegated(value) ? builder.not(inputs[literalInput(value)]) : inputs[literalInput(value)];
    const terms = termsByOutput(cover, (cube) => builder.gate(inner, cube.literals.map(nodeOf)));
    return terms.map((parts) => builder.gate(outer, parts));
}

export function termsByOutput<T>(cover: Cover, makeTerm: (cube: Cube) => T): T[][] {
    const terms = range(cover.outputCount).map((): T[] => []);
    for (const cube of cover.cubes) {
        const term = makeTerm(cube);
        for (const output of cube.outputs) terms[output].push(term);
    }
    return terms;
}

/** The cover that `roots` spell out, with equal terms shared; `undefined` unless all are written in that form. */
export function writtenCover(network: Network, roots: readonly NodeId[], kind: Cover['kind']): Cover | undefined {
    const { inner, outer } = OPERATORS[kind];
    const operandsOf = (id: NodeId, op: string, neutral: NodeId): readonly NodeId[] =>
        (network.nodes[id].op === op ? network.nodes[id].operands : [id]).filter((operand) => operand !== neutral);
    const [emptyTerm, noTerm] = kind === 'pos' ? [FALSE, TRUE] : [TRUE, FALSE];
    const cubes = new Map<string, { literals: Literal[]; outputs: number[] }>();
    for (const [output, root] of roots.entries()) {
        for (const term of operandsOf(root, outer, noTerm)) {
            const letters = new Set(operandsOf(term, inner, emptyTerm).map((id) => writtenLiteral(network, id)));
            if (letters.has(-1)) return undefined;
            const literals = [...letters].sort((a, b) => a - b);
            if (literals.some((value) => letters.has(value ^ 1))) continue;
            const key = literals.join();
            const cube = cubes.get(key) ?? { literals, outputs: [] };
            cubes.set(key, cube);
            if (cube.outputs.at(-1) !== output) cube.outputs.push(output);
            else if (kind === 'esop') cube.outputs.pop();
        }
    }
    const used = [...cubes.values()].filter((cube) => cube.outputs.length > 0);
    return { kind, inputCount: network.inputCount, outputCount: roots.length, cubes: used };
}

function writtenLiteral(network: Network, id: NodeId): Literal {
    const negated = network.nodes[id].op === 'not';
    const letter = negated ? network.nodes[id].operands[0] : id;
    return network.nodes[letter].op === 'input' ? literal(letter - FIRST_INPUT, negated) : -1;
}
