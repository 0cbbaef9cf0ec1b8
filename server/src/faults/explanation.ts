import { onesIn } from '../logic/bits.js';
import { throwIfStopped, type Context } from '../logic/context.js';
import type { Netlist } from '../logic/netlist.js';
import { counted } from '../logic/wording.js';
import { circuitOf } from './circuit.js';
import { detectingSets, responses } from './fault-simulation.js';
import type { Observation } from './observations.js';

export interface Explanation {
    /** How many responses differ from the good circuit's. */
    failing: number;
    /** The single faults that give exactly these responses. Empty where none fails, or no single fault fits. */
    faults: string[];
}

export function explainResponses(
    netlist: Netlist,
    observations: readonly Observation[],
    context: Context,
): Explanation {
    const circuit = circuitOf(netlist);
    const tests = observations.map(({ test }) => test);
    const fits = (response: string, index: number): boolean =>
        [...observations[index].response].every((digit, output) => digit === '-' || digit === response[output]);
    const failingTests = responses(circuit, tests).flatMap((response, index) =>
        fits(response, index) ? [] : [tests[index]],
    );
    if (failingTests.length === 0) return { failing: 0, faults: [] };

    const sets = detectingSets(circuit, circuit.faults, failingTests);
    const suspects = circuit.faults.filter((_, index) => onesIn(sets[index]) === failingTests.length);
    const faults = suspects.filter((fault) => {
        throwIfStopped(context);
        return responses(circuit, tests, [fault]).every(fits);
    });
    return { failing: failingTests.length, faults: faults.map((fault) => fault.name) };
}

/** Where faults follow, it ends in a colon. */
export function explanationLead({ failing, faults }: Explanation): string {
    if (failing === 0) return 'Every response is that of the good circuit.';
    const wrong = `${counted(failing, 'response')} ${failing === 1 ? 'is' : 'are'} wrong`;
    if (faults.length === 0) return `${wrong}, and no single stuck-at fault explains that.`;
    return `${wrong}. ${faults.length === 1 ? 'This fault explains' : 'Each of these faults explains'} all responses:`;
}
