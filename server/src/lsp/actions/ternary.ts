import { replaceText } from '../../checks/text-changes.js';
import { continuationIndent } from '../../language/editable.js';
import type { TextChange } from '../../language/model.js';
import { ternarySource } from '../../ternary/source.js';
import { ternaryAt } from '../ternary.js';
import type { Action, Place } from './action.js';

/** A larger function is converted when the action is chosen, not at every move of the cursor. */
const MOST_ATTACHED_INPUTS = 4;

/** Turns the values of a ternary function into its polynomial, and back. */
export function ternaryActions({ server, snapshot: { model }, start, end }: Place): Action[] {
    const definition = ternaryAt(model, start, end);
    if (!definition) return [];
    const { function: ternary, writtenAs, bodySpan } = definition;
    const notation = writtenAs === 'values' ? 'polynomial' : 'values';
    const layout = { indent: continuationIndent(model.text, bodySpan) };
    const write = (source: string): TextChange[] => [replaceText(model.text, bodySpan, source)];
    return [
        {
            id: `ternary.${notation}`,
            title: `Rewrite as ${notation === 'values' ? 'values' : 'a polynomial'}`,
            menu: 'everyday',
            kind: 'refactor.rewrite',
            changes: () =>
                ternary.inputs.length <= MOST_ATTACHED_INPUTS
                    ? write(ternarySource(ternary, notation, layout))
                    : undefined,
            run: async (task) =>
                write(
                    await task.search((options) =>
                        server.pool.run('ternarySource', { ternary, notation, layout }, options),
                    ),
                ),
        },
    ];
}
