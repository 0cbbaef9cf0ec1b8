import { lowestBit, popcount } from '../../logic/bits.js';
import type { Budget } from '../../logic/budget.js';
import type { Random } from '../../logic/random.js';
import { withCapacity } from '../../logic/typed-arrays.js';
import { hasBit, toggleBit, type CubeList, type CubeShape } from './cube-list.js';
import type { ImplicantTest } from './implicants.js';

/** How many of the nearest cubes an expansion tries to take in. */
const MOST_TARGETS = 60;
const RANK_STEP = 2 ** 24;

/** Grows implicants into primes, in place. */
export class Expander {
    private readonly trial: Int32Array;
    private found = new Int32Array(0);
    private ranks = new Float64Array(0);

    constructor(
        private readonly shape: CubeShape,
        private readonly implicants: ImplicantTest,
        private readonly random: Random,
    ) {
        this.trial = shape.blank();
    }

    /** Grows towards the nearest `targets` first, so as to contain as many as it can, and then at random. */
    expand(cube: Int32Array, targets: CubeList | undefined, budget: Budget): void {
        const { trial, random } = this;
        const loose = this.looseLiterals(cube, budget);
        if (targets && (loose.length > 0 || this.shape.outputCount > 1)) {
            trial.set(cube);
            for (const bit of loose) toggleBit(trial, bit);
            const count = this.rankTargets(cube, trial, targets, budget);
            for (let rank = 0; rank < count; rank++) this.takeIn(cube, targets, this.ranks[rank] % RANK_STEP, budget);
        }
        random.shuffle(loose);
        if (!targets || random.below(4) === 0) {
            this.dropLiterals(cube, loose.slice(0, random.below(loose.length)), budget);
            this.addOutputs(cube, budget);
        }
        this.dropLiterals(cube, loose, budget);
        this.addOutputs(cube, budget);
    }

    /** Drops those of the given literals that it can, in order. */
    dropLiterals(cube: Int32Array, bits: readonly number[], budget: Budget): void {
        for (const bit of bits) if (hasBit(cube, bit) && this.canDrop(cube, bit, budget)) toggleBit(cube, bit);
    }

    /** The literals that could each be dropped. */
    looseLiterals(cube: Int32Array, budget: Budget): number[] {
        return this.shape.literalBits(cube).filter((bit) => this.canDrop(cube, bit, budget));
    }

    /** Whether every output of the cube allows it. */
    isImplicant(cube: Int32Array, budget: Budget): boolean {
        const { inputWords, stride } = this.shape;
        for (let at = inputWords; at < stride; at++)
            for (let word = cube[at]; word !== 0; word &= word - 1)
                if (!this.implicants.allows(cube, 32 * (at - inputWords) + lowestBit(word), budget)) return false;
        return true;
    }

    /** Removes from `cover` the cubes that `cube` contains, except number `own`. */
    removeContained(cube: Int32Array, cover: CubeList, own: number, budget: Budget): void {
        const found = (this.found = withCapacity(this.found, cover.length));
        for (let at = cover.within(cube, found, budget); at-- > 0;)
            if (found[at] !== own && this.distance(cube, cover, found[at]) === 0) cover.remove(found[at]);
    }

    private canDrop(cube: Int32Array, bit: number, budget: Budget): boolean {
        // Only the mirror image is new ground.
        toggleBit(cube, bit);
        toggleBit(cube, this.shape.opposite(bit));
        const isAllowed = this.isImplicant(cube, budget);
        toggleBit(cube, this.shape.opposite(bit));
        toggleBit(cube, bit);
        return isAllowed;
    }

    private addOutputs(cube: Int32Array, budget: Budget): void {
        for (let output = 0; output < this.shape.outputCount; output++) {
            const bit = this.shape.outputBit(output);
            if (!hasBit(cube, bit) && this.implicants.allows(cube, output, budget)) toggleBit(cube, bit);
        }
    }

    /** Sorts the targets inside `reach` by their distance from the cube, blurred by chance, into `ranks`. */
    private rankTargets(cube: Int32Array, reach: Int32Array, targets: CubeList, budget: Budget): number {
        const found = (this.found = withCapacity(this.found, targets.length));
        const ranks = (this.ranks = withCapacity(this.ranks, targets.length));
        let count = 0;
        for (let at = targets.within(reach, found, budget); at-- > 0;) {
            const distance = this.distance(cube, targets, found[at]);
            if (distance > 0) ranks[count++] = (16 * distance + this.random.below(40)) * RANK_STEP + found[at];
        }
        ranks.subarray(0, count).sort();
        budget.spend(50 + 20 * count);
        return Math.min(count, MOST_TARGETS);
    }

    /** The literals to drop and outputs to add before the cube contains the target. */
    private distance(cube: Int32Array, { words }: CubeList, target: number): number {
        const { inputWords, stride } = this.shape;
        let distance = 0;
        for (let at = 0; at < stride; at++) {
            const word = words[target * stride + at];
            distance += popcount(at < inputWords ? cube[at] & ~word : word & ~cube[at]);
        }
        return distance;
    }

    private takeIn(cube: Int32Array, targets: CubeList, target: number, budget: Budget): void {
        const { trial } = this;
        const { inputWords, stride } = this.shape;
        if (this.distance(cube, targets, target) === 0) return;
        for (let at = 0; at < stride; at++) {
            const word = targets.words[target * stride + at];
            trial[at] = at < inputWords ? cube[at] & word : cube[at] | word;
        }
        if (this.isImplicant(trial, budget)) cube.set(trial);
    }
}
