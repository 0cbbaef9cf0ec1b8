import { range } from '../logic/bits.js';
import type { Context } from '../logic/context.js';
import { InternalError } from '../logic/errors.js';
import { counted } from '../logic/wording.js';
import { chainedTests } from './cascade-tests.js';
import { findCascade } from './cascade.js';
import { circuitOf, type Circuit } from './circuit.js';
import { FaultProver } from './fault-prover.js';
import { escapingFaults, type Test } from './fault-simulation.js';
import type { Fault } from './fault.js';
import { independentFaults } from './independent-faults.js';
import { testsOfSize } from './sized-tests.js';
import { compact, findTestPool, type TestPool } from './test-pool.js';

export interface GeneratedTests {
    tests: Test[];
    pool: TestPool;
    /** No test detects two of these. As many of them as there are tests are a certificate of minimality. */
    independent: Fault[];
    minimal: boolean;
}

/** How many more tests than one stage needs are tried for a cascade of them. */
const MOST_EXTRA_TESTS = 3;

/** A small set that detects every testable one of `faults`: the smallest, where that can be proved. */
export function generateTests(circuit: Circuit, faults: readonly Fault[], context: Context): GeneratedTests {
    const pool = findTestPool(circuit, faults, context);
    const compacted = compact(circuit, pool, context);
    let { tests, isMinimum } = compacted;
    const chained = isMinimum ? undefined : testsOfCascade(circuit, tests.length - 1, context);
    if (chained && escapingFaults(circuit, pool.faults, chained).length === 0) tests = chained;

    let independent = independentFaults(circuit, pool, tests, new FaultProver(circuit, context), context);
    const searchedWith = tests;
    for (let count = tests.length - 1; !isMinimum; count = tests.length - 1) {
        context.report({ message: `${counted(tests.length, 'test')}; at least ${independent.length} are needed` });
        // The bound is often exact, and the tightest problem is the quickest to decide.
        const problem = { circuit, faults: pool.faults, independent };
        const atBound =
            tests === searchedWith && count > independent.length
                ? testsOfSize(problem, independent.length, context)
                : 'undecided';
        const fewer = typeof atBound === 'string' ? testsOfSize(problem, count, context) : atBound;
        if (fewer === 'undecided') break;
        if (fewer === 'impossible') isMinimum = true;
        else tests = fewer;
    }
    if (tests !== searchedWith && independent.length < tests.length) {
        const again = independentFaults(circuit, pool, tests, new FaultProver(circuit, context), context);
        if (again.length > independent.length) independent = again;
    }

    const [escaped] = escapingFaults(circuit, pool.faults, tests);
    if (escaped) throw new InternalError(`the tests of ${circuit.netlist.name} miss ${escaped.name}.`);
    const minimal = (isMinimum || independent.length === tests.length) && pool.undecided.length === 0;
    return { tests: tests.toSorted(), pool, independent, minimal };
}

function testsOfCascade(circuit: Circuit, most: number, context: Context): Test[] | undefined {
    const cascade = circuit.dontCares ? undefined : findCascade(circuit.netlist);
    if (!cascade) return undefined;
    const stage = circuitOf(cascade.stage);
    const { tests, pool, independent } = generateTests(stage, stage.faults, context);
    const counts = range(MOST_EXTRA_TESTS + 1)
        .map((extra) => tests.length + extra)
        .filter((count) => count <= most);
    return chainedTests(cascade, { circuit: stage, faults: pool.faults, independent }, counts, context);
}
