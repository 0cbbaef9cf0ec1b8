import { lowestBit, popcount } from '../../logic/bits.js';
import type { Budget } from '../../logic/budget.js';
import { withCapacity } from '../../logic/typed-arrays.js';
import type { CubeList, CubeShape } from './cube-list.js';

/** The tag of a cube whose points need no covering. */
export const FREE = -1;

const DEEPEST_SPLIT = 1000;
const MOST_STEPS_PER_QUESTION = 2e7;
/** The splitting variable is chosen from at most this many cubes. */
const VOTERS = 64;

/**
 * Looks for the points of a region that some cubes leave out, by the unate recursive paradigm of Brayton, Hachtel,
 * McMullen and Sangiovanni-Vincentelli, "Logic Minimization Algorithms for VLSI Synthesis". No complement is built.
 */
export class Splitter {
    /** After `findsGap`: a cube of the region that none of the loaded cubes meets. */
    readonly gap: Int32Array;
    /** Set when a question took too long. `gap` is then the whole region, and the rows are incomplete. */
    gaveUp = false;
    /** Entries of literal words and a tag: the loaded cubes, then the cofactors of each level of the recursion. */
    private stack = new Int32Array(1024);
    private loaded = 0;
    private steps = 0;
    private readonly entrySize: number;
    private readonly region: Int32Array;
    private readonly unate: Int32Array;
    private readonly votes: Int32Array;
    private readonly row: number[] = [];
    private visitRow?: (row: readonly number[]) => void;

    constructor(private readonly shape: CubeShape) {
        this.entrySize = shape.inputWords + 1;
        this.gap = shape.blank();
        this.region = shape.blank();
        this.unate = shape.blank();
        this.votes = new Int32Array(32 * shape.half);
    }

    begin(region: Int32Array): void {
        this.region.set(region);
        this.loaded = 0;
    }

    /** Adds a cube that meets the region. */
    load(list: CubeList, id: number, tag: number): void {
        const { inputWords, stride } = this.shape;
        if (this.loaded + this.entrySize > this.stack.length)
            this.stack = withCapacity(this.stack, this.loaded + this.entrySize);
        for (let at = 0; at < inputWords; at++)
            this.stack[this.loaded++] = list.words[id * stride + at] & ~this.region[at];
        this.stack[this.loaded++] = tag;
    }

    /** Whether the loaded cubes leave out a point of the region, or one that has the literal `bit` if that is given. */
    findsGap(budget: Budget, bit: number = -1): boolean {
        this.gap.set(this.region);
        const found = this.ask(budget, bit);
        if (this.gaveUp) this.gap.set(this.region);
        return found;
    }

    /**
     * For the points outside the free cubes, visits the tags of the cubes that hold the point. Leaves out only points
     * whose cubes include those of a visited one.
     */
    forEachRow(budget: Budget, visit: (row: readonly number[]) => void): void {
        this.visitRow = visit;
        this.ask(budget, -1);
        this.visitRow = undefined;
    }

    private ask(budget: Budget, bit: number): boolean {
        this.gaveUp = false;
        this.steps = 0;
        const found = this.branch(0, this.loaded, bit, 0);
        budget.spend(this.steps);
        return found;
    }

    /** Searches where the literal `bit` holds. True if some point there lies in no entry from `from` up to `to`. */
    private branch(from: number, to: number, bit: number, depth: number): boolean {
        const { entrySize, unate, row } = this;
        const { half, inputWords } = this.shape;
        this.gaveUp ||= depth > DEEPEST_SPLIT || this.steps > MOST_STEPS_PER_QUESTION;
        if (this.gaveUp) return true;
        this.steps += 20 + 2 * (to - from);
        if (2 * to - from + entrySize > this.stack.length)
            this.stack = withCapacity(this.stack, 2 * to - from + entrySize);
        const { stack } = this;
        const mask = bit < 0 ? 0 : 1 << bit;
        const word = bit < 0 ? 0 : bit >>> 5;
        const oppositeWord = word < half ? word + half : word - half;
        const rowLength = row.length;
        // The frame starts with the literals that this level has assumed.
        for (let at = 0; at < inputWords; at++) stack[to + at] = 0;
        stack[to + word] = mask;
        const start = to + entrySize;
        let end = start;
        for (let entry = from; entry < to; entry += entrySize) {
            if (stack[entry + oppositeWord] & mask) continue;
            let literals = 0;
            for (let at = 0; at < inputWords; at++)
                literals |= stack[end + at] = at === word ? stack[entry + at] & ~mask : stack[entry + at];
            const tag = (stack[end + inputWords] = stack[entry + inputWords]);
            if (literals !== 0) end += entrySize;
            else if (tag !== FREE && this.visitRow) row.push(tag);
            else {
                while (row.length > rowLength) row.pop();
                return false;
            }
        }
        // An input that occurs with one sign only gets the other, which can only uncover points.
        while (end > start && this.findUnate(start, end)) {
            for (let at = 0; at < inputWords; at++) stack[to + (at < half ? at + half : at - half)] |= unate[at];
            let kept = start;
            for (let entry = start; entry < end; entry += entrySize) {
                let isMissed = 0;
                for (let at = 0; at < inputWords; at++) isMissed |= stack[entry + at] & unate[at];
                if (isMissed === 0) for (let at = 0; at < entrySize; at++) stack[kept++] = stack[entry + at];
            }
            end = kept;
        }
        let found = true;
        if (end === start) {
            this.visitRow?.(row);
            this.steps += 4 * row.length;
        } else {
            const split = this.splittingLiteral(start, end);
            found =
                this.branch(start, end, split, depth + 1) ||
                this.branch(start, end, this.shape.opposite(split), depth + 1);
        }
        if (found) for (let at = 0; at < inputWords; at++) this.gap[at] |= this.stack[to + at];
        found &&= row.length === rowLength;
        while (row.length > rowLength) row.pop();
        return found;
    }

    private findUnate(start: number, end: number): boolean {
        const { stack, entrySize, unate } = this;
        const { half } = this.shape;
        let any = 0;
        for (let at = 0; at < half; at++) {
            let plain = 0;
            let negated = 0;
            for (let entry = start + at; entry < end; entry += entrySize) {
                plain |= stack[entry];
                negated |= stack[entry + half];
            }
            unate[at] = plain & ~negated;
            unate[at + half] = negated & ~plain;
            any |= plain ^ negated;
        }
        this.steps += end - start;
        return any !== 0;
    }

    /** The input that most of the short cubes read, with the sign that contradicts the last of them. */
    private splittingLiteral(start: number, end: number): number {
        const { stack, entrySize, votes } = this;
        const { half, inputWords } = this.shape;
        const skip = entrySize * Math.ceil((end - start) / entrySize / VOTERS);
        let best = 0;
        let mostVotes = 0;
        votes.fill(0);
        for (let entry = start; entry < end; entry += skip) {
            let literals = 0;
            for (let at = 0; at < inputWords; at++) literals += popcount(stack[entry + at]);
            const weight = (1 + (64 >>> Math.min(literals, 7))) * (stack[entry + inputWords] === FREE ? 4 : 1);
            for (let at = 0; at < inputWords; at++) {
                for (let word = stack[entry + at]; word !== 0; word &= word - 1) {
                    const input = 32 * (at < half ? at : at - half) + lowestBit(word);
                    if ((votes[input] += weight) <= mostVotes) continue;
                    mostVotes = votes[input];
                    best = at < half ? input + 32 * half : input;
                }
            }
            this.steps += 2 * literals + inputWords;
        }
        return best;
    }
}
