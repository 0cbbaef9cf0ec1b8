import { buildBdds } from './bdd-builder.js';
import { ZERO, type Diagram, type Edge } from './bdd.js';
import { rootNodes, type Design } from './design.js';

/** The outputs as written, and where each is free. */
export interface PartialDiagram extends Diagram {
    dontCares: Edge[];
    /** The inputs that an output or a don't-care set depends on, ascending. */
    support: number[];
}

export function partialDiagram(design: Design, mostSteps?: number): PartialDiagram {
    const { bdd, roots } = buildBdds(design.network, rootNodes(design), { mostSteps });
    const count = design.outputs.length;
    return { bdd, roots: roots.slice(0, count), dontCares: roots.slice(count), support: bdd.support(roots) };
}

export function isComplete({ dontCares }: PartialDiagram): boolean {
    return dontCares.every((edge) => edge === ZERO);
}

/** Hovers and other methods ask for the forms of these all the time, so their searches are kept short. */
export function isSmallFunction({ roots, support }: PartialDiagram): boolean {
    return roots.length === 1 && support.length <= 8;
}
