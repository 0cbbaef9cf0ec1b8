// The random walk over equivalent covers.
import { copyCube, cubeBytes, hasOutputs, inputBytes, inputCount, outputCount, valueAt, xorValue } from './esop-cube';
import { hasDontCares, isFree, isFreeFor } from './esop-dont-cares';
import { count, cubeAt, remove, surveyAround, surveyWord } from './esop-index';
import { tryLink } from './esop-link';
import { acceptsChange, insert, startChange, weigh } from './esop-rules';
import { allocateZeros, happens, randomBelow, spend, steps } from './esop-run';

let TRIES_3 = 3;
let CHANCE_4: f64 = 0.02;
let CHANCE_3: f64 = 1;
let FREE_MOVE: f64 = 0.5;
let FREE_LINK: f64 = 0.2;
export function tune(a: i32, b: f64, c: f64, d: f64, e: f64): void {
    TRIES_3 = a;
    CHANCE_4 = b;
    CHANCE_3 = c;
    FREE_MOVE = d;
    FREE_LINK = e;
}

let changed: usize = 0;

export function prepareMoves(): void {
    changed = allocateZeros(cubeBytes);
}

export function walk(stepCount: i32): void {
    const lastStep = steps + stepCount;
    while (steps < lastStep && count > 0) {
        const slot = randomBelow(count);
        spend(10);
        if (hasDontCares && happens(FREE_MOVE)) tryFreeMove(slot);
        else tryLinks(slot);
    }
}

/** The far links are tried first, since they mostly fail and a link at distance 2 mostly passes. */
function tryLinks(slot: i32): void {
    surveyAround(cubeAt(slot));
    if (happens(CHANCE_4) && tryPartners(slot, 4, 1)) return;
    if (happens(CHANCE_3) && tryPartners(slot, 3, TRIES_3)) return;
    tryPartners(slot, 2, 1);
}

function tryPartners(slot: i32, distance: i32, mostTries: i32): bool {
    let total = 0;
    for (let half = 0; half << 6 < count; half++) total += <i32>popcnt(partnerWord(slot, half, distance));
    spend(5 + (count >> 5));
    for (let tries = min(total, mostTries); tries > 0; tries--) {
        const partner = partnerOfRank(slot, distance, randomBelow(total));
        if (tryLink(slot, partner, hasDontCares && happens(FREE_LINK))) return true;
    }
    return false;
}

/** Of 64 slots, those at a distance from the surveyed one. Those that seem nearer than 2 are in fact at 2. */
function partnerWord(slot: i32, half: i32, distance: i32): u64 {
    const nearer = distance > 2 ? surveyWord(half, distance - 1) : (<u64>(half === slot >> 6)) << (<u64>slot);
    return surveyWord(half, distance) & ~nearer;
}

function partnerOfRank(slot: i32, distance: i32, rank: i32): i32 {
    let half = 0;
    let bits = partnerWord(slot, half, distance);
    for (; <i32>popcnt(bits) <= rank; bits = partnerWord(slot, ++half, distance)) rank -= <i32>popcnt(bits);
    for (; rank > 0; rank--) bits &= bits - 1;
    return (half << 6) + <i32>ctz(bits);
}

/** XORs in a free cube at distance 0 or 1, which removes the cube, or changes one input or one output. */
function tryFreeMove(slot: i32): void {
    const cube = cubeAt(slot);
    copyCube(changed, cube);
    spend(25);
    let isLeft: bool;
    const choice = randomBelow(2 * inputCount + outputCount + 1);
    if (choice < 2 * inputCount) {
        const input = choice >> 1;
        const value = valueAt(cube, input);
        const freeValue = 1 + ((value + (choice & 1)) % 3);
        xorValue(changed, input, value ^ freeValue);
        if (!isFree(changed)) return;
        xorValue(changed, input, value);
        isLeft = true;
    } else if (choice < 2 * inputCount + outputCount) {
        const output = choice - 2 * inputCount;
        if (!isFreeFor(cube, output)) return;
        const at = changed + inputBytes + (output >> 3);
        store<u8>(at, (<i32>load<u8>(at)) ^ (1 << (output & 7)));
        isLeft = hasOutputs(changed);
    } else {
        if (!isFree(cube)) return;
        isLeft = false;
    }
    startChange();
    weigh(cube, -1);
    if (isLeft) weigh(changed, 1);
    if (!acceptsChange(isLeft ? 0 : -1)) return;
    remove(slot);
    if (isLeft) insert(changed);
}
