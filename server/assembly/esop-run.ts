// What every part of one ESOP search shares: memory, random numbers and the count of steps.
import { HASH_FACTOR, RANDOM_FACTOR } from './bit-patterns';

let state: u64 = 1;

/** A step is about a nanosecond of work on a current processor. */
export let steps: i64 = 0;

/** Frees everything that the last run allocated. */
export function startRun(seed: u32): void {
    heap.reset();
    state = <u64>seed * HASH_FACTOR + 1;
    steps = 0;
}

export function spend(count: i32): void {
    steps += count;
}

export function stepsTaken(): f64 {
    return <f64>steps;
}

export function allocateZeros(bytes: i32): usize {
    const address = heap.alloc(bytes);
    memory.fill(address, 0, bytes);
    return address;
}

/** The upper half of a 64-bit linear congruential generator. */
export function randomWord(): u32 {
    state = state * RANDOM_FACTOR + 1;
    return <u32>(state >> 32);
}

export function randomBelow(bound: i32): i32 {
    return <i32>((<u64>randomWord() * <u64>bound) >> 32);
}

export function happens(chance: f64): bool {
    return <f64>randomWord() < chance * 4294967296.0;
}

export function intAt(array: usize, index: i32): i32 {
    return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
    store<i32>(array + ((<usize>index) << 2), value);
}
