import type { Rewrite } from './rewrite.js';

export const REWRITES: readonly Rewrite[] = [];
