import { writtenFormula } from '../../logic/written-formula.js';
import { pushNegations } from '../multilevel/negations.js';
import type { Rewrite } from './rewrite.js';

/** The design is the selected subformula itself. */
export const PUSH_NEGATIONS: Rewrite = {
    id: 'push-negations',
    title: 'negations pushed in',
    summary: "Applies De Morgan's laws until only variables are negated.",
    menu: 'everyday',
    focus: 'subformula',
    run(design) {
        const formula = pushNegations(writtenFormula(design.network, design.outputs[0].node));
        return [{ label: 'negations pushed in', expression: { kind: 'formulas', lets: [], outputs: [formula] } }];
    },
};
