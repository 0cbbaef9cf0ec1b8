import { equationAt, termsAround, termsUnder } from '../../checks/terms.js';
import {
    endWithComment,
    indentAt,
    lineStart,
    namesIn,
    outerSpan,
    placeText,
    textOf,
    withoutComments,
} from '../../checks/text-changes.js';
import { nameText } from '../../formats/bool/names.js';
import { NameScope } from '../../formats/names.js';
import type { Definition, Equation, Term, TextChange } from '../../language/model.js';
import type { Span } from '../../logic/network.js';
import { groupPorts } from '../../logic/ports.js';
import type { Action, Place } from './action.js';
import { removeStatement } from './module-body.js';
import { selectedFormula } from './targets.js';

/** Gives the selection a name: a `let` in a module, and a function of its own in a function. */
export function extractActions(place: Place): Action[] {
    const { snapshot, definition, start, end } = place;
    const { text } = snapshot.model;
    const equation = definition && equationAt(definition, start, end);
    const selected = equation && selectedFormula(place);
    if (!definition || !equation || !selected) return [];
    const term = termsAround(equation.value, selected.span.start, selected.span.end).at(-1);
    const isTerm = term?.span.start === selected.span.start && term.span.end === selected.span.end;
    if (isTerm && (term === equation.value || term.kind === 'name' || term.kind === 'constant')) return [];
    const replaced = isTerm ? outerSpan(term) : selected.span;
    const formula = textOf(text, selected.span);
    const common = { id: 'name', menu: 'everyday', kind: 'refactor.extract' } as const;

    if (equation.kind !== 'function') {
        const changes = (): TextChange[] => {
            const name = freshName('t', text);
            return [insertBefore(text, equation.span, `let ${name} = ${formula}`), placeText(text, replaced, name)];
        };
        return [{ ...common, title: 'Extract a let', changes }];
    }
    const words = new Set(namesIn(formula));
    const countsRows = ['minterms', 'maxterms', 'truth'].some((word) => words.has(word));
    const ports = groupPorts(definition.design?.inputs ?? []).filter(({ name }) => countsRows || words.has(name));
    if (ports.length === 0) return [];
    const changes = (): TextChange[] => {
        const name = freshName('part', text);
        const inputs = ports.map((port) => nameText(port.name) + (port.width === undefined ? '' : `[${port.width}]`));
        const call = `${name}(${ports.map((port) => nameText(port.name)).join(', ')})`;
        // After the definition, where it cannot come between that and its doc comment.
        const lineEnd = endWithComment(text, definition.span);
        const at = { ...definition.span, start: lineEnd, end: lineEnd };
        return [placeText(text, replaced, call), placeText(text, at, `\n${name}(${inputs.join(', ')}) = ${formula}`)];
    };
    return [{ ...common, title: 'Extract a function', changes }];
}

/** Offered on a `let`'s name, where it is declared or read. */
export function inlineActions({ snapshot, definition, start, end }: Place): Action[] {
    const { text } = snapshot.model;
    const equation = definition && equationAt(definition, start, end);
    if (!definition || !equation) return [];
    const term = termsAround(equation.value, start, end).at(-1);
    const name = textOf(text, term?.kind === 'name' ? term.span : equation.targetSpan);
    if (term && term.kind !== 'name') return [];
    const declared = definition.equations.filter(
        (each) => each.kind === 'let' && textOf(text, each.targetSpan) === name,
    );
    const [only] = declared;
    if (declared.length !== 1 || namesIn(name).length !== 1 || only.value.kind === 'dontcare') return [];
    const changes = inlineLet(text, definition, only, name);
    return changes
        ? [{ id: 'let', title: `Inline ${name}`, menu: 'everyday', kind: 'refactor.inline', changes: () => changes }]
        : [];
}

/** The declaration stays where something other than a formula reads it, such as an assertion or a table. */
function inlineLet(
    text: string,
    definition: Definition,
    declaration: Equation,
    name: string,
): TextChange[] | undefined {
    const { value } = declaration;
    const uses = definition.equations
        .filter((equation) => equation !== declaration)
        .flatMap((equation) => termsUnder(equation.value))
        .filter(({ term }) => term.kind === 'name' && textOf(text, term.span) === name);
    if (uses.length === 0) return undefined;
    const formula = withoutComments(textOf(text, value.span)).replace(/\s*[\r\n]\s*/g, ' ');
    const changes = uses.map(({ term, parent }) =>
        placeText(text, term.span, term.outerSpan || !needsBrackets(value, formula, parent) ? formula : `(${formula})`),
    );
    const [word] = namesIn(name);
    const mentions = namesIn(textOf(text, definition.bodySpan)).filter((each) => each === word).length;
    return mentions === uses.length + 1 ? [removeStatement(text, declaration.span), ...changes] : changes;
}

function needsBrackets({ kind }: Term, formula: string, parent: Term | undefined): boolean {
    if (!parent || kind === 'name') return false;
    // A factor may stand beside another one, which a sign or a digit at its start would not.
    if (parent.kind === 'and')
        return !(kind === 'and' || kind === 'not') || !/^[\p{L}_`(]/u.test(formula) || /^not\b/.test(formula);
    const isTighter = kind === 'and' || kind === 'not' || kind === 'constant' || kind === parent.kind;
    return !isTighter || !(parent.kind === 'or' || parent.kind === 'xor');
}

function insertBefore(text: string, statement: Span, inserted: string): TextChange {
    const indent = indentAt(text, statement.start);
    const startsLine = lineStart(text, statement.start) + indent.length === statement.start;
    return placeText(text, { ...statement, end: statement.start }, inserted + (startsLine ? `\n${indent}` : '; '));
}

export function freshName(wish: string, text: string): string {
    const scope = new NameScope();
    scope.reserve(namesIn(text));
    return scope.fresh(wish);
}
