import { bddDiagram, siftedBddDiagram } from './bdd.js';
import { binaryGraphDiagram } from './binary-graph.js';
import type { DiagramKind } from './diagram.js';
import { IF_DIAGRAMS } from './if-diagrams.js';
import { kroneckerDiagramKind } from './kronecker.js';

export const DIAGRAMS: readonly DiagramKind[] = [
    bddDiagram,
    siftedBddDiagram,
    kroneckerDiagramKind,
    ...IF_DIAGRAMS,
    binaryGraphDiagram,
];
