import { onesIn, setBits } from '../logic/bits.js';
import { Budget } from '../logic/budget.js';
import { byEffort, type Context } from '../logic/context.js';
import { Random } from '../logic/random.js';
import { solveCovering } from '../logic/set-cover.js';
import { counted } from '../logic/wording.js';
import type { Circuit } from './circuit.js';
import { FaultProver } from './fault-prover.js';
import { allTests, detectingSets, escapingFaults, randomTests, type Test } from './fault-simulation.js';
import type { Fault } from './fault.js';
import type { FaultSample } from './independent-faults.js';

/** Tests that detect every testable one of some faults, with what is known of the others. */
export interface TestPool extends FaultSample {
    tests: Test[];
    redundant: Fault[];
    undecided: Fault[];
}

const MOST_EXHAUSTIVE_INPUTS = 12;
/** Faults times rows, up to which covering is solved over all rows. */
const MOST_MATRIX_ENTRIES = 1e7;
const RANDOM_TESTS = 512;

/** Every row of a small circuit; for a larger one, a test from SAT for each fault that is still undetected. */
export function findTestPool(circuit: Circuit, faults: readonly Fault[], context: Context): TestPool {
    const { inputCount } = circuit.network;
    const isExhaustive = inputCount <= MOST_EXHAUSTIVE_INPUTS && faults.length * 2 ** inputCount <= MOST_MATRIX_ENTRIES;
    const sample = isExhaustive
        ? allTests(inputCount)
        : randomTests(inputCount, RANDOM_TESTS, new Random(context.seed));
    const ranked = detectingSets(circuit, faults, sample)
        .map((set, index) => ({ fault: faults[index], set, hits: onesIn(set) }))
        .sort((a, b) => a.hits - b.hits);
    const unseen = ranked.filter(({ hits }) => hits === 0).map(({ fault }) => fault);
    const found = isExhaustive
        ? { tests: sample, redundant: unseen, undecided: [] }
        : targetFaults(
              circuit,
              ranked.map(({ fault }) => fault),
              sample,
              context,
          );
    const untested = new Set([...found.redundant, ...found.undecided]);
    const testable = ranked.filter(({ fault }) => !untested.has(fault));
    return { ...found, isExhaustive, faults: testable.map(({ fault }) => fault), sets: testable.map(({ set }) => set) };
}

/** Hard faults go first, since the tests for them catch most of the easy ones. */
function targetFaults(
    circuit: Circuit,
    hardestFirst: readonly Fault[],
    sample: readonly Test[],
    context: Context,
): Pick<TestPool, 'tests' | 'redundant' | 'undecided'> {
    const prover = new FaultProver(circuit, context);
    const mostSteps = byEffort(context, 5e5, 2e7, 4e8);
    const tests: Test[] = [];
    const redundant: Fault[] = [];
    let open = [...hardestFirst];
    let givenUp: Fault[] = [];
    while (open.length > 0 && !context.shouldStop()) {
        context.report({
            message: `${counted(tests.length, 'test')}, ${counted(open.length, 'fault')} to go`,
            fraction: 1 - open.length / hardestFirst.length,
        });
        const fault = open.shift() as Fault;
        const test = prover.findTest(fault, open, (mostSteps - prover.steps) / 40);
        if (test === 'redundant') redundant.push(fault);
        else if (test === 'undecided') givenUp.push(fault);
        else {
            tests.push(test);
            open = escapingFaults(circuit, open, [test]);
            givenUp = escapingFaults(circuit, givenUp, [test]);
        }
    }
    const rest = [...givenUp, ...open];
    return {
        tests: rest.length > 0 ? [...tests, ...sample] : tests,
        redundant,
        undecided: escapingFaults(circuit, rest, sample),
    };
}

/** The fewest tests of the pool that were found to detect all its faults. */
export function compact(circuit: Circuit, pool: TestPool, context: Context): { tests: Test[]; isMinimum: boolean } {
    const sets = pool.isExhaustive ? pool.sets : detectingSets(circuit, pool.faults, pool.tests);
    const rows = [...new Map(sets.map((set) => [set.join(), set])).values()].map((set) => setBits(set));
    const budget = new Budget(byEffort(context, 2e7, 2e8, 4e9), context.shouldStop);
    const { columns, isMinimum } = solveCovering({ columnCount: pool.tests.length, rows }, budget, {
        seed: context.seed,
    });
    return { tests: columns.map((column) => pool.tests[column]), isMinimum: isMinimum && pool.isExhaustive };
}
