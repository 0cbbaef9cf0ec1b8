import { equationAt, termsAround } from '../../checks/terms.js';
import { textOf } from '../../checks/text-changes.js';
import { expressionSize } from '../../forms/form.js';
import { PUSH_NEGATIONS } from '../../forms/rewrites/push-negations.js';
import type { Rewrite } from '../../forms/rewrites/rewrite.js';
import { REWRITES } from '../../forms/rewrites/table.js';
import type { Editable } from '../../language/editable.js';
import { constant, variable, type Formula } from '../../logic/formula.js';
import { NetworkBuilder, inputNode } from '../../logic/network.js';
import { counted } from '../../logic/wording.js';
import { writtenFormula } from '../../logic/written-formula.js';
import { choose } from '../dialogs.js';
import { shortened } from '../hover/markdown.js';
import type { Action, Place } from './action.js';
import { selectedFormula, statementFormula } from './targets.js';

const LONGEST_PREVIEW = 200;

/** The steps that the user steers: on the variable at the cursor, or by the selected subformula. */
export function rewriteActions(place: Place): Action[] {
    const { snapshot, definition, start, end } = place;
    const equation = definition && equationAt(definition, start, end);
    const whole = equation && statementFormula(place);
    if (!equation || !whole) return [];
    const terms = termsAround(equation.value, start, end);
    const term = terms.at(-1);
    const name = term?.kind === 'name' ? textOf(snapshot.model.text, term.span) : undefined;
    const selected = name === undefined ? selectedFormula(place) : undefined;
    const isPart = selected && (selected.span.start > whole.span.start || selected.span.end < whole.span.end);

    return REWRITES.flatMap((rewrite): Action | [] => {
        const title = `${rewrite.title[0].toUpperCase()}${rewrite.title.slice(1)}`;
        // This one changes the formula pointed at, where the others change the formula around it.
        if (rewrite === PUSH_NEGATIONS) {
            const negated = terms.findLast(({ kind, operands }) => kind === 'not' && operands[0].kind !== 'name');
            const target = selected ?? (negated && selectedFormula({ ...place, ...negated.span }));
            const { nodes = [] } = target?.design.network ?? {};
            const hasWork = nodes.some(({ op, operands }) => op === 'not' && nodes[operands[0]].operands.length > 0);
            return target && hasWork
                ? actionOf(place, rewrite, 'Push negations in', target, () => constant(false))
                : [];
        }
        if (rewrite.focus === 'variable') {
            const index = whole.variables.indexOf(name ?? '');
            return index < 0 ? [] : actionOf(place, rewrite, `${title} on ${name}`, whole, () => variable(index));
        }
        const wiring = isPart ? selected.variables.map((each) => whole.variables.indexOf(each)) : [-1];
        if (!selected || wiring.includes(-1)) return [];
        return actionOf(place, rewrite, title, whole, () => formulaOver(selected, wiring, whole.variables.length));
    });
}

function actionOf({ server }: Place, rewrite: Rewrite, title: string, target: Editable, focus: () => Formula): Action {
    return {
        id: rewrite.id,
        title,
        detail: rewrite.summary,
        menu: rewrite.menu,
        kind: 'refactor.rewrite',
        async run(task) {
            const input = { design: target.design, id: rewrite.id, focus: focus() };
            const { seed } = server.settings;
            // Each choice is a search of its own, and the user is waiting for the list.
            const effort = server.settings.effort === 'high' ? 'normal' : 'quick';
            const found = await task.search((options) =>
                server.pool.run('rewrite', input, { ...options, effort, seed }),
            );
            const choices = found.map(({ label, expression }) => {
                const { letters } = expressionSize(expression);
                const detail =
                    letters <= LONGEST_PREVIEW ? shortened(target.print(expression), LONGEST_PREVIEW) : undefined;
                return { label: `${counted(letters, 'letter')}: ${label}`, detail, expression };
            });
            const choice = await choose(server, title, choices);
            return choice && [target.replace(choice.expression)];
        },
    };
}

/** The subformula with its variable i renumbered to `wiring[i]`. */
function formulaOver({ design }: Editable, wiring: readonly number[], variableCount: number): Formula {
    const builder = new NetworkBuilder(variableCount);
    const [root] = builder.copy(design.network, [design.outputs[0].node], wiring.map(inputNode));
    return writtenFormula(builder.build(), root);
}
