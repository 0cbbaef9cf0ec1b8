/** Sets spaces and indentation. Line breaks, comments and spellings stay as they are, and so does the meaning. */
import type { Extent } from './problems.js';
import { layOut, parseSource } from './syntax/parse.js';
import { Token } from './syntax/scanner.js';
import { endsOperand, type RawBlock, type RawStatement } from './syntax/statements.js';

const INDENT = 4;
const LINE_BREAK = /\r\n|\r|\n/g;

/** A token or comment, with what decides its place. */
interface Piece {
    token: Token;
    /** The indentation if it starts a line. A comment takes that of what follows it. */
    indent: number;
    /** The spaces before it on the same line; absent where they stay as typed. */
    spaces?: number;
}

/** Text with a syntax error comes back unchanged, since its statements cannot be told apart for certain. */
export function formatText(text: string): string {
    if (parseSource(text, '').problems.some((problem) => problem.severity === 'error')) return text;
    const { file, comments } = layOut(text);
    const pieces: Piece[] = [];
    placeBlock(file, 0, text, pieces);
    return print(withSeparators(withComments(pieces, comments), text), text);
}

function placeBlock(block: RawBlock, indent: number, text: string, pieces: Piece[]): void {
    const alignment = block.kind === 'rows' ? alignRows(block.statements) : undefined;
    for (const statement of block.statements) {
        const { tokens, blocks } = statement;
        /** For each open bracket, the indentation of the line that it stands on. */
        const open: number[] = [];
        let lineIndent = indent;
        let previous: Token | undefined;
        tokens.forEach((token, position) => {
            if (token.start === token.end) return;
            const inner = blocks.find((each) => each.open === token || each.close === token);
            const closes = !inner && /^[)\]}]$/.test(token.kind) ? open.pop() : undefined;
            const startsPart =
                position === 0 ||
                inner ||
                tokens[position - 1] === blocks.find((each) => each.close === previous)?.close;
            if (token.startsLine) {
                lineIndent = startsPart
                    ? indent
                    : (closes ?? (open.at(-1) ?? indent) + INDENT + operandPadding(statement, position));
            }
            const isJuxtaposed = tokens[position - 1]?.kind === 'BINARY' && tokens[position - 1].text === '';
            let spaces = previous && !inner ? spacesBetween(previous, token, statement, text) : 1;
            if (isJuxtaposed) spaces = Math.min(1, token.start - (previous as Token).end);
            if (inner?.close === token && inner.statements.length === 0) spaces = 0;
            pieces.push({ token, indent: lineIndent, spaces: alignment?.get(token) ?? spaces });
            if (inner?.open === token) placeBlock(inner, indent + INDENT, text, pieces);
            else if (/^[([{]$/.test(token.kind)) open.push(lineIndent);
            previous = token;
        });
    }
}

/** A formula that starts on the line after `=` lines up with the operands of the lines that start with an operator. */
function operandPadding({ tokens }: RawStatement, position: number): number {
    if (tokens[position - 1].kind !== '=') return 0;
    const next = tokens.find((token, at) => at > position && token.startsLine);
    return next?.kind === 'BINARY' ? next.end - next.start + 1 : 0;
}

function spacesBetween(left: Token, right: Token, { keyword }: RawStatement, text: string): number {
    const isTight = ({ kind, start }: Token): boolean =>
        kind === '..' || (keyword === 'ternary' && text[start] === '^');
    if (
        /^(?:[)\],]|POSTFIX)$/.test(right.kind) ||
        left.kind === '(' ||
        left.kind === '[' ||
        isTight(left) ||
        isTight(right)
    )
        return 0;
    if (left.kind === '{' || right.kind === '}') return Number(keyword === 'import');
    if (left.kind === 'PREFIX') return Number(left.text === 'not');
    if (right.kind === '(') return Number(!/^(?:NAME|program|allow)$/.test(left.kind));
    return Number(!(right.kind === '[' && endsOperand(left)));
}

/** The spaces before each token of a table's rows that put its cells, or at least its arrows, in columns. */
function alignRows(rows: readonly RawStatement[]): Map<Token, number> {
    const spaces = new Map<Token, number>();
    if (!rows.every(({ tokens }) => tokens[0].startsLine)) return spaces;
    const arrowOf = (tokens: readonly Token[]): number => tokens.findIndex((token) => token.kind === '->');
    /** Returns the width of each row's side. The last cell is not padded. */
    const alignSide = (sides: readonly Token[][]): number[] => {
        const listed = sides.filter((cells) => cells[0]?.kind !== 'else');
        const isRegular = listed.every((cells) => cells.length === listed[0].length);
        const widths = isRegular
            ? listed[0]?.map((_, column) =>
                  listed.reduce((most, cells) => Math.max(most, cells[column].text.length), 0),
              )
            : undefined;
        return sides.map((cells) =>
            cells.reduce((width, cell, column) => {
                if (column === 0) return cell.text.length;
                const left = cells[column - 1];
                spaces.set(cell, 1 + (widths?.[column - 1] ?? left.text.length) - left.text.length);
                return width + (spaces.get(cell) as number) + cell.text.length;
            }, 0),
        );
    };
    const inputWidths = alignSide(rows.map(({ tokens }) => tokens.slice(0, arrowOf(tokens))));
    alignSide(rows.map(({ tokens }) => tokens.slice(arrowOf(tokens) + 1)));
    const widest = inputWidths.reduce((most, width) => Math.max(most, width), 0);
    rows.forEach(({ tokens }, row) => spaces.set(tokens[arrowOf(tokens)], 1 + widest - inputWidths[row]));
    return spaces;
}

function withComments(pieces: readonly Piece[], comments: readonly Extent[]): Piece[] {
    const merged: Piece[] = [];
    let next = 0;
    const addCommentsBefore = (offset: number, indent: number): void => {
        for (; next < comments.length && comments[next].start < offset; next++) {
            const { start, end } = comments[next];
            // One between `else` and `if` is part of their token.
            if (start >= (merged.at(-1)?.token.end ?? 0))
                merged.push({ token: new Token('COMMENT', '', start, end), indent });
        }
    };
    for (const piece of pieces) {
        addCommentsBefore(piece.token.start, piece.indent + (/^[)\]}]$/.test(piece.token.kind) ? INDENT : 0));
        merged.push(piece);
    }
    addCommentsBefore(Infinity, 0);
    return merged;
}

/** Semicolons, and the commas of rows and fields, belong to no statement. */
function withSeparators(pieces: readonly Piece[], text: string): Piece[] {
    const merged: Piece[] = [];
    let offset = 0;
    const addSeparatorsBefore = (end: number): void => {
        for (; offset < end; offset++) {
            if (text[offset] === ';' || text[offset] === ',')
                merged.push({
                    token: new Token(',', '', offset, offset + 1),
                    indent: merged.at(-1)?.indent ?? 0,
                    spaces: 0,
                });
        }
    };
    for (const piece of pieces) {
        addSeparatorsBefore(piece.token.start);
        merged.push(piece);
        offset = piece.token.end;
    }
    addSeparatorsBefore(text.length);
    return merged;
}

function print(pieces: readonly Piece[], text: string): string {
    const lineBreak = text.match(/\r\n|\r|\n/)?.[0] ?? '\n';
    const parts = text.startsWith('\ufeff') ? ['\ufeff'] : [];
    pieces.forEach(({ token, indent, spaces }, position) => {
        const previous = pieces[position - 1]?.token as Token | undefined;
        if (previous) {
            const gap = text.slice(previous.end, token.start);
            const breaks = Math.min(2, gap.match(LINE_BREAK)?.length ?? 0);
            const isAfterComment = previous.kind === 'COMMENT' && token.kind !== 'COMMENT';
            if (breaks > 0) parts.push(lineBreak.repeat(breaks), ' '.repeat(indent));
            else parts.push(' '.repeat(isAfterComment ? 1 : (spaces ?? Math.max(1, gap.length))));
        }
        parts.push(text.slice(token.start, token.end).trimEnd());
    });
    return parts.join('') + (pieces.length > 0 ? lineBreak : '');
}
