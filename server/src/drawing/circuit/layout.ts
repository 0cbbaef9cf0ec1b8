import type { ElkExtendedEdge, ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import type { Signal } from '../../logic/netlist.js';
import { layOutInLayers, placeOf, routeOf } from '../elk.js';
import type { Point } from '../picture.js';
import { GATE_PITCH, geometryOf } from './geometry.js';
import type { Net, Part, PlacedPart, Scene } from './scene.js';

/** Past this many wires, the layout that gives the straightest wires and the fewest crossings takes too long. */
const MOST_WIRES_WITH_CARE = 48;
const WITH_CARE = { 'elk.layered.thoroughness': '7', 'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX' };
const IN_HASTE = { 'elk.layered.thoroughness': '1', 'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED' };
/** More ports stand beside the parts that they are wired to: in two columns, their wires would fill the picture. */
const MOST_PORTS_IN_COLUMNS = 40;

const OPTIONS = {
    'elk.direction': 'RIGHT',
    'elk.edgeRouting': 'ORTHOGONAL',
    'elk.padding': '[top=16,left=16,bottom=16,right=16]',
    'elk.spacing.nodeNode': '14',
    'elk.spacing.edgeNode': '10',
    'elk.spacing.edgeEdge': '9',
    'elk.spacing.portPort': `${GATE_PITCH}`,
    'elk.layered.spacing.nodeNodeBetweenLayers': '14',
    'elk.layered.spacing.edgeNodeBetweenLayers': '10',
    'elk.layered.spacing.edgeEdgeBetweenLayers': '9',
    // Keeps the ports in the order of their declaration.
    'elk.layered.crossingMinimization.semiInteractive': 'true',
};

export async function layOutCircuit(title: string, parts: readonly Part[]): Promise<Scene> {
    const drivers = new Map<Signal, string>();
    parts.forEach((part, index) => part.outputs.forEach(({ signal }, pin) => drivers.set(signal, `${index}o${pin}`)));
    const wires = parts.flatMap((part, index) =>
        part.inputs.flatMap(({ signal }, pin) => {
            const source = drivers.get(signal);
            return source === undefined ? [] : [{ signal, part: part.id, pin, source, target: `${index}i${pin}` }];
        }),
    );
    const portCount = parts.filter(({ kind }) => kind === 'input' || kind === 'output').length;
    const graph = await layOutInLayers({
        id: 'circuit',
        layoutOptions: { ...OPTIONS, ...(wires.length > MOST_WIRES_WITH_CARE ? IN_HASTE : WITH_CARE) },
        children: parts.map((part, index) => elkNode(part, index, portCount <= MOST_PORTS_IN_COLUMNS)),
        edges: wires.map(({ source, target }): ElkExtendedEdge => ({
            id: `to${target}`,
            sources: [source],
            targets: [target],
        })),
    });

    const nets = new Map<Signal, Net>();
    wires.forEach(({ signal, part, pin }, index) => {
        const net = nets.get(signal) ?? { signal, branches: [], junctions: [] };
        net.branches.push({ part, pin, route: routeOf((graph.edges ?? [])[index]) });
        nets.set(signal, net);
    });
    for (const net of nets.values()) net.junctions = junctionsOf(net.branches.map(({ route }) => route));
    return {
        title,
        width: Math.ceil(graph.width ?? 0),
        height: Math.ceil(graph.height ?? 0),
        parts: (graph.children ?? []).map((node, index) => placed(parts[index], node)),
        nets: [...nets.values()],
    };
}

function elkNode(part: Part, index: number, hasPortColumns: boolean): ElkNode {
    const { width, height, inputs, outputs, isCommutative } = geometryOf(part);
    const port = (id: string, at: Point, side: string): ElkPort => ({
        id,
        ...at,
        width: 0,
        height: 0,
        layoutOptions: { 'elk.port.side': side },
    });
    const layoutOptions: Record<string, string> = {
        'elk.portConstraints': isCommutative ? 'FIXED_SIDE' : 'FIXED_POS',
        'elk.portAlignment.default': 'CENTER',
    };
    const isLast = part.outputs.length === 0;
    if (hasPortColumns && (part.kind === 'input' || isLast)) {
        layoutOptions['elk.layered.layering.layerConstraint'] = isLast ? 'LAST_SEPARATE' : 'FIRST_SEPARATE';
        layoutOptions['elk.alignment'] = isLast ? 'LEFT' : 'RIGHT';
        layoutOptions['elk.position'] = `(0,${index})`;
    }
    const ports = [
        ...inputs.map((at, pin) => port(`${index}i${pin}`, at, at.x === 0 ? 'WEST' : 'SOUTH')),
        ...outputs.map((at, pin) => port(`${index}o${pin}`, at, 'EAST')),
    ];
    return { id: `${index}`, width, height, ports, layoutOptions };
}

function placed(part: Part, { width = 0, height = 0, ports = [], ...corner }: ElkNode): PlacedPart {
    return {
        ...part,
        ...placeOf(corner),
        width,
        height,
        inputs: part.inputs.map((pin, index) => ({ ...pin, ...placeOf(ports[index]) })),
        outputs: part.outputs.map((pin, index) => ({ ...pin, ...placeOf(ports[part.inputs.length + index]) })),
    };
}

/** The corners from which the wires of one net leave in three or four directions. */
function junctionsOf(routes: readonly Point[][]): Point[] {
    const segments = routes.flatMap((route) => route.slice(1).map((end, index) => [route[index], end]));
    const corners = new Map(routes.flat().map((point) => [`${point.x} ${point.y}`, point]));
    return [...corners.values()].filter(({ x, y }) => {
        const directions = new Set<string>();
        for (const [from, to] of segments) {
            if ((from.x - x) * (to.x - x) > 0 || (from.y - y) * (to.y - y) > 0) continue;
            for (const end of [from, to]) directions.add(`${Math.sign(end.x - x)} ${Math.sign(end.y - y)}`);
        }
        directions.delete('0 0');
        return directions.size > 2;
    });
}
