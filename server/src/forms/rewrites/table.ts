import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { proveImplements } from '../../logic/equivalence.js';
import { UsageError } from '../../logic/errors.js';
import type { Formula } from '../../logic/formula.js';
import { findEntry } from '../../logic/method.js';
import { expressionDesign } from '../form.js';
import { ALL_EXPANSIONS, BY_FUNCTION, NEGATIVE_DAVIO, POSITIVE_DAVIO, SHANNON } from './expansions.js';
import { PUSH_NEGATIONS } from './push-negations.js';
import type { Rewrite, RewriteChoice } from './rewrite.js';

export const REWRITES: readonly Rewrite[] = [
    SHANNON,
    POSITIVE_DAVIO,
    NEGATIVE_DAVIO,
    PUSH_NEGATIONS,
    ALL_EXPANSIONS,
    BY_FUNCTION,
];

/** The only way for a rewrite to reach a user: each choice is proved equal to the design on its care set. */
export function rewrite(design: Design, rewriteId: string, focus: Formula, context: Context): RewriteChoice[] {
    const entry = findEntry(REWRITES, rewriteId, 'rewrite');
    if (design.outputs.length !== 1)
        throw new UsageError(`A rewrite takes one output, and ${design.name} has ${design.outputs.length}.`);
    const choices = entry.run(design, focus, context);
    for (const { expression } of choices)
        proveImplements(design, expressionDesign(design, expression), `the ${entry.title} of ${design.name}`);
    return choices;
}
