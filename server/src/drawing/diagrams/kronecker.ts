import { NEGATIVE_DAVIO, POSITIVE_DAVIO, SHANNON } from '../../forms/xor/expansion.js';
import { smallKroneckerDiagram } from '../../forms/xor/kronecker-diagram.js';
import type { DiagramKind } from './diagram.js';
import { drawDiagram } from './graph.js';

const SHORT_NAMES = { [SHANNON]: 'S', [POSITIVE_DAVIO]: 'pD', [NEGATIVE_DAVIO]: 'nD' };

export const kroneckerDiagramKind: DiagramKind = {
    id: 'kronecker',
    title: 'Kronecker diagram',
    summary: 'The decision diagram with a Shannon, positive Davio or negative Davio expansion for each input.',
    menu: 'everyday',
    cost: 'search',
    run(design, context) {
        const { order, nodes, roots } = smallKroneckerDiagram(design, context);
        return drawDiagram(design, {
            title: 'Kronecker diagram',
            roots,
            nodeAt(edge) {
                if (edge < 2) return { label: `${edge}`, rank: order.length, edges: [] };
                const { input, expansion, first, second } = nodes[edge - 2];
                return {
                    label: design.inputs[input],
                    detail: SHORT_NAMES[expansion],
                    rank: order.indexOf(input),
                    edges: [
                        { to: first, style: 'dashed' },
                        { to: second, style: 'solid' },
                    ],
                };
            },
            legend: [
                { style: 'dashed', meaning: 'g' },
                { style: 'solid', meaning: 'h' },
                { meaning: 'S:  x ? h : g' },
                { meaning: 'pD: g ^ x & h' },
                { meaning: 'nD: g ^ !x & h' },
            ],
        });
    },
};
