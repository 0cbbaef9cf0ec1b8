import type { ELK, ElkExtendedEdge, ElkNode } from 'elkjs/lib/elk-api.js';
import type { Point } from './picture.js';

let engine: Promise<ELK> | undefined;

/** Lays a graph out in layers. The engine is large, so it loads on first use. */
export async function layOutInLayers(graph: ElkNode): Promise<ElkNode> {
    engine ??= import('elkjs/lib/elk.bundled.js').then(
        ({ default: Engine }) => new (Engine as unknown as new () => ELK)(),
    );
    const layoutOptions = { 'elk.algorithm': 'layered', 'elk.separateConnectedComponents': 'false' };
    return (await engine).layout({ ...graph, layoutOptions: { ...layoutOptions, ...graph.layoutOptions } });
}

/** Rounded, so that points which should meet compare equal. */
export function placeOf({ x = 0, y = 0 }: Partial<Point>): Point {
    return { x: Math.round(x * 10) / 10, y: Math.round(y * 10) / 10 };
}

export function routeOf(edge: ElkExtendedEdge): Point[] {
    return (edge.sections ?? [])
        .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
        .map(placeOf);
}
