import { expressionDesign } from '../forms/form.js';
import { FORMS } from '../forms/table.js';
import { findEntry, runMethod } from '../logic/method.js';
import type { Target } from './target.js';
import { writtenNetlist } from './written.js';

const written: Target = {
    id: 'written',
    title: 'gates as written',
    summary: 'One gate per operator of the source.',
    menu: 'everyday',
    cost: 'linear',
    run: (design) => ({ netlist: writtenNetlist(design), cellNoun: 'gate', canonical: true }),
};

function twoLevel(formId: string, title: string, summary: string): Target {
    return {
        id: formId,
        title,
        summary,
        menu: 'everyday',
        cost: 'search',
        run(design, context) {
            const result = runMethod(findEntry(FORMS, formId, 'form'), design, context);
            const netlist = writtenNetlist(expressionDesign(design, result.expression));
            return { netlist, cellNoun: 'gate', minimalIn: result.minimalIn };
        },
    };
}

/** Targets that turn a formula into gates, operator by operator. */
export const LITERAL_TARGETS: readonly Target[] = [
    written,
    twoLevel('esop', 'AND-XOR gates (ESOP)', 'The minimized ESOP as one level of AND gates and one of XOR gates.'),
    twoLevel('sop', 'AND-OR gates (SOP)', 'The minimized SOP as one level of AND gates and one of OR gates.'),
];
