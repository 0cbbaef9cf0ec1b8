// The cubes that the walk works on, with an index of neighbours. For each position and value, the index holds one bit
// per cube that differs from it. Adding up the bits for a cube's values gives its distance to 128 cubes at a time.
import { HASH_FACTOR } from './bit-patterns';
import {
    copyCube,
    cubeBytes,
    differingInputs,
    distance,
    inputBytes,
    inputCount,
    lowestInput,
    valueAt,
} from './esop-cube';
import { allocateZeros, intAt, setInt, spend } from './esop-run';

/** Sets of outputs are hashed into classes, so the index may put a distance one too low. */
const CLASS_BITS: u64 = 7;
/** A survey has, per block of 128 cubes, a vector of those within each distance from 1 to 5. */
export const SURVEY_BYTES = 5 * 16;

export let capacity = 0;
export let count = 0;
export let cubes: usize = 0;
export let index: usize = 0;
export let blockBytes = 0;
export let survey: usize = 0;
/** Per position, the place in a block of the vector for the surveyed cube's value. */
export let surveyedVectors: usize = 0;
let classes: usize = 0;

export function prepareIndex(mostCubes: i32): void {
    const blocks = (mostCubes + 127) >> 7;
    capacity = blocks << 7;
    count = 0;
    // Each block ends in a vector of zeros, which pads the positions to an even number.
    blockBytes = (4 * inputCount + (1 << (<i32>CLASS_BITS)) + 1) << 4;
    cubes = allocateZeros(capacity * cubeBytes);
    classes = allocateZeros(4 * capacity);
    survey = allocateZeros(blocks * SURVEY_BYTES);
    surveyedVectors = allocateZeros(4 * (inputCount + 2));
    setInt(surveyedVectors, inputCount + 1, blockBytes - 16);
    index = heap.alloc(blocks * blockBytes);
    memory.fill(index, 0xff, blocks * blockBytes);
    // Every slot starts with the value 0 at each position.
    for (let block = index; block < index + blocks * blockBytes; block += blockBytes) {
        for (let position = 0; position <= inputCount; position++) memory.fill(block + vectorOf(position, 0), 0, 16);
        memory.fill(block + blockBytes - 16, 0, 16);
    }
}

export function cubeAt(slot: i32): usize {
    return cubes + slot * cubeBytes;
}

export function blockCount(): i32 {
    return (count + 127) >> 7;
}

export function clear(): void {
    count = 0;
}

/** The cube must be at distance 2 or more from all others. */
export function append(cube: usize): void {
    overwrite(count++, cube);
}

/** The last cube moves into the gap. */
export function remove(slot: i32): void {
    if (slot !== --count) overwrite(slot, cubeAt(count));
}

export function overwrite(slot: i32, cube: usize): void {
    const old = cubeAt(slot);
    const column = index + (slot >> 7) * blockBytes + ((slot >> 3) & 15);
    const bit = 1 << (slot & 7);
    for (let at = 0; at < inputBytes; at += 8) {
        for (let bits = differingInputs(old, cube, at); bits !== 0; bits &= bits - 1) {
            const input = lowestInput(bits, at);
            toggle(column + vectorOf(input, valueAt(old, input)), bit);
            toggle(column + vectorOf(input, valueAt(cube, input)), bit);
            spend(3);
        }
    }
    const outputClass = classOf(cube);
    toggle(column + vectorOf(inputCount, intAt(classes, slot)), bit);
    toggle(column + vectorOf(inputCount, outputClass), bit);
    setInt(classes, slot, outputClass);
    copyCube(old, cube);
    spend(12);
}

/** The slot of a cube at distance 0 or 1, or -1. */
export function findMergeable(cube: usize): i32 {
    surveyAround(cube);
    for (let half = 0; half << 6 < count; half++) {
        for (let bits = surveyWord(half, 1); bits !== 0; bits &= bits - 1) {
            const slot = (half << 6) + <i32>ctz(bits);
            if (distance(cube, cubeAt(slot)) <= 1) return slot;
        }
    }
    return -1;
}

/** Of 64 slots, those within a distance of the surveyed cube. */
export function surveyWord(half: i32, within: i32): u64 {
    return load<u64>(survey + (half >> 1) * SURVEY_BYTES + ((within - 1) << 4) + ((half & 1) << 3));
}

export function surveyAround(cube: usize): void {
    const vectors = surveyedVectors;
    const inputs = inputCount;
    for (let input = 0; input < inputs; input++) setInt(vectors, input, vectorOf(input, valueAt(cube, input)));
    setInt(vectors, inputs, vectorOf(inputs, classOf(cube)));
    const blocks = blockCount();
    for (let number = 0; number < blocks; number++) {
        const block = index + number * blockBytes;
        // The digits of 128 binary counters, fed two positions at a time through a full adder.
        let ones = i32x4.splat(0);
        let twos = ones;
        let fours = ones;
        const used = count - (number << 7);
        let far = i64x2(unusedSlots(used), unusedSlots(used - 64));
        for (let at = vectors, last = vectors + 4 * inputs; at <= last; at += 8) {
            const a = v128.load(block + load<u32>(at));
            const b = v128.load(block + load<u32>(at, 4));
            const either = v128.xor(a, b);
            const carry = v128.or(v128.and(a, b), v128.and(either, ones));
            ones = v128.xor(ones, either);
            const nextCarry = v128.and(twos, carry);
            twos = v128.xor(twos, carry);
            far = v128.or(far, v128.and(fours, nextCarry));
            fours = v128.xor(fours, nextCarry);
        }
        const to = survey + number * SURVEY_BYTES;
        const within3 = v128.not(v128.or(far, fours));
        const within5 = v128.not(v128.or(far, v128.and(fours, twos)));
        v128.store(to, v128.andnot(within3, twos));
        v128.store(to, v128.andnot(within3, v128.and(twos, ones)), 16);
        v128.store(to, within3, 32);
        v128.store(to, v128.andnot(within5, v128.and(fours, ones)), 48);
        v128.store(to, within5, 64);
    }
    spend(10 + inputs + ((blocks * (inputs + 10) * 3) >> 2));
}

/** Of 64 slots, those past the first `used`. */
function unusedSlots(used: i32): i64 {
    const all: i64 = -1;
    return used >= 64 ? 0 : all << i64(max(0, used));
}

function vectorOf(position: i32, value: i32): i32 {
    return (4 * position + value) << 4;
}

function classOf(cube: usize): i32 {
    let hash: u64 = 0;
    for (let at = inputBytes; at < cubeBytes; at += 8) hash = (hash ^ load<u64>(cube + at)) * HASH_FACTOR;
    return <i32>(hash >> (64 - CLASS_BITS));
}

function toggle(at: usize, bit: i32): void {
    store<u8>(at, load<u8>(at) ^ (<u8>bit));
}
