import type { Method } from '../../logic/method.js';
import type { Picture } from '../picture.js';

export interface DiagramResult {
    picture: Picture;
    /** Short phrases to show beside it: "7 nodes". */
    notes: string[];
}

export type DiagramKind = Method<Promise<DiagramResult>>;
