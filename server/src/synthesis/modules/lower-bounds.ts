import { codeWidth, range } from '../../logic/bits.js';
import { tableSupport } from '../../logic/truth-table.js';
import type { WiringRules } from '../../logic/ulm.js';
import { classify, MOST_CLASSIFIED_VARIABLES, type Negations } from './function-classes.js';
import { tuningCount } from './tunings.js';

/** At least so many classes depend on all of the variables. Past four, the functions are divided by the largest class. */
function fullClassCount(variables: number, negations: Negations): number {
    if (variables <= MOST_CLASSIFIED_VARIABLES) {
        return classify(variables, negations).representatives.filter(
            (table) => tableSupport(table).length === variables,
        ).length;
    }
    const functions = 2 ** (2 ** variables) - variables * 2 ** (2 ** (variables - 1));
    const orders = range(variables).reduce((product, index) => product * (index + 1), 1);
    return Math.ceil(functions / (orders * (negations.notIn ? 2 ** variables : 1) * (negations.notOut ? 2 : 1)));
}

/**
 * A module without program bits that gives every function of so many variables needs a tuning per class. This is the
 * bound of Susskind, and with negated inputs that of Elspas, in Shay, "Universal Logic Blocks".
 * `undefined` where the rules allow no tuning.
 */
export function fewestPins(variables: number, rules: WiringRules): number | undefined {
    if (!rules.constants && !rules.bridging) return undefined;
    const classes = fullClassCount(variables, rules);
    let pins = variables;
    while (tuningCount(pins, variables, rules) < classes) pins++;
    return pins;
}

/** With one pin per variable, only the bits tell classes apart: Zilic and Vranesic, "Using BDDs to Design ULMs for FPGAs". */
export function fewestBits(variables: number, negations: Negations): number {
    return codeWidth(fullClassCount(variables, negations));
}
