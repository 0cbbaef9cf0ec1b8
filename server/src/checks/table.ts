import { assertions } from './assertions.js';
import type { Check } from './check.js';
import { conflicts } from './conflicts.js';
import { irrelevantInputs } from './irrelevant-inputs.js';
import { mappings, realizations } from './modules.js';
import { programs } from './programs.js';
import { redundancy } from './redundancy.js';
import { sameFunction } from './same-function.js';
import { shorterForm } from './shorter-form.js';
import { vectors } from './vectors.js';

/** In the order in which they run: errors before hints. */
export const CHECKS: readonly Check[] = [
    conflicts,
    assertions,
    realizations,
    vectors,
    mappings,
    redundancy,
    irrelevantInputs,
    shorterForm,
    programs,
    sameFunction,
];
