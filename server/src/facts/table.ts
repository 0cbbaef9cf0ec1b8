import type { Fact } from './fact.js';

export const FACTS: readonly Fact[] = [];
