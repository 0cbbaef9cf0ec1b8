/** Gives each token the role that its place implies: keyword, arrow, table cell, or an operator between neighbours. */
import { LIMITS } from '../../logic/limits.js';
import { JUXTAPOSITION, operatorOf } from './operators.js';
import { Token } from './scanner.js';
import { endsOperand, startsOperand, type BlockKind, type RawBlock, type RawStatement } from './statements.js';

/** Whether `name(x)` means `name & (x)`. */
type IsSignal = (name: string) => boolean;

/** `isBuiltIn` matters only where inputs are not declared. */
export function assignRoles(file: RawBlock, text: string, isBuiltIn: (name: string) => boolean): void {
    const declared = new Set<string>();
    for (const { keyword, tokens } of file.statements) {
        if (keyword === 'import') tokens.forEach((token) => declared.add(token.text));
        else if (!keyword || keyword === 'module' || keyword === 'ulm') declared.add(tokens[keyword ? 1 : 0]?.text);
    }
    const visit = (statement: RawStatement, context: BlockKind, isSignal: IsSignal): void => {
        markKeywords(statement, context);
        if (context === 'rows') statement.tokens = joinCells(statement.tokens, text);
        else if (context !== 'fields') markOperators(statement, context, isSignal);
        for (const block of statement.blocks) for (const inner of block.statements) visit(inner, block.kind, isSignal);
    };
    for (const statement of file.statements) {
        const { keyword, tokens } = statement;
        if (keyword === 'assert' && tokens[2]?.isWord('realizes')) visit(statement, 'file', () => false);
        else if (keyword === 'assert' || (!keyword && tokens[1]?.kind === '=')) {
            // Short names are taken for signals; a longer one may be in the library, or be a slip.
            visit(
                statement,
                'file',
                (name) => !declared.has(name) && !isBuiltIn(name) && !/^\p{Lu}\p{Ll}{2}/u.test(name),
            );
        } else {
            const locals = new Set(localNames(statement).map((token) => token.text));
            visit(statement, 'file', (name) => locals.has(name));
        }
    }
}

/** The names that a statement and its blocks declare, found without parsing. */
export function localNames(statement: RawStatement, found: Token[] = []): Token[] {
    const { keyword, tokens, blocks } = statement;
    const isHeader =
        keyword === 'module' || keyword === 'ulm' || keyword === 'ternary' || (!keyword && tokens[1]?.kind === '(');
    if (keyword === 'for' || keyword === 'const') found.push(...tokens.slice(1, 2));
    else if (keyword === 'let' || isHeader) {
        let depth = 0;
        for (let position = isHeader && keyword ? 2 : 1; position < tokens.length; position++) {
            const token = tokens[position];
            if (token.kind === '=' || token.kind === '{') break;
            if (token.kind === '[') depth++;
            else if (token.kind === ']') depth--;
            else if (token.kind === 'NAME' && tokens[position + 1]?.kind !== '(' && (depth === 0 || isHeader))
                found.push(token);
        }
    }
    for (const block of blocks)
        if (block.kind === 'statements') block.statements.forEach((inner) => localNames(inner, found));
    return found;
}

function isArrow(token: Token): boolean {
    return token.kind === 'BINARY' && operatorOf(token).meaning === 'implies';
}

function markKeywords(statement: RawStatement, context: BlockKind): void {
    const { keyword, tokens } = statement;
    const mark = (position: number, word: string): boolean => {
        const matches = tokens[position]?.isWord(word) === true;
        if (matches) tokens[position].kind = word;
        return matches;
    };
    if (keyword) tokens[0].kind = keyword;
    if (keyword === 'import') mark(tokens.findIndex((token) => token.kind === '}') + 1, 'from');
    else if (keyword === 'for') mark(2, 'in');
    else if (keyword === 'assert' && tokens[1]?.kind === 'NAME' && tokens[3]?.kind !== 'BINARY') mark(2, 'realizes');
    else if ((keyword === 'map' || keyword === 'test') && mark(2, 'onto')) joinHyphenated(tokens, 3);
    else if (keyword === 'if') {
        statement.tokens = [];
        for (let position = 0; position < tokens.length; position++) {
            const token = tokens[position];
            const isElseIf =
                tokens[position - 1]?.kind === '}' && mark(position, 'else') && tokens[position + 1]?.isWord('if');
            statement.tokens.push(
                isElseIf
                    ? new Token('ELSE_IF', 'else if', token.start, tokens[++position].end, token.startsLine)
                    : token,
            );
        }
    } else if (context === 'file' && (!keyword || keyword === 'module' || keyword === 'ulm')) {
        for (let position = 1; position < tokens.length && tokens[position].kind !== '='; position++) {
            if (tokens[position + 1]?.kind === 'NAME') mark(position, 'const');
            if (keyword !== 'ulm' || tokens[position - 1].kind !== ')') continue;
            if (!mark(position, 'program')) mark(position, 'allow');
        }
    }
    if (
        context === 'rows' ||
        context === 'rules' ||
        keyword === 'table' ||
        (statement.blocks.length > 0 && context === 'file')
    ) {
        const arrow = tokens.findLast(isArrow);
        if (arrow) arrow.kind = '->';
    }
}

/** Target ids may hold hyphens. */
function joinHyphenated(tokens: Token[], first: number): void {
    let last = first;
    const isPart = (token?: Token): boolean => token !== undefined && /^[\w-]+$/.test(token.text);
    while (isPart(tokens[last]) && isPart(tokens[last + 1]) && tokens[last].end === tokens[last + 1].start) last++;
    if (!isPart(tokens[first]) || (last === first && tokens[first].kind === 'NAME')) return;
    const parts = tokens.slice(first, last + 1);
    tokens.splice(
        first,
        parts.length,
        new Token('NAME', parts.map((part) => part.text).join(''), parts[0].start, tokens[last].end),
    );
}

/** Whatever stands between two spaces is one cell, which lowering reads. */
function joinCells(tokens: readonly Token[], text: string): Token[] {
    const joined: Token[] = [];
    for (const token of tokens) {
        const last = joined.at(-1);
        if (token.kind === '->' || token.kind === 'else') joined.push(token);
        else if (token.kind === ',') continue;
        else {
            const first = last?.kind === 'CELL' && last.end === token.start ? (joined.pop() as Token) : token;
            joined.push(
                new Token('CELL', text.slice(first.start, token.end), first.start, token.end, first.startsLine),
            );
        }
    }
    return joined;
}

function markOperators(statement: RawStatement, context: BlockKind, isSignal: IsSignal): void {
    const { keyword, tokens } = statement;
    const equals = keyword === 'assert' ? -1 : tokens.findIndex((token) => token.kind === '=');
    const isHeader = context === 'file' && keyword !== 'assert' && keyword !== 'const';
    const headEnd =
        equals < 0 && (isHeader || keyword === 'let' || (!keyword && context === 'statements'))
            ? tokens.length
            : equals;
    // In `parity = parity(x)`, the signal cannot be meant.
    const driven = new Set(
        isHeader
            ? []
            : tokens
                  .slice(0, Math.max(equals, 0))
                  .filter((_, at) => tokens[at - 1]?.kind !== '[')
                  .map((token) => token.text),
    );
    const marked: Token[] = [];
    /** For each open bracket, how many `?` wait for their `:`. */
    const choices = [0];
    let squares = 0;
    tokens.forEach((token, position) => {
        const previous = tokens[position - 1] as Token | undefined;
        const followsOperand = previous !== undefined && endsOperand(previous);
        const { kind } = token;
        if (kind === 'BINARY') {
            if (token.text === '-' && !followsOperand) token.kind = 'PREFIX';
            else if (token.text === '^' && keyword === 'ternary') token.text = '**';
            else if (token.text === '?') choices[choices.length - 1]++;
            else if (token.text === ':' && choices[choices.length - 1] > 0) choices[choices.length - 1]--;
            else if (token.text === ':' && squares > 0) token.kind = '..';
        } else if (kind === 'NAME' && followsOperand && token.isWord('in') && tokens[position + 1]?.kind === '{') {
            token.kind = 'BINARY';
        } else if (followsOperand && !token.startsLine && (position > headEnd || squares > 0) && startsOperand(token)) {
            const isCall =
                kind === '(' &&
                previous.kind === 'NAME' &&
                (!isSignal(previous.text) || driven.has(previous.text) || holdsList(tokens, position));
            if (!isCall) marked.push(new Token('BINARY', JUXTAPOSITION, previous.end, previous.end));
        }
        if (kind === '(' || kind === '[') choices.push(0);
        else if ((kind === ')' || kind === ']') && choices.length > 1) choices.pop();
        squares += kind === '[' ? 1 : kind === ']' ? -1 : 0;
        marked.push(token);
    });
    statement.tokens = marked;
}

/** Whether the brackets that open here are empty or hold a comma, so that they cannot be a factor. */
function holdsList(tokens: readonly Token[], open: number): boolean {
    let depth = 0;
    for (let position = open; position < tokens.length && depth <= LIMITS.nesting.maximum; position++) {
        const { kind } = tokens[position];
        if (kind === '(' || kind === '[' || kind === '{') depth++;
        else if (kind === ',' && depth === 1) return true;
        else if ((kind === ')' || kind === ']' || kind === '}') && --depth === 0) return position === open + 1;
    }
    return false;
}
