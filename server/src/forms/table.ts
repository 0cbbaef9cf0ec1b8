import type { Context } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import { proveImplements } from '../logic/equivalence.js';
import { findEntry, runMethod } from '../logic/method.js';
import { fewestPaths } from '../programs/fewest-paths.js';
import { expressionDesign, type Form, type FormResult } from './form.js';
import { MULTILEVEL_FORMS } from './multilevel/table.js';
import { SOP_FORMS } from './sop/table.js';
import { XOR_FORMS } from './xor/table.js';

export const FORMS: readonly Form[] = [...SOP_FORMS, ...XOR_FORMS, ...MULTILEVEL_FORMS, fewestPaths];

/** The only way for a form to reach a user: the result is proved equal to the design on its care set. */
export function minimize(design: Design, formId: string, context: Context): FormResult {
    const form = findEntry(FORMS, formId, 'form');
    const result = runMethod(form, design, context);
    proveImplements(design, expressionDesign(design, result.expression), `the ${form.title} of ${design.name}`);
    return result;
}
