// A cube is a run of 64-bit words: two bits per input, then one bit per output. An input's bits are the values that it
// may take (1 is !x, 2 is x, 3 is absent), so that XOR on the bits is XOR on the products. The outputs together
// count as one more position.
import { LOW_BITS } from './bit-patterns';

export const NEGATED = 1;
export const ABSENT = 3;

export let inputCount = 0;
export let outputCount = 0;
export let inputBytes = 0;
export let cubeBytes = 0;

export function setShape(inputs: i32, outputs: i32): void {
    inputCount = inputs;
    outputCount = outputs;
    inputBytes = ((inputs + 31) >> 5) << 3;
    cubeBytes = inputBytes + (((outputs + 63) >> 6) << 3);
}

export function valueAt(cube: usize, input: i32): i32 {
    return ((<i32>load<u8>(cube + (input >> 2))) >> ((input & 3) << 1)) & 3;
}

export function xorValue(cube: usize, input: i32, value: i32): void {
    const at = cube + ((input >> 5) << 3);
    store<u64>(at, load<u64>(at) ^ ((<u64>value) << ((<u64>input) << 1)));
}

export function copyCube(to: usize, from: usize): void {
    for (let at = 0; at < cubeBytes; at += 8) store<u64>(to + at, load<u64>(from + at));
}

export function xorOutputs(to: usize, from: usize): void {
    for (let at = inputBytes; at < cubeBytes; at += 8) store<u64>(to + at, load<u64>(to + at) ^ load<u64>(from + at));
}

export function hasOutputs(cube: usize): bool {
    for (let at = inputBytes; at < cubeBytes; at += 8) if (load<u64>(cube + at) !== 0) return true;
    return false;
}

export function haveEqualOutputs(a: usize, b: usize): bool {
    for (let at = inputBytes; at < cubeBytes; at += 8) if (load<u64>(a + at) !== load<u64>(b + at)) return false;
    return true;
}

export function literalCount(cube: usize): i32 {
    let absent: u64 = 0;
    for (let at = 0; at < inputBytes; at += 8) {
        const word = load<u64>(cube + at);
        absent += popcnt(word & (word >> 1) & LOW_BITS);
    }
    return inputCount - <i32>absent;
}

export function connectionCount(cube: usize): i32 {
    let outputs: u64 = 0;
    for (let at = inputBytes; at < cubeBytes; at += 8) outputs += popcnt(load<u64>(cube + at));
    return <i32>outputs;
}

/** The low bit of each input in the word at byte `at` on which the cubes differ. */
export function differingInputs(a: usize, b: usize, at: i32): u64 {
    const difference = load<u64>(a + at) ^ load<u64>(b + at);
    return (difference | (difference >> 1)) & LOW_BITS;
}

/** The input of the lowest bit in a result of `differingInputs`. */
export function lowestInput(bits: u64, at: i32): i32 {
    return (at << 2) + ((<i32>ctz(bits)) >> 1);
}

export function distance(a: usize, b: usize): i32 {
    let count: u64 = 0;
    for (let at = 0; at < inputBytes; at += 8) count += popcnt(differingInputs(a, b, at));
    return <i32>count + <i32>!haveEqualOutputs(a, b);
}

/** XORs a cube at distance 0 or 1 into `to`. False if they cancel. */
export function mergeInto(to: usize, from: usize): bool {
    for (let at = 0; at < inputBytes; at += 8) {
        const differing = differingInputs(to, from, at);
        if (differing === 0) continue;
        store<u64>(to + at, load<u64>(to + at) ^ (load<u64>(from + at) & (differing * 3)));
        return true;
    }
    xorOutputs(to, from);
    return hasOutputs(to);
}
