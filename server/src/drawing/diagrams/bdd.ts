import { buildBdds } from '../../logic/bdd-builder.js';
import { sift } from '../../logic/bdd-sifting.js';
import { ONE, type Diagram, type Edge } from '../../logic/bdd.js';
import { outputNodes, type Design } from '../../logic/design.js';
import { structuralSupport } from '../../logic/network.js';
import { counted } from '../../logic/wording.js';
import type { DiagramKind, DiagramResult } from './diagram.js';
import { checkGraphSize, drawGraph, type GraphNode } from './graph.js';

const MOST_NODES = 200_000;

export const bddDiagram: DiagramKind = {
    id: 'bdd',
    title: 'BDD',
    summary: 'The reduced ordered binary decision diagram, with the inputs in their declared order.',
    menu: 'everyday',
    cost: 'bounded',
    run(design) {
        const order = structuralSupport(design.network, outputNodes(design));
        return drawBdd(design, buildBdds(design.network, outputNodes(design), { order, mostNodes: MOST_NODES }));
    },
};

export const siftedBddDiagram: DiagramKind = {
    id: 'sifted-bdd',
    title: 'BDD, reordered',
    summary: 'The binary decision diagram in the best order of the inputs that sifting finds.',
    menu: 'everyday',
    cost: 'bounded',
    run: (design) => drawBdd(design, sift(buildBdds(design.network, outputNodes(design), { mostNodes: MOST_NODES }))),
};

/** Drawn as textbooks do, without complemented edges: a function and its complement are two nodes. */
async function drawBdd(design: Design, { bdd, roots }: Diagram): Promise<DiagramResult> {
    const numbers = new Map<Edge, number>();
    const numberOf = (edge: Edge): number => {
        if (!numbers.has(edge)) numbers.set(edge, roots.length + numbers.size);
        return numbers.get(edge) as number;
    };
    const nodes = design.outputs.map(({ name }, index): GraphNode => ({
        kind: 'root',
        label: name,
        rank: 0,
        edges: [{ to: numberOf(roots[index]), style: 'solid' }],
    }));
    for (const edge of numbers.keys()) {
        checkGraphSize(nodes.length);
        const rank = bdd.level(edge) + 1;
        if (edge <= ONE) nodes.push({ kind: 'leaf', label: `${edge}`, rank, edges: [] });
        else {
            const edges: GraphNode['edges'] = [
                { to: numberOf(bdd.low(edge)), style: 'dashed' },
                { to: numberOf(bdd.high(edge)), style: 'solid' },
            ];
            nodes.push({ kind: 'inner', label: design.inputs[bdd.order[rank - 1]], rank, edges });
        }
    }
    const picture = await drawGraph({
        title: `BDD of ${design.name}`,
        nodes,
        legend: [
            { style: 'dashed', meaning: 'the input is 0' },
            { style: 'solid', meaning: 'the input is 1' },
        ],
    });
    return { picture, notes: [counted(nodes.filter((node) => node.kind === 'inner').length, 'inner node')] };
}
