// One move of the walk: replace two cubes by the best of their ExorLinks, and merge the results with other cubes.
import {
    copyCube,
    cubeBytes,
    differingInputs,
    distance,
    haveEqualOutputs,
    inputBytes,
    inputCount,
    lowestInput,
    mergeInto,
    valueAt,
    xorOutputs,
    xorValue,
} from './esop-cube';
import { isFree } from './esop-dont-cares';
import {
    append,
    blockBytes,
    blockCount,
    cubeAt,
    index,
    overwrite,
    remove,
    survey,
    SURVEY_BYTES,
    surveyedVectors,
} from './esop-index';
import {
    candidateCount,
    candidatePattern,
    candidatesEqualTo,
    candidatesNear,
    candidatesOfOrder,
    FARTHEST_LINK,
    OF_A,
    OF_B,
    OF_BOTH,
    orderCount,
    OTHER,
    patternDistance,
    patternOfA,
} from './esop-link-tables';
import { acceptsChange, insert, mayGrowBy, startChange, weigh } from './esop-rules';
import { allocateZeros, intAt, randomBelow, setInt, spend } from './esop-run';

const MOST_BYSTANDERS = 256;

let a: usize = 0;
let b: usize = 0;
/** The positions in which A and B differ, the outputs last. */
const positions = memory.data(4 * FARTHEST_LINK, 4);
let k = 0;
let linkedInputs = 0;

/** Cubes that would merge with some candidate. Each has a slot, the candidates near it, and those equal to it. */
const bystanders = memory.data(12 * MOST_BYSTANDERS, 4);
let bystanderCount = 0;
/** The slots that the move empties. */
const emptied = memory.data(4 * (FARTHEST_LINK + 2), 4);
/** Room for the cubes that the move adds, the merged ones first. */
let results: usize = 0;

export function prepareLinks(): void {
    results = allocateZeros(FARTHEST_LINK * cubeBytes);
}

/** The survey must be that of the first cube. True if the cover has changed. */
export function tryLink(slotA: i32, slotB: i32, usesDontCares: bool): bool {
    a = cubeAt(slotA);
    b = cubeAt(slotB);
    k = distance(a, b);
    spend(50);
    if (k > FARTHEST_LINK) return false;
    findPositions();
    findBystanders(slotA, slotB);
    const free = usesDontCares ? freeCandidates() : 0;

    const orders = orderCount(k);
    let order = randomBelow(orders);
    let best = candidatesOfOrder(k, order);
    let bestGain = 0;
    if (bystanderCount > 0 || free !== 0) {
        for (let left = orders; left > 0; left--) {
            const candidates = candidatesOfOrder(k, order);
            const gain = gainOf(candidates, free);
            if (gain > bestGain) {
                best = candidates;
                bestGain = gain;
            }
            if (++order === orders) order = 0;
        }
        spend(orders * (2 + 3 * bystanderCount));
    }
    const growth = k - 2 - bestGain;
    return mayGrowBy(growth) && tryOrder(slotA, slotB, best & ~free, growth);
}

function findPositions(): void {
    let found = 0;
    for (let at = 0; at < inputBytes; at += 8) {
        for (let bits = differingInputs(a, b, at); bits !== 0; bits &= bits - 1)
            setInt(positions, found++, lowestInput(bits, at));
    }
    linkedInputs = found;
    if (found < k) setInt(positions, found, inputCount);
}

/** A bystander differs from A in at most one position outside the link. */
function findBystanders(slotA: i32, slotB: i32): void {
    bystanderCount = 0;
    const blocks = blockCount();
    for (let number = 0; number < blocks; number++) {
        const block = index + number * blockBytes;
        // The cubes that differ from A in at least 1, 2, 3 and 4 of the link's positions.
        let one = i32x4.splat(0);
        let two = one;
        let three = one;
        let four = one;
        for (let place = 0; place < k; place++) {
            const differs = v128.load(block + intAt(surveyedVectors, intAt(positions, place)));
            four = v128.or(four, v128.and(three, differs));
            three = v128.or(three, v128.and(two, differs));
            two = v128.or(two, v128.and(one, differs));
            one = v128.or(one, differs);
        }
        const within = survey + number * SURVEY_BYTES;
        let found = v128.or(v128.load(within), v128.and(one, v128.load(within, 16)));
        found = v128.or(found, v128.and(two, v128.load(within, 32)));
        found = v128.or(found, v128.and(three, v128.load(within, 48)));
        found = v128.or(found, v128.and(four, v128.load(within, 64)));
        if (!v128.any_true(found)) continue;
        noteBystanders(number << 7, i64x2.extract_lane(found, 0), slotA, slotB);
        noteBystanders((number << 7) + 64, i64x2.extract_lane(found, 1), slotA, slotB);
    }
    spend(8 * blocks);
}

function noteBystanders(firstSlot: i32, slots: u64, slotA: i32, slotB: i32): void {
    for (let bits = slots; bits !== 0 && bystanderCount < MOST_BYSTANDERS; bits &= bits - 1) {
        const slot = firstSlot + <i32>ctz(bits);
        if (slot === slotA || slot === slotB) continue;
        spend(20);
        const cube = cubeAt(slot);
        const pattern = patternOf(cube);
        const near = candidatesNear(k, pattern);
        if (near === 0) continue;
        const outside = distance(cube, a) - patternDistance(pattern, patternOfA(k));
        const equal = candidatesEqualTo(k, pattern);
        if (outside > 1 || (outside === 1 && equal === 0)) continue;
        const entry = bystanders + 12 * bystanderCount++;
        setInt(entry, 0, slot);
        setInt(entry, 1, outside === 0 ? near : equal);
        setInt(entry, 2, outside === 0 ? equal : 0);
    }
}

function patternOf(cube: usize): i32 {
    let pattern = 0;
    for (let place = 0; place < linkedInputs; place++) {
        const input = intAt(positions, place);
        const value = valueAt(cube, input);
        const whose = OF_BOTH - 2 * <i32>(value === valueAt(a, input)) - <i32>(value === valueAt(b, input));
        pattern |= whose << (2 * place);
    }
    return linkedInputs === k ? pattern : pattern | (whoseOutputs(cube) << (2 * linkedInputs));
}

function whoseOutputs(cube: usize): i32 {
    if (haveEqualOutputs(cube, a)) return OF_A;
    if (haveEqualOutputs(cube, b)) return OF_B;
    for (let at = inputBytes; at < cubeBytes; at += 8)
        if (load<u64>(cube + at) !== (load<u64>(a + at) ^ load<u64>(b + at))) return OTHER;
    return OF_BOTH;
}

function buildCandidate(cube: usize, candidate: i32): void {
    const pattern = candidatePattern(k, candidate);
    copyCube(cube, a);
    for (let place = 0; place < linkedInputs; place++) {
        const input = intAt(positions, place);
        const whose = (pattern >> (2 * place)) & 3;
        // The low bit of `whose` says that A's value is part of the result, and the high bit that B's is.
        xorValue(cube, input, (valueAt(a, input) & ((whose & 1) - 1)) ^ (valueAt(b, input) & -(whose >> 1)));
    }
    spend(15);
    if (linkedInputs === k) return;
    const whose = pattern >> (2 * linkedInputs);
    if (whose === OF_B) xorOutputs(cube, a);
    if (whose !== OF_A) xorOutputs(cube, b);
}

function freeCandidates(): i32 {
    let free = 0;
    for (let candidate = 0; candidate < candidateCount(k); candidate++) {
        buildCandidate(results, candidate);
        if (isFree(results)) free |= 1 << candidate;
    }
    return free;
}

/** The candidate among `open` that a bystander takes, as a set of one or none. */
function takenBy(entry: usize, open: i32): i32 {
    const equal = intAt(entry, 2) & open;
    const near = intAt(entry, 1) & open;
    return equal !== 0 ? equal : near & -near;
}

/** How many cubes fewer there are after dropping the free candidates and merging the others. */
function gainOf(candidates: i32, free: i32): i32 {
    let open = candidates & ~free;
    let cancelled = 0;
    for (let entry = bystanders; entry < bystanders + 12 * bystanderCount; entry += 12) {
        cancelled |= intAt(entry, 2) & open;
        open ^= takenBy(entry, open);
    }
    return popcnt(candidates ^ open) + popcnt(cancelled);
}

function tryOrder(slotA: i32, slotB: i32, candidates: i32, growth: i32): bool {
    startChange();
    weigh(a, -1);
    weigh(b, -1);
    setInt(emptied, 0, slotA);
    setInt(emptied, 1, slotB);
    let emptiedCount = 2;
    let open = candidates;
    let mergedEnd = results;
    for (let entry = bystanders; entry < bystanders + 12 * bystanderCount; entry += 12) {
        const taken = takenBy(entry, open);
        if (taken === 0) continue;
        open ^= taken;
        const slot = intAt(entry, 0);
        setInt(emptied, emptiedCount++, slot);
        weigh(cubeAt(slot), -1);
        buildCandidate(mergedEnd, ctz(taken));
        if (!mergeInto(mergedEnd, cubeAt(slot))) continue;
        weigh(mergedEnd, 1);
        mergedEnd += cubeBytes;
    }
    let end = mergedEnd;
    for (; open !== 0; open &= open - 1, end += cubeBytes) {
        buildCandidate(end, ctz(open));
        weigh(end, 1);
    }
    spend(30);
    if (!acceptsChange(growth)) return false;

    // Unmerged candidates are known to have no neighbours; merged ones may have gained some.
    let reused = 0;
    for (let cube = mergedEnd; cube < end; cube += cubeBytes) {
        if (reused < emptiedCount) overwrite(intAt(emptied, reused++), cube);
        else append(cube);
    }
    removeFromTheTop(reused, emptiedCount);
    for (let cube = results; cube < mergedEnd; cube += cubeBytes) insert(cube);
    return true;
}

/** Removing moves the last cube, so the highest slot goes first. */
function removeFromTheTop(first: i32, end: i32): void {
    for (let next = first; next < end; next++) {
        let highest = next;
        for (let other = next + 1; other < end; other++)
            if (intAt(emptied, other) > intAt(emptied, highest)) highest = other;
        remove(intAt(emptied, highest));
        setInt(emptied, highest, intAt(emptied, next));
    }
}
