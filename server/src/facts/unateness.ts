import { ZERO, type Bdd, type Edge } from '../logic/bdd.js';
import { listed } from '../logic/wording.js';
import type { Fact } from './fact.js';
import { cofactors, outputDiagram } from './function.js';

const DIRECTIONS = ['positive', 'negative', 'binate'] as const;
type Direction = (typeof DIRECTIONS)[number];

/** How a function moves when an input that matters rises, given its two cofactors. */
export function directionOf(bdd: Bdd, [low, high]: readonly Edge[]): Direction {
    if (bdd.and(low, high ^ 1) === ZERO) return 'positive';
    return bdd.and(low ^ 1, high) === ZERO ? 'negative' : 'binate';
}

export const unateness: Fact<Record<Direction, string[]>> = {
    id: 'unateness',
    title: 'unateness',
    summary:
        'The inputs whose rise can only raise the value (positive), only lower it (negative), or do both (binate).',
    menu: 'more',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { bdd, on } = outputDiagram(design, context);
        const found: Record<Direction, string[]> = { positive: [], negative: [], binate: [] };
        for (const input of bdd.support([on]))
            found[directionOf(bdd, cofactors(bdd, on, input))].push(design.inputs[input]);
        return found;
    },
    describe: (found) =>
        DIRECTIONS.filter((direction) => found[direction].length > 0)
            .map((direction) => `${direction} in ${listed(found[direction], 'and', 6)}`)
            .join('; ') || 'constant',
};
