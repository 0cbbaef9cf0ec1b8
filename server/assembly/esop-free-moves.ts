// Moves that XOR in a cube of don't-cares.
import {
    connectionCount,
    copyCube,
    cubeBytes,
    hasOutputs,
    inputBytes,
    inputCount,
    mergeInto,
    outputCount,
    valueAt,
    xorValue,
} from './esop-cube';
import { isFree, isFreeFor } from './esop-dont-cares';
import { cubeAt, remove } from './esop-index';
import { acceptsChange, insert, mayGrowBy, startChange, weigh } from './esop-rules';
import { allocateZeros, randomBelow, spend } from './esop-run';

const TRIES_AFTER_SPLIT = 6;

let changed: usize = 0;
let rest: usize = 0;

export function prepareFreeMoves(): void {
    changed = allocateZeros(cubeBytes);
    rest = allocateZeros(cubeBytes);
}

/** Changes a cube in one position. Where growth is allowed, it splits the cube and changes a part, which is freer. */
export function tryFreeMove(slot: i32): void {
    const cube = cubeAt(slot);
    copyCube(changed, cube);
    const splits = mayGrowBy(1);
    if (splits) {
        narrow(changed);
        copyCube(rest, cube);
        if (!mergeInto(rest, changed)) return;
    }
    let tries = splits ? TRIES_AFTER_SPLIT : 1;
    while (!changeFreely(changed)) if (--tries === 0) return;

    const isLeft = hasOutputs(changed);
    startChange();
    weigh(cube, -1);
    if (isLeft) weigh(changed, 1);
    if (splits) weigh(rest, 1);
    if (!acceptsChange(<i32>isLeft + <i32>splits - 1)) return;
    remove(slot);
    if (isLeft) insert(changed);
    if (splits) insert(rest);
}

/** Gives one input another value, or keeps only one output. */
function narrow(cube: usize): void {
    const outputs = connectionCount(cube);
    if (outputs === 1 || randomBelow(2) === 0) {
        const input = randomBelow(inputCount);
        const value = valueAt(cube, input);
        xorValue(cube, input, value ^ otherValue(value, randomBelow(2)));
        return;
    }
    let rank = randomBelow(outputs);
    for (let at = inputBytes; at < cubeBytes; at += 8) {
        let kept: u64 = 0;
        for (let bits = load<u64>(cube + at); bits !== 0; bits &= bits - 1) if (rank-- === 0) kept = bits & -bits;
        store<u64>(cube + at, kept);
    }
}

/** Tries one random change. A cube that is free as a whole loses all its outputs. */
function changeFreely(cube: usize): bool {
    spend(25);
    const choice = randomBelow(2 * inputCount + outputCount + 1);
    if (choice < 2 * inputCount) {
        const input = choice >> 1;
        const value = valueAt(cube, input);
        const freeValue = otherValue(value, choice & 1);
        xorValue(cube, input, value ^ freeValue);
        const passes = isFree(cube);
        xorValue(cube, input, passes ? value : value ^ freeValue);
        return passes;
    }
    const output = choice - 2 * inputCount;
    if (output === outputCount) {
        if (!isFree(cube)) return false;
        memory.fill(cube + inputBytes, 0, cubeBytes - inputBytes);
        return true;
    }
    if (!isFreeFor(cube, output)) return false;
    const at = cube + inputBytes + (output >> 3);
    store<u8>(at, (<i32>load<u8>(at)) ^ (1 << (output & 7)));
    return true;
}

function otherValue(value: i32, which: i32): i32 {
    return 1 + ((value + which) % 3);
}
