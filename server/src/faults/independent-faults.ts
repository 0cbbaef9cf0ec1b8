import { range, setBits } from '../logic/bits.js';
import { byEffort, type Context } from '../logic/context.js';
import type { Circuit } from './circuit.js';
import type { FaultProver } from './fault-prover.js';
import { detectingSets, type Test } from './fault-simulation.js';
import type { Fault } from './fault.js';

/** Testable faults, the hardest first, and where a sample of tests detects them. */
export interface FaultSample {
    faults: readonly Fault[];
    sets: readonly Int32Array[];
    /** The sample is every row, so disjoint sets need no further proof. */
    isExhaustive: boolean;
}

/**
 * Faults of which no test detects two, so that k of them prove that k tests are needed. `tests` must
 * detect all faults. At most one fault can come from each test, which bounds the clique search.
 */
export function independentFaults(
    circuit: Circuit,
    sample: FaultSample,
    tests: readonly Test[],
    prover: FaultProver,
    context: Context,
): Fault[] {
    const { faults, sets, isExhaustive } = sample;
    const detectedBy = detectingSets(circuit, faults, tests);
    const detectors = detectedBy.map((set) => setBits(set));
    const proved = new Map<number, boolean>();
    let best: number[] = [];
    let steps = 0;
    const work = (): number => steps + 20 * prover.steps;

    const areDisjoint = (a: Int32Array, b: Int32Array): boolean => {
        for (let word = 0; word < a.length; word++, steps++) if (a[word] & b[word]) return false;
        return true;
    };
    const looksIndependent = (a: number, b: number): boolean =>
        (steps += 4) > 0 && areDisjoint(sets[a], sets[b]) && areDisjoint(detectedBy[a], detectedBy[b]);
    const isIndependent = (a: number, b: number): boolean => {
        const key = Math.min(a, b) * faults.length + Math.max(a, b);
        if (!isExhaustive && !proved.has(key)) proved.set(key, prover.areIndependent(faults[a], faults[b]));
        return proved.get(key) ?? true;
    };

    const extend = (chosen: number[], groups: number[][], wanted: number, lastStep: number): void => {
        if (chosen.length > best.length) best = chosen;
        const open = groups.filter((group) => group.length > 0).sort((a, b) => b.length - a.length);
        const isHopeless = (): boolean =>
            chosen.length + open.length < Math.max(wanted, best.length + 1) ||
            work() > lastStep ||
            context.shouldStop();
        // The group with the fewest candidates gives one fault, or else none.
        for (; !isHopeless(); open.pop()) {
            for (const fault of open[open.length - 1]) {
                if (isHopeless()) return;
                if (!chosen.every((other) => isIndependent(fault, other))) continue;
                const rest = open.slice(0, -1).map((group) => group.filter((other) => looksIndependent(fault, other)));
                extend([...chosen, fault], rest, wanted, lastStep);
            }
        }
    };
    const groupByTest = (candidates: number[]): number[][] => {
        const groups = tests.map((): number[] => []);
        for (const fault of candidates) groups[detectors[fault][0]].push(fault);
        return groups;
    };

    const budget = byEffort(context, 2e6, 1e7, 1e8);
    // A full certificate can only hold faults that a single test detects.
    const essential = range(faults.length).filter((fault) => detectors[fault].length === 1);
    extend([], groupByTest(essential), tests.length, work() + budget);
    extend([], groupByTest(range(faults.length)), 0, work() + budget);
    return best.map((fault) => faults[fault]);
}
