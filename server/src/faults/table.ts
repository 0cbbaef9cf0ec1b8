import type { Target } from '../synthesis/target.js';

export const TESTABLE_TARGETS: readonly Target[] = [];
