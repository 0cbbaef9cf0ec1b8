import type { Wire } from '../../../logic/xag.js';
import type { Structure } from '../../mapping/structure.js';
import { FIRST_STEP, type CellLogic } from '../cell-logic.js';
import { emptyRequirement, type Patterns, type PatternSet, type Requirement } from './patterns.js';
import type { Workspace } from './workspace.js';

const MOST_PROGRAM_STEPS = 128;
export const ALWAYS = -1;

/** The value of every node of a workspace on some patterns, and where the cell in focus matters. */
export class Signatures {
    readonly words: number;
    /** A node's words start at `node * stride`. */
    readonly stride: number;
    readonly values: Int32Array;
    /** What a replacement for the cell in focus must do. */
    readonly requirement: Requirement;
    /** How many of the workspace's dependents may change. */
    windowSize = 0;
    /** Pairs of a cell of the window that must keep its value, and the output whose care set says where, or ALWAYS. */
    readonly observed: number[] = [];

    private readonly offsets: Int32Array;
    private readonly insideReads: Int32Array;
    private readonly care: Int32Array;
    private readonly registers = new Int32Array(FIRST_STEP + MOST_PROGRAM_STEPS);
    private readonly inversions = new Int32Array(FIRST_STEP + MOST_PROGRAM_STEPS);
    private readonly outputCare: Int32Array;
    private readonly careGates: number[];
    private readonly flipped: number;

    /** `dontCares` has one output for each of the workspace's. */
    constructor(
        private readonly space: Workspace,
        readonly patterns: Patterns,
        private readonly mostWindow: number,
        readonly dontCares?: Structure,
    ) {
        const words = (this.words = patterns.words);
        // A power of two would send the same word of all nodes to a few cache lines.
        const stride = (this.stride = words < 16 ? words : words + 1);
        this.values = new Int32Array((space.capacity + mostWindow + MOST_PROGRAM_STEPS) * stride);
        this.offsets = Int32Array.from({ length: space.capacity }, (_, node) => node * stride);
        this.flipped = space.capacity * stride;
        for (let step = 0; step < MOST_PROGRAM_STEPS; step++) {
            this.registers[FIRST_STEP + step] = this.flipped + (mostWindow + step) * stride;
        }
        this.insideReads = new Int32Array(space.capacity);
        this.care = new Int32Array(words);
        this.requirement = emptyRequirement(words);
        this.outputCare = new Int32Array(dontCares ? space.outputs.length * words : 0);
        this.careGates = dontCares?.xag.gatesUnder(dontCares.outputs) ?? [];
        this.simulate(0, words);
    }

    /** Computes these words of all nodes from the patterns. */
    simulate(first: number, end: number): void {
        const { space, values, stride, words } = this;
        this.patterns.inputs.forEach((input, column) => {
            for (let word = first; word < end; word++) {
                values[(input + 1) * stride + word] = this.patterns.bits[column * words + word];
            }
        });
        for (let position = 0; position < space.count; position++) this.evaluate(space.order[position], first, end);
        if (this.dontCares) this.simulateCare(this.dontCares, first, end);
    }

    /** A new cell for a replacement. */
    draft(logic: CellLogic, wires: readonly Wire[]): Wire {
        const node = this.space.draft(logic, wires);
        this.evaluate(node, 0, this.words);
        return 2 * node;
    }

    word(wire: Wire, word: number): number {
        return this.values[(wire >>> 1) * this.stride + word] ^ -(wire & 1);
    }

    /** Whether a wire is true on all of a set. */
    covers(wire: Wire, { words, bits, count }: PatternSet): boolean {
        const { values } = this;
        const offset = (wire >>> 1) * this.stride;
        const inversion = ~-(wire & 1);
        let index = 0;
        while (index < count && ((values[offset + words[index]] ^ inversion) & bits[index]) === 0) index++;
        this.space.steps += 5 + 2 * index;
        return index === count;
    }

    meets(wire: Wire, [off, on]: Requirement): boolean {
        return this.covers(wire, on) && this.covers(wire ^ 1, off);
    }

    /** Inverts the cell in focus and sees where that shows at the edge of a window of its dependents. */
    findRequirement(): void {
        const { space, values, words, offsets, care, observed, stride } = this;
        const { dependents } = space;
        const node = dependents[0];
        this.findWindow();
        for (let word = 0; word < words; word++) values[this.flipped + word] = ~values[node * stride + word];
        for (let index = 0; index < this.windowSize; index++) {
            offsets[dependents[index]] = this.flipped + index * stride;
            if (index > 0) this.evaluate(dependents[index], 0, words);
        }
        care.fill(0);
        for (let pair = 0; pair < observed.length; pair += 2) {
            const [before, after, output] = [observed[pair] * stride, offsets[observed[pair]], observed[pair + 1]];
            if (output === ALWAYS) {
                for (let word = 0; word < words; word++) care[word] |= values[before + word] ^ values[after + word];
                continue;
            }
            for (let word = 0; word < words; word++) {
                care[word] |= (values[before + word] ^ values[after + word]) & this.outputCare[output * words + word];
            }
        }
        for (let index = 0; index < this.windowSize; index++) offsets[dependents[index]] = dependents[index] * stride;
        const [off, on] = this.requirement;
        off.count = on.count = 0;
        for (let word = 0; word < words; word++) {
            off.add(word, care[word] & ~values[node * stride + word]);
            on.add(word, care[word] & values[node * stride + word]);
        }
        space.steps += words * (8 + observed.length);
    }

    /** Whether a wire differs from the cell in focus on any pattern. */
    differs(wire: Wire): boolean {
        const old = 2 * this.space.dependents[0];
        for (let word = 0; word < this.words; word++) if (this.word(wire, word) !== this.word(old, word)) return true;
        return false;
    }

    /** Updates the window for a replacement. Where that differs, the values are those of the inverted run. */
    adopt(wire: Wire): void {
        const { values, stride, windowSize } = this;
        const { dependents } = this.space;
        for (let word = 0; word < this.words; word++) {
            const changed = this.word(wire, word) ^ values[dependents[0] * stride + word];
            for (let index = 1; changed !== 0 && index < windowSize; index++) {
                const at = dependents[index] * stride + word;
                values[at] ^= (values[at] ^ values[this.flipped + index * stride + word]) & changed;
            }
        }
        this.space.steps += this.words * (3 + windowSize);
    }

    private findWindow(): void {
        const { space, insideReads, observed } = this;
        const { dependents } = space;
        this.windowSize = Math.min(dependents.length, this.mostWindow);
        for (let index = 0; index < this.windowSize; index++) {
            const cell = dependents[index];
            insideReads[cell] = 0;
            for (let input = 0; input < space.sizes[cell]; input++) insideReads[space.fanin(cell, input) >>> 1]++;
        }
        observed.length = 0;
        if (this.dontCares) space.steps += 5 * space.outputs.length;
        this.dontCares?.outputs.forEach((dontCare, output) => {
            const cell = space.outputs[output] >>> 1;
            if (dontCare === 0 || !space.isDependent[cell] || dependents.indexOf(cell) >= this.windowSize) return;
            insideReads[cell]++;
            observed.push(cell, output);
        });
        for (let index = 0; index < this.windowSize; index++) {
            const cell = dependents[index];
            if (insideReads[cell] === space.references[cell]) continue;
            observed.push(cell, ALWAYS);
            if (index > 0) continue;
            // The cell itself may not change, so its dependents need no look.
            observed.splice(0, observed.length - 2);
            this.windowSize = 1;
        }
    }

    private evaluate(node: number, first: number, end: number): void {
        const { space, values, offsets, registers, inversions } = this;
        const { steps, result } = space.logics[node];
        const to = offsets[node];
        for (let index = 0; index < space.sizes[node]; index++) {
            const wire = space.fanin(node, index);
            registers[index + 1] = offsets[wire >>> 1];
            inversions[index + 1] = -(wire & 1);
        }
        const last = FIRST_STEP + steps.length / 3 - 1;
        for (let step = 0, register = FIRST_STEP; step < steps.length; step += 3, register++) {
            const left = steps[step + 1];
            const right = steps[step + 2];
            const a = registers[left >>> 1];
            const b = registers[right >>> 1];
            const notA = inversions[left >>> 1] ^ -(left & 1);
            const notB = inversions[right >>> 1] ^ -(right & 1);
            const out = register === last ? to : registers[register];
            const not = register === last ? -(result & 1) : 0;
            if (steps[step]) {
                const parity = notA ^ notB ^ not;
                for (let w = first; w < end; w++) values[out + w] = values[a + w] ^ values[b + w] ^ parity;
            } else {
                for (let w = first; w < end; w++) {
                    values[out + w] = ((values[a + w] ^ notA) & (values[b + w] ^ notB)) ^ not;
                }
            }
        }
        if (steps.length === 0) {
            const not = inversions[result >>> 1] ^ -(result & 1);
            for (let w = first; w < end; w++) values[to + w] = values[registers[result >>> 1] + w] ^ not;
        }
        space.steps += 15 + (steps.length * (5 + end - first)) / 2;
    }

    private simulateCare({ xag, outputs }: Structure, first: number, end: number): void {
        const values = new Int32Array(xag.size);
        const valueOf = (wire: Wire): number => values[wire >>> 1] ^ -(wire & 1);
        for (let word = first; word < end; word++) {
            for (let node = 1; !xag.isGate(node); node++) values[node] = this.word(2 * node, word);
            for (const node of this.careGates) {
                const [a, b] = [valueOf(xag.left(node)), valueOf(xag.right(node))];
                values[node] = xag.isXor(node) ? a ^ b : a & b;
            }
            outputs.forEach((wire, output) => (this.outputCare[output * this.words + word] = ~valueOf(wire)));
            this.space.steps += 10 * this.careGates.length;
        }
    }
}
