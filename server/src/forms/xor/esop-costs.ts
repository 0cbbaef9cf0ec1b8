import { literalCount, type Cover } from '../../logic/cover.js';
import { sumOf } from '../../logic/lists.js';

export type EsopCost = 'products' | 'toffoli';

/** A product of k >= 2 literals takes 2k - 3 Toffoli gates, with k - 2 work lines that are cleared again. */
export function toffoliGates(literals: number): number {
    return Math.max(0, 2 * literals - 3);
}

/** What is minimized, most important first. */
export function esopScore(cover: Cover, cost: EsopCost): number[] {
    const size = [cover.cubes.length, literalCount(cover)];
    if (cost === 'products') return size;
    return [sumOf(cover.cubes, (cube) => toffoliGates(cube.literals.length)), ...size];
}
