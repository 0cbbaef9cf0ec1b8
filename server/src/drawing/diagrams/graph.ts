import type { Design } from '../../logic/design.js';
import { LimitError } from '../../logic/errors.js';
import { counted } from '../../logic/wording.js';
import { layOutInLayers, placeOf, routeOf } from '../elk.js';
import {
    label,
    path,
    rectangle,
    shape,
    shortened,
    SMALL_FONT_SIZE,
    styles,
    textWidth,
    type Picture,
    type Point,
    type Shape,
} from '../picture.js';
import type { DiagramResult } from './diagram.js';

type EdgeStyle = 'solid' | 'dashed' | 'dotted';

interface DecisionNode {
    label: string;
    /** A smaller second line. */
    detail?: string;
    /** Nodes of equal rank stand in one row. Give it to all nodes or to none. */
    rank?: number;
    /** None for a leaf. */
    edges: { to: number; style: EdgeStyle }[];
}

/** A decision diagram, by whatever numbers its engine gives to the nodes. */
interface DecisionDiagram {
    title: string;
    /** One for each output. */
    roots: readonly number[];
    nodeAt(id: number): DecisionNode;
    legend: { style?: EdgeStyle; meaning: string }[];
}

/** A `root` is an output's name. Edges lead to positions in the list of nodes. */
type GraphNode = DecisionNode & { kind: 'root' | 'inner' | 'leaf' };

const MOST_NODES = 250;
const MARGIN = 16;
const LEGEND_PITCH = 16;

/** Draws what the roots reach, from the top down. */
export async function drawDiagram(
    design: Design,
    { title, roots, nodeAt, legend }: DecisionDiagram,
): Promise<DiagramResult> {
    const positions = new Map<number, number>();
    const positionOf = (id: number): number => {
        if (!positions.has(id)) positions.set(id, roots.length + positions.size);
        return positions.get(id) as number;
    };
    const nodes = design.outputs.map(({ name }, index): GraphNode => ({
        kind: 'root',
        label: name,
        edges: [{ to: positionOf(roots[index]), style: 'solid' }],
    }));
    for (const id of positions.keys()) {
        if (nodes.length >= MOST_NODES) {
            const advice = roots.length > 1 ? ' Choose a single output.' : '';
            throw new LimitError(
                `This ${title} has more than ${MOST_NODES} nodes, which is too many to draw.${advice}`,
            );
        }
        const node = nodeAt(id);
        const edges = node.edges.map(({ to, style }) => ({ to: positionOf(to), style }));
        nodes.push({ ...node, kind: edges.length === 0 ? 'leaf' : 'inner', edges });
    }
    const picture = await drawGraph(`${title} of ${design.name}`, nodes, legend);
    return { picture, notes: [counted(nodes.filter(({ kind }) => kind === 'inner').length, 'inner node')] };
}

async function drawGraph(
    title: string,
    nodes: readonly GraphNode[],
    legend: DecisionDiagram['legend'],
): Promise<Picture> {
    const edges = nodes.flatMap((node, from) => node.edges.map((edge) => ({ ...edge, from })));
    const graph = await layOutInLayers({
        id: 'diagram',
        layoutOptions: {
            'elk.direction': 'DOWN',
            'elk.edgeRouting': 'POLYLINE',
            'elk.padding': `[top=${MARGIN},left=${MARGIN},bottom=${MARGIN},right=${MARGIN}]`,
            'elk.spacing.nodeNode': '26',
            'elk.spacing.edgeNode': '14',
            'elk.layered.spacing.nodeNodeBetweenLayers': '30',
            'elk.layered.layering.strategy': nodes.at(-1)?.rank === undefined ? 'NETWORK_SIMPLEX' : 'INTERACTIVE',
            'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
            'elk.layered.thoroughness': nodes.length > 60 ? '2' : '10',
        },
        children: nodes.map((node, index) => ({
            id: `${index}`,
            x: 0,
            y: 100 * ((node.rank ?? -1) + 1),
            ...sizeOf(node),
        })),
        edges: edges.map(({ from, to }, index) => ({ id: `e${index}`, sources: [`${from}`], targets: [`${to}`] })),
    });
    const centres = (graph.children ?? []).map(({ x = 0, y = 0, width = 0, height = 0 }) =>
        placeOf({ x: x + width / 2, y: y + height / 2 }),
    );
    const wires = edges.map(({ from, to, style }, index) => {
        const route = routeOf((graph.edges ?? [])[index]);
        // Ends lie under the nodes, whose corners are round. A root has no body to hide one.
        const points = [...(nodes[from].kind === 'root' ? [] : [centres[from]]), ...route, centres[to]];
        return path(smoothed(points), styles('wire', style));
    });
    const bottom = Math.ceil(graph.height ?? 0);
    const key = legend.flatMap(({ style, meaning }, index) => {
        const y = bottom + (index + 0.5) * LEGEND_PITCH;
        if (!style) return [label(meaning, MARGIN, y, 'small faint')];
        return [path(`M${MARGIN} ${y}h26`, styles('wire', style)), label(meaning, MARGIN + 34, y, 'small faint')];
    });
    const legendWidths = legend.map(({ meaning }) => 2 * MARGIN + 34 + textWidth(meaning, SMALL_FONT_SIZE));
    const width = Math.ceil(Math.max(graph.width ?? 0, ...legendWidths));
    const drawing = [...wires, ...nodes.map((node, index) => drawNode(node, centres[index]))];
    return {
        title,
        width,
        height: bottom + legend.length * LEGEND_PITCH + MARGIN,
        shapes: [
            shape('g', { transform: `translate(${Math.round((width - (graph.width ?? 0)) / 2)} 0)` }, drawing),
            ...key,
        ],
    };
}

function sizeOf({ kind, label: text, detail }: GraphNode): { width: number; height: number } {
    const height = kind === 'root' ? 18 : kind === 'leaf' ? 24 : detail ? 38 : 30;
    return { width: Math.max(height, textWidth(shortened(text)) + 12), height };
}

function drawNode(node: GraphNode, { x, y }: Point): Shape {
    const { width, height } = sizeOf(node);
    const text = shortened(node.label);
    if (node.kind === 'root') return shape('g', { class: 'node root' }, [label(text, x, y, 'middle bold')]);
    return shape('g', { class: `node ${node.kind}` }, [
        rectangle(x - width / 2, y - height / 2, width, height, 'body', node.kind === 'leaf' ? 2 : height / 2),
        label(text, x, node.detail ? y - 6 : y, 'middle'),
        ...(node.detail ? [label(node.detail, x, y + 8, 'middle small faint')] : []),
    ]);
}

/** Rounds each bend, over no more than half of the stretches beside it. */
function smoothed(points: readonly Point[]): string {
    const towards = (from: Point, to: Point): string => {
        const share = Math.min(0.5, 16 / Math.hypot(to.x - from.x, to.y - from.y));
        const { x, y } = placeOf({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
        return `${x} ${y}`;
    };
    return points
        .map((point, index) => {
            const here = `${point.x} ${point.y}`;
            if (index === 0) return `M${here}`;
            if (index === points.length - 1) return `L${here}`;
            return `L${towards(point, points[index - 1])}Q${here} ${towards(point, points[index + 1])}`;
        })
        .join('');
}
