import type { Cover, Cube } from '../../logic/cover.js';
import type { Expression } from '../form.js';

/** Short products first, then in the order of the inputs, as polynomials are written. */
export function sortedExpression(cover: Cover): Expression {
    return { kind: 'cover', cover: { ...cover, cubes: cover.cubes.toSorted(compareCubes) } };
}

function compareCubes({ literals: a }: Cube, { literals: b }: Cube): number {
    if (a.length !== b.length) return a.length - b.length;
    const index = a.findIndex((value, position) => value !== b[position]);
    return index < 0 ? 0 : a[index] - b[index];
}
