import { lowestBit } from '../../../logic/bits.js';
import type { Wire } from '../../../logic/xag.js';
import type { Requirement } from './patterns.js';
import type { Signatures } from './signatures.js';
import type { Workspace } from './workspace.js';

const MOST_PAIRS = 40;

/** Finds two divisors whose XOR meets a requirement, in linear time, by a hash that is itself linear. */
export class XorPairs {
    private readonly slots: Int32Array;
    private readonly keys: Int32Array;
    private readonly merged: Int32Array[];

    constructor(
        private readonly space: Workspace,
        private readonly signatures: Signatures,
    ) {
        this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * space.capacity)));
        this.keys = new Int32Array(2 * space.capacity);
        this.merged = [0, 1].map(() => new Int32Array(signatures.words));
    }

    /** Visits pairs that pass on a few words. Neither side of the requirement may be empty. */
    forEach([off, on]: Requirement, visit: (a: Wire, b: Wire) => void): void {
        const { slots, keys } = this;
        const { divisors, divisorCount } = this.space;
        const { values, stride } = this.signatures;
        const [lastOff, lastOn] = [off.count - 1, on.count - 1];
        const [word0, word1, word2, word3] = [off.words[0], on.words[0], off.words[lastOff], on.words[lastOn]];
        const [bits0, bits1] = [off.bits[0], on.bits[0]];
        const [bits2, bits3] = [lastOff > 0 ? off.bits[lastOff] : 0, lastOn > 0 ? on.bits[lastOn] : 0];
        const anchor = lowestBit(bits0);
        const target = mix(0, bits1, 0, bits3);
        const shift = Math.clz32(slots.length) + 1;
        slots.fill(0);
        let pairs = 0;
        for (let index = 0; index < divisorCount && pairs < MOST_PAIRS; index++) {
            const offset = divisors[index] * stride;
            // Each divisor in the phase that is false on one pattern where the result is false.
            const inversion = -((values[offset + word0] >>> anchor) & 1);
            const wire = 2 * divisors[index] - inversion;
            const key = (keys[wire] = mix(
                (values[offset + word0] ^ inversion) & bits0,
                (values[offset + word1] ^ inversion) & bits1,
                (values[offset + word2] ^ inversion) & bits2,
                (values[offset + word3] ^ inversion) & bits3,
            ));
            const partner = slots[Math.imul(key ^ target, 0x9e3779b1) >>> shift];
            if (partner !== 0 && keys[partner] === (key ^ target)) {
                pairs++;
                visit(partner, wire);
            }
            slots[Math.imul(key, 0x9e3779b1) >>> shift] = wire;
        }
        this.space.steps += 200 + 12 * divisorCount + 40 * pairs;
    }

    holds(a: Wire, b: Wire, requirement: Requirement): boolean {
        const { signatures } = this;
        return requirement.every(({ words, bits, count }, side) => {
            let at = 0;
            while (
                at < count &&
                ((signatures.word(a, words[at]) ^ signatures.word(b, words[at]) ^ -side) & bits[at]) === 0
            )
                at++;
            this.space.steps += 10 + 3 * at;
            return at === count;
        });
    }

    /** Adds to `rest` what remains of a requirement after an XOR with `wire`. */
    divide(requirement: Requirement, wire: Wire, rest: Requirement): void {
        const { merged, signatures } = this;
        for (const bits of merged) bits.fill(0);
        requirement.forEach(({ words, bits, count }, side) => {
            for (let at = 0; at < count; at++) {
                const value = signatures.word(wire, words[at]);
                merged[side][words[at]] |= bits[at] & ~value;
                merged[1 - side][words[at]] |= bits[at] & value;
            }
        });
        for (let side = 0; side < 2; side++) {
            for (let word = 0; word < signatures.words; word++) rest[side].add(word, merged[side][word]);
        }
        this.space.steps += 100 + 15 * signatures.words;
    }
}

function mix(a: number, b: number, c: number, d: number): number {
    return a ^ ((b << 7) | (b >>> 25)) ^ ((c << 13) | (c >>> 19)) ^ ((d << 23) | (d >>> 9));
}
