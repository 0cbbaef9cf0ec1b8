import { range } from '../../logic/bits.js';
import type { Context } from '../../logic/context.js';
import type { TextTable } from '../../logic/text-table.js';
import { tableSupport } from '../../logic/truth-table.js';
import type { Ulm } from '../../logic/ulm.js';
import { counted } from '../../logic/wording.js';
import { classKind, MOST_CLASSIFIED_VARIABLES } from './function-classes.js';
import { membersOf, readOnceMembers, type Member } from './function-sets.js';
import { matcherOf } from './matcher.js';
import { claimBudget, matchMember } from './realizes.js';
import { describeWire, type Wiring } from './wiring.js';

export interface TuningTable extends TextTable {
    /** What the rows cover. */
    caption: string;
}

export interface Tuning {
    member: Member;
    wiring: Wiring;
}

const MOST_TABULATED_LETTERS = 8;
const MOST_SIGNED_LETTERS = 6;

/** A wiring for each class of few variables, and each longer read-once type, that the module gives. */
export function tuningTable(ulm: Ulm, context: Context): TuningTable {
    const matcher = matcherOf(ulm);
    const variables = Math.min(MOST_CLASSIFIED_VARIABLES, ulm.pinCount);
    const letters = Math.min(matcher.width, ulm.allow.notIn ? MOST_TABULATED_LETTERS : MOST_SIGNED_LETTERS);
    const width = ({ goal }: Member): number => (goal ? tableSupport(goal.on).length : 0);
    const members = [
        ...membersOf({ kind: 'functions', size: variables }, ulm.allow).members.sort((a, b) => width(a) - width(b)),
        ...range(letters + 1).flatMap((count) => (count > variables ? readOnceMembers(count, ulm.allow.notIn) : [])),
    ];
    const budget = claimBudget(context);
    const tunings: Tuning[] = [];
    let undecided = 0;
    members.forEach((member, index) => {
        context.report({ message: `${ulm.name}: tuning table`, fraction: index / members.length });
        const wiring = matchMember(member, matcher, budget);
        if (wiring === 'undecided') undecided++;
        else if (wiring !== 'none') tunings.push({ member, wiring });
    });
    const caption =
        `${counted(tunings.length, 'tuning')} of ${ulm.name}: one per ${classKind(ulm.allow)} class of up to ${counted(variables, 'variable')}` +
        (letters > variables ? ` and per read-once type of up to ${letters} letters` : '') +
        ` that it gives.${undecided > 0 ? ` ${counted(undecided, 'more is', 'more are')} undecided.` : ''}`;
    return { caption, ...tabulate(ulm, tunings) };
}

export function tabulate(ulm: Ulm, tunings: readonly Tuning[]): TextTable {
    const showsOutput = ulm.allow.notOut;
    return {
        header: ['Function', ...ulm.design.inputs, ...(showsOutput ? ['Output'] : [])],
        rows: tunings.map(({ member: { example, variableNames }, wiring }) => [
            example(),
            ...wiring.inputs.map((wire) =>
                describeWire(wire, variableNames && ((variable) => variableNames[variable])),
            ),
            ...(showsOutput ? [wiring.negated ? 'negated' : 'direct'] : []),
        ]),
    };
}
