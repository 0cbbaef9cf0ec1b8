import { buildBdds } from '../../logic/bdd-builder.js';
import { ONE, type Diagram, type Edge } from '../../logic/bdd.js';
import type { Context } from '../../logic/context.js';
import { outputNodes, type Design } from '../../logic/design.js';
import { ALL_EXPANSIONS, SHANNON, subfunctions, uniformPolarity, type Expansion, type Polarity } from './expansion.js';
import { searchPolarity, type PolarityMeasure } from './polarity-search.js';

/** 0 and 1 are the constants, and 2 + i is `nodes[i]`. */
type KroneckerEdge = number;

/** Positive Davio: `first ^ x&second`. Negative Davio: `first ^ !x&second`. Shannon: `x ? second : first`. */
interface KroneckerNode {
    input: number;
    expansion: Expansion;
    first: KroneckerEdge;
    second: KroneckerEdge;
}

/** A reduced ordered Kronecker decision diagram without complemented edges, as plain data. */
interface KroneckerDiagram {
    /** The inputs from the top. */
    order: readonly number[];
    polarity: Polarity;
    /** Children come first. */
    nodes: readonly KroneckerNode[];
    /** One per output. */
    roots: readonly KroneckerEdge[];
}

/** The diagram of the outputs as written, in the polarity with the fewest nodes that a search finds. */
export function smallKroneckerDiagram(design: Design, context: Context): KroneckerDiagram {
    const diagram = buildBdds(design.network, outputNodes(design));
    const inputCount = design.inputs.length;
    const choice = searchPolarity(diagram, inputCount, ALL_EXPANSIONS, context, countNodes);
    return kroneckerDiagram(diagram, choice?.polarity ?? uniformPolarity(inputCount, SHANNON));
}

export function kroneckerDiagram({ bdd, roots }: Diagram, polarity: Polarity): KroneckerDiagram {
    const nodes: KroneckerNode[] = [];
    const done = new Map<Edge, KroneckerEdge>();
    const expand = (edge: Edge): KroneckerEdge => {
        let result = edge <= ONE ? edge : done.get(edge);
        if (result === undefined) {
            const input = bdd.order[bdd.level(edge)];
            const expansion = polarity[input];
            const [first, second] = subfunctions(bdd, edge, expansion);
            result = 1 + nodes.push({ input, expansion, first: expand(first), second: expand(second) });
            done.set(edge, result);
        }
        return result;
    };
    return { order: bdd.order, polarity, roots: roots.map(expand), nodes };
}

/** Ties go to the diagram with fewer edges to inner nodes, which makes fewer gates. */
const countNodes: PolarityMeasure = (diagram, polarity) => {
    const { nodes } = kroneckerDiagram(diagram, polarity);
    const innerEdges = nodes.reduce((sum, { first, second }) => sum + Number(first > 1) + Number(second > 1), 0);
    return { size: { products: BigInt(nodes.length), literals: BigInt(innerEdges) }, steps: 4 * nodes.length };
};
