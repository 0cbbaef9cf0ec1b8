import type { Cover } from '../../logic/cover.js';
import { compareShortFirst } from '../../logic/lists.js';
import type { Expression } from '../form.js';

/** Short products first, then in the order of the inputs, as polynomials are written. */
export function sortedExpression(cover: Cover): Expression {
    return {
        kind: 'cover',
        cover: { ...cover, cubes: cover.cubes.toSorted((a, b) => compareShortFirst(a.literals, b.literals)) },
    };
}
