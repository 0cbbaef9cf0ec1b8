import { literalCount, type Cover } from '../../logic/cover.js';

export type EsopCost = 'products' | 'toffoli';

/** A product of k >= 2 literals takes 2k - 3 Toffoli gates, with k - 2 work lines that are cleared again. */
export function toffoliGates(literals: number): number {
    return Math.max(0, 2 * literals - 3);
}

/** What is minimized, most important first. */
export function esopScore(cover: Cover, cost: EsopCost): number[] {
    const size = [cover.cubes.length, literalCount(cover)];
    if (cost === 'products') return size;
    return [cover.cubes.reduce((sum, cube) => sum + toffoliGates(cube.literals.length), 0), ...size];
}

/** The earliest of the best. */
export function cheapestCover(covers: readonly Cover[], cost: EsopCost): Cover {
    const scored = covers.map((cover) => ({ cover, score: esopScore(cover, cost) }));
    scored.sort((a, b) => a.score.reduce((order, part, index) => order || part - b.score[index], 0));
    return scored[0].cover;
}
