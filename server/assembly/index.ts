// The WebAssembly kernels, in AssemblyScript. scripts/generate.mjs compiles them into logic/generated/kernels.ts.
export * from './transforms';

/** The first address that the kernels' own data leaves free. */
export function freeAddress(): usize {
    return (__heap_base + 63) & ~63;
}
