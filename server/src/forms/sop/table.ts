import type { Form } from '../form.js';
import { DSOP } from './disjoint.js';
import { MAXTERMS, MINTERMS, TRUTH } from './rows.js';
import { POS, SOP } from './sop.js';

export const SOP_FORMS: readonly Form[] = [SOP, POS, DSOP, MINTERMS, MAXTERMS, TRUTH];
