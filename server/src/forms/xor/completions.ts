import { ONE, withinSteps, ZERO, type Edge } from '../../logic/bdd.js';
import { distinctBy } from '../../logic/lists.js';
import { isComplete, type PartialDiagram } from '../../logic/partial-diagram.js';
import { ALL_EXPANSIONS, NEGATIVE_DAVIO, SHANNON, uniformPolarity, type Polarity } from './expansion.js';

const MOST_FITTING_STEPS = 500_000;

/** The distinct ways to fill the don't-cares that need no search: as written, all 0, and all 1. */
export function plainCompletions({ bdd, roots, dontCares }: PartialDiagram): Edge[][] {
    const zeros = roots.map((root, output) => bdd.and(root, dontCares[output] ^ 1));
    const ones = roots.map((root, output) => bdd.or(root, dontCares[output]));
    return distinctBy([roots, zeros, ones], String);
}

/** Completions to start from where the expansions are not known in advance. */
export function promisingCompletions(partial: PartialDiagram): Edge[][] {
    if (isComplete(partial)) return [partial.roots];
    const inputCount = (partial.support.at(-1) ?? 0) + 1;
    const fitted = ALL_EXPANSIONS.map((kind) => fittedCompletion(partial, uniformPolarity(inputCount, kind)));
    return distinctBy([...fitted.filter((roots) => roots !== undefined), ...plainCompletions(partial)], String);
}

/** Every way to fill the don't-cares, or `undefined` if there are more than `most`. */
export function allCompletions(partial: PartialDiagram, most: number): Edge[][] | undefined {
    const { bdd, roots, dontCares, support } = partial;
    let completions = [roots];
    for (const [output, dontCare] of dontCares.entries()) {
        for (let rest = dontCare; rest !== ZERO;) {
            if (2 * completions.length > most) return undefined;
            const values = bdd.satisfyingAssignment(rest, (support.at(-1) ?? 0) + 1);
            const row = support.reduce((cube, input) => bdd.and(cube, bdd.input(input) ^ Number(!values[input])), ONE);
            completions = completions.flatMap((edges) => [edges, edges.with(output, bdd.xor(edges[output], row))]);
            rest = bdd.xor(rest, row);
        }
    }
    return completions;
}

/**
 * Fills the don't-cares to suit a polarity. An input is dropped wherever its cofactors agree on their common care
 * rows; otherwise the first subfunction is completed, and the second makes up for it. `undefined` if that is too costly.
 */
export function fittedCompletion({ bdd, roots, dontCares }: PartialDiagram, polarity: Polarity): Edge[] | undefined {
    const done = new Map<number, Edge>();
    const complete = (value: Edge, care: Edge): Edge => {
        const on = bdd.and(value, care);
        if (on === ZERO || care === ONE) return on;
        if (on === care) return ONE;
        const key = on * 2 * bdd.mostNodes + care;
        let result = done.get(key);
        if (result === undefined) done.set(key, (result = split(on, care)));
        return result;
    };
    const split = (on: Edge, care: Edge): Edge => {
        const level = Math.min(bdd.level(on), bdd.level(care));
        const [on0, on1] = [bdd.lowAt(on, level), bdd.highAt(on, level)];
        const [care0, care1] = [bdd.lowAt(care, level), bdd.highAt(care, level)];
        const expansion = polarity[bdd.order[level]];
        if (bdd.and(on0, care1) === bdd.and(on1, care0)) return complete(bdd.or(on0, on1), bdd.or(care0, care1));
        if (expansion === SHANNON) return bdd.node(level, complete(on0, care0), complete(on1, care1));
        if (expansion === NEGATIVE_DAVIO) {
            const high = complete(on1, care1);
            return bdd.node(level, bdd.xor(high, complete(bdd.xor(on0, high), care0)), high);
        }
        const low = complete(on0, care0);
        return bdd.node(level, low, bdd.xor(low, complete(bdd.xor(on1, low), care1)));
    };
    return withinSteps(bdd, MOST_FITTING_STEPS, () => roots.map((root, index) => complete(root, dontCares[index] ^ 1)));
}
