/** Writes a new expression in the place of a formula. */
import type { EditableFormula } from '../checks/check.js';
import { indentAt, lineStart, replaceText, textOf } from '../checks/text-changes.js';
import { printFormula } from '../formats/bool/print-formula.js';
import { detectSpelling, SPELLINGS, type Spelling } from '../formats/bool/spelling.js';
import type { Layout } from '../formats/text.js';
import { expressionDesign, type Expression } from '../forms/form.js';
import { coverFormulas } from '../logic/cover.js';
import { outputNodes, type Design } from '../logic/design.js';
import type { Formula } from '../logic/formula.js';
import type { Span } from '../logic/network.js';
import { writtenFormula } from '../logic/written-formula.js';
import type { FileModel } from './model.js';
import { spellingAround } from './spelling.js';
import { fitInto, subformulaAt, type Subformula } from './subformula.js';

export type Editable = Subformula & EditableFormula;

/** `spelling` is the name of one, or anything else for the one in use. */
export function editableAt(model: FileModel, start: number, end: number, spelling?: string): Editable | undefined {
    const subformula = subformulaAt(model, start, end);
    if (!subformula?.rewritable) return undefined;
    const { span, design, variables } = subformula;
    const print = (expression: Expression, operators: Spelling, layout: Layout): string =>
        printFormula(plainFormulas(design, expression)[0], variables, operators, layout);
    return {
        ...subformula,
        // Messages are worded at every keystroke, so they look no further than the formula itself.
        print: (expression) =>
            print(expression, namedSpelling(spelling) ?? detectSpelling(textOf(model.text, span)), { width: Infinity }),
        replace(expression) {
            const layout = { indent: continuationIndent(model.text, span) };
            const printed = print(expression, spellingFor(model, span, spelling), layout);
            return replaceText(model.text, span, fitInto(subformula, printed));
        },
    };
}

export function spellingFor(model: FileModel, span: Span, name?: string): Spelling {
    return namedSpelling(name) ?? spellingAround(model, span);
}

function namedSpelling(name: string = ''): Spelling | undefined {
    return Object.hasOwn(SPELLINGS, name) ? SPELLINGS[name as keyof typeof SPELLINGS] : undefined;
}

/** Each output over the inputs alone, for places where no `let` can stand. */
export function plainFormulas(design: Design, expression: Expression): readonly Formula[] {
    if (expression.kind === 'cover') return coverFormulas(expression.cover);
    if (expression.kind === 'formulas' && expression.lets.length === 0 && design.outputs.length === 1)
        return expression.outputs;
    const spelled = expressionDesign(design, expression);
    return outputNodes(spelled).map((node) => writtenFormula(spelled.network, node));
}

/** A formula that starts its line keeps its column, with the operators of further lines to the left of it. */
export function continuationIndent(text: string, { start }: Span): string {
    const indent = indentAt(text, start);
    return lineStart(text, start) + indent.length === start && indent.length > 2
        ? indent.slice(0, -2)
        : `${indent}    `;
}
