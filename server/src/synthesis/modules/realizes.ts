import { Budget } from '../../logic/budget.js';
import { byEffort, type Context } from '../../logic/context.js';
import { InternalError } from '../../logic/errors.js';
import { getRow, tableFromRows, type TruthTable } from '../../logic/truth-table.js';
import type { FunctionSet } from '../../logic/function-set.js';
import type { Ulm } from '../../logic/ulm.js';
import { counted, formatCount, listed } from '../../logic/wording.js';
import { describeSet, membersOf, type Member } from './function-sets.js';
import { meets } from './goal.js';
import { matcherOf, type Match, type Matcher } from './matcher.js';
import { MOST_MATCHED_VARIABLES } from './wiring-search.js';

interface Realization {
    answer: 'yes' | 'no' | 'undecided';
    /** A sentence for a diagnostic. It names the first few missed classes. */
    message: string;
    /** Every class that is proved to be missed. */
    missed: { name: string; example: string }[];
}

/** Every class of up to three variables fits, under any wiring rules. */
const MOST_NAMED_IN_MESSAGE = 80;

export function claimBudget(context: Context): Budget {
    return new Budget(byEffort(context, 2e7, 1e8, 2e9), context.shouldStop);
}

/** One instance for a member, checked by simulation. No single member may use up the budget. */
export function matchMember({ goal, fewestVariables = 0 }: Member, matcher: Matcher, budget: Budget): Match {
    if (fewestVariables > matcher.essentialPins) return 'none';
    if (goal === undefined || budget.isSpent) return 'undecided';
    const stepsBefore = matcher.steps;
    const match = matcher.plainestMatch(goal, budget.left / 8);
    budget.spend(matcher.steps - stepsBefore);
    if (typeof match !== 'string' && !meets(matcher.tableOf(match, goal.on.inputCount), goal)) {
        throw new InternalError('a wiring does not give its function.');
    }
    return match;
}

/** Whether one instance of the module, wired as its rules allow, gives each function of the set. */
export function decideRealizes(ulm: Ulm, set: FunctionSet, context: Context): Realization {
    const matcher = matcherOf(ulm);
    const holds: Realization = { answer: 'yes', message: `${ulm.name} realizes ${describeSet(set)}.`, missed: [] };
    if (set.kind !== 'named' && set.size > 0 && set.size <= matcher.lookupVariables) return holds;

    const { members, noun, isWhole } = membersOf(set, ulm.allow);
    const budget = claimBudget(context);
    const missed: Realization['missed'] = [];
    let undecided = 0;
    members.forEach((member, index) => {
        context.report({ message: `${ulm.name}: ${describeSet(set)}`, fraction: index / members.length });
        const match = matchMember(
            set.kind === 'named' ? member : withSpareVariables(member, ulm, set.size),
            matcher,
            budget,
        );
        if (match === 'none') missed.push({ name: member.name, example: member.example() });
        else if (match === 'undecided') undecided++;
    });

    if (missed.length > 0) {
        const examples = missed.map(({ example }) => example);
        if (set.kind === 'named')
            return { answer: 'no', message: `${ulm.name} does not realize ${listed(examples)}.`, missed };
        const count = `${undecided > 0 ? 'at least ' : ''}${formatCount(missed.length)} of the ${formatCount(members.length)}`;
        const heading = `${ulm.name} does not realize ${isWhole ? `${count} ${noun}. One of each` : `some ${noun}, such as`}:`;
        const rest =
            missed.length > MOST_NAMED_IN_MESSAGE
                ? [`and ${formatCount(missed.length - MOST_NAMED_IN_MESSAGE)} more`]
                : [];
        return {
            answer: 'no',
            message: [heading, ...examples.slice(0, MOST_NAMED_IN_MESSAGE), ...rest].join('\n    '),
            missed,
        };
    }
    if (isWhole && undecided === 0) return holds;
    const reason = isWhole
        ? `${counted(undecided, 'function is', 'functions are')} too large to match at this effort`
        : `the ${noun} are too many to try, and none of those tried is missed`;
    return {
        answer: 'undecided',
        message: `Whether ${ulm.name} realizes ${describeSet(set)} is undecided: ${reason}.`,
        missed,
    };
}

/** Without constants and bridging, only the set's other variables can fill the pins that a short member leaves. */
function withSpareVariables(member: Member, { allow, pinCount }: Ulm, size: number): Member {
    const { goal } = member;
    const variables = Math.min(size, pinCount);
    if (allow.constants || allow.bridging || !goal || goal.on.inputCount >= variables) return member;
    if (variables > MOST_MATCHED_VARIABLES) return { ...member, goal: undefined };
    const padded = (table: TruthTable): TruthTable =>
        tableFromRows(variables, (row) => getRow(table, row >>> (variables - table.inputCount)));
    return { ...member, goal: { on: padded(goal.on), off: padded(goal.off) } };
}
