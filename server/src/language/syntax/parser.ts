/** Runs the grammar on the tokens of one statement, and builds a tree that holds offsets and no concrete syntax. */
import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import {
    AbstractLangiumParser,
    AstUtils,
    createParser,
    GrammarAST,
    GrammarUtils,
    type AstNode,
    type LangiumCoreServices,
} from 'langium';
import { BoolsmithAstReflection } from '../generated/ast.js';
import { BoolsmithGrammar } from '../generated/grammar.js';
import { BoolsmithLanguageMetaData, parserConfig } from '../generated/module.js';
import { groupByPrecedence } from './grouping.js';
import { Token } from './scanner.js';
import type { Chain, Expression } from './tree.js';

export interface ParseFailure {
    /** Absent at the end of the statement. */
    token?: Token;
    /** The kind of token that must come, where only one can. */
    expected?: string;
}

export type Parsed<T> = { node: T; failure?: undefined } | { node?: undefined; failure: ParseFailure };

/** A token that stands for an expression parsed earlier. */
export type PlaceholderToken = Token & { expression?: Expression };

type Node = AstNode & Record<string, unknown>;
type RuleMethod = (args: Record<string, boolean>) => unknown;
type Feature = GrammarAST.AbstractElement;

/** Past this many tokens, a statement gives up its letters and operators as they are read, which halves its memory. */
const TOKENS_KEPT = 200_000;
const UNFINISHED = -1;
const SPENT = new Token('NAME', '', 0, 0);

interface Frame {
    type: string;
    start: number;
    node?: Node;
}

class StatementParser extends AbstractLangiumParser {
    private readonly frames: Frame[] = [];
    private readonly assignments = new Map<Feature, GrammarAST.Assignment | null>();
    private readonly lists = new Map<string, string[]>();
    private readonly reflection = new BoolsmithAstReflection();
    private tokens: Token[] = [];
    private consumed = 0;

    parse<T>(rule: string, tokens: Token[]): Parsed<T> {
        const types = this.lexer.definition;
        for (const token of tokens) token.tokenTypeIdx = (types[token.kind] ?? types.STRAY).tokenTypeIdx as number;
        this.wrapper.input = (this.tokens = tokens) as unknown as IToken[];
        this.consumed = this.frames.length = 0;
        const node = this.wrapper.rule(this.getRule(rule) as RuleMethod) as T;
        const error = this.wrapper.errors.at(0);
        const failure = error && { token: tokens.at(this.consumed), expected: error.message || undefined };
        this.wrapper.input = this.tokens = [];
        return failure ? { failure } : { node };
    }

    rule(rule: GrammarAST.ParserRule, body: RuleMethod): RuleMethod {
        const type = GrammarUtils.getTypeName(rule);
        // The suffix keeps the rule from replacing a method of Chevrotain's.
        const method = this.wrapper.DEFINE_RULE(`${rule.name}Rule`, (args) => {
            if (this.isRecording()) return body(args);
            const frame: Frame = { type, start: this.tokens[this.consumed]?.start ?? 0 };
            this.frames.push(frame);
            body(args);
            this.frames.pop();
            return this.finish(frame);
        });
        this.allRules.set(rule.name, method);
        return method;
    }

    consume(index: number, type: TokenType, feature: Feature): void {
        this.wrapper.wrapConsume(index, type);
        if (this.isRecording()) return;
        const token: PlaceholderToken = this.tokens[this.consumed++];
        const stale = this.consumed - 8;
        if (stale > TOKENS_KEPT && /^[A-Z]/.test(this.tokens[stale].kind)) this.tokens[stale] = SPENT;
        if (token.kind === 'PLACEHOLDER' && token.expression) this.frame.node = token.expression as unknown as Node;
        const assignment = this.assignmentOf(feature);
        if (assignment) this.assign(assignment, token.text);
    }

    subrule(
        index: number,
        rule: RuleMethod,
        _isFragment: boolean,
        feature: Feature,
        args: Record<string, boolean>,
    ): void {
        const node = this.wrapper.wrapSubrule(index, rule, args) as Node;
        if (this.isRecording()) return;
        const assignment = this.assignmentOf(feature);
        if (assignment) this.assign(assignment, node);
        else this.frame.node = node;
    }

    action(type: string, action: GrammarAST.Action): void {
        if (this.isRecording()) return;
        const { frame } = this;
        const current = action.feature ? this.finish(frame) : undefined;
        frame.type = type;
        frame.node = undefined;
        if (action.feature) this.assign({ feature: action.feature, operator: action.operator ?? '=' }, current);
    }

    private get frame(): Frame {
        return this.frames[this.frames.length - 1];
    }

    private assign({ feature, operator }: { feature: string; operator: string }, value: unknown): void {
        const node = (this.frame.node ??= createNode(this.frame.type));
        if (operator !== '+=') node[feature] = operator === '?=' ? true : value;
        else if (node[feature]) (node[feature] as unknown[]).push(value);
        else node[feature] = [value];
    }

    private finish(frame: Frame): Node {
        const node = frame.node ?? createNode(frame.type);
        if (node.end !== UNFINISHED) return node;
        node.start = frame.start;
        node.end = this.tokens[this.consumed - 1]?.end ?? frame.start;
        for (const list of this.listsOf(node.$type)) node[list] ??= [];
        return node.$type === 'Chain' ? (groupByPrecedence(node as unknown as Chain) as unknown as Node) : node;
    }

    private assignmentOf(feature: Feature): GrammarAST.Assignment | null {
        let assignment = this.assignments.get(feature);
        if (assignment === undefined) {
            assignment = AstUtils.getContainerOfType(feature, GrammarAST.isAssignment) ?? null;
            this.assignments.set(feature, assignment);
        }
        return assignment;
    }

    private listsOf(type: string): string[] {
        let lists = this.lists.get(type);
        if (!lists) {
            const properties = Object.values(this.reflection.getTypeMetaData(type).properties);
            lists = properties.flatMap(({ name, defaultValue }) => (Array.isArray(defaultValue) ? name : []));
            this.lists.set(type, lists);
        }
        return lists;
    }
}

/** The nodes that long formulas consist of get all their fields at once, which keeps them small. */
function createNode($type: string): Node {
    const start = 0;
    const end = UNFINISHED;
    if ($type === 'Name') return { $type, start, end, text: '', local: undefined };
    if ($type === 'Operator') return { $type, start, end, text: '' };
    if ($type === 'Unary') return { $type, start, end, operators: undefined, operand: undefined };
    return { $type, start, end };
}

function buildParser(): StatementParser {
    const grammar = BoolsmithGrammar();
    const kinds = AstUtils.streamAst(grammar).flatMap((node) =>
        GrammarAST.isKeyword(node) ? [node.value] : GrammarAST.isTerminalRule(node) ? [node.name] : [],
    );
    const definition = Object.fromEntries(
        [...kinds.distinct(), 'STRAY'].map((name) => [name, createToken({ name, pattern: Lexer.NA })]),
    );
    // Only what the parser reads, so that the command line starts without the services of the language server.
    const services = {
        LanguageMetaData: BoolsmithLanguageMetaData,
        shared: { profilers: {} },
        parser: {
            Lexer: { definition },
            ParserConfig: parserConfig,
            ParserErrorMessageProvider: {
                buildMismatchTokenMessage: ({ expected }: { expected: TokenType }) => expected.name,
                buildNotAllInputParsedMessage: () => '',
                buildNoViableAltMessage: () => '',
                buildEarlyExitMessage: () => '',
            },
        },
    };
    const parser = createParser(grammar, new StatementParser(services as unknown as LangiumCoreServices), definition);
    parser.finalize();
    return parser;
}

let parser: StatementParser | undefined;

/** Parses all of `tokens` by one rule of the grammar. */
export function parseTokens<T>(rule: string, tokens: Token[]): Parsed<T> {
    return (parser ??= buildParser()).parse(rule, tokens);
}
