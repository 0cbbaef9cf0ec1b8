import type { Form } from '../form.js';

export const SOP_FORMS: readonly Form[] = [];
