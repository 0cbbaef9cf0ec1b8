import { expressionSize, type Form, type FormResult } from '../../forms/form.js';
import { MAXTERMS, MINTERMS, TRUTH } from '../../forms/sop/rows.js';
import { FORMS } from '../../forms/table.js';
import { writtenCover } from '../../logic/cover.js';
import { outputNodes } from '../../logic/design.js';
import { counted, formatCount } from '../../logic/wording.js';
import { isSmall } from '../background.js';
import { variantsOf } from '../dialogs.js';
import { valueOf } from '../results.js';
import type { Server } from '../server-state.js';
import type { Action, Place } from './action.js';
import { targetAt, type RewriteTarget } from './targets.js';

const ROW_FORMS = [MINTERMS, MAXTERMS, TRUTH];
/** A longer result is printed when it is chosen, not at every move of the cursor. */
const MOST_ATTACHED_LETTERS = 500;

/** Every form that applies, and under "More" each of its options. */
export function formActions(place: Place): Action[] {
    const { server } = place;
    const target = targetAt(place);
    if (!target) return [];
    const mayAnticipate = isSmall(target.design) && server.settings.effort !== 'high';
    const forms = FORMS.filter((form) => applies(form, target));
    const variants = forms.flatMap((form) =>
        variantsOf(server, form.parameters).map(({ label, detail, values }): Action => ({
            id: `${form.id}.${label.replace(/\W+/g, '-')}`,
            title: `Rewrite ${target.subject}as ${form.title}, with ${label}`,
            detail,
            menu: 'more',
            kind: 'refactor.rewrite',
            async run(task) {
                const parameters = await values();
                return parameters && formAction(server, target, form, parameters).run?.(task);
            },
        })),
    );
    const actions = forms.map((form) => {
        const action = formAction(server, target, form);
        return mayAnticipate && form.menu === 'everyday' ? action : { ...action, anticipate: undefined };
    });
    return [...actions, ...variants];
}

export function applies(form: Form, target: RewriteTarget): boolean {
    return (target.takesRows || !ROW_FORMS.includes(form)) && !form.obstacle?.(target.design);
}

export function formAction(
    server: Server,
    target: RewriteTarget,
    form: Form,
    parameters?: Record<string, string>,
): Action {
    const job = server.results.lazyForm(target.design, form.id, { parameters });
    let result = valueOf(job);
    const title = (): string => `Rewrite ${target.subject}as ${form.title}${result ? sizeChange(target, result) : ''}`;
    return {
        id: form.id,
        title: title(),
        detail: form.summary,
        menu: form.menu,
        kind: 'refactor.rewrite',
        isAlsoFix: form.menu === 'everyday',
        anticipate: job,
        describeResult: title,
        changes() {
            const isShort = result && expressionSize(result.expression).letters <= MOST_ATTACHED_LETTERS;
            return result && isShort && result.expression.kind !== 'rows' ? target.write(result.expression) : undefined;
        },
        run: async (task) => target.write((result = await task.search(job.get)).expression),
    };
}

/** ": 6 → 4 products", or only the new size where the old text has no such count. */
function sizeChange({ design, letters: oldLetters }: RewriteTarget, { expression }: FormResult): string {
    const { terms = 0, letters } = expressionSize(expression);
    const change = (before: number | undefined, after: string): string =>
        before === undefined ? `: ${after}` : `: ${formatCount(before)} → ${after}`;
    if (expression.kind === 'rows') return expression.style === 'truth' ? '' : `: ${counted(terms, 'row')}`;
    if (expression.kind === 'formulas') return change(oldLetters, counted(letters, 'letter'));
    const isPos = expression.cover.kind === 'pos';
    const written = (isPos ? (['pos'] as const) : (['sop', 'esop'] as const))
        .map((kind) => (oldLetters === undefined ? undefined : writtenCover(design.network, outputNodes(design), kind)))
        .find((cover) => cover !== undefined);
    return change(written?.cubes.length, counted(terms, isPos ? 'sum' : 'product'));
}
