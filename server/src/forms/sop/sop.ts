import { buildBdds } from '../../logic/bdd-builder.js';
import type { Context } from '../../logic/context.js';
import { writtenCover, type Cover } from '../../logic/cover.js';
import { dontCareNodes, outputNodes, type Design } from '../../logic/design.js';
import { bddIsops } from '../../logic/isop.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import type { Form } from '../form.js';

export interface MinimizedCover {
    cover: Cover;
    /** Proved: no cover has fewer terms. */
    isMinimum: boolean;
}

/** A small sum of products, or product of sums, whose outputs share terms. */
export function minimizeCover(design: Design, kind: 'sop' | 'pos', context: Context): MinimizedCover {
    context.report({ message: kind.toUpperCase() });
    const outputCount = design.outputs.length;
    const { bdd, roots } = buildBdds(design.network, [...outputNodes(design), ...dontCareNodes(design)]);
    const flip = kind === 'pos' ? 1 : 0;
    const { sets, sums } = bddIsops(
        bdd,
        design.outputs.map((_, index) => ({
            lower: bdd.and(roots[index] ^ flip, roots[outputCount + index] ^ 1),
            upper: bdd.or(roots[index] ^ flip, roots[outputCount + index]),
        })),
    );
    checkLimit(
        LIMITS.resultProducts,
        sums.reduce((sum, set) => sum + sets.count(set), 0),
        `The ${kind.toUpperCase()} of ${design.name}`,
    );
    const shared = new Map<string, { literals: number[]; outputs: number[] }>();
    sums.forEach((sum, output) => {
        for (const product of sets.list(sum)) {
            const cube = shared.get(product.join()) ?? { literals: product.map((value) => value ^ flip), outputs: [] };
            shared.set(product.join(), cube);
            cube.outputs.push(output);
        }
    });
    const cover = { kind, inputCount: design.inputs.length, outputCount, cubes: [...shared.values()] };
    const written = writtenCover(design.network, outputNodes(design), kind);
    return { cover: written && written.cubes.length < cover.cubes.length ? written : cover, isMinimum: false };
}

export const SOP: Form = {
    id: 'sop',
    title: 'SOP',
    summary: 'A sum of products with the fewest products, then the fewest literals; outputs share products.',
    menu: 'everyday',
    cost: 'search',
    run: (design, context) => ({ expression: { kind: 'cover', cover: minimizeCover(design, 'sop', context).cover } }),
};

export const POS: Form = {
    id: 'pos',
    title: 'POS',
    summary: 'A product of sums with the fewest sums, then the fewest literals; outputs share sums.',
    menu: 'everyday',
    cost: 'search',
    run: (design, context) => ({ expression: { kind: 'cover', cover: minimizeCover(design, 'pos', context).cover } }),
};
