import { buildBdds } from '../../logic/bdd-builder.js';
import { sift } from '../../logic/bdd-sifting.js';
import { ONE, type Diagram } from '../../logic/bdd.js';
import { outputNodes, type Design } from '../../logic/design.js';
import { structuralSupport } from '../../logic/network.js';
import type { DiagramKind, DiagramResult } from './diagram.js';
import { drawDiagram } from './graph.js';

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
function drawBdd(design: Design, { bdd, roots }: Diagram): Promise<DiagramResult> {
    return drawDiagram(design, {
        title: 'BDD',
        roots,
        nodeAt(edge) {
            const rank = bdd.level(edge);
            if (edge <= ONE) return { label: `${edge}`, rank, edges: [] };
            return {
                label: design.inputs[bdd.order[rank]],
                rank,
                edges: [
                    { to: bdd.low(edge), style: 'dashed' },
                    { to: bdd.high(edge), style: 'solid' },
                ],
            };
        },
        legend: [
            { style: 'dashed', meaning: 'the input is 0' },
            { style: 'solid', meaning: 'the input is 1' },
        ],
    });
}
