import type { Design } from '../logic/design.js';
import { FALSE, inputNode, NetworkBuilder } from '../logic/network.js';
import { satisfy } from '../logic/satisfiability.js';
import { counterexampleOf, forRow, type Check } from './check.js';

export const assertions: Check<Design, { failsAt?: boolean[] }> = {
    id: 'assertions',
    codes: ['assertion-failed'],
    isClaim: true,

    questions: (model) =>
        model.claims
            .filter((claim) => claim.kind === 'assertion')
            .map(({ span, design }) => ({
                span,
                identity: [design],
                input: () => design,
                problems({ failsAt }) {
                    if (!failsAt) return [];
                    const message = `The assertion fails${forRow(design, failsAt)}.`;
                    const counterexample = counterexampleOf(design, failsAt);
                    return [{ code: 'assertion-failed', severity: 'error', message, span, counterexample }];
                },
            })),

    decide(design, context) {
        const builder = new NetworkBuilder(design.inputs.length, { unlimited: true });
        const [{ node, dontCare = FALSE }] = design.outputs;
        const inputs = design.inputs.map((_, input) => inputNode(input));
        const fails = builder.not(builder.or(builder.copy(design.network, [node, dontCare], inputs)));
        const result = satisfy(builder.build(), [fails], context);
        if (result.answer === 'undecided') return undefined;
        return result.answer === 'yes' ? { failsAt: result.assignment } : {};
    },
};
