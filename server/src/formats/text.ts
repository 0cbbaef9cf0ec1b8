import { InputError, LimitError, type Place } from '../logic/errors.js';
import { checkLimit, LIMITS } from '../logic/limits.js';
import type { SourceFile } from './format.js';

/** Windows-1252 from 0x80 to 0x9F. Some Node versions decode that range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SNIFFED_BYTES = 4096;
const PIECE_LENGTH = 2 ** 16;
const MOST_QUOTED = 40;

/** UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Windows-1252. Line ends are kept. */
export function decodeText(bytes: Uint8Array): string {
    const wide = utf16Order(bytes);
    if (wide) return new TextDecoder(wide).decode(bytes);
    try {
        return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    } catch {
        if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return new TextDecoder().decode(bytes);
        return inPieces(new TextDecoder('latin1').decode(bytes), (piece) =>
            piece.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]),
        );
    }
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
    if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
    // Without a mark, the ASCII characters give it away: every other byte is zero.
    const sample = bytes.subarray(0, SNIFFED_BYTES);
    const zeros = [0, 0];
    sample.forEach((byte, index) => (zeros[index & 1] += byte === 0 ? 1 : 0));
    if (Math.max(zeros[0], zeros[1]) <= sample.length / 8) return undefined;
    return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

export function checkFileSize(file: SourceFile): void {
    checkLimit(LIMITS.fileSize, file.bytes.length, 'This file', { file: file.name, line: 1 });
}

/** The text of a file, with LF line ends, invisible spaces as plain ones, and no DOS end-of-file mark. */
export function sourceText(file: SourceFile): string {
    checkFileSize(file);
    const text = inPieces(decodeText(file.bytes), (piece) =>
        piece.replace(/\r\r\n|\r\n?/g, '\n').replace(/[\u00a0\u202f\u200b\u2060\ufeff]/g, ' '),
    );
    return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Changes a text piece by piece, because one `replace` with millions of matches can fill the heap. */
export function inPieces(text: string, change: (piece: string) => string): string {
    if (text.length <= PIECE_LENGTH) return change(text);
    const pieces: string[] = [];
    for (let start = 0; start < text.length;) {
        // A line end stays whole.
        const end = start + PIECE_LENGTH + text.slice(start + PIECE_LENGTH, start + PIECE_LENGTH + 2).indexOf('\n') + 1;
        // Splitting and joining flattens what `replace` leaves as a chain of small strings.
        pieces.push(change(text.slice(start, end)).split('\0').join('\0'));
        start = end;
    }
    return pieces.join('');
}

/** One line at a time, so that a large file is never held as a list. */
export function* numberedLines(text: string): Generator<{ text: string; line: number }> {
    for (let start = 0, line = 1; start < text.length; line++) {
        const found = text.indexOf('\n', start);
        const end = found < 0 ? text.length : found;
        yield { text: text.slice(start, end), line };
        start = end + 1;
    }
}

/** Stops after `most` words, so that one endless line cannot fill the heap. */
export function wordsOf(text: string, most: number = LIMITS.elaboratedSize.maximum): string[] {
    const trimmed = text.trim();
    const words = trimmed ? trimmed.split(/\s+/, most + 1) : [];
    checkLimit({ ...LIMITS.elaboratedSize, unit: 'words', maximum: most }, words.length, 'This line');
    return words;
}

export function withoutComment(line: string): string {
    const start = line.indexOf('#');
    return start < 0 ? line : line.slice(0, start);
}

/** A piece of the user's file for a message: short, and free of control characters. */
export function quoted(text: string): string {
    const shown = text.length > MOST_QUOTED ? `${text.slice(0, MOST_QUOTED)}…` : text;
    const code = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
    return `'${shown.replace(/\p{Cc}/gu, code)}'`;
}

/** The file's name without its folder and extension. */
export function designNameOf(file: SourceFile): string {
    const base = file.name.slice(Math.max(file.name.lastIndexOf('/'), file.name.lastIndexOf('\\')) + 1);
    const name = base.replace(/\.[^.]*$/, '');
    return /^(|-|<.*>|standard input)$/.test(name) ? 'top' : name;
}

/** Gives a place to the refusals that come from code that knows of no file. */
export function located<T>(placeNow: () => Place, work: () => T): T {
    try {
        return work();
    } catch (error) {
        if (error instanceof LimitError && !error.place) throw new LimitError(error.message, placeNow());
        if (error instanceof InputError && !error.place) throw new InputError(error.message, placeNow());
        throw error;
    }
}

export interface Layout {
    /** The length at which text continues on the next line. */
    width?: number;
    /** What continuation lines start with. */
    indent?: string;
}

export const LINE_WIDTH = 90;

/** Words on lines of about `width` characters. `joint` stands between two lines. */
export function wrapped(words: readonly string[], joint: string, width: number = LINE_WIDTH): string {
    const lines: string[] = [];
    for (const word of words) {
        const last = lines.length - 1;
        if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
        else lines.push(word);
    }
    return lines.join(joint);
}

/** Items with commas between them, on as many lines as they need. */
export function commaList(items: readonly string[], { width = LINE_WIDTH, indent = '    ' }: Layout): string {
    const words = items.map((item, index) => (index < items.length - 1 ? `${item},` : item));
    return wrapped(words, `\n${indent}`, width);
}

export function joinLines(lines: readonly string[]): string {
    return `${lines.join('\n')}\n`;
}
