import { definitionLenses } from './definitions.js';
import type { LensSource } from './lens.js';
import { mappingLenses } from './mappings.js';
import { coverageLenses, memoryLenses } from './tests.js';

export const LENSES: readonly LensSource[] = [definitionLenses, mappingLenses, coverageLenses, memoryLenses];
