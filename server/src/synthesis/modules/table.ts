import type { Target } from '../target.js';
import { CASCADE, MULTI_CASCADE } from './structures/cascade.js';
import { COVERING_TREE } from './structures/covering-tree.js';
import { RELAY_CHAIN } from './structures/relay-chain.js';
import { SYMMETRIC_MODULE } from './structures/symmetric-module.js';

export const STRUCTURE_TARGETS: readonly Target[] = [
    SYMMETRIC_MODULE,
    CASCADE,
    MULTI_CASCADE,
    COVERING_TREE,
    RELAY_CHAIN,
];
