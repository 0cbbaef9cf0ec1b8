// A cheap near-canonical form under renaming and negating variables, for tables of any width.
// Here variable v is bit v of the row number, and tables change in place.
import { onesIn, popcount } from '../../logic/bits.js';
import { ROW_BIT_MASKS, usedBits, type TruthTable } from '../../logic/truth-table.js';
import { hashOf } from '../../logic/typed-arrays.js';
import type { Wire } from '../../logic/xag.js';
import { classify, MOST_CLASSIFIED_VARIABLES, NP_CLASSES } from './function-classes.js';
import { literal } from './wiring.js';

interface SortedTable {
    words: Uint32Array;
    /** The variables that matter. */
    count: number;
    /** Per variable, the literal of the given table that stands there now. */
    sources: Wire[];
    key: number | string;
}

/** Orders and negates the variables by their weights, so that most tables of one class become equal. */
export function sortVariables(words: Uint32Array, count: number): SortedTable {
    const ones = onesIn(words);
    const weights: number[] = [];
    const sources: Wire[] = [];
    for (let variable = 0; variable < count; variable++) {
        const weight = weightOf(words, variable, ones);
        if (weight < 0) flip(words, variable);
        weights.push(Math.abs(weight));
        sources.push(literal(variable, weight < 0));
    }
    for (let place = 0; place < count; place++) {
        let heaviest = place;
        for (let other = place + 1; other < count; other++) if (weights[other] > weights[heaviest]) heaviest = other;
        if (heaviest === place) continue;
        swap(words, place, heaviest);
        [weights[place], weights[heaviest]] = [weights[heaviest], weights[place]];
        [sources[place], sources[heaviest]] = [sources[heaviest], sources[place]];
    }
    while (weights[count - 1] === 0) words = half(words, --count, 0);
    return { words, count, sources, key: count <= 5 ? words[0] | 0 : words.join() };
}

/** The same throughout an NP class, and seldom for two classes. */
export function signatureOf({ inputCount, words }: TruthTable): number {
    if (inputCount <= MOST_CLASSIFIED_VARIABLES) return classify(inputCount, NP_CLASSES).classOf[words[0]];
    const ones = onesIn(words);
    let signature = ones;
    for (let variable = 0; variable < inputCount; variable++) {
        signature = (signature + hashOf(ones, hashOf(1, Math.abs(weightOf(words, variable, ones)), 1), 1)) & 0x3fffffff;
    }
    return signature;
}

/** From how often the variable matters and how the ones are split by it. Negative where most lie at 0, and 0 where it never matters. */
function weightOf(words: Uint32Array, variable: number, ones: number): number {
    let [highOnes, changes] = [0, 0];
    for (let index = 0; index < words.length; index++) {
        const word = words[index];
        const opposite = variable < 5 ? word << (1 << variable) : words[index ^ (1 << (variable - 5))];
        highOnes += popcount(word & column(variable, index));
        changes += popcount((word ^ opposite) & column(variable, index));
    }
    const weight = changes * 0x8000 + Math.abs(2 * highOnes - ones);
    return 2 * highOnes < ones ? -weight : weight;
}

export function column(variable: number, index: number): number {
    return variable < 5 ? ROW_BIT_MASKS[variable] : -((index >>> (variable - 5)) & 1);
}

/** A cofactor on the top variable. */
export function half(words: Uint32Array, top: number, value: number): Uint32Array {
    if (top >= 5) return words.slice((value * words.length) / 2, ((value + 1) * words.length) / 2);
    return Uint32Array.of((words[0] >>> (value << top)) & usedBits(top));
}

/** Exchanges the rows of a mask with those that lie so many words and bits further on. */
function exchange(words: Uint32Array, maskAt: (index: number) => number, wordDistance: number, shift: number): void {
    for (let index = 0; index + wordDistance < words.length; index++) {
        const partner = words[index + wordDistance];
        const differing = (words[index] ^ (shift >= 0 ? partner >>> shift : partner << -shift)) & maskAt(index);
        words[index] ^= differing;
        words[index + wordDistance] ^= shift >= 0 ? differing << shift : differing >>> -shift;
    }
}

function flip(words: Uint32Array, variable: number): void {
    exchange(words, (index) => ~column(variable, index), (1 << variable) >>> 5, (1 << variable) & 31);
}

/** `low` must not lie above `high`. */
export function swap(words: Uint32Array, low: number, high: number): void {
    if (low === high) return;
    const [near, far] = [1 << low, 1 << high];
    exchange(
        words,
        (index) => column(low, index) & ~column(high, index),
        (far >>> 5) - (near >>> 5),
        (far & 31) - (near & 31),
    );
}
