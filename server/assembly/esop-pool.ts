// The whole cover. The walk works on a window: the cubes nearest to one of them, or all.
import { copyCube, cubeBytes, distance, inputCount, setShape } from './esop-cube';
import { clearDontCares } from './esop-dont-cares';
import { capacity, clear, prepareIndex } from './esop-index';
import { prepareLinks } from './esop-link';
import { prepareLinkTables } from './esop-link-tables';
import { countIn, insert, keepIfBest, prepareRules, savedCount, savedCubes, startWindow } from './esop-rules';
import { allocateZeros, intAt, randomBelow, setInt, spend, startRun } from './esop-run';
import { prepareFreeMoves } from './esop-free-moves';

let pool: usize = 0;
let pooled = 0;
let poolRoom = 0;
let distances: usize = 0;
let histogram: usize = 0;

/** The capacities count cubes. The walk never grows past them. */
export function prepareWalk(inputs: i32, outputs: i32, poolCapacity: i32, windowCapacity: i32, seed: u32): void {
    startRun(seed);
    setShape(inputs, outputs);
    clearDontCares();
    prepareLinkTables();
    prepareIndex(windowCapacity);
    prepareRules();
    prepareLinks();
    prepareFreeMoves();
    pool = allocateZeros(poolCapacity * cubeBytes);
    pooled = 0;
    poolRoom = poolCapacity;
    distances = allocateZeros(4 * poolCapacity);
    histogram = allocateZeros(4 * (inputs + 2));
}

export function poolAddress(): usize {
    return pool;
}

/** Without the cubes of an open window. */
export function poolCount(): i32 {
    return pooled;
}

export function setPoolCount(count: i32): void {
    pooled = count;
}

/** Moves the `size` cubes nearest to a random one out of the pool, merging them. */
export function openWindow(size: i32): void {
    clear();
    const taken = min(min(size, capacity), pooled);
    startWindow(poolRoom - pooled + taken);
    if (pooled === 0) return;
    const centre = pool + randomBelow(pooled) * cubeBytes;
    memory.fill(histogram, 0, 4 * (inputCount + 2));
    for (let place = 0; place < pooled; place++) {
        const apart = distance(centre, pool + place * cubeBytes);
        setInt(distances, place, apart);
        setInt(histogram, apart, intAt(histogram, apart) + 1);
    }
    let radius = 0;
    let wantedOnRim = taken;
    for (; intAt(histogram, radius) < wantedOnRim; radius++) wantedOnRim -= intAt(histogram, radius);
    let leftOnRim = intAt(histogram, radius);
    let kept = 0;
    for (let place = 0; place < pooled; place++) {
        const cube = pool + place * cubeBytes;
        const apart = intAt(distances, place);
        if (apart < radius || (apart === radius && randomBelow(leftOnRim--) < wantedOnRim)) {
            if (apart === radius) wantedOnRim--;
            countIn(cube);
            insert(cube);
        } else copyCube(pool + kept++ * cubeBytes, cube);
    }
    spend(pooled * (4 + (cubeBytes >> 2)));
    pooled = kept;
}

/** Puts back the best cubes that the window has held. */
export function closeWindow(): void {
    keepIfBest();
    memory.copy(pool + pooled * cubeBytes, savedCubes, savedCount * cubeBytes);
    pooled += savedCount;
}
