import type { Form } from '../form.js';
import { SHARED } from './shared.js';
import { FACTORED, SHORTEST } from './shortest.js';
import { HARVARD, THROUGH_XOR } from './through-outputs.js';

export const MULTILEVEL_FORMS: readonly Form[] = [SHORTEST, FACTORED, SHARED, HARVARD, THROUGH_XOR];
