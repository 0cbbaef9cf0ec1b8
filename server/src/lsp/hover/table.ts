import { formulaHover } from './formulas.js';
import type { HoverSource } from './hover.js';
import { mappingHover } from './mappings.js';
import { nameHover } from './names.js';
import { ternaryHover } from './ternary.js';

/** The first that has something to say answers. */
export const HOVERS: readonly HoverSource[] = [nameHover, mappingHover, formulaHover, ternaryHover];
