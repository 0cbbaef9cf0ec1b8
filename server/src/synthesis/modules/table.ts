import type { Target } from '../target.js';

export const STRUCTURE_TARGETS: readonly Target[] = [];
