import type { Form } from '../form.js';
import { MAXTERMS, MINTERMS, TRUTH } from './rows.js';
import { POS, SOP } from './sop.js';

export const SOP_FORMS: readonly Form[] = [SOP, POS, MINTERMS, MAXTERMS, TRUTH];
