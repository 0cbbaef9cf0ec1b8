import type { Expression } from '../forms/form.js';
import type { Definition, FileModel, Problem, TextChange } from '../language/model.js';
import type { Context } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import type { Span } from '../logic/network.js';
import { describeAssignment } from '../logic/ports.js';
import type { CheckCode } from './codes.js';

/**
 * A check splits into what a worker decides, which knows no names or places and is cached, and
 * the wording of the answer, which is redone after every edit.
 */
export interface Check<Input = unknown, Answer = unknown> {
    id: string;
    /** What it can report, besides `undecided`. It is skipped when all of these are switched off. */
    codes: readonly CheckCode[];
    /** Set where the user asked for the answer, so that having none is reported. */
    isClaim?: boolean;
    /** Runs on every keystroke: no more than a glance at each definition. */
    questions(model: FileModel, formulaAt: FormulaFinder): Question<Input, Answer>[];
    /** Runs in a worker, at quick effort first. Gives `undefined` where that was not enough. */
    decide(input: Input, context: Context): Answer | undefined;
}

/** Reading and printing formulas is the language's work, which the workers do not load. */
export type FormulaFinder = (span: Span) => EditableFormula | undefined;

export interface EditableFormula {
    span: Span;
    /** Its inputs are the signals that it names. */
    design: Design;
    /** On one line. */
    print(expression: Expression): string;
    /** Keeps the comments, and adds the brackets that the place needs. */
    replace(expression: Expression): TextChange;
}

export interface Question<Input = unknown, Answer = unknown> {
    span: Span;
    /** All that the answer depends on. A design or definition counts by its structure, not its names or place. */
    identity: readonly (Design | Definition | string)[];
    /** Saves the job where there is nothing to decide. Asked only after a change, so it may look closer than `questions`. */
    plainAnswer?(): Answer | undefined;
    input(): Input;
    /** `earlier` has what the language and the checks before this one found, so that no fault is reported twice. */
    problems(answer: Answer, earlier: readonly Problem[]): Problem[];
}

/** No check reports more than this about one definition or claim. */
export const MOST_FINDINGS = 50;

const LONGEST_ROW = 400;

/** " for a = 1, b = 0", or nothing where there are no inputs. */
export function forRow(design: Design, assignment: readonly boolean[]): string {
    const row = describeAssignment(design.inputs, assignment);
    return row === '' ? '' : ` for ${row.length > LONGEST_ROW ? `${row.slice(0, LONGEST_ROW)}…` : row}`;
}

export function counterexampleOf(design: Design, assignment: readonly boolean[]): Record<string, boolean> {
    return Object.fromEntries(design.inputs.map((name, input) => [name, assignment[input]]));
}
