import { range } from '../../logic/bits.js';
import { literal } from '../../logic/cover.js';
import { MOST_SMALL_INPUTS, SmallTable } from '../../logic/small-table.js';
import type { TruthTable } from '../../logic/truth-table.js';
import type { CellLibrary, Match } from './library.js';

/** Without a recipe where no cell is needed, or where the library is asked only about the chosen cuts. */
export type Option<Recipe> = Match<Recipe | undefined>;

const NONE: readonly Option<never>[] = [];
const CONSTANT = [{ area: 0, depth: 0, literals: [], recipe: undefined }];
const WIRES = [0, 1].map((value) => [{ area: 0, depth: 0, literals: [value], recipe: undefined }]);
const ANY_FUNCTION = range(MOST_SMALL_INPUTS + 1).map((size) => [
    { area: 1, depth: 1, literals: plainLiterals(size), recipe: undefined },
]);

const answers = new WeakMap<object, Map<number | string, unknown>>();

/** Asks a library about the tables of cuts, once each. */
export class Matcher<Recipe> {
    private readonly known: Map<number | string, readonly Option<Recipe>[]>;

    constructor(private readonly library: CellLibrary<Recipe>) {
        if (!answers.has(library)) answers.set(library, new Map());
        this.known = answers.get(library) as typeof this.known;
    }

    /** The ways to build a table that depends on its first `size` variables, or its complement if `phase` is 1. */
    options(size: number, low: number, high: number, phase: number): readonly Option<Recipe>[] {
        if (size <= 1) return size === 0 ? CONSTANT : WIRES[(low ^ phase) & 1];
        if (this.library.takesAnyFunction) return phase === 0 ? ANY_FUNCTION[size] : NONE;
        const key = low === high ? low ^ -phase : `${low ^ -phase} ${high ^ -phase}`;
        let options = this.known.get(key);
        if (!options) {
            options = this.library.matches(new SmallTable(low ^ -phase, high ^ -phase).toTable(size));
            this.known.set(key, options);
        }
        return options;
    }
}

/** Lookup tables of up to `cutSize` inputs. A recipe is the table. */
export function lutLibrary(cutSize: number): CellLibrary<TruthTable> {
    return {
        cutSize,
        inverterArea: 0,
        takesAnyFunction: true,
        matches: (table) => [{ area: 1, depth: 1, literals: plainLiterals(table.inputCount), recipe: table }],
    };
}

export function plainLiterals(count: number): number[] {
    return range(count).map((input) => literal(input, false));
}
