import { popcount } from '../../logic/bits.js';
import { ROW_BIT_MASKS, usedBits, wordCount, type TruthTable } from '../../logic/truth-table.js';
import { hashOf } from '../../logic/typed-arrays.js';
import type { Residuals } from './residuals.js';
import { forEachTuning, tuningCount } from './tunings.js';
import { wireWord } from './wiring.js';

const MOST_SIMULATED_WORDS = 6_000_000;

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
    const columns = new Int32Array(inputCount);
    const table = { inputCount: variableCount, words: new Uint32Array(words) };
    forEachTuning(pinCount, inputCount - pinCount, variableCount, (wires) => {
        for (let word = 0; word < words; word++) {
            for (let input = 0; input < inputCount; input++)
                columns[input] = wireWord(wires[input], variableCount, word);
            table.words[word] = module.simulate(columns) & usedBits(variableCount);
        }
        signatures.add(signatureOf(table));
    });
    return signatures;
}
