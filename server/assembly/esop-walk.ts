// The random walk over equivalent covers.
import { hasDontCares } from './esop-dont-cares';
import { tryFreeMove } from './esop-free-moves';
import { count, cubeAt, surveyAround, surveyWord } from './esop-index';
import { tryLink } from './esop-link';
import { happens, randomBelow, spend, steps } from './esop-run';

const TRIES_AT_DISTANCE_3 = 3;
const CHANCE_OF_DISTANCE_4 = 0.02;
const CHANCE_OF_FREE_MOVE = 0.6;
/** Looking for free cubes among a link's candidates takes longer than the rest of the link. */
const CHANCE_OF_FREE_LINK = 0.6;

let usesDontCares = false;

export function walk(stepCount: i32, mayUseDontCares: bool): void {
    usesDontCares = hasDontCares && mayUseDontCares;
    const lastStep = steps + stepCount;
    while (steps < lastStep && count > 0) {
        const slot = randomBelow(count);
        spend(10);
        if (usesDontCares && happens(CHANCE_OF_FREE_MOVE)) tryFreeMove(slot);
        else tryLinks(slot);
    }
}

/** The far links are tried first, since they mostly fail and a link at distance 2 mostly passes. */
function tryLinks(slot: i32): void {
    surveyAround(cubeAt(slot));
    if (happens(CHANCE_OF_DISTANCE_4) && tryPartners(slot, 4, 1)) return;
    if (!tryPartners(slot, 3, TRIES_AT_DISTANCE_3)) tryPartners(slot, 2, 1);
}

function tryPartners(slot: i32, distance: i32, mostTries: i32): bool {
    let total = 0;
    for (let half = 0; half << 6 < count; half++) total += <i32>popcnt(partnerWord(slot, half, distance));
    spend(5 + (count >> 5));
    for (let tries = min(total, mostTries); tries > 0; tries--) {
        const partner = partnerOfRank(slot, distance, randomBelow(total));
        if (tryLink(slot, partner, usesDontCares && happens(CHANCE_OF_FREE_LINK))) return true;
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
