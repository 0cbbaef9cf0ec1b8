import { throwIfStopped, type Context } from '../logic/context.js';
import { InputError } from '../logic/errors.js';
import type { Netlist } from '../logic/netlist.js';
import { counted } from '../logic/wording.js';
import { circuitOf } from './circuit.js';
import { detectingSets, responses, setSize, type Test } from './fault-simulation.js';

/** What a real circuit answered to one test. A `-` is an output that was not looked at. */
export interface Observation {
    test: Test;
    response: string;
}

export interface Explanation {
    /** How many responses differ from the good circuit's. */
    failing: number;
    /** The single faults that give exactly these responses. Empty where none fails, or no single fault fits. */
    faults: string[];
}

export function explainResponses(netlist: Netlist, observations: readonly Observation[], context: Context): Explanation {
    const circuit = circuitOf(netlist);
    const tests = observations.map(({ test }) => test);
    const fits = (response: string, index: number): boolean =>
        [...observations[index].response].every((digit, output) => digit === '-' || digit === response[output]);
    const failingTests = responses(circuit, tests).flatMap((response, index) => (fits(response, index) ? [] : [tests[index]]));
    if (failingTests.length === 0) return { failing: 0, faults: [] };

    const sets = detectingSets(circuit, circuit.faults, failingTests);
    const suspects = circuit.faults.filter((_, index) => setSize(sets[index]) === failingTests.length);
    const faults = suspects.filter((fault) => {
        throwIfStopped(context);
        return responses(circuit, tests, [fault]).every(fits);
    });
    return { failing: failingTests.length, faults: faults.map((fault) => fault.name) };
}

/** Reads lines such as `011 -> 10`. An `=`, `:` or `|` may stand for the arrow, and `;` for a line break. */
export function parseObservations(text: string, netlist: Netlist, file?: string): Observation[] {
    return text.split(/\r\n?|\n/).flatMap((line, index) =>
        line
            .replace(/(\/\/|#).*/, '')
            .split(';')
            .filter((entry) => entry.trim() !== '')
            .map((entry) => {
                const [test = '', response = '', ...rest] = entry.split(/->|→|[=:|]/).map((side) => side.replace(/[\s_,]/g, '').replace(/x/gi, '-'));
                const isWellFormed = /^[01]*$/.test(test) && /^[01-]*$/.test(response) && rest.length === 0;
                if (isWellFormed && test.length === netlist.inputs.length && response.length === netlist.outputs.length) return { test, response };
                const shape = `${counted(netlist.inputs.length, 'input digit')}, '->' and ${counted(netlist.outputs.length, 'output digit')}`;
                throw new InputError(`'${entry.trim().slice(0, 60)}' is not a response of ${netlist.name}: write ${shape}.`, { file, line: index + 1 });
            }),
    );
}

export function describeExplanation({ failing, faults }: Explanation): string {
    if (failing === 0) return 'Every response is that of the good circuit.';
    const wrong = `${counted(failing, 'response')} ${failing === 1 ? 'is' : 'are'} wrong`;
    if (faults.length === 0) return `${wrong}, and no single stuck-at fault explains that.`;
    return `${wrong}. ${faults.length === 1 ? 'This fault explains' : 'Each of these faults explains'} all responses: ${faults.join(', ')}`;
}
