import { lowestBit, range } from './bits.js';
import { InternalError } from './errors.js';
import { MOST_SMALL_INPUTS, SmallTable } from './small-table.js';
import type { TruthTable } from './truth-table.js';

export const MOST_NPN_INPUTS = MOST_SMALL_INPUTS;

/** How to wire a cell so that it computes another function of its class. */
export interface NpnTransform {
    /** The cell's input i takes the function's input `inputs[i]`, inverted where `negatedInputs[i]`. */
    inputs: number[];
    negatedInputs: boolean[];
    negatedOutput: boolean;
}

interface NpnForm extends NpnTransform {
    /** The member of the class whose hexadecimal table is the smallest number. */
    canonical: TruthTable;
}

/** `p`: permuting inputs. `np`: also negating them. `npn`: also negating the output. */
type Equivalence = 'p' | 'np' | 'npn';

/**
 * The exact canonical form, and the wiring that turns it back into `table`. It visits the whole class, one swap
 * or negation a step: microseconds for four inputs, about a millisecond for six.
 */
export function npnCanonical(table: TruthTable, equivalence: Equivalence = 'npn'): NpnForm {
    const count = table.inputCount;
    if (count > MOST_NPN_INPUTS) throw new InternalError(`no NPN form for ${count} inputs.`);
    const current = SmallTable.of(table);
    const sources = range(count);
    const phaseCount = equivalence === 'p' ? 1 : 1 << count;
    let negated = 0;
    let [bestLow, bestHigh] = [Infinity, Infinity];
    let best = { sources, negated, negatedOutput: false };

    const visitPhases = (): void => {
        for (let step = 1; ; step++) {
            const inversion = equivalence === 'npn' ? current.high >> 31 : 0;
            const high = (current.high ^ inversion) >>> 0;
            const low = (current.low ^ inversion) >>> 0;
            if (high < bestHigh || (high === bestHigh && low < bestLow)) {
                [bestLow, bestHigh] = [low, high];
                best = { sources: sources.slice(), negated, negatedOutput: inversion !== 0 };
            }
            if (step === phaseCount) return;
            current.flip(lowestBit(step));
            negated ^= 1 << sources[lowestBit(step)];
        }
    };
    /** Heap's algorithm. */
    const permute = (length: number): void => {
        if (length <= 1) return visitPhases();
        for (let turn = 0; turn < length - 1; turn++) {
            permute(length - 1);
            const other = length % 2 === 0 ? turn : 0;
            current.swap(other, length - 1);
            [sources[other], sources[length - 1]] = [sources[length - 1], sources[other]];
        }
        permute(length - 1);
    };
    permute(count);

    const variables = best.sources.toReversed();
    return {
        canonical: new SmallTable(bestLow, bestHigh).toTable(count),
        inputs: variables.map((variable) => count - 1 - variable),
        negatedInputs: variables.map((variable) => ((best.negated >>> variable) & 1) === 1),
        negatedOutput: best.negatedOutput,
    };
}

/** The moves of `movedRows`. Move i from 0 on exchanges the variables i and i + 1. */
export const NEGATE_OUTPUT = -2;
export const NEGATE_FIRST = -1;

const moving = new SmallTable();

/**
 * The rows of a function of up to four variables after one move. Each move undoes itself, and together they lead
 * to all of the function's NPN class.
 */
export function movedRows(rows: number, move: number): number {
    moving.set(rows, 0);
    if (move === NEGATE_OUTPUT) moving.negate();
    else if (move === NEGATE_FIRST) moving.flip(0);
    else moving.swap(move, move + 1);
    return moving.low & 0xffff;
}
