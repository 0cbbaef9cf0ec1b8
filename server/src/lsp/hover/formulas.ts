import { equationAt, termsAround, termsUnder } from '../../checks/terms.js';
import { textOf, withoutComments } from '../../checks/text-changes.js';
import type { FileModel } from '../../language/model.js';
import { subformulaAt, type Subformula } from '../../language/subformula.js';
import { isSmall } from '../background.js';
import { placeAt } from '../actions/action.js';
import { costsOf, costTable, isWrittenAsGates, jobsOf, notableLine } from './cost-table.js';
import type { HoverSource } from './hover.js';
import { codeBlock, shortened } from './markdown.js';
import { MOST_WARMED_DEFINITIONS } from './names.js';

/** Few enough for their results to stay in the cache together. */
const MOST_WARMED_OPERATORS = 150;
const LONGEST_SHOWN = 100;

/** The subformula of the operator under the pointer, or the formula behind the name of a `let` or an output. */
export const formulaHover: HoverSource = {
    hover(server, snapshot, offset) {
        const { model } = snapshot;
        const { definition } = placeAt(server, snapshot, offset, offset);
        const equation = definition && equationAt(definition, offset, offset);
        const term = equation && termsAround(equation.value, offset, offset + 1).at(-1);
        const isOnTarget = equation && equation.targetSpan.start <= offset && offset < equation.targetSpan.end;
        const nameSpan = term?.kind === 'name' ? term.span : isOnTarget ? equation.targetSpan : undefined;
        const name = nameSpan && textOf(model.text, nameSpan);
        const named = definition?.equations.find(
            (each) => each.kind !== 'function' && textOf(model.text, each.targetSpan) === name,
        );

        const subformula = named
            ? subformulaAt(model, named.value.span.start, named.value.span.end)
            : subformulaAt(model, offset);
        if (!subformula) return undefined;
        const costs = costsOf(server, subformula.design);
        return {
            span: named && nameSpan ? nameSpan : subformula.span,
            jobs: jobsOf(costs),
            render: () => [
                codeBlock((named ? `${name} = ` : '') + sourceOf(model, subformula)),
                costTable(costs, isWrittenAsGates(model.text, subformula.span)),
                notableLine(costs),
            ],
        };
    },

    canWait: true,
    *ahead(server, { model }) {
        let left = MOST_WARMED_OPERATORS;
        for (const { design, equations } of model.definitions.slice(0, MOST_WARMED_DEFINITIONS)) {
            if (!design || !isSmall(design)) continue;
            const operators = equations
                .flatMap(({ value }) => termsUnder(value))
                .filter(({ term }) => term.operands.length > 0);
            for (const { term } of operators) {
                if (left-- === 0) return;
                const subformula = term.isBit && subformulaAt(model, term.span.start, term.span.end);
                if (subformula && isSmall(subformula.design)) yield* jobsOf(costsOf(server, subformula.design));
            }
        }
    },
};

function sourceOf({ text }: FileModel, { span }: Subformula): string {
    const start = textOf(text, span).slice(0, 10 * LONGEST_SHOWN);
    return shortened(withoutComments(start).replace(/\s+/g, ' '), LONGEST_SHOWN);
}
