import { LRUCache } from 'lru-cache';
import { range } from '../../logic/bits.js';
import { logicKey } from '../../logic/logic-key.js';
import { MOST_SMALL_INPUTS } from '../../logic/small-table.js';
import { selectInputs, tableFromWords, type TruthTable } from '../../logic/truth-table.js';
import type { Ulm, WiringRules } from '../../logic/ulm.js';
import type { Wire } from '../../logic/xag.js';
import { Catalogue } from './catalogue.js';
import { MOST_CLASSIFIED_VARIABLES } from './function-classes.js';
import { goalOf, isComplete, neededVariables, type Goal } from './goal.js';
import { lookupVariables } from './lookup-modules.js';
import { Residuals } from './residuals.js';
import { sortVariables } from './sorted-tables.js';
import { literalMask, MOST_MATCHED_VARIABLES, WiringSearch } from './wiring-search.js';
import { describeRules, wireWord, withNegations, type Wiring } from './wiring.js';

export type Match = Wiring | 'none' | 'undecided';

const FITTING_STEPS = 60_000;
/** Cuts of five and six signals come in thousands, and hardly repeat. */
const WIDE_CUT_STEPS = 5_000;
const VARIANT_STEPS = 3_000;
/** With fewer variables, a search is quick to say no. */
const FEWEST_LISTED_VARIABLES = 3;
/** The catalogue of a larger module takes seconds, so a search comes first. */
const MOST_INPUTS_LISTED_AT_ONCE = 8;
const STEPS_BEFORE_LISTING = 20_000;
const MOST_LISTED_PINS = 13;
const MOST_LISTED_BITS = 8;
const MOST_REMEMBERED = 100_000;

const matchers = new LRUCache<string, Matcher>({ max: 64 });

/** The one matcher for a module's function and rules, so that what it has learnt is kept between jobs. */
export function matcherOf(ulm: Ulm): Matcher {
    const key = `${describeRules(ulm.allow)} ${ulm.pinCount} ${logicKey(ulm.design)}`;
    let matcher = matchers.get(key);
    if (matcher === undefined) matchers.set(key, (matcher = new Matcher(ulm)));
    return matcher;
}

/** Decides which functions one instance of a module gives. Its answers depend on the question alone. */
export class Matcher {
    readonly residuals: Residuals;
    readonly rules: WiringRules;
    /** The most variables that one instance can depend on and a search can handle. */
    readonly width: number;
    /** It gives every function of one to this many variables. */
    readonly lookupVariables: number;
    /** Work done by all long searches so far, for callers that share a budget among questions. */
    steps = 0;
    private catalogue?: Catalogue;
    private readonly fitting = new Map<TableKey, boolean>();
    private readonly classFitting = new Map<TableKey, boolean>();
    private readonly knownVariants = new Map<TableKey, Wiring[]>();

    constructor(ulm: Ulm) {
        this.residuals = new Residuals(ulm);
        this.rules = ulm.allow;
        this.lookupVariables = lookupVariables(this.residuals);
        this.width = Math.min(this.essentialPins, MOST_MATCHED_VARIABLES);
    }

    get essentialPins(): number {
        return this.residuals.of(this.residuals.root).pinCount;
    }

    match(goal: Goal, mostSteps: number, rules: WiringRules = this.rules): Match {
        return this.matchInPhases(goal, rules.notOut ? [false, true] : [false], mostSteps, rules);
    }

    /** A wiring that needs the fewest kinds of negation, for showing to a user. */
    plainestMatch(goal: Goal, mostSteps: number): Match {
        const match = this.match(goal, mostSteps);
        if (typeof match === 'string' || match.inputs.every((wire) => wire <= 1 || wire % 2 === 0)) return match;
        const positive = this.match(goal, VARIANT_STEPS, { ...this.rules, notIn: false });
        return typeof positive === 'string' ? match : positive;
    }

    /** A wiring in which any signal may be negated, found with the small effort that mapping can afford. */
    quickMatch(goal: Goal, mostSteps: number = FITTING_STEPS): Wiring | undefined {
        const match = this.match(goal, mostSteps, withNegations(this.rules));
        return typeof match === 'string' ? undefined : match;
    }

    /** Whether one instance is known to give the function, with inverters around it as needed. */
    fits(table: TruthTable): boolean {
        if (table.inputCount > this.width) return false;
        if (table.inputCount <= this.lookupVariables) return true;
        const key = keyOf(table);
        let fits = this.fitting.get(key);
        if (fits === undefined) {
            // The search is for a sorted form, whichever member of the class is asked about first.
            const { words, count } = sortVariables(table.words.slice(), table.inputCount);
            const sorted = count === table.inputCount ? { words, inputCount: count } : table;
            fits = this.classFitting.get(keyOf(sorted)) ?? this.searchFit(sorted);
            remember(this.classFitting, keyOf(sorted), fits);
            remember(this.fitting, key, fits);
        }
        return fits;
    }

    /** The function that a wiring gives. */
    tableOf({ inputs, negated }: Wiring, variableCount: number): TruthTable {
        return tableFromWords(variableCount, (word) => {
            const columns = inputs.map((wire) => wireWord(wire, variableCount, word));
            return this.residuals.simulate(columns) ^ -Number(negated);
        });
    }

    /** Wirings of a function that fits, which differ in the phases that they need and give. */
    variants(table: TruthTable): Wiring[] {
        const key = keyOf(table);
        return this.knownVariants.get(key) ?? remember(this.knownVariants, key, this.searchVariants(goalOf(table)));
    }

    private searchFit(table: TruthTable): boolean {
        const goal = goalOf(table);
        const needed = neededVariables(goal);
        const listed =
            this.isSmall && this.rules.constants
                ? [false, true].map((negated) => this.listedTunings(goal, needed, negated))
                : [];
        const isWideCut =
            !this.isSmall && needed.length > MOST_CLASSIFIED_VARIABLES && needed.length <= MOST_SMALL_INPUTS;
        if (listed[0] === undefined)
            return this.quickMatch(goal, isWideCut ? WIDE_CUT_STEPS : FITTING_STEPS) !== undefined;
        if (this.catalogue?.lists(goal.on) || this.catalogue?.lists(goal.off)) return true;
        let search: WiringSearch | undefined;
        return listed.some((tunings, phase) =>
            tunings?.some((tuning) => {
                search ??= new WiringSearch(this.residuals, goal, withNegations(this.rules));
                return search.first(phase === 1, Infinity, tuning);
            }),
        );
    }

    /** Whether the catalogue is cheap enough to settle every question. */
    get isSmall(): boolean {
        return this.residuals.ulm.design.inputs.length <= MOST_INPUTS_LISTED_AT_ONCE;
    }

    /** A short search first, then the catalogue, and a long search where that cannot tell. */
    private matchInPhases(goal: Goal, phases: readonly boolean[], mostSteps: number, rules: WiringRules): Match {
        if (goal.on.inputCount > MOST_MATCHED_VARIABLES) return 'undecided';
        const needed = neededVariables(goal);
        if (needed.length > this.essentialPins) return 'none';
        const { isSmall } = this;
        if (isSmall || this.catalogue?.covers(needed.length)) {
            phases = phases.filter((negated) => this.listedTunings(goal, needed, negated)?.length !== 0);
            if (phases.length === 0) return 'none';
        }

        // These steps are not counted, so that budgets do not depend on whether the catalogue was there.
        const shortSteps = isSmall ? VARIANT_STEPS : Math.max(STEPS_BEFORE_LISTING, mostSteps / 8);
        const search = new WiringSearch(this.residuals, goal, rules);
        const open: boolean[] = [];
        for (const negated of phases) {
            const wiring = search.first(negated, Math.min(mostSteps, shortSteps));
            if (wiring) return wiring;
            if (!search.finished) open.push(negated);
        }

        let isDecided = true;
        for (const negated of open) {
            const tunings = this.listedTunings(goal, needed, negated);
            const isListed = tunings && (tunings.length === 0 || (rules.constants && rules.notIn));
            for (const tuning of isListed ? tunings : [undefined]) {
                const wiring = search.first(negated, tuning ? Infinity : mostSteps, tuning);
                this.steps += search.steps;
                if (wiring) return wiring;
                isDecided &&= search.finished;
            }
        }
        return isDecided ? 'none' : 'undecided';
    }

    private searchVariants(goal: Goal): Wiring[] {
        const rules = withNegations(this.rules);
        const free = new WiringSearch(this.residuals, goal, rules);
        const positive = new WiringSearch(this.residuals, goal, { ...rules, notIn: false });
        const wirings: Wiring[] = [];
        for (let steps = FITTING_STEPS; wirings.length === 0; steps *= 8) {
            for (const negated of [false, true]) {
                const any = this.matchInPhases(goal, [negated], steps, rules);
                if (typeof any === 'string') continue;
                const plain = positive.first(negated, this.rules.notIn ? VARIANT_STEPS : steps);
                wirings.push(plain ?? any, any, ...free.all(negated, VARIANT_STEPS));
            }
        }
        const masks = wirings.map(literalMask);
        const isBeaten = (index: number, other: number): boolean =>
            wirings[other].negated === wirings[index].negated &&
            (masks[other] === masks[index] ? other < index : (masks[other] & ~masks[index]) === 0);
        return wirings.filter((_, index) => !range(wirings.length).some((other) => isBeaten(index, other)));
    }

    private listedTunings(goal: Goal, needed: readonly number[], negated: boolean): readonly Wire[][] | undefined {
        const { pinCount, design } = this.residuals.ulm;
        const isListable = pinCount <= MOST_LISTED_PINS && design.inputs.length - pinCount <= MOST_LISTED_BITS;
        if (!isListable || needed.length < FEWEST_LISTED_VARIABLES || !isComplete(goal)) return undefined;
        this.catalogue ??= new Catalogue(this.residuals, this.rules.bridging);
        const table = negated ? goal.off : goal.on;
        return this.catalogue.candidates(needed.length === table.inputCount ? table : selectInputs(table, needed));
    }
}

type TableKey = number | string;

function keyOf({ inputCount, words }: TruthTable): TableKey {
    return inputCount <= 4 ? (inputCount << 16) | words[0] : `${inputCount} ${words.join()}`;
}

/** Answers are cheap to find again, so a full store is simply emptied. */
function remember<Value>(store: Map<TableKey, Value>, key: TableKey, value: Value): Value {
    if (store.size >= MOST_REMEMBERED) store.clear();
    store.set(key, value);
    return value;
}
