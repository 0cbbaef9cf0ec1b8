/** Finds where statements and blocks end, so that each is parsed alone and a mistake spoils no other. */
import { checkLimit, LIMITS } from '../../logic/limits.js';
import type { Token } from './scanner.js';

export type BlockKind = 'file' | 'statements' | 'rows' | 'rules' | 'fields';

export interface RawStatement {
    keyword?: string;
    /** With the braces of its blocks, and without what is between them. */
    tokens: Token[];
    blocks: RawBlock[];
}

export interface RawBlock {
    kind: BlockKind;
    open?: Token;
    /** Absent where the brace is never closed. */
    close?: Token;
    statements: RawStatement[];
}

export const FILE_KEYWORDS = ['module', 'ulm', 'import', 'map', 'test', 'ternary', 'memory'];
export const BODY_KEYWORDS = ['let', 'for', 'if', 'table', 'rules'];
const SHARED_KEYWORDS = ['assert', 'const'];
const KEYWORDS = new Set([...FILE_KEYWORDS, ...BODY_KEYWORDS, ...SHARED_KEYWORDS]);

const BLOCK_KINDS: Record<string, BlockKind> = { table: 'rows', test: 'rows', rules: 'rules', memory: 'fields' };

/** Beginnings that cannot be the rest of a formula. N is a name, and the line is cut off after a few tokens. */
const STATEMENT_SHAPES =
    /^(?:(?:module|ulm|ternary) N \(|(?:let|const) N [=[]|for N in|map N onto|test N (?:onto|\{)|memory N \{|(?:import|rules) \{|assert (?:N|\(|PREFIX|NUMBER))/;

/** The start of a line is looked for only this far back, so that one endless line takes linear time. */
const LONGEST_INDENTED_LINE = 200;

export function startsOperand(token: Token | undefined): boolean {
    return token !== undefined && (token.kind === 'NAME' || token.kind === '(' || token.kind === 'PREFIX');
}

export function endsOperand({ kind }: Token): boolean {
    return kind === 'NAME' || kind === ')' || kind === 'POSTFIX' || kind === ']' || kind === 'NUMBER';
}

export function splitStatements(tokens: readonly Token[], text: string): RawBlock {
    const splitter = new Splitter(tokens, text);
    const file: RawBlock = { kind: 'file', statements: [] };
    splitter.readBlock(file, 0);
    checkLimit(LIMITS.declarations, file.statements.length, 'This file');
    return file;
}

class Splitter {
    private position = 0;
    private statementCount = 0;
    /** How many more braces open than close. */
    private openBraces = 0;
    /** For each opening round or square bracket, the position of its partner, or 0. */
    private readonly partners: Int32Array;

    constructor(
        private readonly tokens: readonly Token[],
        private readonly text: string,
    ) {
        this.partners = new Int32Array(tokens.length);
        const open: number[] = [];
        tokens.forEach(({ kind }, position) => {
            if (kind === '{' || kind === '}') this.openBraces += kind === '{' ? 1 : -1;
            else if (kind === '(' || kind === '[') open.push(position);
            else if (kind === '=') open.length = 0;
            else if ((kind === ')' || kind === ']') && open.length > 0) this.partners[open.pop() as number] = position;
        });
    }

    readBlock(block: RawBlock, depth: number): void {
        checkLimit(LIMITS.nesting, depth, 'This block');
        while (this.position < this.tokens.length) {
            const token = this.tokens[this.position];
            if (token.kind === ';' || (token.kind === ',' && block.kind === 'fields')) this.position++;
            else if (block.kind === 'file') block.statements.push(this.readStatement(block.kind, depth));
            else if (depth > 1 && this.leavesOpen(block, token)) return;
            else if (token.kind === '}') {
                block.close = this.tokens[this.position++];
                return;
            } else if (this.startsDeclaration()) return;
            else block.statements.push(this.readStatement(block.kind, depth));
        }
    }

    private readStatement(context: BlockKind, depth: number): RawStatement {
        checkLimit(LIMITS.statements, ++this.statementCount, 'This file');
        const statement: RawStatement = { keyword: this.keyword(context), tokens: [], blocks: [] };
        const { tokens } = statement;
        let brackets = 0;
        let sets = 0;
        while (this.position < this.tokens.length) {
            const token = this.tokens[this.position];
            const { kind } = token;
            if (tokens.length > 0) {
                if (kind === ';' || (kind === '}' && sets === 0 && context !== 'file')) break;
                if (kind === ',' && context === 'fields') break;
                if (token.startsLine && !this.continues(statement, context, brackets + sets > 0)) break;
            }
            this.position++;
            if (kind === '(' || kind === '[') brackets++;
            else if (kind === ')' || kind === ']') brackets = Math.max(0, brackets - 1);
            else if (kind === '}') sets = Math.max(0, sets - 1);
            else if (kind === '{' && opensSet(statement)) sets++;
            else if (kind === '{') {
                const kind = BLOCK_KINDS[statement.keyword ?? ''] ?? 'statements';
                const block: RawBlock = { kind, open: token, statements: [] };
                statement.blocks.push(block);
                tokens.push(token);
                this.readBlock(block, depth + 1);
                if (!block.close) break;
                tokens.push(block.close);
                brackets = sets = 0;
                continue;
            }
            tokens.push(token);
        }
        return statement;
    }

    /** Whether the line that starts here belongs to the statement so far. */
    private continues({ keyword, tokens, blocks }: RawStatement, context: BlockKind, inBrackets: boolean): boolean {
        if (context === 'rows' || context === 'fields') return false;
        const next = this.tokens[this.position];
        const last = tokens[tokens.length - 1];
        if (last === blocks.at(-1)?.close)
            return keyword === 'if' && next.isWord('else') && !this.isHead(this.position);
        const isClause = next.isWord('allow') || next.isWord('program');
        if (isClause && keyword === 'ulm' && !tokens.some((token) => token.kind === '=')) return true;
        if (next.kind === 'BINARY' || next.kind === '=' || next.kind === '{') return true;
        const isOpen = inBrackets || last.kind === 'BINARY' || last.kind === '=' || last.kind === ',';
        return isOpen && !this.startsStatement();
    }

    /** Whether `name =`, `name(...) =`, `name[...] =` or `(...) =` starts here. No formula holds a lone `=`. */
    private isHead(start: number): boolean {
        let position = this.tokens[start]?.kind === 'NAME' ? start + 1 : start;
        if (this.partners[position] > 0 && (position === start || !this.tokens[position].startsLine))
            position = this.partners[position] + 1;
        return position > start && this.tokens[position]?.kind === '=';
    }

    private keyword(context: BlockKind): string | undefined {
        const token = this.tokens[this.position];
        const next = this.tokens.at(this.position + 1);
        if (context === 'fields') return undefined;
        if (context === 'rows') return token.isWord('else') ? 'else' : undefined;
        if (context === 'rules') {
            if (token.isWord('initial') && next?.kind === 'NAME' && this.isHead(this.position + 1)) return 'initial';
            return token.isWord('but') && (startsOperand(next) || next?.kind === 'NUMBER') ? 'but' : undefined;
        }
        if (token.kind !== 'NAME' || !KEYWORDS.has(token.text) || !token.isWord(token.text)) return undefined;
        const isTuple = context !== 'file' && token.text === 'let' && next?.kind === '(';
        return isTuple || !this.isHead(this.position) ? token.text : undefined;
    }

    private startsStatement(): boolean {
        if (this.isHead(this.position)) return true;
        const keyword = this.keyword('statements');
        if (keyword === 'if' || keyword === 'table') {
            let end = this.position + 1;
            while (end < this.tokens.length && !this.tokens[end].startsLine) end++;
            return this.tokens[end - 1].kind === '{';
        }
        if (keyword === undefined) return false;
        const [second, third] = [1, 2].map((ahead) => this.tokens.at(this.position + ahead));
        if (!second || second.startsLine) return false;
        const following = third?.kind === 'NAME' ? third.text : third?.kind;
        return STATEMENT_SHAPES.test(`${keyword} ${second.kind === 'NAME' ? 'N' : second.kind} ${following}`);
    }

    /** Where a brace is missing somewhere, indentation tells which inner block lacks it. */
    private leavesOpen(block: RawBlock, token: Token): boolean {
        if (this.openBraces <= 0 || !token.startsLine) return false;
        const outdent = this.indentation(block.open as Token) - this.indentation(token);
        const isLeftOpen = outdent > 0 || (outdent === 0 && token.kind !== '}');
        if (isLeftOpen) this.openBraces--;
        return isLeftOpen;
    }

    private indentation({ start }: Token): number {
        const line = this.text.slice(Math.max(0, start - LONGEST_INDENTED_LINE), start);
        return line.slice(Math.max(line.lastIndexOf('\n'), line.lastIndexOf('\r')) + 1).search(/\S|$/);
    }

    /** An unindented definition inside a block means that the block was left open. */
    private startsDeclaration(): boolean {
        const token = this.tokens[this.position];
        if (!/[\r\n]/.test(this.text[token.start - 1]) || !this.startsStatement()) return false;
        const keyword = this.keyword('statements');
        if (keyword) return FILE_KEYWORDS.includes(keyword);
        return token.kind === 'NAME' && this.tokens[this.position + 1].kind === '(';
    }
}

/** Whether a brace after these tokens holds a list, where any other starts a block. */
function opensSet({ keyword, tokens }: RawStatement): boolean {
    if (keyword === 'import') return true;
    return tokens.length > 1 && tokens[tokens.length - 1].isWord('in') && endsOperand(tokens[tokens.length - 2]);
}
