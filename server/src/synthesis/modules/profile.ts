import { range } from '../../logic/bits.js';
import { Budget } from '../../logic/budget.js';
import { byEffort, type Context } from '../../logic/context.js';
import { sumOf } from '../../logic/lists.js';
import { readOnceTypes, shorterTypes, type ReadOnceType } from '../../logic/read-once.js';
import type { TruthTable } from '../../logic/truth-table.js';
import type { Ulm, WiringRules } from '../../logic/ulm.js';
import { counted, formatCount, listed } from '../../logic/wording.js';
import { typeTable } from './formula-tables.js';
import { classify, MOST_CLASSIFIED_VARIABLES, NPN_CLASSES, P_CLASSES } from './function-classes.js';
import { goalOf } from './goal.js';
import { fewestBits, fewestPins } from './lower-bounds.js';
import { matcherOf, type Matcher } from './matcher.js';
import { describeRules, programBitCount, withNegations } from './wiring.js';

interface Coverage {
    /** Variables or letters. */
    size: number;
    covered: number;
    total: number;
    /** Set where some searches ran out of steps, so that more may be covered. */
    atLeast?: boolean;
}

export interface ModuleProfile {
    pins: number;
    programBits: number;
    /** Classes that one instance gives with inverters around it. */
    npn: Coverage[];
    /** Classes that it gives under its own rules. */
    p: Coverage[];
    /** PN types of AND/OR formulas, with both polarities of each input at hand. */
    readOnce: Coverage[];
    /** The sum of the shares of `readOnce`: Artyukhov, Kopeikin and Shalyto, "Tunable modules for logic control devices". */
    efficiency: number;
    /** What any module with these rules needs to give all functions: pins without bits, or bits with a pin per variable. */
    lowerBounds: { variables: number; pins?: number; bits: number }[];
    /** All of this in words, as labels and texts. */
    rows: [string, string][];
}

/** Eleven letters have 14,136 types. */
const MOST_PROFILED_LETTERS = 11;
const BOUNDED_VARIABLES = [2, 3, 4, 5];

type Answer = 'yes' | 'no' | 'undecided';

export function moduleProfile(ulm: Ulm, context: Context): ModuleProfile {
    const matcher = matcherOf(ulm);
    const budget = new Budget(byEffort(context, 1e7, 4e7, 1e9), context.shouldStop);
    const npn: Coverage[] = [];
    const p: Coverage[] = [];
    const forClasses = budget.share(0.6);
    for (let size = 2; size <= Math.max(2, Math.min(MOST_CLASSIFIED_VARIABLES, matcher.width)); size++) {
        const [wide, own, narrow] = [NPN_CLASSES, ulm.allow, P_CLASSES].map((negations) => classify(size, negations));
        const widely = wide.representatives.map((table) => ask(matcher, table, withNegations(ulm.allow), forClasses));
        const byRules = own.representatives.map((table) => {
            const answer = widely[wide.classOf[table.words[0]]];
            return answer === 'no' || own === wide ? answer : ask(matcher, table, ulm.allow, forClasses);
        });
        npn.push(coverageOf(size, widely));
        p.push(
            coverageOf(
                size,
                narrow.representatives.map((table) => byRules[own.classOf[table.words[0]]]),
            ),
        );
    }
    const readOnce = readOnceCoverage(matcher, budget);
    const figures = {
        pins: ulm.pinCount,
        programBits: programBitCount(ulm),
        npn,
        p,
        readOnce,
        efficiency: sumOf(readOnce, ({ covered, total }) => covered / total),
        lowerBounds: BOUNDED_VARIABLES.map((variables) => ({
            variables,
            pins: fewestPins(variables, ulm.allow),
            bits: fewestBits(variables, ulm.allow),
        })),
    };
    const isCutShort = readOnce.length === MOST_PROFILED_LETTERS && matcher.essentialPins > MOST_PROFILED_LETTERS;
    return { ...figures, rows: describeProfile(figures, ulm.allow, isCutShort) };
}

function ask(matcher: Matcher, table: TruthTable, rules: WiringRules, budget: Budget): Answer {
    if (budget.isSpent) return 'undecided';
    const stepsBefore = matcher.steps;
    const match = matcher.match(goalOf(table), budget.left / 50, rules);
    budget.spend(matcher.steps - stepsBefore);
    return match === 'none' ? 'no' : match === 'undecided' ? match : 'yes';
}

function coverageOf(size: number, answers: readonly Answer[]): Coverage {
    const covered = answers.filter((answer) => answer === 'yes').length;
    return { size, covered, total: answers.length, ...(answers.includes('undecided') && { atLeast: true }) };
}

function readOnceCoverage(matcher: Matcher, budget: Budget): Coverage[] {
    const coverage: Coverage[] = [];
    const missed = new Set<string>();
    // A constant strikes a letter out, so a type is missed wherever a shorter form of it is.
    const holdsMissed = (type: ReadOnceType): boolean => {
        if (missed.size === 0 || !matcher.rules.constants) return false;
        for (const shorter of shorterTypes(type)) if (missed.has(shorter.skeleton)) return true;
        return false;
    };
    for (const index of range(Math.min(matcher.width, MOST_PROFILED_LETTERS))) {
        const answers = readOnceTypes(index + 1).map((type) => {
            const answer = holdsMissed(type)
                ? 'no'
                : ask(matcher, typeTable(type), { ...matcher.rules, notIn: true }, budget);
            if (answer === 'no') missed.add(type.skeleton);
            return answer;
        });
        if (matcher.rules.constants && answers.every((answer) => answer === 'no')) break;
        coverage.push(coverageOf(index + 1, answers));
        if (budget.isSpent) break;
    }
    return coverage;
}

function describeProfile(
    profile: Omit<ModuleProfile, 'rows'>,
    rules: WiringRules,
    isCutShort: boolean,
): [string, string][] {
    const share = ({ covered, total, atLeast }: Coverage): string =>
        covered === total
            ? `all ${formatCount(total)}`
            : `${atLeast ? 'at least ' : ''}${formatCount(covered)} of ${formatCount(total)}`;
    const shares = (list: readonly Coverage[], unit: string): string => {
        const whole = list.findLastIndex((_, index) =>
            list.slice(0, index + 1).every((each) => each.covered === each.total),
        );
        const texts = list.map(
            (each, index) =>
                `${counted(each.size, unit)}${index === whole && index > 0 ? ' or fewer' : ''}: ${share(each)}`,
        );
        return texts.slice(Math.max(0, whole)).join('; ') || 'none';
    };
    const { lowerBounds } = profile;
    const bounds = (values: readonly unknown[]): string =>
        `${listed(values.map(String))} for all functions of ${listed(BOUNDED_VARIABLES.map(String))} variables`;
    const isPartial = isCutShort || profile.readOnce.some(({ atLeast }) => atLeast);
    const pinBounds = lowerBounds.flatMap(({ pins }) => pins ?? []);
    const rows: ([string, string] | false)[] = [
        ['Pins', `${profile.pins}`],
        profile.programBits > 0 && ['Program bits', `${profile.programBits}`],
        ['Allows', describeRules(rules) || 'one signal per pin, and nothing else'],
        ['NPN classes', shares(profile.npn, 'variable')],
        ['P classes', shares(profile.p, 'variable')],
        ['Read-once types', shares(profile.readOnce, 'letter')],
        ['Logical efficiency', `${isPartial ? 'at least ' : ''}${profile.efficiency.toFixed(2)}`],
        pinBounds.length > 0 && ['Lower bound on pins', `${bounds(pinBounds)}, without program bits`],
        ['Lower bound on bits', `${bounds(lowerBounds.map(({ bits }) => bits))}, with a pin per variable`],
    ];
    return rows.filter((row) => row !== false);
}
