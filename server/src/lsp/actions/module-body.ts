import {
    commentsIn,
    endWithComment,
    indentAt,
    lineStart,
    matchAt,
    namesIn,
    placeText,
    replaceText,
    textOf,
    withoutComments,
} from '../../checks/text-changes.js';
import { signalTexts } from '../../formats/bool/names.js';
import type { Printed, PrintOptions, Statement } from '../../formats/bool/print-statements.js';
import type { Definition, Equation, TextChange } from '../../language/model.js';
import type { Design } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import type { Span } from '../../logic/network.js';
import { groupPorts } from '../../logic/ports.js';

export function hasBlockBody(definition: Definition): boolean {
    return definition.equations[0]?.kind !== 'function';
}

/** False where `rules` has added inputs, which other statements could not name. */
export function declaresAllInputs(text: string, { span, bodySpan }: Definition, design: Design): boolean {
    const declared = new Set(namesIn(text.slice(span.start, bodySpan.start)));
    return groupPorts(design.inputs).every(
        ({ name, first }) => declared.has(name) || declared.has(design.inputs[first]),
    );
}

/** Gives a module new statements. Its assertions stay, with the `let`s that they read, and so do its comments. */
export function replaceBody(
    text: string,
    definition: Definition,
    design: Design,
    print: (options: PrintOptions) => Printed,
): TextChange[] {
    const { bodySpan, equations, assertionSpans } = definition;
    const kept = letsOfAssertions(text, definition);
    const outer = indentAt(text, definition.span.start);
    const indent = /[\r\n]([ \t]+)\S/.exec(textOf(text, bodySpan))?.[1] ?? `${outer}    `;
    const dropped = equations.filter((equation) => equation.kind === 'let' && !kept.includes(equation));
    const taken = [
        ...namesIn(text.slice(definition.span.start, bodySpan.start)),
        ...[...kept.map(({ span }) => span), ...assertionSpans].flatMap((span) => namesIn(textOf(text, span))),
    ];
    const printed = print({ indent: `${indent}    `, taken });

    const assignments = new Map(
        equations.filter(({ kind }) => kind === 'assignment').map((each) => [textOf(text, each.targetSpan), each]),
    );
    const targets = signalTexts(design.outputs.map(({ name }) => name)).map((name) => assignments.get(name));
    const statementSpans = [...equations.map(({ span }) => span), ...assertionSpans];
    const isPlain =
        assignments.size === targets.length &&
        /^[\s;]*$/.test(withoutComments(between(text, bodySpan, statementSpans).join('\n')));
    if (isPlain && targets.every((target) => target !== undefined)) {
        // Each formula is replaced where it stands, so that comments stay beside what they describe.
        const first = [...assignments.values()][0].span;
        const lets = printed.lets.map((each) => `${statementText(each)}\n${indent}`).join('');
        return [
            ...dropped.map(({ span }) => removeStatement(text, span)),
            ...(lets ? [placeText(text, { ...first, end: first.start }, lets)] : []),
            ...targets.map(({ value }, output) =>
                replaceText(text, value.outerSpan ?? value.span, printed.outputs[output]),
            ),
        ];
    }

    const staying = [...kept.map(({ span }) => span), ...assertionSpans].map((span) => ({
        ...span,
        end: endWithComment(text, span),
    }));
    const lines = [
        ...between(text, bodySpan, staying).flatMap(commentsIn),
        ...printed.statements.map(statementText),
        ...staying.map((span) => textOf(text, span)),
    ];
    return [placeText(text, bodySpan, `\n${lines.map((each) => `${indent}${each}\n`).join('')}${outer}`)];
}

export function statementText({ name, text, output }: Statement): string {
    return `${output === undefined ? 'let ' : ''}${name} = ${text}`;
}

/** Takes the line with it where nothing else stands there. */
export function removeStatement(text: string, span: Span): TextChange {
    const end = span.end + (matchAt(/[ \t]*;?[ \t]*/y, text, span.end) ?? '').length;
    const start = lineStart(text, span.start);
    const lineBreak = matchAt(/\r\n?|\n/y, text, end);
    const isAlone =
        lineBreak && text.slice(start, span.start).trim() === '' && commentsIn(textOf(text, span)).length === 0;
    return isAlone
        ? { span: { ...span, start, end: end + lineBreak.length }, text: '' }
        : replaceText(text, { ...span, end }, '');
}

/** The stretches of `whole` that none of `parts` covers. */
function between(text: string, whole: Span, parts: readonly Span[]): string[] {
    let start = whole.start;
    return [...parts.toSorted((a, b) => a.start - b.start), { start: whole.end, end: whole.end }].map((part) => {
        const stretch = text.slice(start, part.start);
        start = part.end;
        return stretch;
    });
}

function letsOfAssertions(text: string, { name, bodySpan, equations, assertionSpans }: Definition): Equation[] {
    if (assertionSpans.length === 0) return [];
    const refuse = (reason: string): never => {
        throw new InputError(
            `An assertion in ${name} ${reason}, which the rewrite would remove. Move or delete it first.`,
        );
    };
    const isNested = (span: Span): boolean => {
        const before = withoutComments(text.slice(bodySpan.start, span.start)).replace(/`[^`]*`/g, '');
        return before.split('{').length > before.split('}').length;
    };
    if (assertionSpans.some(isNested)) refuse('stands inside a block');

    const words = namesIn(textOf(text, bodySpan));
    const inner = new Set(words.filter((_, index) => words[index - 1] === 'let' || words[index - 1] === 'const'));
    const lets = new Map(
        equations
            .filter(({ kind }) => kind === 'let')
            .flatMap((each) => namesIn(textOf(text, each.targetSpan)).map((target) => [target, each])),
    );
    const needed = new Set(assertionSpans.flatMap((span) => namesIn(textOf(text, span))));
    const kept = new Set<Equation>();
    for (const word of needed) {
        const equation = lets.get(word);
        if (equation && !isNested(equation.span)) {
            kept.add(equation);
            for (const read of namesIn(textOf(text, equation.span))) needed.add(read);
        } else if (equation || inner.has(word)) refuse(`reads ${word}`);
    }
    return equations.filter((equation) => kept.has(equation));
}
