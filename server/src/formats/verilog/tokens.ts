import { InputError, type Place } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { quoted } from '../text.js';
import { VERILOG_KEYWORDS } from './names.js';

export interface Position {
    line: number;
    column: number;
}

interface Token extends Position {
    /** Keywords and operators are symbols. */
    kind: 'name' | 'number' | 'symbol' | 'end';
    text: string;
}

const SKIPPED = /\s+|\/\/.*|`(?:timescale|default_nettype)\b.*|`(?:resetall|celldefine|endcelldefine)\b/y;
const TOKEN =
    /(\\\S{1,4096})|([\p{L}_][\p{L}\p{N}_$]{0,4095})|((?:\d[\d_]*\s*)?'[sS]?[bodhBODH]\s*[\w?]+|\d[\d_]*(?:\.\d+)?)|[$`]\w+|<<<|>>>|[=!]==|[=!<>]=|<<|>>|&&|\|\||\*\*|~[&|^]|\^~|[+-]:|\S/uy;

/** Reads one token ahead. Comments, attributes and directives without effect on logic are skipped. */
export class Tokens {
    next: Token;
    /** Whether `next` is a name written with a backslash. */
    isEscaped = false;
    private offset = 0;
    private line = 1;
    private lineStart = 0;
    private count = 0;

    constructor(
        private readonly source: string,
        private readonly file: string,
    ) {
        this.next = this.scan();
    }

    take(): Token {
        const token = this.next;
        this.next = this.scan();
        return token;
    }

    /** The next token's text, if it is a keyword or an operator. */
    symbol(): string {
        return this.next.kind === 'symbol' ? this.next.text : '';
    }

    accept(symbol: string): boolean {
        if (this.symbol() !== symbol) return false;
        this.take();
        return true;
    }

    expect(symbol: string): void {
        if (!this.accept(symbol)) throw this.unexpected(`'${symbol}'`);
    }

    name(): Token {
        if (this.next.kind !== 'name') throw this.unexpected('a name');
        return this.take();
    }

    /** One or more items with commas between them. */
    list<T>(item: () => T): T[] {
        const items = [item()];
        while (this.accept(',')) items.push(item());
        return items;
    }

    unexpected(wanted: string): InputError {
        const { kind, text } = this.next;
        if (/^[$`]\w/.test(text) && kind === 'symbol') return this.unsupported(quoted(text));
        const found = kind === 'end' ? 'the end of the file' : quoted(text);
        return new InputError(`Expected ${wanted} here, but found ${found}.`, this.place());
    }

    unsupported(subject: string, position?: Position): InputError {
        return new InputError(
            `${subject} is outside the Verilog that can be read: assign statements, gate primitives and module instances.`,
            this.place(position),
        );
    }

    place({ line, column }: Position = this.next): Place {
        return { file: this.file, line, column };
    }

    private scan(): Token {
        this.skipBlanks();
        const { line, column } = this.position();
        checkLimit(LIMITS.verilogSize, ++this.count, 'This file', { file: this.file, line, column });
        TOKEN.lastIndex = this.offset;
        const match = TOKEN.exec(this.source);
        if (!match) return { kind: 'end', text: '', line, column };
        const [text, escaped, word, number] = match;
        this.advanceTo(this.offset + text.length);
        this.isEscaped = escaped !== undefined;
        if (escaped) return { kind: 'name', text: text.slice(1), line, column };
        return {
            kind: number ? 'number' : word && !VERILOG_KEYWORDS.has(word) ? 'name' : 'symbol',
            text,
            line,
            column,
        };
    }

    private skipBlanks(): void {
        const { source } = this;
        for (;;) {
            SKIPPED.lastIndex = this.offset;
            if (SKIPPED.test(source)) this.advanceTo(SKIPPED.lastIndex);
            else if (source.startsWith('/*', this.offset)) this.skipPast('*/', 'comment');
            else if (source.startsWith('(*', this.offset) && source[this.offset + 2] !== ')')
                this.skipPast('*)', 'attribute');
            else return;
        }
    }

    private skipPast(mark: string, noun: string): void {
        const end = this.source.indexOf(mark, this.offset + 2);
        if (end < 0) throw new InputError(`This ${noun} is never closed with ${mark}.`, this.place(this.position()));
        this.advanceTo(end + mark.length);
    }

    private advanceTo(end: number): void {
        while (this.offset < end) {
            if (this.source[this.offset++] !== '\n') continue;
            this.line++;
            this.lineStart = this.offset;
        }
    }

    private position(): Position {
        return { line: this.line, column: this.offset - this.lineStart + 1 };
    }
}
