import { printFormula } from '../../formats/bool/print-formula.js';
import { SPELLINGS } from '../../formats/bool/spelling.js';
import { respell } from '../../language/spelling.js';
import { chain, negate, variable } from '../../logic/formula.js';
import type { Action, Place } from './action.js';

const SAMPLE = chain('or', [chain('and', [negate(variable(0)), variable(1)]), variable(2)]);

/** Changes the operators of the selection, or else of the definition, or else of the file. */
export function spellingActions({ snapshot: { model }, definition, start, end }: Place): Action[] {
    const [subject, span] =
        start < end
            ? ['the selection', { start, end }]
            : definition
              ? [definition.name, definition.span]
              : ['this file', { start: 0, end: model.text.length }];
    // Outside a definition these would be the only actions, and put a light bulb on every comment.
    if (!definition && start === end && start > 0) return [];
    return Object.entries(SPELLINGS).map(([id, spelling]) => ({
        id: `spelling.${id}`,
        title: `Spell the operators of ${subject} as in ${printFormula(SAMPLE, ['a', 'b', 'c'], spelling)}`,
        menu: 'more',
        kind: 'refactor.rewrite',
        run: async () => respell(model, span, spelling),
    }));
}
