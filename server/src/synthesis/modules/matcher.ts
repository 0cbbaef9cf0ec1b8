import { LRUCache } from 'lru-cache';
import { range } from '../../logic/bits.js';
import { npnCanonical } from '../../logic/npn.js';
import { selectInputs, tableFromWords, tablesEqual, tableToHex, type TruthTable } from '../../logic/truth-table.js';
import type { Ulm, WiringRules } from '../../logic/ulm.js';
import type { Wire } from '../../logic/xag.js';
import { Catalogue } from './catalogue.js';
import { goalOf, isComplete, neededVariables, type Goal } from './goal.js';
import { logicKey } from './logic-key.js';
import { Residuals } from './residuals.js';
import { literalMask, MOST_MATCHED_VARIABLES, WiringSearch } from './wiring-search.js';
import { describeRules, wireWord, withNegations, type Wiring } from './wiring.js';

export type Match = Wiring | 'none' | 'undecided';

const FITTING_STEPS = 60_000;
const VARIANT_STEPS = 3_000;
/** With fewer variables, a search is quick to say no. */
const FEWEST_LISTED_VARIABLES = 3;
/** The catalogue of a larger module takes seconds, so a search comes first. */
const MOST_INPUTS_LISTED_AT_ONCE = 8;
const STEPS_BEFORE_LISTING = 20_000;
const MOST_LISTED_PINS = 13;
const MOST_LISTED_BITS = 8;
/** With more, finding the class takes longer than the search that it might save. */
const MOST_CANONIZED_INPUTS = 4;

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
    /** Work done by all long searches so far, for callers that share a budget among questions. */
    steps = 0;
    private catalogue?: Catalogue;
    private readonly fitting = new LRUCache<string, boolean>({ max: 50_000 });
    private readonly knownVariants = new LRUCache<string, Wiring[]>({ max: 10_000 });

    constructor(ulm: Ulm) {
        this.residuals = new Residuals(ulm);
        this.rules = ulm.allow;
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
        const key = keyOf(table);
        let fits = this.fitting.get(key);
        if (fits === undefined) this.fitting.set(key, (fits = this.classFits(table)));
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
        let variants = this.knownVariants.get(key);
        if (variants === undefined) this.knownVariants.set(key, (variants = this.searchVariants(goalOf(table))));
        return variants;
    }

    private classFits(table: TruthTable): boolean {
        const canonical = table.inputCount <= MOST_CANONIZED_INPUTS ? npnCanonical(table).canonical : table;
        return tablesEqual(canonical, table) ? this.quickMatch(goalOf(table)) !== undefined : this.fits(canonical);
    }

    /** A short search first, then the catalogue, and a long search where that cannot tell. */
    private matchInPhases(goal: Goal, phases: readonly boolean[], mostSteps: number, rules: WiringRules): Match {
        if (goal.on.inputCount > MOST_MATCHED_VARIABLES) return 'undecided';
        const needed = neededVariables(goal);
        if (needed.length > this.essentialPins) return 'none';
        const isSmall = this.residuals.ulm.design.inputs.length <= MOST_INPUTS_LISTED_AT_ONCE;
        if (isSmall || this.catalogue?.covers(needed.length)) {
            phases = phases.filter((negated) => this.listedTunings(goal, needed, negated)?.length !== 0);
            if (phases.length === 0) return 'none';
        }

        // These steps are not counted, so that budgets do not depend on whether the catalogue was there.
        const shortSteps = isSmall ? VARIANT_STEPS : Math.max(STEPS_BEFORE_LISTING, mostSteps / 64);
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

function keyOf(table: TruthTable): string {
    return `${table.inputCount} ${tableToHex(table)}`;
}
