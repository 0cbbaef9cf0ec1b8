import { range } from '../logic/bits.js';
import { LimitError } from '../logic/errors.js';
import { MOST_NPN_INPUTS, npnCanonical } from '../logic/npn.js';
import { tableToHex } from '../logic/truth-table.js';
import type { Fact } from './fact.js';
import { outputDiagram, outputTables } from './function.js';

type NpnClass = {
    /** The smallest table of the class, in hexadecimal. */
    canonical: string;
    /** What its inputs take, so that it computes the function. */
    inputs: readonly string[];
    negatedInputs: readonly boolean[];
    negatedOutput: boolean;
};

export const npnClass: Fact<NpnClass> = {
    id: 'npn',
    title: 'NPN class',
    summary: `The smallest table that permuting and negating inputs and negating the output can give, and the wiring that turns it back. Past ${MOST_NPN_INPUTS} declared inputs, only those that matter count.`,
    menu: 'more',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        let inputs = range(design.inputs.length);
        if (inputs.length > MOST_NPN_INPUTS) {
            const { bdd, on } = outputDiagram(design, context);
            inputs = bdd.support([on]);
        }
        if (inputs.length > MOST_NPN_INPUTS)
            throw new LimitError(`Classes are found for at most ${MOST_NPN_INPUTS} inputs that matter.`);
        const form = npnCanonical(outputTables(design, MOST_NPN_INPUTS, inputs)[0]);
        return {
            canonical: tableToHex(form.canonical),
            inputs: form.inputs.map((column) => design.inputs[inputs[column]]),
            negatedInputs: form.negatedInputs,
            negatedOutput: form.negatedOutput,
        };
    },
    describe({ canonical, inputs, negatedInputs, negatedOutput }) {
        const wiring = inputs.map((name, pin) => (negatedInputs[pin] ? `!${name}` : name));
        return `0x${canonical} on (${wiring.join(', ')})${negatedOutput ? ', negated' : ''}`;
    },
};
