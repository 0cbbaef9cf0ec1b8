import { popcount, range } from '../../../logic/bits.js';
import type { Random } from '../../../logic/random.js';
import type { Wire } from '../../../logic/xag.js';
import { AND, NAND, NOR, NOT, XOR } from '../cell-logic.js';
import { Moves, NO_WIRE } from './moves.js';
import { emptyRequirement, type PatternSet, type Requirement } from './patterns.js';
import type { Signatures } from './signatures.js';
import type { Workspace } from './workspace.js';
import { XorPairs } from './xor-pairs.js';

/** Inversions are free in `xag` and `aig`. In `nand` and `nor` each is a cell. */
export type GateBasis = 'xag' | 'aig' | 'nand' | 'nor';

const MOST_GATES = 3;
/** Divisors are sorted on this many words. Only those about to be used are checked on all. */
const PROBED_WORDS = 6;
const MOST_LEADERS = 10;
/** How often each kind of move is drawn. Results hardly change with these. */
const CHANCES = { longerChain: 0.4, xorPair: 0.5, xorOnTop: 0.35, freshGate: 0.25, nearbyInput: 0.6 };

/** The best single gate or wire so far. `side` is the value of the result where both wires are true. */
interface Plan {
    kind: 'none' | 'wire' | 'and' | 'xor';
    a: Wire;
    b: Wire;
    side: number;
    /** The price and a random fraction, so that equal prices are drawn by lot. */
    score: number;
}

/** Resubstitution by a chain of up to three two-input gates. */
export class GateMoves extends Moves {
    private readonly requirements: Requirement[];
    private readonly xorPairs: XorPairs;
    /** Per side of the requirement, the wires that seem to be true on all of it. */
    private readonly covering: Int32Array[];
    private readonly coveringCounts = [0, 0];
    private readonly inverterCost: number;

    constructor(
        space: Workspace,
        signatures: Signatures,
        random: Random,
        private readonly basis: GateBasis,
    ) {
        super(space, signatures, random);
        this.requirements = range(MOST_GATES).map(() => emptyRequirement(signatures.words));
        this.xorPairs = new XorPairs(space, signatures);
        this.covering = [0, 1].map(() => new Int32Array(2 * space.capacity));
        this.inverterCost = basis === 'nand' || basis === 'nor' ? 1 : 0;
    }

    propose(saved: number, budget: number): Wire {
        const wire = this.search(this.signatures.requirement, 0, saved, Math.floor(budget));
        return wire === NO_WIRE ? wire : this.plain(wire);
    }

    private search(requirement: Requirement, level: number, saved: number, budget: number): Wire {
        const { random } = this;
        if (requirement[0].count === 0 || requirement[1].count === 0) return requirement[1].count === 0 ? 0 : 1;
        const plan: Plan = { kind: 'none', a: 0, b: 0, side: 0, score: budget + 1 };
        this.sortDivisors(requirement, plan);
        if (plan.score > 1) for (let side = 0; side < 2; side++) this.findAndPair(requirement, side, level, plan);
        if (plan.score > 1 && this.basis === 'xag' && random.fraction() < CHANCES.xorPair) {
            this.xorPairs.forEach(requirement, (a, b) => {
                const score = 1 + this.priceOf(a) + this.priceOf(b) + this.lot(a, b);
                if (score >= plan.score || (level === 0 && this.isCurrent(a, b, true))) return;
                if (this.xorPairs.holds(a, b, requirement)) Object.assign(plan, { kind: 'xor', a, b, score });
            });
        }
        const mayGoDeeper = budget >= 2 && level + 1 < MOST_GATES && plan.score >= saved;
        if (mayGoDeeper && (plan.kind === 'none' || budget > saved || random.fraction() < CHANCES.longerChain)) {
            const wire = this.searchBelow(requirement, level, budget);
            if (wire !== NO_WIRE) return wire;
        }
        if (plan.kind === 'none') return NO_WIRE;
        if (plan.kind === 'wire') return plan.a;
        return plan.kind === 'xor'
            ? this.signatures.draft(XOR, [plan.a, plan.b])
            : this.and(plan.a, plan.b) ^ 1 ^ plan.side;
    }

    /** Draws one input of the top gate and searches for the other. */
    private searchBelow(requirement: Requirement, level: number, budget: number): Wire {
        const { random, signatures } = this;
        const rest = this.requirements[level];
        rest[0].count = rest[1].count = 0;
        if (this.basis === 'xag' && random.fraction() < CHANCES.xorOnTop) {
            const first = random.below(4) === 0 ? this.anyWire() : this.nearbyWire();
            this.xorPairs.divide(requirement, first, rest);
            const left = budget - 1 - this.priceOf(first);
            const second = left < 1 ? NO_WIRE : this.search(rest, level + 1, left + 1, left);
            return second === NO_WIRE ? NO_WIRE : signatures.draft(XOR, [first, second]);
        }
        for (let tries = 0; tries < 6; tries++) {
            const side = random.below(2);
            const [covered, other] = [requirement[side], requirement[1 - side]];
            const first =
                budget >= 3 && random.fraction() < CHANCES.freshGate
                    ? this.freshCover(covered, other)
                    : this.drawCover(side);
            if (first === NO_WIRE) continue;
            const left = budget - this.gateCost(side) - this.inputPrice(first);
            if (left < 1 || !signatures.covers(first, covered) || signatures.covers(first, other)) continue;
            for (let index = 0; index < other.count; index++) {
                rest[0].add(other.words[index], other.bits[index] & signatures.word(first, other.words[index]));
            }
            // A NOR reads the complement of what the AND would.
            const phase = this.basis === 'nor' ? 1 : 0;
            const second = this.search(phase ? [covered, rest[0]] : [rest[0], covered], level + 1, left + 1, left);
            return second === NO_WIRE ? NO_WIRE : this.and(first, second ^ phase) ^ 1 ^ side;
        }
        return NO_WIRE;
    }

    private drawCover(side: number): Wire {
        const { random } = this;
        for (let tries = random.fraction() < CHANCES.nearbyInput ? 4 : 0; tries > 0; tries--) {
            const wire = this.nearbyWire();
            for (let index = 0; index < this.coveringCounts[side]; index++) {
                if (this.covering[side][index] >>> 1 === wire >>> 1) return this.covering[side][index];
            }
        }
        return this.coveringCounts[side] === 0 ? NO_WIRE : this.covering[side][random.below(this.coveringCounts[side])];
    }

    /** A new gate on nearby wires that seems to be true on `covered`. It lets a product be multiplied out. */
    private freshCover(covered: PatternSet, other: PatternSet): Wire {
        const { signatures } = this;
        if (this.space.drafts.length > 2) return NO_WIRE;
        for (let tries = 0; tries < 8; tries++) {
            const [a, b] = [this.nearbyWire(), this.nearbyWire()];
            if (a >>> 1 === b >>> 1 || !this.isDisjoint(a, b, covered) || this.isDisjoint(a, b, other)) continue;
            if (!signatures.covers(a ^ 1, covered) && !signatures.covers(b ^ 1, covered)) return this.and(a, b) ^ 1;
        }
        return NO_WIRE;
    }

    private sortDivisors(requirement: Requirement, plan: Plan): void {
        const { divisors, divisorCount } = this.space;
        const { values, stride } = this.signatures;
        for (let side = 0; side < 2; side++) {
            const { words, bits } = requirement[side];
            const probes = Math.min(PROBED_WORDS, requirement[side].count);
            const covering = this.covering[side];
            let count = 0;
            for (let index = 0; index < divisorCount; index++) {
                const offset = divisors[index] * stride;
                const inversion = (values[offset + words[0]] & bits[0]) === 0 ? 0 : -1;
                let probe = 0;
                while (probe < probes && ((values[offset + words[probe]] ^ inversion) & bits[probe]) === 0) probe++;
                if (probe === probes) covering[count++] = 2 * divisors[index] + 1 + inversion;
            }
            this.coveringCounts[side] = count;
            this.space.steps += 200 + 7 * divisorCount + 20 * count;
        }
        const off = requirement[0];
        for (let index = 0; index < this.coveringCounts[1]; index++) {
            const wire = this.covering[1][index];
            if ((this.signatures.word(wire, off.words[0]) & off.bits[0]) !== 0) continue;
            const score = this.priceOf(wire) + this.inverterCost * (wire & 1) + 0.99 * this.random.fraction();
            if (score >= plan.score || !this.signatures.meets(wire, requirement)) continue;
            Object.assign(plan, { kind: 'wire', a: wire, score });
        }
    }

    /** Two wires that cover one side and are never both true on the other. One of them must be false on half of it. */
    private findAndPair(requirement: Requirement, side: number, level: number, plan: Plan): void {
        const { signatures } = this;
        const [covered, other] = [requirement[side], requirement[1 - side]];
        const [covering, count] = [this.covering[side], this.coveringCounts[side]];
        const half = popcount(other.bits[0]) >>> 1;
        let leaders = 0;
        for (let turn = 0, start = this.random.below(count); turn < count && leaders < MOST_LEADERS; turn++) {
            const a = covering[(start + turn) % count];
            if (popcount(signatures.word(a, other.words[0]) & other.bits[0]) > half) continue;
            const base = this.gateCost(side) + this.inputPrice(a);
            if (base >= plan.score) continue;
            leaders++;
            let at = 0;
            while (at < other.count && (signatures.word(a, other.words[at]) & other.bits[at]) === 0) at++;
            this.space.steps += 2 * at + 4 * count;
            if (at === other.count) continue;
            const word = other.words[at];
            const remaining = signatures.word(a, word) & other.bits[at];
            for (let index = 0; index < count; index++) {
                const b = covering[index];
                if ((signatures.word(b, word) & remaining) !== 0) continue;
                const score = base + this.inputPrice(b) + this.lot(a, b);
                if (score >= plan.score || (level === 0 && this.isCurrent(a, b, false))) continue;
                if (!this.isDisjoint(a, b, other) || !signatures.covers(b, covered)) continue;
                if (!signatures.covers(a, covered)) break;
                Object.assign(plan, { kind: 'and', a, b, side, score });
            }
        }
    }

    private isDisjoint(a: Wire, b: Wire, { words, bits, count }: PatternSet): boolean {
        const { signatures } = this;
        let at = 0;
        while (at < count && (signatures.word(a, words[at]) & signatures.word(b, words[at]) & bits[at]) === 0) at++;
        this.space.steps += 15 + 3 * at;
        return at === count;
    }

    private isCurrent(a: Wire, b: Wire, isXor: boolean): boolean {
        const { space } = this;
        const node = space.dependents[0];
        if (space.sizes[node] !== 2 || (space.logics[node] === XOR) !== isXor) return false;
        const [left, right] = [space.fanin(node, 0) >>> 1, space.fanin(node, 1) >>> 1];
        return (left === a >>> 1 && right === b >>> 1) || (left === b >>> 1 && right === a >>> 1);
    }

    /** Below 1. It favours wires with many readers, which leaves the others free to disappear. */
    private lot(a: Wire, b: Wire): number {
        const { references } = this.space;
        const loneliness = 1 / (2 + references[a >>> 1]) + 1 / (2 + references[b >>> 1]);
        return 0.49 * (this.random.fraction() + loneliness);
    }

    private priceOf(wire: Wire): number {
        return this.space.prices[wire >>> 1];
    }

    private inputPrice(wire: Wire): number {
        return this.priceOf(wire) + this.inverterCost * ((wire & 1) ^ (this.basis === 'nor' ? 1 : 0));
    }

    private gateCost(side: number): number {
        return 1 + this.inverterCost * (this.basis === 'nor' ? 1 - side : side);
    }

    private and(a: Wire, b: Wire): Wire {
        if (this.basis === 'nand') return this.signatures.draft(NAND, [this.plain(a), this.plain(b)]) ^ 1;
        if (this.basis === 'nor') return this.signatures.draft(NOR, [this.plain(a ^ 1), this.plain(b ^ 1)]);
        return this.signatures.draft(AND, [a, b]);
    }

    private plain(wire: Wire): Wire {
        return this.inverterCost > 0 && wire > 1 && wire & 1 ? this.signatures.draft(NOT, [wire ^ 1]) : wire;
    }
}
