import { LimitError } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { parseTokens, type Parsed, type ParseFailure, type PlaceholderToken } from './parser.js';
import { Token } from './scanner.js';
import { subexpressions, type Expression } from './tree.js';

/** The parser takes dozens of stack frames for each bracket, so it gets this many levels at a time. */
const LEVELS_AT_ONCE = 24;

/** One pair of brackets can hold several levels of operators. Walks over the tree recurse about this deep. */
export const DEEPEST_TREE = 5 * LIMITS.nesting.maximum;

/** Parses a statement of any nesting that the limit allows, innermost parts first. */
export function parseNested<T>(rule: string, tokens: Token[]): Parsed<T> {
    const { depth, failure } = measureNesting(tokens);
    if (failure) return { failure };
    if (depth < LEVELS_AT_ONCE) return parseTokens(rule, tokens);
    const kept: Token[] = [];
    /** For each open bracket, where its current item starts in `kept`. */
    const starts: number[] = [];
    for (const token of tokens) {
        const closes = isClosing(token) && starts.length > 0;
        const endsItem = closes || token.kind === ',';
        if (endsItem && starts.length > 0 && starts.length % LEVELS_AT_ONCE === 0) {
            const item = kept.splice(starts[starts.length - 1]);
            if (item.length > 0) {
                const { node, failure } = parseTokens<Expression>('Item', item);
                if (failure) return { failure: { ...failure, token: failure.token ?? token } };
                checkTreeDepth(node);
                const placeholder: PlaceholderToken = new Token('PLACEHOLDER', '', node.start, node.end);
                placeholder.expression = node;
                kept.push(placeholder);
            }
        }
        kept.push(token);
        if (closes) starts.pop();
        else if (isOpening(token)) starts.push(kept.length);
        else if (endsItem && starts.length > 0) starts[starts.length - 1] = kept.length;
    }
    // Brackets that are still open were never cut short, and the statement is wrong anyway.
    return starts.length >= LEVELS_AT_ONCE ? { failure: {} } : parseTokens(rule, kept);
}

export function isOpening({ kind }: Token): boolean {
    return kind === '(' || kind === '[' || kind === '{';
}

export function isClosing({ kind }: Token): boolean {
    return kind === ')' || kind === ']' || kind === '}';
}

/** Also pairs each `?` with its `:`, which the flat grammar does not. */
function measureNesting(tokens: readonly Token[]): { depth: number; failure?: ParseFailure } {
    const open: string[] = [];
    let depth = 0;
    for (const token of tokens) {
        const symbol = token.kind === 'BINARY' ? token.text : token.kind;
        if (symbol === '?' || isOpening(token)) {
            depth = Math.max(depth, open.push(symbol));
            checkLimit(LIMITS.nesting, depth, 'This formula');
        } else if (symbol === ':') {
            if (open.pop() !== '?') return { depth, failure: { token } };
        } else if (
            open.at(-1) === '?' &&
            (isClosing(token) || token.kind === '->' || /^(?:,|\.\.|dontcare)$/.test(symbol))
        ) {
            return { depth, failure: { token, expected: ':' } };
        } else if (isClosing(token)) open.pop();
    }
    return { depth, failure: open.includes('?') ? { expected: ':' } : undefined };
}

function checkTreeDepth(root: Expression): void {
    let level: readonly Expression[] = [root];
    for (let depth = 0; level.length > 0; depth++) {
        if (depth > DEEPEST_TREE) {
            throw new LimitError(
                `This formula is past the nesting limit: its operators go more than ${DEEPEST_TREE} levels deep.`,
            );
        }
        level = level.flatMap(subexpressions);
    }
}
