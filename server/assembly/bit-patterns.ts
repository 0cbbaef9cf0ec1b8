/* eslint-disable no-loss-of-precision -- AssemblyScript has 64-bit integers. */

/** The low bit of each pair. */
export const LOW_BITS: u64 = 0x5555555555555555;
/** 2^64 over the golden ratio. The high bits of a product with it are a good hash. */
export const HASH_FACTOR: u64 = 0x9e3779b97f4a7c15;
/** Knuth's, for a linear congruential generator modulo 2^64. */
export const RANDOM_FACTOR: u64 = 6364136223846793005;
