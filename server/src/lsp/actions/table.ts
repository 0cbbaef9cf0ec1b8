import type { ActionSource } from './action.js';
import { designActions } from './design-module.js';
import { problemFixes } from './fixes.js';
import { formActions } from './forms.js';
import { instanceActions } from './instances.js';
import { extractActions, inlineActions } from './lets.js';
import { orToXorActions } from './or-to-xor.js';
import { rewriteActions } from './rewrites.js';
import { spellingActions } from './spelling.js';
import { ternaryActions } from './ternary.js';
import { missingVectorActions, testBlockActions } from './test-vectors.js';

/** In the order of the menu. */
export const ACTION_SOURCES: readonly ActionSource[] = [
    problemFixes,
    missingVectorActions,
    orToXorActions,
    formActions,
    rewriteActions,
    instanceActions,
    extractActions,
    inlineActions,
    testBlockActions,
    designActions,
    ternaryActions,
    spellingActions,
];
