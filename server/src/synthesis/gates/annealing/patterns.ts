import { range } from '../../../logic/bits.js';
import type { Random } from '../../../logic/random.js';
import { wordCount } from '../../../logic/truth-table.js';

const MOST_COMPLETE_INPUTS = 14;
const SAMPLE_WORDS = 32;
/** Counterexamples never replace these. */
const RANDOM_WORDS = 4;

/** Values of the inputs, 32 to a word: all rows if they are few, or else a sample that learns from counterexamples. */
export class Patterns {
    readonly isComplete: boolean;
    readonly words: number;
    /** In the order of `inputs`. */
    readonly bits: Int32Array;
    private counterexamples = 0;

    /** Only these inputs vary, and so only they may be read. */
    constructor(
        readonly inputs: readonly number[],
        random: Random,
    ) {
        const inputCount = inputs.length;
        this.isComplete = inputCount <= MOST_COMPLETE_INPUTS;
        const words = (this.words = this.isComplete ? wordCount(inputCount) : SAMPLE_WORDS);
        this.bits = new Int32Array(inputCount * words);
        if (this.isComplete) {
            // Shuffled, so that a wrong candidate fails in the first few words.
            random.shuffle(range(32 * words)).forEach((row, pattern) => {
                for (let input = 0; input < inputCount; input++) this.set(input, pattern, (row >>> input) & 1);
            });
            return;
        }
        for (let index = 0; index < this.bits.length; index++) {
            // Patterns with few ones or few zeros reach into wide gates.
            const word = index % words;
            let bits = random.word();
            for (let thinning = word < RANDOM_WORDS ? 0 : (word >>> 1) % 6; thinning > 0; thinning--)
                bits &= random.word();
            this.bits[index] = word & 1 ? ~bits : bits;
        }
    }

    /** Replaces the oldest pattern, and returns its word. */
    learn(valueOf: (input: number) => boolean | undefined): number {
        const pattern = 32 * RANDOM_WORDS + (this.counterexamples++ % (32 * (this.words - RANDOM_WORDS)));
        this.inputs.forEach((input, column) => {
            const value = valueOf(input);
            if (value !== undefined) this.set(column, pattern, Number(value));
        });
        return pattern >>> 5;
    }

    private set(column: number, pattern: number, value: number): void {
        const index = column * this.words + (pattern >>> 5);
        this.bits[index] = (this.bits[index] & ~(1 << pattern)) | (value << pattern);
    }
}

/** Some of the patterns, as a list of the words that hold any. */
export class PatternSet {
    readonly words: Int32Array;
    readonly bits: Int32Array;
    count = 0;

    constructor(wordCount: number) {
        this.words = new Int32Array(wordCount);
        this.bits = new Int32Array(wordCount);
    }

    add(word: number, bits: number): void {
        if (bits === 0) return;
        this.words[this.count] = word;
        this.bits[this.count++] = bits;
    }
}

/** Where a signal must be 0 and where it must be 1. */
export type Requirement = readonly [PatternSet, PatternSet];

export function emptyRequirement(wordCount: number): Requirement {
    return [new PatternSet(wordCount), new PatternSet(wordCount)];
}
