import { LARGEST_WINDOW } from './esop-walker.js';

/** A quantity that moves from its first value to its second during one annealing run. */
type Ramp = readonly [number, number];

export interface Annealing {
    /** How many neighbouring cubes are annealed at a time. */
    window: number;
    stepsPerCube: number;
    /** The chance that a move may add a cube. It falls geometrically. */
    growth: Ramp;
    /** How strongly literals are avoided, or Toffoli gates. Below 0, they are sought. */
    coldness: Ramp;
    /** How strongly a cube is kept from serving more outputs. Without it, sparse output sets dissolve into noise. */
    connectionColdness: number;
    usesDontCares: boolean;
    /** Whether a move that removes a cube passes whatever else it costs. */
    productsFirst: boolean;
}

export const STANDARD: Annealing = {
    window: LARGEST_WINDOW,
    stepsPerCube: 8e4,
    growth: [0.1, 1e-4],
    coldness: [0.1, 0.1],
    connectionColdness: 0.4,
    usesDontCares: true,
    productsFirst: true,
};

/** Takes a fresh start down to the nearest plateau. */
export const DESCENT: Annealing = { ...STANDARD, stepsPerCube: 1e4, growth: [1e-3, 1e-5] };

/** No one setting suits every kind of function, so these compete. A small budget affords only the first. */
export const FOR_PRODUCTS: readonly Annealing[] = [
    STANDARD,
    { ...STANDARD, growth: [0.03, 1e-4], coldness: [0.2, 0.2], connectionColdness: 0.8 },
    { ...STANDARD, window: 200, stepsPerCube: 5e4, growth: [0.1, 1e-3] },
    { ...STANDARD, stepsPerCube: 2e5, growth: [0.1, 1e-3], coldness: [0, 0], connectionColdness: 0.15 },
    { ...STANDARD, growth: [0.1, 1e-3], coldness: [0.8, 0.8], connectionColdness: 0.1 },
];

/** Seeking literals shrinks the cubes out of the don't-cares, which shows which of them do the same work. */
export const FOR_PRODUCTS_WITH_DONT_CARES: readonly Annealing[] = [
    { ...STANDARD, growth: [0.003, 1e-5], coldness: [-1.5, -0.3] },
    { ...STANDARD, growth: [0.02, 1e-4], coldness: [-0.6, 0.3] },
    { ...STANDARD, growth: [0.03, 1e-4], coldness: [0, 0] },
    { ...STANDARD, growth: [0.01, 1e-5], coldness: [-1, 1], connectionColdness: 0.8 },
    { ...STANDARD, window: 60, stepsPerCube: 5e4, growth: [0.05, 1e-3], coldness: [0, 0] },
];

export const FOR_LITERALS: Annealing = {
    ...STANDARD,
    window: 300,
    stepsPerCube: 5e4,
    growth: [0.01, 1e-5],
    coldness: [0.4, 4],
    connectionColdness: 0.15,
};

/** Grows enough to reach other covers with as many products, which a small cover cannot do sideways. */
export const FOR_LITERALS_ELSEWHERE: Annealing = {
    ...FOR_LITERALS,
    window: 60,
    stepsPerCube: 2e4,
    growth: [0.3, 1e-3],
    coldness: [0.3, 2.5],
};

export const FOR_TOFFOLI_GATES: Annealing = {
    ...FOR_LITERALS,
    stepsPerCube: 1e5,
    growth: [1, 0.1],
    coldness: [0.3, 2.5],
    productsFirst: false,
};
