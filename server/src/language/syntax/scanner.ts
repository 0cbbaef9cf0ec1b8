/** Splits text into tokens by the grammar's terminals, without regard to context. */
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { BoolsmithTerminals } from '../generated/ast.js';
import type { Extent } from '../problems.js';
import { BINARY_OPERATORS } from './operators.js';

export class Token implements Extent {
    /** Chevrotain's number for `kind`, filled in by the parser. */
    tokenTypeIdx = 0;

    constructor(
        /** A terminal or keyword of the grammar, or `STRAY`. Words start as `NAME`, and roles.ts finds the keywords. */
        public kind: string,
        /** A name is held without its backticks. */
        public text: string,
        readonly start: number,
        readonly end: number,
        readonly startsLine: boolean = false,
    ) {}

    /** Whether this is the given word, written without backticks. */
    isWord(word: string): boolean {
        return this.text === word && this.end - this.start === word.length;
    }
}

export interface Scan {
    tokens: Token[];
    comments: Extent[];
    oddSpaces: Extent[];
}

const sticky = (pattern: RegExp): RegExp => new RegExp(pattern.source, `${pattern.flags}y`);

const COMMENT = sticky(BoolsmithTerminals.COMMENT);
const NAME = sticky(BoolsmithTerminals.NAME);
const NUMBER = sticky(BoolsmithTerminals.NUMBER);
const PATTERNS: readonly [string, RegExp][] = [
    ['BINARY', sticky(BoolsmithTerminals.BINARY)],
    ['PREFIX', sticky(BoolsmithTerminals.PREFIX)],
    ['POSTFIX', sticky(BoolsmithTerminals.POSTFIX)],
    ['', /\.\.|[()[\]{},;=]/y],
    ['NUMBER', NUMBER],
];
/** Most names are ASCII, and compiling the Unicode classes of `NAME` takes milliseconds. */
const ASCII_NAME = /[A-Za-z_]\w*(?![\w\u0080-\uffff])/y;
/** A text may run over several lines only if it is a table of digits, so that an open quote spoils one line. */
const STRING = /"(?:[^"\r\n]*|[-\d\s_]*)"/y;
const ODD_SPACE = /[\u00a0\u00ad\u1680\u2000-\u200f\u2028\u2029\u202f\u205f\u2060\u3000\ufeff\v\f]+/y;
/** In x̅1̅, the bar is over one name. */
const BARRED_DIGITS = /[\u0304\u0305](?:[\d₀-₉][\u0304\u0305]?)+/y;
/** A long formula repeats few names, and keeps one string for each. */
const MOST_SHARED_WORDS = 1000;
const OVERBARS = /[\u0304\u0305]/g;

/** Whether a word is an operator wherever it stands. */
export function reservedKind(word: string): string | undefined {
    if (word === 'not') return 'PREFIX';
    return word !== 'in' && BINARY_OPERATORS.has(word) ? 'BINARY' : undefined;
}

export function scan(text: string): Scan {
    const result: Scan = { tokens: [], comments: [], oddSpaces: [] };
    let offset = text.startsWith('\ufeff') ? 1 : 0;
    let startsLine = true;
    let commentsCanEnd = true;
    const words = new Map<string, string>();

    const endOf = (pattern: RegExp, from = offset): number => {
        pattern.lastIndex = from;
        return pattern.test(text) ? pattern.lastIndex : 0;
    };
    const emit = (kind: string, end: number, content = text.slice(offset, end)): void => {
        result.tokens.push(new Token(kind || content, content, offset, end, startsLine));
        checkLimit(LIMITS.sourceSize, result.tokens.length, 'This file');
        startsLine = false;
        offset = end;
    };
    const word = (end: number): void => {
        const slice = text.slice(offset, end);
        const written = words.get(slice) ?? slice;
        if (words.size < MOST_SHARED_WORDS) words.set(written, written);
        if (written[0] === '`') return emit('NAME', end, written.slice(1, -1).replaceAll('``', '`'));
        const barredEnd = text.charCodeAt(end) > 0x7f ? endOf(BARRED_DIGITS, end) : 0;
        if (barredEnd === 0) return emit(reservedKind(written) ?? 'NAME', end, written);
        emit('NAME', barredEnd, text.slice(offset, barredEnd).replace(OVERBARS, ''));
        emit('POSTFIX', barredEnd, '\u0305');
    };
    const comment = (): void => {
        // After one comment without an end, no later one has an end either.
        const end = text[offset + 1] === '/' || commentsCanEnd ? endOf(COMMENT) : 0;
        if (end === 0) {
            commentsCanEnd = false;
            return emit('STRAY', endOf(/[^\r\n]*/y), '/*');
        }
        result.comments.push({ start: offset, end });
        startsLine ||= /[\r\n]/.test(text.slice(offset, end));
        offset = end;
    };
    const symbol = (): void => {
        for (const [kind, pattern] of PATTERNS) {
            const end = endOf(pattern);
            if (end > 0) return emit(kind, end);
        }
        let end: number;
        if ((end = endOf(STRING))) return emit('STRING', end, text.slice(offset + 1, end - 1));
        if ((end = endOf(NAME))) return word(end);
        if (!(end = endOf(ODD_SPACE))) return emit('STRAY', endOf(/[^]/uy));
        result.oddSpaces.push({ start: offset, end });
        offset = end;
    };

    while (offset < text.length) {
        const character = text[offset];
        if (character === ' ' || character === '\t') offset++;
        else if (character === '\n' || character === '\r') {
            startsLine = true;
            offset++;
        } else if (character === '/' && (text[offset + 1] === '/' || text[offset + 1] === '*')) comment();
        else {
            const end = endOf(ASCII_NAME);
            if (end > 0) word(end);
            else symbol();
        }
    }
    return result;
}
