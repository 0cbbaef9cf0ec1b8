import { popcount, range } from '../../logic/bits.js';
import { ROW_BIT_MASKS, tableFromWords, usedBits, type TruthTable } from '../../logic/truth-table.js';
import { hashOf } from '../../logic/typed-arrays.js';
import type { Wire } from '../../logic/xag.js';
import { classify, MOST_CLASSIFIED_VARIABLES, NP_CLASSES } from './function-classes.js';
import type { Residuals } from './residuals.js';
import { literal, variableOf } from './wiring.js';

const MOST_STEPS = 60_000_000;
const STEPS_PER_TABLE = 16;

/** A tuning of the module and the table that it gives. Here variable v is bit v of the row number. */
interface Entry {
    words: Uint32Array;
    tuning: Wire[];
}

/**
 * All that a module gives with constants and negated inputs, up to renaming and negating variables, found by tying
 * one pin after another. It settles the questions on which a search for a wiring would take longest.
 */
export class Catalogue {
    /** By number of variables, the entries whose ties are still to be made. */
    private readonly waiting: Map<number | string, Entry>[];
    /** By number of variables and then by signature. */
    private readonly tunings: Map<number, Wire[][]>[];
    /** The tunings are complete from this many variables up. */
    private completeFrom: number;
    private steps = 0;

    constructor(
        module: Residuals,
        private readonly bridges: boolean,
    ) {
        const { pinCount, design } = module.ulm;
        this.completeFrom = pinCount;
        this.waiting = range(pinCount + 1).map(() => new Map());
        this.tunings = range(pinCount + 1).map(() => new Map());
        for (const setting of range(2 ** (design.inputs.length - pinCount))) {
            const tuning = design.inputs.map((_, input) =>
                input < pinCount ? literal(input) : (setting >>> (input - pinCount)) & 1,
            );
            const columns = (word: number): number[] =>
                tuning.map((wire) => (wire <= 1 ? -wire : column(variableOf(wire), word)));
            this.add(tableFromWords(pinCount, (word) => module.simulate(columns(word))).words, pinCount, () => tuning);
        }
    }

    /** Whether `candidates` can answer for so many variables without more work. */
    covers(variables: number): boolean {
        return this.completeFrom <= variables;
    }

    /**
     * For a function that depends on all its variables: if any tuning gives its NP class, one of these does.
     * `undefined` where the module has too many tunings to list.
     */
    candidates(table: TruthTable): readonly Wire[][] | undefined {
        while (!this.covers(table.inputCount) && this.steps < MOST_STEPS) this.tieAll(this.completeFrom);
        return this.covers(table.inputCount)
            ? (this.tunings[table.inputCount].get(signatureOf(table)) ?? [])
            : undefined;
    }

    private tieAll(count: number): void {
        const top = count - 1;
        for (const entry of this.waiting[count].values()) {
            for (let tied = 0; tied < count; tied++) {
                const words = entry.words.slice();
                swap(words, tied, top);
                const [low, high] = [half(words, top, 0), half(words, top, 1)];
                for (let wire = 0; wire < literal(this.bridges ? tied : 0); wire++) {
                    const valueAt = (index: number): number =>
                        (wire <= 1 ? 0 : column(variableOf(wire), index)) ^ -(wire & 1);
                    const table = low.map((word, index) => word ^ ((word ^ high[index]) & valueAt(index)));
                    this.add(table, top, () =>
                        rewired(entry.tuning, (old) => (old === tied ? wire : literal(old === top ? tied : old))),
                    );
                }
            }
            if (this.steps >= MOST_STEPS) return;
        }
        this.waiting[count].clear();
        this.completeFrom--;
    }

    /** Sorts the variables by their weights first, so that most tables of one class become equal. */
    private add(words: Uint32Array, count: number, tuningOf: () => Wire[]): void {
        this.steps += STEPS_PER_TABLE + count * words.length;
        const ones = onesIn(words);
        const weights: number[] = [];
        /** Per place, the literal of the given table that stands there. */
        const sources: Wire[] = [];
        for (let variable = 0; variable < count; variable++) {
            const weight = weightOf(words, variable, ones);
            if (weight < 0) flip(words, variable);
            weights.push(Math.abs(weight));
            sources.push(literal(variable, weight < 0));
        }
        for (let place = 0; place < count; place++) {
            let heaviest = place;
            for (let other = place + 1; other < count; other++)
                if (weights[other] > weights[heaviest]) heaviest = other;
            swap(words, place, heaviest);
            [weights[place], weights[heaviest]] = [weights[heaviest], weights[place]];
            [sources[place], sources[heaviest]] = [sources[heaviest], sources[place]];
        }
        while (weights[count - 1] === 0) words = half(words, --count, 0);
        const key = count <= 5 ? words[0] | 0 : words.join();
        if (this.waiting[count].has(key)) return;

        const tuning = rewired(tuningOf(), (old) => {
            const place = sources.findIndex((source) => variableOf(source) === old);
            return place < count ? literal(place) + (sources[place] & 1) : 0;
        });
        this.waiting[count].set(key, { words, tuning });
        const signature = signatureOf({ inputCount: count, words });
        this.tunings[count].set(signature, [...(this.tunings[count].get(signature) ?? []), tuning]);
    }
}

function rewired(tuning: readonly Wire[], wireFor: (variable: number) => Wire): Wire[] {
    return tuning.map((wire) => (wire <= 1 ? wire : wireFor(variableOf(wire)) ^ (wire & 1)));
}

/** The same throughout an NP class, and seldom for two classes. */
function signatureOf({ inputCount, words }: TruthTable): number {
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

function onesIn(words: Uint32Array): number {
    let ones = 0;
    for (let index = 0; index < words.length; index++) ones += popcount(words[index]);
    return ones;
}

function column(variable: number, index: number): number {
    return variable < 5 ? ROW_BIT_MASKS[variable] : -((index >>> (variable - 5)) & 1);
}

/** A cofactor on the top variable. */
function half(words: Uint32Array, top: number, value: number): Uint32Array {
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
function swap(words: Uint32Array, low: number, high: number): void {
    if (low === high) return;
    const [near, far] = [1 << low, 1 << high];
    exchange(
        words,
        (index) => column(low, index) & ~column(high, index),
        (far >>> 5) - (near >>> 5),
        (far & 31) - (near & 31),
    );
}
