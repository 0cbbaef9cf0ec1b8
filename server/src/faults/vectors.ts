import type { Circuit } from './circuit.js';
import { escapingFaults, responses, type Test } from './fault-simulation.js';
import type { Fault } from './fault.js';

/** A test as a user writes it. An output that is expected as `-` is not looked at, and so shows no fault. */
export interface Vector {
    inputs: Test;
    expected?: string;
}

export function faultsEscaping(circuit: Circuit, vectors: readonly Vector[]): readonly Fault[] {
    const byMask = new Map<string, Test[]>();
    for (const { inputs, expected = '' } of vectors) {
        const mask = expected.replaceAll('0', '1');
        if (!byMask.get(mask)?.push(inputs)) byMask.set(mask, [inputs]);
    }
    let escaping = circuit.faults;
    for (const [mask, tests] of byMask) {
        const isOutput = circuit.isOutput.slice();
        circuit.outputs.forEach((node, output) => (isOutput[node] = Number(mask[output] !== '-')));
        escaping = escapingFaults({ ...circuit, isOutput }, escaping, tests);
    }
    return escaping;
}

/** The good circuit's outputs, with `-` for a don't-care. */
export function expectedResponses(circuit: Circuit, tests: readonly Test[]): string[] {
    const values = responses(circuit, tests);
    if (!circuit.dontCares) return values;
    return responses(circuit, tests, [], circuit.dontCares).map((free, test) =>
        [...free].map((isFree, output) => (isFree === '1' ? '-' : values[test][output])).join(''),
    );
}
