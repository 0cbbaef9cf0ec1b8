import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import type { Goal } from '../mapping/library.js';
import { writtenStructure, type Structure } from '../mapping/structure.js';

/** A few optimized structures that implement the design on its care set, the best first. */
export const optimizedStructures: (design: Design, context: Context, goal?: Goal) => Structure[] = (design) => [
    writtenStructure(design),
];
