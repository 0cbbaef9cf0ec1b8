import { buildBdds } from '../logic/bdd-builder.js';
import type { Bdd, Edge } from '../logic/bdd.js';
import { byEffort, type Context } from '../logic/context.js';
import { dontCareNodes, outputNodes, type Design } from '../logic/design.js';

export interface OutputDiagram {
    bdd: Bdd;
    /** The output with its don't-cares read as 0, which is what facts describe. */
    on: Edge;
    dontCare: Edge;
}

/** The BDD of a design's only output, over the inputs that it reads. */
export function outputDiagram(design: Design, context: Context): OutputDiagram {
    const { bdd, roots } = buildBdds(design.network, [outputNodes(design)[0], dontCareNodes(design)[0]], {
        mostSteps: byEffort(context, 2e6, 2e7, 2e8),
    });
    return { bdd, on: bdd.and(roots[0], roots[1] ^ 1), dontCare: roots[1] };
}
