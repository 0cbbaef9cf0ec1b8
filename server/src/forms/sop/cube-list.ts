import { lowestBit, popcount, setBits } from '../../logic/bits.js';
import type { Budget } from '../../logic/budget.js';
import { isNegated, literal, literalInput, type Cube, type Literal } from '../../logic/cover.js';
import { hashOf, withCapacity } from '../../logic/typed-arrays.js';

/** How a cube is packed: `half` words of plain literals, as many of negated ones, then the outputs. */
export class CubeShape {
    readonly half: number;
    readonly inputWords: number;
    readonly stride: number;

    constructor(
        readonly inputCount: number,
        readonly outputCount: number,
    ) {
        this.half = Math.max(1, Math.ceil(inputCount / 32));
        this.inputWords = 2 * this.half;
        this.stride = this.inputWords + Math.ceil(outputCount / 32);
    }

    blank(): Int32Array {
        return new Int32Array(this.stride);
    }

    literalBit(value: Literal): number {
        return literalInput(value) + (isNegated(value) ? 32 * this.half : 0);
    }

    outputBit(output: number): number {
        return 32 * this.inputWords + output;
    }

    /** The bit of the same input with the other sign. */
    opposite(bit: number): number {
        return bit < 32 * this.half ? bit + 32 * this.half : bit - 32 * this.half;
    }

    pack({ literals, outputs }: Cube): Int32Array {
        const cube = this.blank();
        for (const value of literals) toggleBit(cube, this.literalBit(value));
        for (const output of outputs) toggleBit(cube, this.outputBit(output));
        return cube;
    }

    unpack(cube: Int32Array): Cube {
        const negatedFrom = 32 * this.half;
        const literals = this.literalBits(cube).map((bit) => literal(bit % negatedFrom, bit >= negatedFrom));
        return { literals: literals.sort((a, b) => a - b), outputs: this.outputs(cube) };
    }

    literalBits(cube: Int32Array): number[] {
        return setBits(cube, 0, this.inputWords);
    }

    outputs(cube: Int32Array): number[] {
        return setBits(cube, this.inputWords, this.stride);
    }
}

export function hasBit(words: Int32Array, bit: number): boolean {
    return ((words[bit >>> 5] >>> bit) & 1) === 1;
}

export function toggleBit(words: Int32Array, bit: number): void {
    words[bit >>> 5] ^= 1 << bit;
}

/** Packed cubes, end to end, with a transposed copy that answers questions about 32 cubes at a time. */
export class CubeList {
    /** Removed cubes keep their numbers. */
    length = 0;
    words = new Int32Array(0);
    /** For each block of 32 cubes and each bit of a cube, the cubes that have it. */
    private slices = new Int32Array(0);
    /** The same one level up: for each 32 blocks and each bit, the blocks in which no cube has it, then those where all do. */
    private summaries = new Int32Array(0);
    private alive = new Int32Array(0);
    private readonly wanted: Int32Array;
    private readonly numbersByHash = new Map<number, number>();

    constructor(
        readonly shape: CubeShape,
        cubes: Iterable<Int32Array> = [],
    ) {
        this.wanted = new Int32Array(32 * shape.stride);
        for (const cube of cubes) this.add(cube);
    }

    add(cube: Int32Array): number {
        const id = this.length++;
        const blocks = (id >>> 5) + 1;
        this.words = withCapacity(this.words, this.length * this.shape.stride);
        this.slices = withCapacity(this.slices, blocks * 32 * this.shape.stride);
        this.alive = withCapacity(this.alive, blocks);
        this.summaries = withCapacity(this.summaries, ((id >>> 10) + 1) * 64 * this.shape.stride);
        toggleBit(this.alive, id);
        this.set(id, cube);
        if (this.length % 32 === 0) this.summarize(id >>> 5);
        return id;
    }

    /** Gives the number of an equal cube that came the same way, or else adds this one. */
    addOnce(cube: Int32Array): number {
        let hash = 0;
        for (const word of cube) hash = hashOf(hash, word, word >>> 16) >>> 1;
        for (let id; (id = this.numbersByHash.get(hash)) !== undefined; hash++) {
            const at = id * cube.length;
            if (cube.every((word, index) => word === this.words[at + index])) return id;
        }
        this.numbersByHash.set(hash, this.length);
        return this.add(cube);
    }

    set(id: number, cube: Int32Array): void {
        const { stride } = this.shape;
        const block = (id >>> 5) * 32 * stride;
        const group = (id >>> 10) * 64 * stride;
        for (let at = 0; at < stride; at++) {
            for (let changed = this.words[id * stride + at] ^ cube[at]; changed !== 0; changed &= changed - 1) {
                const bit = 32 * at + lowestBit(changed);
                this.slices[block + bit] ^= 1 << id;
                this.summaries[group + 2 * bit] &= ~(1 << (id >>> 5));
                this.summaries[group + 2 * bit + 1] &= ~(1 << (id >>> 5));
            }
            this.words[id * stride + at] = cube[at];
        }
    }

    /** Copies a cube out. */
    read(id: number, into: Int32Array = this.shape.blank()): Int32Array {
        for (let at = 0; at < into.length; at++) into[at] = this.words[id * into.length + at];
        return into;
    }

    remove(id: number): void {
        this.alive[id >>> 5] &= ~(1 << id);
    }

    has(id: number): boolean {
        return hasBit(this.alive, id);
    }

    ids(): number[] {
        return setBits(this.alive);
    }

    *cubes(ids: readonly number[] = this.ids()): Generator<Int32Array> {
        for (const id of ids) yield this.read(id);
    }

    literalCount(id: number): number {
        let count = 0;
        for (let at = 0; at < this.shape.inputWords; at++) count += popcount(this.words[id * this.shape.stride + at]);
        return count;
    }

    letters(): number {
        return this.ids().reduce((sum, id) => sum + this.literalCount(id), 0);
    }

    /** Fills `found` with the cubes of an output that meet the input part of `cube`, and gives their number. */
    meeting(cube: Int32Array, output: number, found: Int32Array, budget: Budget): number {
        return this.select(cube, this.shape.outputBit(output), found, budget);
    }

    /** The same for the cubes of any output that have every literal of `cube`. */
    within(cube: Int32Array, found: Int32Array, budget: Budget): number {
        return this.select(cube, -1, found, budget);
    }

    private summarize(block: number): void {
        const bits = 32 * this.shape.stride;
        for (let bit = 0; bit < bits; bit++) {
            const members = this.slices[block * bits + bit];
            if (members === 0 || members === -1)
                this.summaries[2 * ((block >>> 5) * bits + bit) - members] |= 1 << block;
        }
    }

    private select(cube: Int32Array, outputBit: number, found: Int32Array, budget: Budget): number {
        const { slices, summaries, alive, wanted, shape } = this;
        const flip = outputBit < 0 ? 0 : -1;
        let tests = 0;
        for (let at = 0; at < shape.half; at++) {
            for (let word = cube[at] | cube[at + shape.half]; word !== 0; word &= word - 1) {
                const input = 32 * at + lowestBit(word);
                wanted[tests++] = hasBit(cube, input) === (flip === 0) ? input : input + 32 * shape.half;
            }
        }
        let count = 0;
        let steps = 10 + shape.half + 2 * tests;
        for (let first = 0; first < this.length; first += 1024) {
            const group = (first >>> 10) * 64 * shape.stride;
            let blocks = this.length - first >= 1024 ? -1 : (-1 >>> (31 - ((this.length - first - 1) >>> 5))) | 0;
            let test = 0;
            while (test < tests && blocks !== 0) blocks &= ~summaries[group + 2 * wanted[test++] - flip];
            steps += test + 1;
            for (; blocks !== 0; blocks &= blocks - 1) {
                const block = (first >>> 5) + lowestBit(blocks);
                const base = block * 32 * shape.stride;
                let members = outputBit < 0 ? alive[block] : alive[block] & slices[base + outputBit];
                for (test = 0; test < tests && members !== 0;) members &= slices[base + wanted[test++]] ^ flip;
                steps += test + 2;
                for (; members !== 0; members &= members - 1) found[count++] = 32 * block + lowestBit(members);
            }
        }
        budget.spend(steps + count);
        return count;
    }
}
