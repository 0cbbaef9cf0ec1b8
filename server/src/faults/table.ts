import type { Target } from '../synthesis/target.js';
import { hammingTree } from './testable/hamming-tree.js';
import { moduleTree } from './testable/module-tree.js';
import { reedMullerArray } from './testable/reed-muller-array.js';
import { varExorArray } from './testable/var-exor-array.js';

export const TESTABLE_TARGETS: readonly Target[] = [
    reedMullerArray('pprm'),
    reedMullerArray('fprm'),
    varExorArray,
    moduleTree,
    hammingTree,
];
