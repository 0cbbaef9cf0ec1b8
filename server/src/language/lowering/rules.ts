/** `rules`: the sequents of Artyukhov, Kopeikin and Shalyto, "Tunable modules for logic control devices", chapter 1. */
import { FALSE, TRUE, type NodeId } from '../../logic/network.js';
import { allOf, anyOf } from '../built-ins/word-logic.js';
import { Mistake } from '../problems.js';
import { operatorOf } from '../syntax/operators.js';
import {
    expressionsOf,
    walk,
    type Expression,
    type Initial,
    type Name,
    type Rule,
    type Rules,
} from '../syntax/tree.js';
import type { Body, Clash } from './body.js';
import type { Evaluator } from './evaluator.js';
import { MOST_CLASHES } from './table.js';
import type { Value } from './values.js';

interface Action {
    rule: Rule;
    condition: NodeId;
    isNegated: boolean;
}

/** What the rules say about one bit. */
interface Driven {
    target: Expression;
    initial?: NodeId;
    actions: Action[];
}

export function lowerRules(body: Body, rules: Rules): void {
    const { evaluator } = body;
    const { reporter } = evaluator;
    const driven = new Map<NodeId, Driven>();
    const drivenNames = new Set(drivenBy(rules).map((name) => name.local?.name));
    const previous = new Map([...body.previous].filter(([name]) => drivenNames.has(name)));
    const entriesOf = (target: Expression): Driven[] =>
        body.targetWires(target).map((wire) => {
            if (!driven.has(wire)) driven.set(wire, { target, actions: [] });
            return driven.get(wire) as Driven;
        });

    const readInitial = ({ targets, values }: Initial): void =>
        targets.forEach((target, index) => {
            const entries = entriesOf(target);
            if (entries.some((entry) => entry.initial !== undefined))
                throw reporter.mistake('driven-twice', target, 'This has an initial value already.');
            evaluator
                .bits(values[index], entries.length, evaluator.integer(values[index]))
                .forEach((bit, position) => (entries[position].initial = bit));
        });
    const readRule = (rule: Rule): void => {
        const condition = withPreviousValues(evaluator, previous, () => evaluator.bit(rule.condition));
        const act = (action: Expression, isNegated: boolean): void => {
            if (action.$type === 'Group') act(action.inner, isNegated);
            else if (action.$type === 'Unary' && action.operators[0].text !== '-')
                act(action.operand, isNegated !== (action.operators.length % 2 === 1));
            else if (action.$type === 'Name' || action.$type === 'Index')
                for (const entry of entriesOf(action)) entry.actions.push({ rule, condition, isNegated });
            else if (
                action.$type === 'Chain' &&
                !isNegated &&
                action.operators.every((operator) => operatorOf(operator).meaning === 'and')
            ) {
                for (const operand of action.operands) act(operand, false);
            } else
                throw reporter.mistake(
                    'wrong-kind',
                    action,
                    'The action of a rule is a list of outputs, each plain or negated: y, !z.',
                );
        };
        for (const action of rule.actions) act(action, false);
    };
    const succeeded = rules.body.items.map((item) =>
        reporter.attempt(() => (item.$type === 'Initial' ? readInitial(item) : readRule(item), true)),
    );
    if (succeeded.includes(undefined)) throw new Mistake();

    const clashes: Clash[] = [];
    for (const [wire, { target, initial, actions }] of driven) {
        const draft = evaluator.at(rules);
        const those = (isException: boolean, isNegated: boolean): Action[] =>
            actions.filter((action) => !!action.rule.isException === isException && action.isNegated === isNegated);
        const when = (isException: boolean, isNegated: boolean): NodeId =>
            anyOf(
                draft,
                those(isException, isNegated).map((action) => action.condition),
            );
        const set = initial === TRUE ? TRUE : when(false, false);
        const inhibited = initial === undefined ? FALSE : when(false, true);
        const exception = allOf(draft, [when(true, false), draft.not(when(true, true))]);
        body.drive([wire], [anyOf(draft, [allOf(draft, [set, draft.not(inhibited)]), exception])], target);
        if (initial !== undefined) continue;
        const negated = those(false, true);
        for (const one of those(false, false)) {
            for (const other of negated.slice(0, Math.max(0, MOST_CLASHES - clashes.length))) {
                const [first, second] =
                    one.rule.start <= other.rule.start ? [one.rule, other.rule] : [other.rule, one.rule];
                clashes.push({
                    node: allOf(draft, [one.condition, other.condition]),
                    first,
                    second,
                    output: draft.wireAt(wire)?.name ?? '',
                });
            }
        }
        // Past the pairs that are listed, one more check covers all the rest.
        if (clashes.length >= MOST_CLASHES && negated.length > 0 && set !== FALSE) {
            clashes.push({
                node: allOf(draft, [set, when(false, true)]),
                first: those(false, false)[0].rule,
                second: rules,
                output: draft.wireAt(wire)?.name ?? '',
            });
        }
    }
    body.claimExclusive('rule-conflict', rules, clashes);
}

function drivenBy(rules: Rules): Name[] {
    const names: Name[] = [];
    for (const target of expressionsOf(rules).targets)
        walk(target, (part) => part.$type !== 'Name' || names.push(part));
    return names;
}

/** In a condition, an output that the rules drive stands for its previous value. */
function withPreviousValues<T>({ values }: Evaluator, previous: ReadonlyMap<Name, Value>, work: () => T): T {
    const present = [...previous.keys()].map((name) => [name, values.get(name) as Value] as const);
    for (const [name, value] of previous) values.set(name, value);
    try {
        return work();
    } finally {
        for (const [name, value] of present) values.set(name, value);
    }
}
