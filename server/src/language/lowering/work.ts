/** A short text can ask for a great deal, through loops and instances, so all lowering is metered. */
import { LimitError } from '../../logic/errors.js';
import { LIMITS } from '../../logic/limits.js';
import { formatCount } from '../../logic/wording.js';

/** In steps of about one evaluated operand. Memory costs more than time, so a gate that is kept costs most. */
export const COSTS = { gate: 8, keptGate: 16, connection: 1, iteration: 8, wordBit: 1 / 8, token: 12 } as const;

/** Room for one design at the elaborated size limit, with its assertions. */
const MOST_STEPS = 48 * LIMITS.elaboratedSize.maximum;

let steps = 0;
/** The part of `steps` that `measured` has put down to some piece of work. */
let claimed = 0;

export function spend(amount: number): void {
    steps += amount;
    if (steps <= MOST_STEPS) return;
    throw new LimitError(
        `Written out, this file is past the elaborated size limit of ${formatCount(LIMITS.elaboratedSize.maximum)} gates, or takes as long to work out.`,
    );
}

/** Gives the steps of `work`, less those of the measured work inside it. */
export function measured<T>(work: () => T): { result: T; steps: number } {
    const before = steps - claimed;
    const result = work();
    const own = steps - claimed - before;
    claimed += own;
    return { result, steps: own };
}

export function isExhausted(): boolean {
    return steps > MOST_STEPS;
}

/** Runs `work` on a meter of its own. Lowering never waits, so one meter serves the whole process. */
export function metered<T>(work: () => T): T {
    const outer = [steps, claimed];
    steps = claimed = 0;
    try {
        return work();
    } finally {
        [steps, claimed] = outer;
    }
}
