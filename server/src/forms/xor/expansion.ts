import type { Bdd, Edge } from '../../logic/bdd.js';
import { UsageError } from '../../logic/errors.js';
import { counted, listed } from '../../logic/wording.js';

/** `f0 ^ x&f2`, where f0 and f1 are the cofactors on x, and f2 is their XOR. */
export const POSITIVE_DAVIO = 0;
/** `f1 ^ !x&f2`. */
export const NEGATIVE_DAVIO = 1;
/** `!x&f0 ^ x&f1`. */
export const SHANNON = 2;
export type Expansion = typeof POSITIVE_DAVIO | typeof NEGATIVE_DAVIO | typeof SHANNON;

/** One expansion per input. */
export type Polarity = readonly Expansion[];

export const DAVIO_EXPANSIONS: readonly Expansion[] = [POSITIVE_DAVIO, NEGATIVE_DAVIO];
export const ALL_EXPANSIONS: readonly Expansion[] = [POSITIVE_DAVIO, NEGATIVE_DAVIO, SHANNON];

export function uniformPolarity(inputCount: number, expansion: Expansion): Expansion[] {
    return new Array<Expansion>(inputCount).fill(expansion);
}

/** The two subfunctions of an expansion on the edge's top input, in the order in which they stand above. */
export function subfunctions(bdd: Bdd, edge: Edge, expansion: Expansion): [Edge, Edge] {
    const [low, high] = [bdd.low(edge), bdd.high(edge)];
    if (expansion === SHANNON) return [low, high];
    return [expansion === POSITIVE_DAVIO ? low : high, bdd.xor(low, high)];
}

export function parsePolarity(text: string, inputCount: number, allowed: readonly Expansion[]): Polarity {
    const digits = allowed.map(String);
    if (text.length === inputCount && [...text].every((digit) => digits.includes(digit)))
        return [...text].map((digit) => Number(digit) as Expansion);
    throw new UsageError(
        `'${text}' is not a polarity for ${counted(inputCount, 'input')}. ` +
            `Give 'best', or one digit per input, each ${listed(digits, 'or')}.`,
    );
}
