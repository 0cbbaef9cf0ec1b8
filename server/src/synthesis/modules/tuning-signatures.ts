import { popcount, range } from '../../logic/bits.js';
import { ROW_BIT_MASKS, usedBits, wordCount, type TruthTable } from '../../logic/truth-table.js';
import { hashOf } from '../../logic/typed-arrays.js';
import type { Residuals } from './residuals.js';
import { literal, wireWord } from './wiring.js';

const MOST_SIMULATED_WORDS = 6_000_000;

/**
 * The ways to tie `pins` pins to constants, to each other and to each other's negations so that `variables`
 * variables are left: 2^(pins - variables) S(pins + 1, variables + 1), with S a Stirling number of the second kind
 * (Artyukhov, Kopeikin and Shalyto, "Tunable modules for logic control devices").
 */
export function tuningCount(pins: number, variables: number): number {
    let counts = [1];
    for (let pin = 0; pin < pins; pin++) {
        const before = counts;
        counts = range(pin + 2).map((left) => (2 + 2 * left) * (before[left] ?? 0) + (before[left - 1] ?? 0));
    }
    return counts[variables] ?? 0;
}

/** A number that is the same throughout an NPN class, and seldom for two classes. */
export function signatureOf({ inputCount, words }: TruthTable): number {
    let ones = 0;
    for (const word of words) ones += popcount(word);
    let signature = Math.abs(2 * ones - 2 ** inputCount);
    for (let bit = 0; bit < inputCount; bit++) {
        let highOnes = 0;
        let changes = 0;
        for (let index = 0; index < words.length; index++) {
            const word = words[index];
            if (bit < 5) {
                highOnes += popcount(word & ROW_BIT_MASKS[bit]);
                changes += popcount((word ^ (word << (1 << bit))) & ROW_BIT_MASKS[bit] & usedBits(inputCount));
            } else if ((index >>> (bit - 5)) & 1) {
                highOnes += popcount(word);
                changes += popcount(word ^ words[index ^ (1 << (bit - 5))]);
            }
        }
        signature = (signature + hashOf(1, Math.abs(2 * highOnes - ones), changes)) & 0x3fffffff;
    }
    return signature;
}

/**
 * The signatures of all tunings with that many variables, or `undefined` where they are too many to list.
 * They are few just where a search is slow to say no: for functions that need nearly every pin.
 */
export function tuningSignatures(module: Residuals, variableCount: number): Set<number> | undefined {
    const { pinCount, design } = module.ulm;
    const inputCount = design.inputs.length;
    const words = wordCount(variableCount);
    const tunings = tuningCount(pinCount, variableCount) * 2 ** (inputCount - pinCount);
    if (tunings * words * (module.nodes.length + 8 * variableCount) > MOST_SIMULATED_WORDS) return undefined;

    const signatures = new Set<number>();
    const columns = range(words).map(() => new Int32Array(inputCount));
    const table = { inputCount: variableCount, words: new Uint32Array(words) };
    // Variables appear in order and first in true form, which leaves one tuning per NP class of wirings.
    const extend = (input: number, used: number): void => {
        if (variableCount - used > Math.max(0, pinCount - input)) return;
        if (input === inputCount) {
            columns.forEach((column, word) => (table.words[word] = module.simulate(column) & usedBits(variableCount)));
            signatures.add(signatureOf(table));
            return;
        }
        const last = input >= pinCount ? 1 : literal(used) - Number(used === variableCount);
        for (let wire = 0; wire <= last; wire++) {
            for (let word = 0; word < words; word++) columns[word][input] = wireWord(wire, variableCount, word);
            extend(input + 1, used + Number(wire === literal(used)));
        }
    };
    extend(0, 0);
    return signatures;
}
