import { bddDiagram, siftedBddDiagram } from './bdd.js';
import type { DiagramKind } from './diagram.js';

export const DIAGRAMS: readonly DiagramKind[] = [bddDiagram, siftedBddDiagram];
