import { range } from '../logic/bits.js';
import { byEffort, type Context } from '../logic/context.js';
import { XagSolver } from '../logic/xag-solver.js';
import { Xag, type Wire } from '../logic/xag.js';
import { wiresOf } from './algebra.js';
import type { Circuit } from './circuit.js';
import { Detector } from './detector.js';
import { escapingFaults, testOf, type Test } from './fault-simulation.js';
import type { Fault } from './fault.js';

export interface SizedTestProblem {
    circuit: Circuit;
    /** All testable, the hardest first. */
    faults: readonly Fault[];
    /** Each gets a test of its own, which spares the solver their permutations. */
    independent: readonly Fault[];
    /** A further condition on the values of the circuit's nodes under each test. */
    condition?(xag: Xag, values: readonly Int32Array[]): Wire;
}

const MOST_NODES_IN_ALL_COPIES = 30_000;

/** Asks SAT for exactly `count` tests that detect all faults. A fault becomes a clause only once it has escaped. */
export function testsOfSize(
    problem: SizedTestProblem,
    count: number,
    context: Context,
): Test[] | 'impossible' | 'undecided' {
    const { circuit, faults, independent, condition } = problem;
    const { inputCount, nodes } = circuit.network;
    if (count < independent.length) return 'impossible';
    if (count * nodes.length > MOST_NODES_IN_ALL_COPIES) return 'undecided';

    const xag = new Xag(count * inputCount);
    const copies = range(count).map(
        (copy) => new Detector(circuit, wiresOf(xag), (input) => xag.input(copy * inputCount + input)),
    );
    const sat = new XagSolver(xag);
    const requireOneOf = (wires: Wire[]): void => sat.solver.addClause(wires.map((wire) => sat.literalOf(wire)));
    independent.forEach((fault, copy) => requireOneOf([copies[copy].detection(fault)]));
    if (condition)
        requireOneOf([
            condition(
                xag,
                copies.map((copy) => copy.values),
            ),
        ]);

    const mostPropagations = byEffort(context, 3e5, 3e6, 6e7);
    const shouldStop = (): boolean => sat.solver.propagations > mostPropagations || context.shouldStop();
    while (!shouldStop()) {
        const answer = sat.solve([], Infinity, shouldStop);
        if (answer !== 'yes') return answer === 'no' ? 'impossible' : 'undecided';
        const assignment = sat.assignment();
        const tests = range(count).map((copy) => testOf(assignment.slice(copy * inputCount, (copy + 1) * inputCount)));
        const escaping = escapingFaults(circuit, faults, tests);
        if (escaping.length === 0) return tests;
        for (const fault of escaping.slice(0, 16 + faults.length / 16))
            requireOneOf(copies.map((copy) => copy.detection(fault)));
    }
    return 'undecided';
}
