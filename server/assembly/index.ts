// The WebAssembly kernels, in AssemblyScript. scripts/generate.mjs compiles them into logic/generated/kernels.ts.
export { moebius, walsh } from './transforms';
export { closeWindow, openWindow, poolAddress, poolCount, prepareWalk, setPoolCount } from './esop-pool';
export { prepareDontCares } from './esop-dont-cares';
export { setConnectionScore, setCosts, setRules } from './esop-rules';
export { adoptPool, closeBasis, exchange, openBasis, prepareBasis, usedCount } from './esop-exchange';
export { walk } from './esop-walk';
export { stepsTaken } from './esop-run';

/** The first address that the kernels' own data leaves free. */
export function freeAddress(): usize {
    return (__heap_base + 63) & ~63;
}
