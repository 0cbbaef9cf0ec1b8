import type { Context } from '../logic/context.js';
import type { Netlist } from '../logic/netlist.js';
import { counted } from '../logic/wording.js';
import { circuitOf, type Circuit } from './circuit.js';
import { escapingFaults, responses, type Test } from './fault-simulation.js';
import type { Fault } from './fault.js';
import { multipleFaultTests } from './multiple-faults.js';
import { generateTests } from './test-generation.js';
import { findTestPool } from './test-pool.js';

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

export function reportGeneratedTests(netlist: Netlist, model: FaultModel, context: Context): TestReport {
    const circuit = circuitOf(netlist);
    const single = generateTests(circuit, circuit.faults, context);
    const leftovers = { ...single.pool, independent: single.independent };
    if (model === 'single') return reportOf(circuit, single.tests, leftovers, single.minimal);
    const { tests, complete } = multipleFaultTests(circuit, single.tests, context);
    const minimal = complete && single.minimal && tests.length === single.tests.length;
    return { ...reportOf(circuit, tests.toSorted(), leftovers, minimal), detectsMultipleFaults: complete };
}

/** The coverage of given tests. */
export function reportCoverage(netlist: Netlist, tests: readonly Test[], context: Context): TestReport {
    const circuit = circuitOf(netlist);
    const pool = findTestPool(circuit, escapingFaults(circuit, circuit.faults, tests), context);
    return reportOf(circuit, tests, { ...pool, undetected: pool.faults }, false);
}

/** The tests to add to given ones so that every testable fault is detected, with their responses. */
export function missingTests(netlist: Netlist, tests: readonly Test[], context: Context): { inputs: Test; expected: string }[] {
    const circuit = circuitOf(netlist);
    const added = generateTests(circuit, escapingFaults(circuit, circuit.faults, tests), context).tests;
    return responses(circuit, added).map((expected, index) => ({ inputs: added[index], expected }));
}

function reportOf(circuit: Circuit, tests: readonly Test[], leftovers: Leftovers, minimal: boolean): TestReport {
    const { netlist, faults } = circuit;
    const { redundant, undecided, undetected = [], independent = [] } = leftovers;
    const names = (some: readonly Fault[]): string[] =>
        some.toSorted((a, b) => a.line - b.line || Number(a.value) - Number(b.value)).map((fault) => fault.name);
    return {
        name: netlist.name,
        inputs: netlist.inputs,
        outputs: netlist.outputs.map((output) => output.name),
        tests,
        responses: responses(circuit, tests),
        faults: faults.length,
        detected: faults.length - redundant.length - undecided.length - undetected.length,
        redundant: redundant.length,
        minimal,
        redundantFaults: names(redundant),
        undetectedFaults: names(undetected),
        undecidedFaults: names(undecided),
        independentFaults: names(independent),
    };
}

/** "3 tests detect 30 of 32 faults (93.7%)". The share leaves redundant faults out, and is never rounded up. */
export function describeCoverage({ tests, faults, detected, redundant, undecidedFaults }: TestReport): string {
    const share = faults === redundant ? 100 : Math.floor((1000 * detected) / (faults - redundant)) / 10;
    const subject = `${counted(tests.length, 'test')} ${tests.length === 1 ? 'detects' : 'detect'}`;
    const parts = [`${subject} ${detected} of ${counted(faults - redundant, redundant > 0 ? 'testable fault' : 'fault')} (${share}%)`];
    if (redundant > 0) parts.push(`${redundant} more ${redundant === 1 ? 'is' : 'are'} redundant`);
    if (undecidedFaults.length > 0) parts.push(`${undecidedFaults.length} undecided`);
    return parts.join('; ');
}
