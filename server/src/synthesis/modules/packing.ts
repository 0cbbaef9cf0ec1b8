import { range } from '../../logic/bits.js';
import { sumOf } from '../../logic/lists.js';

/** With more multisets than this ahead, modules are filled greedily until the rest can be searched. */
const MOST_STATES = 400;

interface Outcome {
    modules: number;
    width: number;
    /** How many operands of each width go into the first module. */
    first?: number[];
}

/**
 * Packs the operands of one AND, OR or XOR into modules of `capacity` letters. A module's output is one more operand
 * of width 1, and what is left at the end, at most `capacity` letters, stays open for the operator above.
 * The fewest modules, and then the narrowest rest, give the fewest modules for the whole formula.
 */
export class Packer {
    private readonly outcomes = new Map<string, Outcome>();

    constructor(private readonly capacity: number) {}

    /** What goes into the next module, if one is needed. `counts[w]` operands have width w. */
    next(counts: readonly number[]): number[] | undefined {
        if (totalWidth(counts) <= this.capacity) return undefined;
        const states = counts.reduce((product, count) => product * (count + 1), 1);
        return states > MOST_STATES ? this.fillings(counts, 1)[0] : this.best(counts).first;
    }

    private best(counts: readonly number[]): Outcome {
        if (totalWidth(counts) <= this.capacity) return { modules: 0, width: totalWidth(counts) };
        const key = counts.join();
        let best = this.outcomes.get(key);
        if (best) return best;
        best = { modules: Infinity, width: 0 };
        for (const first of this.fillings(counts, Infinity)) {
            const rest = this.best(counts.map((count, width) => count - first[width] + Number(width === 1)));
            if ((rest.modules + 1 - best.modules || rest.width - best.width) < 0) {
                best = { modules: rest.modules + 1, width: rest.width, first };
            }
        }
        this.outcomes.set(key, best);
        return best;
    }

    /** Fillings of two or more letters to which no operand can be added, those with the widest operands first. */
    private fillings(counts: readonly number[], most: number): number[][] {
        const found: number[][] = [];
        const taken = counts.map(() => 0);
        const fill = (width: number, room: number): void => {
            if (width === 0) {
                const isFull = range(room + 1).every((each) => taken[each] === counts[each]);
                if (isFull && this.capacity - room >= 2) found.push([...taken]);
                return;
            }
            for (
                let count = Math.min(counts[width], Math.floor(room / width));
                count >= 0 && found.length < most;
                count--
            ) {
                taken[width] = count;
                fill(width - 1, room - count * width);
            }
        };
        fill(this.capacity, this.capacity);
        return found;
    }
}

function totalWidth(counts: readonly number[]): number {
    return sumOf(counts, (count, width) => count * width);
}
