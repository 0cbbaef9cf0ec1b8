import { ifDiagram } from '../../forms/rewrites/if-diagram.js';
import type { DiagramKind } from './diagram.js';
import { drawDiagram } from './graph.js';

function ifDiagramKind(polarity: 'positive' | 'negative'): DiagramKind {
    const title = `${polarity} if-decision diagram`;
    const rule = polarity === 'positive' ? 'high ^ if & low' : 'high ^ !if & low';
    return {
        id: `${polarity}-if`,
        title,
        summary: `The functional if-decision diagram whose nodes compute ${rule}, where all three are diagrams.`,
        menu: 'everyday',
        cost: 'search',
        papers: ['prihozhy'],
        run(design, context) {
            const { nodes, roots } = ifDiagram(design, polarity, context);
            return drawDiagram(design, {
                title,
                roots,
                nodeAt(index) {
                    const node = nodes[index];
                    if (node.kind === 'constant') return { label: node.value ? '1' : '0', edges: [] };
                    if (node.kind === 'literal')
                        return { label: `${node.negated ? '!' : ''}${design.inputs[node.input]}`, edges: [] };
                    return {
                        label: '⊕',
                        edges: [
                            { to: node.condition, style: 'dotted' },
                            { to: node.high, style: 'solid' },
                            { to: node.low, style: 'dashed' },
                        ],
                    };
                },
                legend: [
                    { style: 'dotted', meaning: 'if' },
                    { style: 'solid', meaning: 'high' },
                    { style: 'dashed', meaning: 'low' },
                    { meaning: `⊕: ${rule}` },
                ],
            });
        },
    };
}

export const IF_DIAGRAMS = [ifDiagramKind('positive'), ifDiagramKind('negative')];
