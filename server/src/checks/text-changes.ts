import type { Term, TextChange } from '../language/model.js';
import type { Span } from '../logic/network.js';

/** Quoted text is matched too, so that slashes inside it start no comment. */
const QUOTED_OR_COMMENT = /(?:`[^`\r\n]*`)+|"[^"\r\n]*"|\/\/[^\r\n]*|\/\*[\s\S]*?\*\//g;
const QUOTED_OR_NAME = /(?:`[^`\r\n]*`)+|"[^"\r\n]*"|[\p{L}\p{Nl}_](?:(?![\u0304\u0305])[\p{L}\p{N}\p{M}_])*/gu;
const NAME_END = /[\p{L}\p{N}\p{M}_`]$/u;
const NAME_START = /^[\p{L}\p{N}_`]/u;

export function outerSpan(term: Term): Span {
    return term.outerSpan ?? term.span;
}

export function textOf(text: string, span: Pick<Span, 'start' | 'end'>): string {
    return text.slice(span.start, span.end);
}

export function commentsIn(source: string): string[] {
    return (source.match(QUOTED_OR_COMMENT) ?? []).filter((match) => match.startsWith('/'));
}

export function withoutComments(source: string): string {
    return source.replace(QUOTED_OR_COMMENT, (match) => (match.startsWith('/') ? ' ' : match));
}

/** Every name and keyword, without its backticks. */
export function namesIn(source: string): string[] {
    return (withoutComments(source).match(QUOTED_OR_NAME) ?? [])
        .filter((match) => !match.startsWith('"'))
        .map((name) => (name.startsWith('`') ? name.slice(1, -1).replaceAll('``', '`') : name));
}

function lineBreakOf(text: string): string {
    return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

export function lineStart(text: string, offset: number): number {
    let start = offset;
    while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
    return start;
}

/** The white space that starts the line of an offset. */
export function indentAt(text: string, offset: number): string {
    return matchAt(/[ \t]*/y, text, lineStart(text, offset)) ?? '';
}

/** The end of a statement, or of the comment that follows it on its line. */
export function endWithComment(text: string, { end }: Span): number {
    return end + (matchAt(/[ \t]*\/\/[^\r\n]*/y, text, end)?.length ?? 0);
}

export function matchAt(stickyPattern: RegExp, text: string, offset: number): string | undefined {
    stickyPattern.lastIndex = offset;
    return stickyPattern.exec(text)?.[0];
}

/**
 * Replaces part of a formula. Comments in the old text follow the new one; where code follows on the
 * line they become block comments, since a line break could end the statement.
 */
export function replaceText(text: string, span: Span, replacement: string): TextChange {
    let result = replacement;
    const comments = commentsIn(textOf(text, span));
    if (comments.length > 0) {
        const rest = matchAt(/[ \t]*(\/\/|\r|\n|$)/y, text, span.end);
        const newLine = `\n${indentAt(text, span.end)}`;
        if (rest === undefined) result += ` ${comments.map(asBlockComment).join(' ')}${result === '' ? ' ' : ''}`;
        else
            result += ` ${comments.join(newLine)}${rest.endsWith('//') ? newLine.slice(0, Math.max(1, newLine.length - 1)) : ''}`;
    }
    return placeText(text, span, result);
}

/** Puts text in place as it is, but with the file's line breaks, and apart from a name that it would run into. */
export function placeText(text: string, span: Span, replacement: string): TextChange {
    let result = replacement;
    const before = text.slice(Math.max(0, span.start - 2), span.start);
    const after = text.slice(span.end, span.end + 2);
    if (NAME_END.test(before) && NAME_START.test(result || after)) result = ` ${result}`;
    if (NAME_END.test(result.slice(-2)) && NAME_START.test(after)) result += ' ';
    return { span, text: result.replace(/\r?\n/g, lineBreakOf(text)) };
}

function asBlockComment(comment: string): string {
    if (comment.startsWith('/*')) return comment.replace(/\s*[\r\n]\s*/g, ' ');
    return `/* ${comment.slice(2).trim().replaceAll('*/', '* /')} */`;
}

/** Takes operands, given in ascending order, out of a chain with their operators. At least one must stay. */
export function removeOperands(text: string, chain: Term, removed: readonly number[]): TextChange[] {
    const { operands } = chain;
    if (chain.outerSpan && operands.length - removed.length === 1) {
        const kept = operands.find((_, index) => !removed.includes(index)) as Term;
        const hasComments = commentsIn(textOf(text, chain.outerSpan)).length > 0;
        if (kept.kind === 'name' && !hasComments) return [replaceText(text, chain.outerSpan, textOf(text, kept.span))];
    }
    return removed
        .filter((index) => !removed.includes(index - 1))
        .map((first) => {
            let last = first;
            while (removed.includes(last + 1)) last++;
            const [start, end] =
                first === 0
                    ? [outerSpan(operands[0]).start, outerSpan(operands[last + 1]).start]
                    : [outerSpan(operands[first - 1]).end, outerSpan(operands[last]).end];
            return replaceText(text, { ...chain.span, start, end }, '');
        });
}
