import type { Budget } from '../../logic/budget.js';
import type { Random } from '../../logic/random.js';
import { CubeList, toggleBit } from './cube-list.js';
import type { Expander } from './expansion.js';
import type { GapFinder } from './gaps.js';

/** Other points of a cube's own part are tried this often before the cube goes without one. */
const ATTEMPTS = 3;

/**
 * A lower bound that needs no list of primes: required points, at most one from each cube of the cover, of which no
 * two lie in one implicant.
 */
export function countIndependentPoints(
    cover: CubeList,
    { gaps, expander, random }: { gaps: GapFinder; expander: Expander; random: Random },
    budget: Budget,
): number {
    const { shape } = cover;
    const points = new CubeList(shape);
    const found = new Int32Array(cover.length);
    const [reach, both] = [shape.blank(), shape.blank()];

    const isIndependent = (point: Int32Array): boolean => {
        reach.set(point);
        for (const bit of expander.looseLiterals(point, budget)) toggleBit(reach, bit);
        for (let index = points.within(reach, found, budget); index-- > 0;) {
            points.read(found[index], both);
            for (let at = 0; at < shape.stride; at++)
                both[at] = at < shape.inputWords ? both[at] & point[at] : both[at] | point[at];
            if (expander.isImplicant(both, budget)) return false;
        }
        return true;
    };

    /** The inputs that most cubes of an output want at 0. Points on the other side lie in the fewest implicants. */
    const lonelySides = new Map<number, Int32Array>();
    const lonelySide = (output: number): Int32Array => {
        let side = lonelySides.get(output);
        if (side) return side;
        const votes = new Int32Array(32 * shape.inputWords);
        for (let index = cover.meeting(shape.blank(), output, found, budget); index-- > 0;)
            for (const bit of shape.literalBits(cover.read(found[index], both))) votes[bit]++;
        lonelySides.set(output, (side = shape.blank()));
        for (let input = 0; input < shape.inputCount; input++)
            if (votes[shape.opposite(input)] > votes[input]) toggleBit(side, input);
        return side;
    };

    const addPointOf = (id: number, output: number): boolean => {
        if (!gaps.isNeededBy(cover, id, output, budget) || gaps.splitter.gaveUp) return false;
        const lonely = lonelySide(output);
        for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
            const point = gaps.lastGap(output);
            for (let at = 0; at < shape.half; at++) {
                const inputs = shape.inputCount - 32 * at;
                const open = ~(point[at] | point[at + shape.half]) & (inputs >= 32 ? -1 : 2 ** inputs - 1);
                const plain = attempt === 0 ? lonely[at] : random.word();
                point[at] |= open & plain;
                point[at + shape.half] |= open & ~plain;
            }
            if (!isIndependent(point)) continue;
            points.add(point);
            return true;
        }
        return false;
    };

    for (const id of cover.ids()) {
        // Only a point for every cube proves anything.
        if (budget.isSpent || !shape.outputs(cover.read(id)).some((output) => addPointOf(id, output))) break;
    }
    return points.length;
}
