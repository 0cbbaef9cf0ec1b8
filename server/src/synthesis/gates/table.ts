import type { Target } from '../target.js';

export const GATE_TARGETS: readonly Target[] = [];
