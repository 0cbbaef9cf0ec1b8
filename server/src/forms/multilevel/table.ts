import type { Form } from '../form.js';

export const MULTILEVEL_FORMS: readonly Form[] = [];
