import { expressionSize, type Expression } from '../forms/form.js';
import { FORMS, minimize } from '../forms/table.js';
import type { Equation, Problem } from '../language/model.js';
import { buildBdds } from '../logic/bdd-builder.js';
import type { Context } from '../logic/context.js';
import { writtenCover } from '../logic/cover.js';
import { hasDontCares, outputNodes, type Design } from '../logic/design.js';
import { withinLimits } from '../logic/errors.js';
import { findEntry } from '../logic/method.js';
import { readOnceFormula } from '../logic/read-once-recognition.js';
import { counted } from '../logic/wording.js';
import { MOST_FINDINGS, type Check, type EditableFormula } from './check.js';
import { writtenLetters } from './terms.js';

interface Candidate {
    equation: number;
    design: Design;
    letters: number;
}

interface Shorter {
    equation: number;
    form: string;
    expression: Expression;
}

/** Up to these many variables any form is quick. Beyond, only the form that the formula is in cannot blow up. */
const MOST_FOR_SHORTEST = 6;
const MOST_FOR_TWO_LEVELS = 8;
const MOST_VARIABLES = 64;
const FEWEST_SAVED = 4;
const LARGEST_SHARE = 0.6;
const MOST_LETTERS = 1000;
const LONGEST_SHOWN = 16;

export const shorterForm: Check<Candidate[], Shorter[]> = {
    id: 'shorter-form',
    codes: ['shorter-form'],

    questions: (model, formulaAt) =>
        model.definitions.flatMap((definition) => {
            if (!definition.design) return [];
            let equations: Equation[] | undefined;
            const long = (): Equation[] => (equations ??= definition.equations.filter(isLong).slice(0, MOST_FINDINGS));
            const lettersOf = (equation: number): number => writtenLetters(long()[equation].value) as number;
            return {
                span: definition.nameSpan,
                identity: [definition],
                plainAnswer: () => (long().length === 0 ? [] : undefined),
                input: () =>
                    long().flatMap(({ value }, equation) => {
                        const design = formulaAt(value.span)?.design;
                        return design ? { equation, design, letters: lettersOf(equation) } : [];
                    }),
                problems: (found) =>
                    found.flatMap((shorter) => {
                        const formula = formulaAt(long()[shorter.equation].value.span);
                        return formula ? describe(formula, lettersOf(shorter.equation), shorter) : [];
                    }),
            };
        }),

    decide: (candidates, context) => candidates.flatMap((candidate) => findShorter(candidate, context) ?? []),
};

/** Only terms with nodes count: they alone are part of what the answer is cached by. */
function isLong({ value }: Equation): boolean {
    const letters = value.node === undefined ? 0 : (writtenLetters(value) ?? 0);
    return letters > FEWEST_SAVED && letters <= MOST_LETTERS;
}

/** Earlier ones win ties. */
function formsToTry(design: Design): string[] {
    const variables = design.inputs.length;
    if (variables <= MOST_FOR_SHORTEST) return ['sop', 'esop', 'shortest'];
    if (variables <= MOST_FOR_TWO_LEVELS) return ['sop', 'esop', 'pos'];
    if (variables > MOST_VARIABLES) return [];
    return (['sop', 'esop', 'pos'] as const).filter((kind) => writtenCover(design.network, outputNodes(design), kind));
}

/**
 * Every variable that matters takes a letter, and one takes two unless the function is read-once.
 * For most formulas, that shows without a search that little can be saved.
 */
function fewestLetters(design: Design): number {
    if (design.inputs.length > MOST_FOR_TWO_LEVELS || hasDontCares(design)) return 0;
    const { bdd, roots } = buildBdds(design.network, outputNodes(design));
    const variables = bdd.support(roots).length;
    return variables === 0 || readOnceFormula(bdd, roots[0], true) ? variables : variables + 1;
}

function findShorter({ equation, design, letters }: Candidate, context: Context): Shorter | undefined {
    let most = Math.min(letters - FEWEST_SAVED, LARGEST_SHARE * letters);
    let best: Shorter | undefined;
    const fewest = fewestLetters(design);
    for (const form of formsToTry(design)) {
        if (most < fewest) break;
        const expression = withinLimits(() => minimize(design, form, context).expression);
        const size = expression ? expressionSize(expression).letters : Infinity;
        // A constant has its own diagnostic.
        if (size === 0) return undefined;
        if (expression && size <= most) [best, most] = [{ equation, form, expression }, size - 1];
    }
    return best;
}

function describe(formula: EditableFormula, before: number, { form, expression }: Shorter): Problem {
    const after = expressionSize(expression).letters;
    const example =
        after <= LONGEST_SHOWN ? `: ${formula.print(expression)}` : ` as ${findEntry(FORMS, form, 'form').title}.`;
    return {
        code: 'shorter-form',
        severity: 'hint',
        message: `This formula of ${before} letters can be written with ${after}${example}`,
        span: formula.span,
        // Made when it is asked for, and not for every hint after every keystroke.
        get fixes() {
            return [
                { title: `Shorten: ${before} → ${counted(after, 'letter')}`, changes: [formula.replace(expression)] },
            ];
        },
    };
}
