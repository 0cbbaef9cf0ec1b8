/** Test sets whose size does not depend on a cascade's length, after Kajihara and Sasao, "On the Adders with Minimum Tests". */
import { range } from '../logic/bits.js';
import type { Context } from '../logic/context.js';
import { inputNode } from '../logic/network.js';
import type { Wire, Xag } from '../logic/xag.js';
import { cascadeTest, type Cascade } from './cascade.js';
import { circuitOf, type Circuit } from './circuit.js';
import { allTests, responses, type Test } from './fault-simulation.js';
import { testsOfSize, type SizedTestProblem } from './sized-tests.js';

const MOST_STAGE_INPUTS = 10;

/**
 * Finds tests of one stage with as many carries out as in, so that each test has a successor in the
 * next stage, and every stage gets all of them. The caller must confirm the result by simulation.
 */
export function chainedTests(
    cascade: Cascade,
    stage: SizedTestProblem,
    counts: readonly number[],
    context: Context,
): Test[] | undefined {
    const carryOut = stage.circuit.outputs.at(-1) as number;
    const condition = (xag: Xag, values: readonly Int32Array[]): Wire => {
        const [entering, leaving] = [inputNode(cascade.carryInput), carryOut].map((node) =>
            sortedOnes(
                xag,
                values.map((copy) => copy[node]),
            ),
        );
        return xag.tree(
            'and',
            entering.map((wire, index) => xag.xor(wire, leaving[index]) ^ 1),
        );
    };
    for (const count of counts) {
        const tests = testsOfSize({ ...stage, condition }, count, context);
        if (typeof tests !== 'string') return followCarries(cascade, stage.circuit, tests);
    }
    return undefined;
}

/** Tests that together put every row on every stage. */
export function periodicTests(cascade: Cascade): Test[] {
    const { length } = cascade.stage.inputs;
    return length > MOST_STAGE_INPUTS ? [] : followCarries(cascade, circuitOf(cascade.stage), allTests(length));
}

/** A test that keeps its carry repeats on all stages; one that changes it alternates with one that changes it back. */
function followCarries(cascade: Cascade, stage: Circuit, tests: readonly Test[]): Test[] {
    const carries = responses(stage, tests, [], stage.outputs.slice(-1));
    const having = (change: string): Test[] =>
        tests.filter((test, index) => test[cascade.carryInput] + carries[index] === change);
    const [rising, falling] = [having('01'), having('10')];
    const pairs = range(rising.length * falling.length > 0 ? Math.max(rising.length, falling.length) : 0).flatMap(
        (index) => {
            const pair = [rising[index % rising.length], falling[index % falling.length]];
            return [pair, pair.toReversed()];
        },
    );
    const periods = [...[...having('00'), ...having('11')].map((test) => [test]), ...pairs];
    return periods.map((period) => cascadeTest(cascade, (index) => period[index % period.length]));
}

/** Wire i of the result is true where more than i of the wires are. */
function sortedOnes(xag: Xag, wires: readonly Wire[]): Wire[] {
    return wires.reduce<Wire[]>(
        (sorted, wire) => [...sorted, 0].map((more, index) => xag.or(more, xag.and(wire, sorted[index - 1] ?? 1))),
        [],
    );
}
