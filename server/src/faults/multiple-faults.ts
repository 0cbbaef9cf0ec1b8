import { range, setBits } from '../logic/bits.js';
import { Budget } from '../logic/budget.js';
import { byEffort, type Context } from '../logic/context.js';
import { solveCovering } from '../logic/set-cover.js';
import { XagSolver } from '../logic/xag-solver.js';
import { Xag, type Wire } from '../logic/xag.js';
import { evaluateAll, wiresOf } from './algebra.js';
import { periodicTests } from './cascade-tests.js';
import { findCascade } from './cascade.js';
import type { Circuit } from './circuit.js';
import { detectingSets, responses, testOf, type Test } from './fault-simulation.js';
import type { Fault } from './fault.js';

/** Faults that together pass every test, and an input on which the circuit is then wrong. */
export interface Escape {
    faults: Fault[];
    exposedBy: Test;
}

/** Asks SAT whether any combination of stuck lines passes a set of tests and yet changes the function. */
export class MultipleFaultProver {
    private readonly xag: Xag;
    private readonly sat: XagSolver;
    private readonly isWrongSomewhere: Wire;
    private readonly passing = new Map<Test, Wire>();

    constructor(
        private readonly circuit: Circuit,
        private readonly context: Context,
    ) {
        // The graph's inputs are the circuit's, and then one switch per fault.
        this.xag = new Xag(circuit.network.inputCount + circuit.faults.length);
        this.sat = new XagSolver(this.xag);
        this.isWrongSomewhere = this.differs((input) => this.xag.input(input));
    }

    findEscape(tests: readonly Test[]): Escape | 'none' | 'undecided' {
        const { sat, circuit, context } = this;
        const shouldStop = (): boolean =>
            sat.solver.propagations > byEffort(context, 3e6, 4e7, 1e9) || context.shouldStop();
        if (shouldStop()) return 'undecided';
        for (const test of tests) {
            if (!this.passing.has(test)) this.passing.set(test, this.differs((input) => Number(test[input])) ^ 1);
        }
        const answer = sat.solve(
            [this.isWrongSomewhere, ...tests.map((test) => this.passing.get(test) as Wire)],
            Infinity,
            shouldStop,
        );
        if (answer !== 'yes') return answer === 'no' ? 'none' : 'undecided';
        const { inputCount } = circuit.network;
        const assignment = sat.assignment();
        // Where both faults of a line are on, the later one wins, here as in `differs` and in simulation.
        return {
            faults: circuit.faults.filter((_, fault) => assignment[inputCount + fault]),
            exposedBy: testOf(assignment.slice(0, inputCount)),
        };
    }

    private differs(inputWire: (input: number) => Wire): Wire {
        const { xag, circuit } = this;
        const faultsAt = circuit.network.nodes.map((): number[] => []);
        circuit.faults.forEach(({ line }, fault) => faultsAt[circuit.lineNodes[line]].push(fault));
        const stick = (wire: Wire, fault: number): Wire => {
            const isOn = xag.input(circuit.network.inputCount + fault);
            return circuit.faults[fault].value ? xag.or(wire, isOn) : xag.and(wire, isOn ^ 1);
        };
        const good = evaluateAll(wiresOf(xag), circuit.network, inputWire);
        const faulty = evaluateAll(wiresOf(xag), circuit.network, inputWire, (node, wire) =>
            faultsAt[node].reduce(stick, wire),
        );
        return xag.tree('or', [0, ...circuit.outputs.map((node) => xag.xor(good[node], faulty[node]))]);
    }
}

/**
 * Adds a test for each combination of faults that still escapes, until none does, and then drops what is
 * not needed. A cascade draws on tests that repeat along it, so their number does not grow with its length.
 */
export function multipleFaultTests(
    circuit: Circuit,
    singleFaultTests: readonly Test[],
    context: Context,
): { tests: Test[]; complete: boolean } {
    const prover = new MultipleFaultProver(circuit, context);
    const cascade = circuit.dontCares ? undefined : findCascade(circuit.netlist);
    const periodic = cascade ? periodicTests(cascade) : [];
    const expected = responses(circuit, periodic);
    const tests =
        periodic.length > 0 && periodic.length <= 2 * singleFaultTests.length + 2
            ? [...periodic]
            : [...singleFaultTests];
    for (let escape = prover.findEscape(tests); escape !== 'none'; escape = prover.findEscape(tests)) {
        if (escape === 'undecided') return { tests: [...new Set([...tests, ...singleFaultTests])], complete: false };
        const observed = responses(circuit, periodic, escape.faults);
        tests.push(periodic.find((_, index) => observed[index] !== expected[index]) ?? escape.exposedBy);
        context.report({ message: `Multiple faults: ${tests.length} tests so far` });
    }
    return { tests: fewestOf(circuit, tests, prover, context), complete: true };
}

/** Covers the faults known so far with the fewest of the tests, and learns from each combination that then escapes. */
function fewestOf(circuit: Circuit, complete: readonly Test[], prover: MultipleFaultProver, context: Context): Test[] {
    const expected = responses(circuit, complete);
    const rows = detectingSets(circuit, circuit.faults, complete)
        .map((set) => setBits(set))
        .filter((row) => row.length > 0);
    const budget = new Budget(byEffort(context, 1e7, 1e8, 1e9), context.shouldStop);
    while (!budget.isSpent) {
        const tests = solveCovering({ columnCount: complete.length, rows }, budget.share(0.1)).columns.map(
            (column) => complete[column],
        );
        const escape = prover.findEscape(tests);
        if (escape === 'none') return tests;
        if (escape === 'undecided') break;
        const observed = responses(circuit, complete, escape.faults);
        rows.push(range(complete.length).filter((test) => observed[test] !== expected[test]));
    }
    return [...complete];
}
