import { popcount, range } from '../logic/bits.js';
import type { NodeId } from '../logic/network.js';
import type { Random } from '../logic/random.js';
import { evaluateAll, WORDS } from './algebra.js';
import type { Circuit } from './circuit.js';
import { Detector } from './detector.js';
import type { Fault } from './fault.js';

/** A string of 0 and 1, one digit per input, in order. */
export type Test = string;

export function testOf(values: readonly boolean[]): Test {
    return values.map(Number).join('');
}

export function randomTests(inputCount: number, count: number, random: Random): Test[] {
    return range(count).map(() => testOf(range(inputCount).map(() => random.fraction() < 0.5)));
}

export function allTests(inputCount: number): Test[] {
    return range(2 ** inputCount).map((row) => (row + 2 ** inputCount).toString(2).slice(1));
}

function inBatches(
    tests: readonly Test[],
    visit: (inputWord: (input: number) => number, used: number, batch: number) => void,
): void {
    for (let first = 0; first < tests.length; first += 32) {
        const batch = tests.slice(first, first + 32);
        const inputWord = (input: number): number =>
            batch.reduce((word, test, bit) => (test[input] === '1' ? word | (1 << bit) : word), 0);
        visit(inputWord, -1 >>> (32 - batch.length), first / 32);
    }
}

/** For each fault, the tests that detect it, one bit per test. */
export function detectingSets(circuit: Circuit, faults: readonly Fault[], tests: readonly Test[]): Int32Array[] {
    const words = Math.ceil(tests.length / 32);
    const all = new Int32Array(faults.length * words);
    inBatches(tests, (inputWord, used, batch) => {
        const detector = new Detector(circuit, WORDS, inputWord);
        faults.forEach((fault, index) => (all[index * words + batch] = detector.detection(fault) & used));
    });
    return faults.map((_, index) => all.subarray(index * words, (index + 1) * words));
}

export function escapingFaults(circuit: Circuit, faults: readonly Fault[], tests: readonly Test[]): Fault[] {
    let escaping = [...faults];
    inBatches(tests, (inputWord, used) => {
        if (escaping.length === 0) return;
        const detector = new Detector(circuit, WORDS, inputWord);
        escaping = escaping.filter((fault) => (detector.detection(fault) & used) === 0);
    });
    return escaping;
}

/** The values of some nodes under each test, with any number of faults present. */
export function responses(
    circuit: Circuit,
    tests: readonly Test[],
    present: readonly Fault[] = [],
    nodes: readonly NodeId[] = circuit.outputs,
): string[] {
    const stuck = new Map(present.map(({ line, value }) => [circuit.lineNodes[line], value ? -1 : 0]));
    const results: string[] = [];
    inBatches(tests, (inputWord, used) => {
        const values = evaluateAll(WORDS, circuit.network, inputWord, (node, value) => stuck.get(node) ?? value);
        for (let bit = 0; bit < popcount(used); bit++)
            results.push(nodes.map((node) => (values[node] >>> bit) & 1).join(''));
    });
    return results;
}
