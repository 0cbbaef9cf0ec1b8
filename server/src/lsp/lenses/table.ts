import { definitionLenses } from './definitions.js';
import type { LensSource } from './lens.js';
import { mappingLenses } from './mappings.js';

export const LENSES: readonly LensSource[] = [definitionLenses, mappingLenses];
