import { hasDontCares, type Design } from './design.js';
import type { Verdict } from './equivalence.js';
import { FALSE } from './network.js';
import { describeAssignment } from './ports.js';
import { evaluate } from './simulate.js';

/** `null` is a don't-care. */
type OutputValue = boolean | null;

/** A verdict with names in place of positions, as people and scripts get it. */
export type Comparison =
    | { answer: 'equal' | 'undecided' }
    | {
          answer: 'different';
          output: string;
          counterexample: Record<string, boolean>;
          values: [OutputValue, OutputValue];
      };

export function comparisonOf(left: Design, right: Design, verdict: Verdict): Comparison {
    if (verdict.answer !== 'different') return verdict;
    const valueIn = (design: Design): OutputValue => {
        const { node, dontCare = FALSE } = design.outputs[verdict.output];
        const [value, isFree] = evaluate(design.network, [node, dontCare], verdict.assignment);
        return isFree ? null : value;
    };
    return {
        answer: 'different',
        output: left.outputs[verdict.output].name,
        counterexample: Object.fromEntries(left.inputs.map((name, input) => [name, verdict.assignment[input]])),
        values: [valueIn(left), valueIn(right)],
    };
}

export function describeComparison(left: Design, right: Design, comparison: Comparison): string {
    if (comparison.answer === 'different') {
        const [first, second] = comparison.values.map((value) => (value === null ? "a don't-care" : Number(value)));
        const row = describeAssignment(
            left.inputs,
            left.inputs.map((name) => comparison.counterexample[name]),
        );
        return `different: ${comparison.output} is ${first} in the first and ${second} in the second${row && ` at ${row}`}`;
    }
    if (comparison.answer === 'undecided')
        return 'undecided: no proof and no counterexample within this effort and time';
    return hasDontCares(left) || hasDontCares(right) ? 'equivalent wherever both are specified' : 'equivalent';
}
