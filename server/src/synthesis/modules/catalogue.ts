import { range } from '../../logic/bits.js';
import { tableFromWords, wordCount, type TruthTable } from '../../logic/truth-table.js';
import type { Wire } from '../../logic/xag.js';
import type { Residuals } from './residuals.js';
import { column, half, signatureOf, sortVariables, swap } from './sorted-tables.js';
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
    /** By number of variables, and then by the key of the sorted table. */
    private readonly entries: Map<number | string, Entry>[];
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
        this.entries = range(pinCount + 1).map(() => new Map());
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
        while (!this.covers(table.inputCount) && this.stepsAfterTying() < MOST_STEPS) this.tieAll(this.completeFrom);
        return this.covers(table.inputCount)
            ? (this.tunings[table.inputCount].get(signatureOf(table)) ?? [])
            : undefined;
    }

    /** Whether the very table is listed once its variables are sorted. If not, another of its class may still be. */
    lists({ words, inputCount }: TruthTable): boolean {
        const { count, key } = sortVariables(words.slice(), inputCount);
        return this.entries[count].has(key);
    }

    private stepsAfterTying(): number {
        const count = this.completeFrom;
        const ties = this.entries[count].size * count * (this.bridges ? count + 1 : 2);
        return this.steps + ties * (STEPS_PER_TABLE + (count - 1) * wordCount(count - 1));
    }

    private tieAll(count: number): void {
        this.steps = this.stepsAfterTying();
        const top = count - 1;
        for (const entry of this.entries[count].values()) {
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
        }
        this.completeFrom--;
    }

    private add(given: Uint32Array, givenCount: number, tuningOf: () => Wire[]): void {
        const { words, count, sources, key } = sortVariables(given, givenCount);
        if (this.entries[count].has(key)) return;
        const tuning = rewired(tuningOf(), (old) => {
            const place = sources.findIndex((source) => variableOf(source) === old);
            return place < count ? literal(place) + (sources[place] & 1) : 0;
        });
        this.entries[count].set(key, { words, tuning });
        const signature = signatureOf({ inputCount: count, words });
        this.tunings[count].set(signature, [...(this.tunings[count].get(signature) ?? []), tuning]);
    }
}

function rewired(tuning: readonly Wire[], wireFor: (variable: number) => Wire): Wire[] {
    return tuning.map((wire) => (wire <= 1 ? wire : wireFor(variableOf(wire)) ^ (wire & 1)));
}
