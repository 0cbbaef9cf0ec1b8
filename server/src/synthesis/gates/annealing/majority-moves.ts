import type { Wire } from '../../../logic/xag.js';
import { MAJORITY } from '../cell-logic.js';
import { Moves, NO_WIRE } from './moves.js';
import { emptyRequirement, type Requirement } from './patterns.js';

const TRIES = 3;

/** Resubstitution by one or two majority cells. With a constant input, such a cell is an AND or an OR. */
export class MajorityMoves extends Moves {
    /** Per level: what is left after one input, and after two. */
    private readonly scratch = [0, 1].map(() => [0, 1].map(() => emptyRequirement(this.signatures.words)));

    propose(_saved: number, budget: number): Wire {
        return this.search(this.signatures.requirement, 0, Math.floor(budget));
    }

    private search(requirement: Requirement, level: number, budget: number): Wire {
        const equal = this.findEqual(requirement, budget - 1 + Math.min(1, level));
        if (equal !== NO_WIRE || budget < 1 || level === this.scratch.length) return equal;
        const { random, signatures } = this;
        const { prices } = this.space;
        const [forced, rest] = this.scratch[level];
        for (let tries = 0; tries < TRIES; tries++) {
            const draw = random.below(8);
            const a = draw < 2 ? draw : draw === 2 ? this.anyWire() : this.nearbyWire();
            // Where the first input is wrong, both others must be right.
            this.keepWrong(requirement, a, a, forced);
            const b = this.drawMeeting(forced, a, budget - 1 - prices[a >>> 1]);
            if (b === NO_WIRE) continue;
            this.keepWrong(requirement, a, b, rest);
            const left = budget - 1 - prices[a >>> 1] - prices[b >>> 1];
            const c = this.search(rest, level + 1, left);
            if (c !== NO_WIRE) return signatures.draft(MAJORITY, [a, b, c]);
        }
        return NO_WIRE;
    }

    /** The part of a requirement that `a` or `b` misses. */
    private keepWrong(requirement: Requirement, a: Wire, b: Wire, kept: Requirement): void {
        const { signatures } = this;
        requirement.forEach(({ words, bits, count }, side) => {
            kept[side].count = 0;
            for (let at = 0; at < count; at++) {
                const wrong = (signatures.word(a, words[at]) ^ -side) | (signatures.word(b, words[at]) ^ -side);
                kept[side].add(words[at], bits[at] & wrong);
            }
            this.space.steps += 50 + 5 * count;
        });
    }

    /** A random wire, other than `a`, that meets a requirement: a nearby one if there is one and the lot says so. */
    private drawMeeting(requirement: Requirement, a: Wire, budget: number): Wire {
        const { divisors, divisorCount, prices } = this.space;
        const fits = (wire: Wire): boolean =>
            wire >>> 1 !== a >>> 1 && prices[wire >>> 1] <= budget && this.signatures.meets(wire, requirement);
        for (let tries = this.random.below(2) * 8; tries > 0; tries--) {
            const wire = this.nearbyWire();
            if (fits(wire)) return wire;
        }
        for (let turn = 0, start = this.random.below(divisorCount); turn < 2 * divisorCount; turn++) {
            const wire = 2 * divisors[(start + (turn >>> 1)) % divisorCount] + (turn & 1);
            if (fits(wire)) return wire;
        }
        return NO_WIRE;
    }
}
