import type { Form } from '../form.js';

export const XOR_FORMS: readonly Form[] = [];
