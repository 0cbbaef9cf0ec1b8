import type { AstNode } from 'langium';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { isBuiltIn } from '../built-ins/table.js';
import type { Problem } from '../model.js';
import { Reporter, type Extent } from '../problems.js';
import { movedTree, statementKey, type KnownStatements } from './known-statements.js';
import { parseNested } from './nesting.js';
import { assignRoles } from './roles.js';
import { scan, Token } from './scanner.js';
import { splitStatements, type BlockKind, type RawBlock, type RawStatement } from './statements.js';
import { nameOfCharacter, reportSyntaxError } from './syntax-errors.js';
import type { Declaration, Root } from './tree.js';

export interface Syntax {
    source: string;
    text: string;
    root: Root;
    tokenCount: number;
    comments: Extent[];
    /** Statements that could not be parsed whole, with the names that they may declare. */
    broken: (Extent & { names: string[] })[];
    problems: Problem[];
    /** Set for a formula from the command line, which needs neither a name nor an input list. */
    isBareFormula: boolean;
    /** For the next version of the text, where one is expected. */
    statements?: KnownStatements;
}

interface Parsing {
    syntax: Syntax;
    reporter: Reporter;
    earlier?: KnownStatements;
}

/** The keys are a second copy of the text, for which a file with more tokens has no room. */
const MOST_REMEMBERED_TOKENS = 500_000;

/** Statements of tokens in their final roles. Throws a LimitError. */
export interface Layout {
    file: RawBlock;
    tokenCount: number;
    comments: Extent[];
    oddSpaces: Extent[];
}

const RULES: Record<BlockKind, string> = {
    file: 'Declaration',
    statements: 'Statement',
    rows: 'Row',
    rules: 'RuleItem',
    fields: 'Field',
};

export function layOut(text: string, isBareFormula: boolean = false): Layout {
    checkLimit(LIMITS.fileSize, text.length, 'This file');
    const { tokens, comments, oddSpaces } = scan(text);
    if (isBareFormula && !tokens.some((token) => token.kind === '=' || token.isWord('module'))) {
        tokens.unshift(new Token('NAME', 'f', 0, 0), new Token('=', '=', 0, 0));
    }
    const file = splitStatements(tokens, text);
    assignRoles(file, text, isBuiltIn);
    return { file, tokenCount: tokens.length, comments, oddSpaces };
}

/**
 * Always gives a tree: a statement with a mistake gets one error and is left out, or keeps its head.
 * `earlier` is for a text that is being edited, and holds the statements of its last version.
 */
export function parseSource(
    text: string,
    source: string,
    isBareFormula: boolean = false,
    earlier?: KnownStatements,
): Syntax {
    const reporter = new Reporter(source);
    const root = { $type: 'Root', start: 0, end: text.length, declarations: [] as Declaration[] } as Root;
    const syntax: Syntax = {
        source,
        text,
        root,
        tokenCount: 0,
        comments: [],
        broken: [],
        problems: reporter.problems,
        isBareFormula,
    };
    const layout = reporter.attemptWhole({ start: 0, end: Math.min(1, text.length) }, () =>
        layOut(text, isBareFormula),
    );
    if (!layout) return syntax;
    syntax.tokenCount = layout.tokenCount;
    syntax.comments = layout.comments;
    if (earlier && layout.tokenCount <= MOST_REMEMBERED_TOKENS) syntax.statements = new Map();
    for (const space of layout.oddSpaces) {
        reporter.report('odd-space', space, `${nameOfCharacter(text[space.start])} is read as a plain space.`, {
            severity: 'warning',
            fixes: [
                reporter.replacement('Change to a plain space', space, ' '),
                reporter.replacement('Remove it', space, ''),
            ],
        });
    }
    root.declarations = parseBlock(layout.file, { syntax, reporter, earlier }) as Declaration[];
    return syntax;
}

function parseBlock(block: RawBlock, parsing: Parsing): AstNode[] {
    const { syntax, reporter } = parsing;
    const items: AstNode[] = [];
    for (const statement of block.statements) {
        const node = recallOrParse(statement, block.kind, parsing);
        if (node) items.push(node);
        blocksIn(node).forEach((inner, index) => (inner.items = parseBlock(statement.blocks[index], parsing)));
        const unclosed = statement.blocks.find((inner) => !inner.close);
        const lastLine = unclosed?.statements.at(-1)?.tokens[0].start ?? Infinity;
        // Where the last statement of the block is half typed, that is the one error.
        if (unclosed && !(node && (syntax.broken.at(-1)?.start ?? -1) >= lastLine)) {
            const end = lastOffset(statement);
            const fixes = [reporter.replacement('Insert }', { start: end, end }, '\n}')];
            reporter.report('syntax', unclosed.open as Token, "This '{' is never closed.", { fixes });
        }
        // The tree takes the place of the tokens, so that a long file never holds both.
        if (block.close || block.kind === 'file') statement.tokens = [];
    }
    return items;
}

function blocksIn(node: AstNode | undefined): { items: AstNode[] }[] {
    const { body, blocks } = (node ?? {}) as { body?: { items: AstNode[] }; blocks?: { items: AstNode[] }[] };
    return blocks ?? (body ? [body] : []);
}

function recallOrParse(statement: RawStatement, context: BlockKind, parsing: Parsing): AstNode | undefined {
    const { text, statements, broken } = parsing.syntax;
    if (!statements || statement.blocks.length > 0) return parseStatement(statement, context, parsing);
    const key = statementKey(statement, context, text);
    const [{ start }] = statement.tokens;
    const brokenBefore = broken.length;
    const known = parsing.earlier?.get(key);
    const node = known ? movedTree(known.node, start - known.start) : parseStatement(statement, context, parsing);
    if (node && broken.length === brokenBefore) statements.set(key, { node, start });
    return node;
}

function parseStatement(
    statement: RawStatement,
    context: BlockKind,
    { syntax, reporter }: Parsing,
): AstNode | undefined {
    const { tokens } = statement;
    const unclosed = statement.blocks.find((block) => !block.close);
    const end = lastOffset(statement);
    if (unclosed) tokens.push(new Token('}', '}', end, end));
    const parsed = reporter.attemptWhole(tokens[0], () => parseNested<AstNode>(RULES[context], tokens));
    // Braces in the place of a list, or the reverse, can pass the grammar and still not pair up with the blocks.
    const node = blocksIn(parsed?.node).length === statement.blocks.length ? parsed?.node : undefined;
    if (node && !unclosed) return node;
    if (parsed && !node && !unclosed) {
        reportSyntaxError(
            statement,
            context,
            parsed.failure ?? { token: tokens.find((token) => token.kind === '{') },
            reporter,
        );
    }
    const equals = tokens.findIndex((token) => token.kind === '=');
    const head = equals < 0 ? tokens : tokens.slice(0, equals + 1);
    const names = head.flatMap((token) => (token.kind === 'NAME' ? token.text : []));
    const declaresOne = context === 'file' && statement.keyword !== 'import';
    syntax.broken.push({ start: tokens[0].start, end, names: declaresOne ? names.slice(0, 1) : names });
    if (node || !parsed || equals < 0 || statement.blocks.length > 0) return node;
    return parseNested<AstNode>(RULES[context], [...head, new Token('PLACEHOLDER', '', tokens[equals].end, end)]).node;
}

function lastOffset({ tokens, blocks }: RawStatement): number {
    const block = blocks.at(-1);
    const inner = block?.close ? undefined : block?.statements.at(-1);
    return inner ? lastOffset(inner) : tokens[tokens.length - 1].end;
}
