import { range } from '../logic/bits.js';
import type { Design } from '../logic/design.js';
import { proveImplements } from '../logic/equivalence.js';
import type { Formula } from '../logic/formula.js';
import { FALSE, inputNode, NetworkBuilder, TRUE, type NodeId } from '../logic/network.js';
import { programLetters, writtenProgram, type Program } from './program.js';

/** The position of a test, or the value with which the program ends. */
export type Destination = number | boolean;

export interface Test {
    input: number;
    /** Set for a negated letter, which holds where its input is false. */
    isNegated: boolean;
    whenTrue: Destination;
    whenFalse: Destination;
}

/** One test for each letter, in the order of the letters. Every edge leads forward. */
export interface BinaryGraph {
    program: Program;
    entry: Destination;
    tests: Test[];
}

/** The graph of each output as written, proved by reading it back as multiplexers. */
export function binaryGraphs(design: Design): BinaryGraph[] {
    const graphs = design.outputs.map(({ node }) => graphOf(writtenProgram(design.network, node)));
    const builder = new NetworkBuilder(design.inputs.length);
    const outputs = graphs.map(({ entry, tests }, index) => {
        const nodes = new Array<NodeId>(tests.length);
        const nodeOf = (to: Destination): NodeId => (typeof to === 'number' ? nodes[to] : to ? TRUE : FALSE);
        for (const position of range(tests.length).reverse()) {
            const { input, whenTrue, whenFalse } = tests[position];
            nodes[position] = builder.select(inputNode(input), nodeOf(whenFalse), nodeOf(whenTrue));
        }
        return { name: design.outputs[index].name, node: nodeOf(entry) };
    });
    proveImplements(design, { ...design, outputs, network: builder.build() }, `the binary graph of ${design.name}`);
    return graphs;
}

/** Built from the right, so that every destination is known when it is needed. */
export function graphOf(program: Program): BinaryGraph {
    let position = programLetters(program);
    const tests = new Array<Test>(position);
    const add = (test: Test): number => {
        tests[--position] = test;
        return position;
    };
    const buildFormula = (
        part: Formula,
        whenTrue: Destination,
        whenFalse: Destination,
        isNegated = false,
    ): Destination => {
        if (part.op === 'constant') return part.value ? whenTrue : whenFalse;
        if (part.op === 'variable') return add({ input: part.index, isNegated, whenTrue, whenFalse });
        if (part.op === 'not') return buildFormula(part.operand, whenFalse, whenTrue, true);
        return part.operands.reduceRight<Destination>(
            (next, operand) =>
                part.op === 'and' ? buildFormula(operand, next, whenFalse) : buildFormula(operand, whenTrue, next),
            part.op === 'and' ? whenTrue : whenFalse,
        );
    };
    const build = (part: Program): Destination => {
        if (part.op !== 'choice') return buildFormula(part, true, false);
        const whenFalse = build(part.whenFalse);
        return add({ input: part.input, isNegated: false, whenTrue: build(part.whenTrue), whenFalse });
    };
    return { program, entry: build(program), tests };
}

interface Path {
    /** The inputs that the path reads, with their values. */
    reads: Map<number, boolean>;
    value: boolean;
}

/** The paths that do not contradict themselves. Each row of the truth table takes exactly one. */
export function* feasiblePaths({ entry, tests }: BinaryGraph): Generator<Path> {
    const reads = new Map<number, boolean>();
    /** The tests that first read an input on this path. True is tried before false. */
    const forks: Test[] = [];
    let at = entry;
    for (;;) {
        while (typeof at === 'number') {
            const test = tests[at];
            if (!reads.has(test.input)) {
                reads.set(test.input, true);
                forks.push(test);
            }
            at = reads.get(test.input) ? test.whenTrue : test.whenFalse;
        }
        yield { reads: new Map(reads), value: at };
        while (forks.length > 0 && !reads.get(forks[forks.length - 1].input)) reads.delete((forks.pop() as Test).input);
        const fork = forks.at(-1);
        if (!fork) return;
        reads.set(fork.input, false);
        at = fork.whenFalse;
    }
}
