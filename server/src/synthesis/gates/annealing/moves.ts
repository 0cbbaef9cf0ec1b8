import type { Random } from '../../../logic/random.js';
import type { Wire } from '../../../logic/xag.js';
import type { Requirement } from './patterns.js';
import type { Signatures } from './signatures.js';
import type { Workspace } from './workspace.js';

export const NO_WIRE: Wire = -1;

/** Finds replacements for the cell in focus, out of one kind of cell. */
export abstract class Moves {
    /** Set by `propose` where its answer equals the cell by construction, and so needs no proof. */
    isEqual = false;

    constructor(
        protected readonly space: Workspace,
        protected readonly signatures: Signatures,
        protected readonly random: Random,
    ) {}

    /** A wire that meets the requirement and should cost at most `budget`, or NO_WIRE. The cell costs `saved`. */
    abstract propose(saved: number, budget: number): Wire;

    /** A constant or the cheapest divisor that meets a requirement by itself. */
    protected findEqual(requirement: Requirement, budget: number): Wire {
        const [off, on] = requirement;
        if (on.count === 0 || off.count === 0) return on.count === 0 ? 0 : 1;
        const { divisors, divisorCount, prices } = this.space;
        const { values, stride } = this.signatures;
        const [onWord, onBits, offWord, offBits] = [on.words[0], on.bits[0], off.words[0], off.bits[0]];
        let best = NO_WIRE;
        for (let index = 0; index < divisorCount; index++) {
            const node = divisors[index];
            const whereOn = values[node * stride + onWord] & onBits;
            if (whereOn !== 0 && whereOn !== onBits) continue;
            if ((values[node * stride + offWord] & offBits) !== (whereOn === 0 ? offBits : 0)) continue;
            const wire = 2 * node + (whereOn === 0 ? 1 : 0);
            if (prices[node] > budget || !this.signatures.meets(wire, requirement)) continue;
            best = wire;
            budget = prices[node] - 0.01;
        }
        this.space.steps += 4 * divisorCount;
        return best;
    }

    /** A wire a few levels below the cell in focus, in either phase. */
    protected nearbyWire(): Wire {
        const { space, random } = this;
        let node = space.dependents[0];
        for (let levels = 1 + random.below(3); levels > 0 && space.isCell(node); levels--) {
            node = space.fanin(node, random.below(space.sizes[node])) >>> 1;
        }
        return 2 * node + random.below(2);
    }

    protected anyWire(): Wire {
        return 2 * this.space.divisors[this.random.below(this.space.divisorCount)] + this.random.below(2);
    }
}
