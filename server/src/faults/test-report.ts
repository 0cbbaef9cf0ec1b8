import type { Context } from '../logic/context.js';
import type { Netlist } from '../logic/netlist.js';
import { counted, formatCount } from '../logic/wording.js';
import { circuitOf, type Circuit, type NormalUse } from './circuit.js';
import type { Test } from './fault-simulation.js';
import type { Fault } from './fault.js';
import { multipleFaultTests } from './multiple-faults.js';
import { generateTests } from './test-generation.js';
import { findTestPool } from './test-pool.js';
import { expectedResponses, faultsEscaping, type Vector } from './vectors.js';

export const FAULT_MODELS = ['single', 'multiple'] as const;
export type FaultModel = (typeof FAULT_MODELS)[number];

/** A test set and what it achieves. Faults are given by name. */
export interface TestReport {
    name: string;
    inputs: readonly string[];
    outputs: readonly string[];
    tests: readonly Test[];
    /** The good circuit's outputs under each test. */
    responses: readonly string[];
    /** Counts of single stuck-at faults, uncollapsed. */
    faults: number;
    detected: number;
    redundant: number;
    /** Proved: no smaller set detects every testable fault. */
    minimal: boolean;
    redundantFaults: readonly string[];
    /** Testable, but not by these tests. */
    undetectedFaults: readonly string[];
    /** In normal use only: no test detects them without a don't-care or a test port. They count as redundant ones do. */
    hiddenFaults?: readonly string[];
    /** Neither a test nor a proof of redundancy was found. */
    undecidedFaults: readonly string[];
    /** No test detects two of these, so at least this many tests are needed. */
    independentFaults: readonly string[];
    /** Present for the multiple-fault model: whether it is proved that no combination of faults escapes. */
    detectsMultipleFaults?: boolean;
}

interface Leftovers {
    redundant: readonly Fault[];
    undecided: readonly Fault[];
    undetected?: readonly Fault[];
    independent?: readonly Fault[];
}

export function reportGeneratedTests(
    netlist: Netlist,
    model: FaultModel,
    context: Context,
    use?: NormalUse,
): TestReport {
    const circuit = circuitOf(netlist, use);
    const single = generateTests(circuit, circuit.faults, context);
    const leftovers = { ...single.pool, independent: single.independent };
    if (model === 'single') return { ...reportOf(circuit, single.tests, leftovers, context), minimal: single.minimal };
    const { tests, complete } = multipleFaultTests(circuit, single.tests, context);
    const minimal = complete && single.minimal && tests.length === single.tests.length;
    return { ...reportOf(circuit, tests.toSorted(), leftovers, context), minimal, detectsMultipleFaults: complete };
}

export function reportCoverage(
    netlist: Netlist,
    vectors: readonly Vector[],
    context: Context,
    use?: NormalUse,
): TestReport {
    const circuit = circuitOf(netlist, use);
    const pool = findTestPool(circuit, faultsEscaping(circuit, vectors), context);
    return reportOf(
        circuit,
        vectors.map(({ inputs }) => inputs),
        { ...pool, undetected: pool.faults },
        context,
    );
}

/** The vectors to add to given ones so that every testable fault is detected. */
export function missingTests(
    netlist: Netlist,
    vectors: readonly Vector[],
    context: Context,
    use?: NormalUse,
): Required<Vector>[] {
    const circuit = circuitOf(netlist, use);
    const added = generateTests(circuit, faultsEscaping(circuit, vectors), context).tests;
    return expectedResponses(circuit, added).map((expected, index) => ({ inputs: added[index], expected }));
}

function reportOf(circuit: Circuit, tests: readonly Test[], leftovers: Leftovers, context: Context): TestReport {
    const { netlist, faults, network, outputs, dontCares } = circuit;
    const { redundant: untestable, undecided, undetected = [], independent = [] } = leftovers;
    const redundant = new Set(dontCares ? findTestPool(circuitOf(netlist), untestable, context).redundant : untestable);
    const names = (some: readonly Fault[]): string[] =>
        some.toSorted((a, b) => a.line - b.line || Number(a.value) - Number(b.value)).map((fault) => fault.name);
    return {
        name: netlist.name,
        inputs: netlist.inputs.slice(0, network.inputCount),
        outputs: netlist.outputs.slice(0, outputs.length).map((output) => output.name),
        tests,
        responses: expectedResponses(circuit, tests),
        faults: faults.length,
        detected: faults.length - untestable.length - undecided.length - undetected.length,
        redundant: redundant.size,
        minimal: false,
        redundantFaults: names([...redundant]),
        undetectedFaults: names(undetected),
        ...(dontCares && { hiddenFaults: names(untestable.filter((fault) => !redundant.has(fault))) }),
        undecidedFaults: names(undecided),
        independentFaults: names(independent),
    };
}

/** "3 tests detect 30 of 32 faults (93.7%)". The share leaves out what no test can detect, and is never rounded up. */
export function describeCoverage(report: TestReport): string {
    const { tests, faults, detected, redundant, undecidedFaults, hiddenFaults = [] } = report;
    const testable = faults - redundant - hiddenFaults.length;
    const share = testable === 0 ? 100 : Math.floor((1000 * detected) / testable) / 10;
    const subject = `${counted(tests.length, 'test')} ${tests.length === 1 ? 'detects' : 'detect'}`;
    const more = (count: number, what: string): string[] =>
        count > 0 ? [`${formatCount(count)} more ${count === 1 ? 'is' : 'are'} ${what}`] : [];
    return [
        `${subject} ${formatCount(detected)} of ${counted(testable, testable < faults ? 'testable fault' : 'fault')} (${share}%)`,
        ...more(redundant, 'redundant'),
        ...more(hiddenFaults.length, 'hidden in normal use'),
        ...(undecidedFaults.length > 0 ? [`${formatCount(undecidedFaults.length)} undecided`] : []),
    ].join('; ');
}

/** What is known of the size of a generated set. */
export function describeMinimality({ minimal, independentFaults }: TestReport): string {
    return minimal ? 'no smaller set does' : `best found, and at least ${independentFaults.length} are needed`;
}
