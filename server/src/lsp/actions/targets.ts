import { equationAt, termsAround, writtenLetters } from '../../checks/terms.js';
import { replaceText } from '../../checks/text-changes.js';
import { signalTexts } from '../../formats/bool/names.js';
import { printFormula } from '../../formats/bool/print-formula.js';
import { printExpression } from '../../formats/bool/print-statements.js';
import type { Spelling } from '../../formats/bool/spelling.js';
import type { Expression } from '../../forms/form.js';
import { continuationIndent, editableAt, plainFormulas, spellingFor, type Editable } from '../../language/editable.js';
import type { Definition, TextChange } from '../../language/model.js';
import type { Design } from '../../logic/design.js';
import type { Place } from './action.js';
import { declaresAllInputs, hasBlockBody, replaceBody } from './module-body.js';

/** Text that a form can take the place of. */
export interface RewriteTarget {
    design: Design;
    /** Goes after "Rewrite": empty for a function, "the selection ". */
    subject: string;
    /** Set where the design's inputs are the definition's, which is what row numbers count. */
    takesRows: boolean;
    /** As written, where it is a plain formula. */
    letters?: number;
    write(expression: Expression): TextChange[];
}

/** The selected subformula, or else the formula of a module's statement, or else the whole definition. */
export function targetAt(place: Place): RewriteTarget | undefined {
    const { definition, start, end } = place;
    if (!definition) return undefined;
    const statement = statementFormula(place);
    const selected = selectedFormula(place);
    if (selected && (selected.span.start !== statement?.span.start || selected.span.end !== statement.span.end))
        return subformulaTarget(selected, 'the selection ');
    if (hasBlockBody(definition) && equationAt(definition, start, end))
        return statement && subformulaTarget(statement, '');
    return definitionTarget(place, definition);
}

export function selectedFormula({ server, snapshot, start, end }: Place): Editable | undefined {
    return start < end ? editableAt(snapshot.model, start, end, server.settings.spelling) : undefined;
}

/** The right-hand side of the equation at the cursor. */
export function statementFormula(place: Place): Editable | undefined {
    const equation = place.definition && equationAt(place.definition, place.start, place.end);
    return equation && selectedFormula({ ...place, ...equation.value.span });
}

function subformulaTarget(subformula: Editable, subject: string): RewriteTarget {
    const { design, definition, span } = subformula;
    const equation = equationAt(definition, span.start, span.end);
    const term = equation && termsAround(equation.value, span.start, span.end).at(-1);
    const operands = term?.operands.filter(
        (operand) => span.start <= operand.span.start && operand.span.end <= span.end,
    );
    return {
        design,
        subject,
        takesRows: false,
        letters: term && operands && writtenLetters({ ...term, operands }),
        write: (expression) => [subformula.replace(expression)],
    };
}

export function definitionTarget({ server, snapshot }: Place, definition: Definition): RewriteTarget | undefined {
    const { design, equations, bodySpan } = definition;
    const { text, definitions } = snapshot.model;
    if (!design || design.outputs.length === 0 || !declaresAllInputs(text, definition, design)) return undefined;
    const isModule = hasBlockBody(definition);
    let detected: Spelling | undefined;
    const spelling = (): Spelling => (detected ??= spellingFor(snapshot.model, bodySpan, server.settings.spelling));
    const writeModule = (expression: Expression): TextChange[] =>
        replaceBody(text, definition, design, (options) => printExpression(design, expression, spelling(), options));
    const writeFunction = (expression: Expression): TextChange[] => {
        const { span, outerSpan = span } = equations[0].value;
        const layout = { indent: continuationIndent(text, outerSpan) };
        const names = signalTexts(design.inputs);
        const bits =
            expression.kind === 'rows'
                ? printExpression(design, expression, spelling(), layout).outputs
                : plainFormulas(design, expression).map((formula) => printFormula(formula, names, spelling(), layout));
        return [
            replaceText(text, outerSpan, bits.length === 1 ? bits[0] : `concat(${bits.join(`,\n${layout.indent}`)})`),
        ];
    };
    const names = [...design.inputs, ...[...design.outputs, ...definitions].map(({ name }) => name)];
    const letters = equations.map(({ value, inLoop }) => (inLoop ? NaN : (writtenLetters(value) ?? NaN)));
    return {
        design,
        subject: isModule ? `${definition.name} ` : '',
        takesRows:
            (isModule || design.outputs.length === 1) &&
            !names.some((name) => /^(minterms|maxterms|truth)$/.test(name)),
        letters: letters.reduce((sum, count) => sum + count, 0) || undefined,
        write: isModule ? writeModule : writeFunction,
    };
}
