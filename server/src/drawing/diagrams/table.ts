import { bddDiagram, siftedBddDiagram } from './bdd.js';
import type { DiagramKind } from './diagram.js';
import { kroneckerDiagramKind } from './kronecker.js';

export const DIAGRAMS: readonly DiagramKind[] = [bddDiagram, siftedBddDiagram, kroneckerDiagramKind];
