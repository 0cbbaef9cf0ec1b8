import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import type { Formula } from '../../logic/formula.js';
import type { Entry } from '../../logic/method.js';
import type { Expression } from '../form.js';

export interface RewriteChoice {
    /** Tells the choices of one rewrite apart: "row 5: P1 ^ P2 & x". */
    label: string;
    expression: Expression;
}

/** A step that the user steers by pointing at part of a formula. */
export interface Rewrite extends Entry {
    /** What the user points at. */
    focus: 'variable' | 'subformula';
    /**
     * `design` has one output, and `focus` is a formula over its inputs.
     * Gives one or more choices, the shortest first.
     */
    run(design: Design, focus: Formula, context: Context): RewriteChoice[];
}
