// Which changes the walk accepts, and the best cover that it has passed through.
import { connectionCount, cubeBytes, inputCount, literalCount, mergeInto } from './esop-cube';
import { append, capacity, count, cubeAt, cubes, findMergeable, remove } from './esop-index';
import { allocateZeros, happens, intAt, setInt, spend } from './esop-run';

/** Per number of literals, what a cube adds to the score, which picks the best cover. Scores are whole numbers. */
let scores: usize = 0;
let connectionScore: f64 = 0;
/** Per number of literals, what a cube adds to the energy, which steers the walk. */
let energies: usize = 0;
let growthChance: f64 = 0;
let coldness: f64 = 0;
let connectionColdness: f64 = 0;
let putsProductsFirst = true;
let mostCubes = 0;

let score: f64 = 0;
let bestScore: f64 = 0;
export let savedCount = 0;
export let savedCubes: usize = 0;

/** What the change that is being put together would add. */
let scoreChange: f64 = 0;
let energyChange = 0;
let connectionChange = 0;

export function prepareRules(): void {
    scores = allocateZeros(8 * (inputCount + 1));
    energies = allocateZeros(4 * (inputCount + 1));
    savedCubes = allocateZeros(capacity * cubeBytes);
}

/** Only while no window is open. */
export function setCosts(literals: i32, cubeScore: f64, cubeEnergy: i32): void {
    store<f64>(scores + 8 * literals, cubeScore);
    setInt(energies, literals, cubeEnergy);
}

/** What each output that uses a cube adds to the score. Only while no window is open. */
export function setConnectionScore(perConnection: f64): void {
    connectionScore = perConnection;
}

/**
 * A change passes with the chance `growth` for each cube that it adds, and then with exp(-inverseTemperature * energy
 * added - perConnection * connections added). With `productsFirst`, the second test applies only where the number of cubes stays.
 */
export function setRules(growth: f64, inverseTemperature: f64, perConnection: f64, productsFirst: bool): void {
    growthChance = growth;
    connectionColdness = perConnection;
    coldness = inverseTemperature;
    putsProductsFirst = productsFirst;
}

/** For a new window, which may grow to `room` cubes. */
export function startWindow(room: i32): void {
    mostCubes = min(room, capacity);
    score = 0;
    bestScore = Infinity;
}

/** The present cover wins a tie, so that the search drifts along plateaus. */
export function keepIfBest(): void {
    if (score > bestScore) return;
    bestScore = score;
    savedCount = count;
    memory.copy(savedCubes, cubes, count * cubeBytes);
    spend(20 + ((count * cubeBytes) >> 5));
}

export function mayGrowBy(growth: i32): bool {
    for (let added = 0; added < growth; added++) if (!happens(growthChance)) return false;
    return count + growth <= mostCubes;
}

export function startChange(): void {
    scoreChange = 0;
    energyChange = 0;
    connectionChange = 0;
}

/** `sign` is 1 for a cube that the change adds, and -1 for one that it takes away. */
export function weigh(cube: usize, sign: i32): void {
    const literals = literalCount(cube);
    const connections = connectionCount(cube);
    scoreChange += sign * scoreFor(literals, connections);
    energyChange += sign * intAt(energies, literals);
    connectionChange += sign * connections;
}

/** After a yes, the caller must make the change. */
export function acceptsChange(growth: i32): bool {
    const rise = coldness * energyChange + connectionColdness * connectionChange;
    const isTested = rise > 0 && (growth === 0 || !putsProductsFirst);
    if (isTested && !happens(Math.exp(-rise))) return false;
    if (scoreChange > 0) keepIfBest();
    score += scoreChange;
    return true;
}

export function countIn(cube: usize): void {
    score += scoreOf(cube);
}

/** Adds a cube that the score already counts, merging for as long as it has a neighbour. The cube is used up. */
export function insert(cube: usize): void {
    for (let slot = findMergeable(cube); slot >= 0; slot = findMergeable(cube)) {
        score -= scoreOf(cube) + scoreOf(cubeAt(slot));
        const isLeft = mergeInto(cube, cubeAt(slot));
        remove(slot);
        if (!isLeft) return;
        countIn(cube);
    }
    append(cube);
}

function scoreOf(cube: usize): f64 {
    return scoreFor(literalCount(cube), connectionCount(cube));
}

function scoreFor(literals: i32, connections: i32): f64 {
    return load<f64>(scores + 8 * literals) + connectionScore * connections;
}
