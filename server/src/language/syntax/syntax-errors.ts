/** Says in plain words why a statement could not be parsed. */
import type { Extent, Reporter } from '../problems.js';
import { isClosing, isOpening } from './nesting.js';
import type { ParseFailure } from './parser.js';
import type { Token } from './scanner.js';
import { BODY_KEYWORDS, endsOperand, FILE_KEYWORDS, type BlockKind, type RawStatement } from './statements.js';

interface Explanation {
    where: Extent;
    message: string;
    /** The text that would mend it, in place of `where` or at `insertAt`. */
    mend?: string;
    insertAt?: number;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** How each kind of statement is written, by its keyword or else by the block it stands in. */
const USAGES: Record<string, string> = {
    file: 'A function is written f(a, b) = a & b.',
    statements: 'A signal gets its value with y = a & b.',
    rows: 'A row is written 01- -> 10.',
    else: 'The last row is written else -> 00.',
    fields: 'An address field is written row 3.',
    initial: 'An initial value is written initial y = 0.',
    but: 'An exception is written but a & b -> y.',
    module: 'A module is written module Name(a, b) -> (y) { ... }.',
    ulm: 'A ulm is written ulm Name(a, b) program(p) allow(constants) = ..., where program and allow are optional.',
    import: 'An import is written import { Name } from "./file.bool".',
    map: 'A mapping is written map f onto nand.',
    test: 'Tests are written test Name { 01 -> 1 }.',
    ternary: 'A ternary function is written ternary f(a, b) = a * b + 1.',
    memory: 'A memory is written memory Name { block 2, row 3 }.',
    assert: 'An assertion is written assert f == g.',
    const: 'A constant is written const N = 8.',
    let: 'A signal is declared with let t = a & b or let c[4].',
    for: 'A loop is written for i in 0..3 { ... }.',
    if: 'A condition is written if N > 1 { ... } else { ... }.',
    table: 'A table is written table a, b -> y { 01 -> 1 }.',
    rules: 'Rules are written rules { a & b -> y }, with one rule on each line.',
};

const STRAYS: Record<string, Omit<Explanation, 'where'>> = {
    '"': { message: 'This quotation mark is never closed.' },
    '`': { message: 'This backtick is never closed.' },
    '/*': { message: 'This comment is never closed.' },
    '#': { message: 'A comment starts with //.', mend: '//' },
    '‘': { message: "A complement is written with ', not with an opening quotation mark.", mend: "'" },
    '´': { message: "A complement is written with ', not with an accent.", mend: "'" },
    '.': { message: 'A dot is not an operator here. AND is written &, * or ·.', mend: '&' },
    '•': { message: 'A bullet is not an operator here. AND is written &, * or ·.', mend: '·' },
    '×': { message: 'AND is written &, * or ·.', mend: '*' },
    '−': { message: 'A minus is written -.', mend: '-' },
    '“': { message: 'Quotation marks must be straight.', mend: '"' },
    '”': { message: 'Quotation marks must be straight.', mend: '"' },
};

export function reportSyntaxError(
    statement: RawStatement,
    context: BlockKind,
    failure: ParseFailure,
    reporter: Reporter,
): void {
    const { where, message, mend, insertAt } = explain(statement, context, failure);
    const place = insertAt === undefined ? where : { start: insertAt, end: insertAt };
    const title = `${insertAt === undefined ? 'Change to' : 'Insert'} ${mend?.trim()}`;
    reporter.report('syntax', where, message, mend ? { fixes: [reporter.replacement(title, place, mend)] } : {});
}

function explain(
    { keyword, tokens: all }: RawStatement,
    context: BlockKind,
    { token, expected }: ParseFailure,
): Explanation {
    const tokens = all.filter((each) => each.end > each.start);
    const position = token ? tokens.findIndex((each) => each.end > token.start) : -1;
    const found = tokens[position] as Token | undefined;
    const before = position < 0 ? tokens : tokens.slice(0, position);
    const previous = before.at(-1);
    const where = found ?? previous ?? all[0];
    const usage = USAGES[keyword ?? context];

    if (found?.kind === 'STRAY')
        return { where, ...(STRAYS[found.text] ?? { message: `${nameOfCharacter(found.text)} has no meaning here.` }) };
    if (!previous) {
        if (BODY_KEYWORDS.includes(keyword ?? '')) return { where, message: `'${keyword}' belongs inside a module.` };
        if (FILE_KEYWORDS.includes(keyword ?? ''))
            return { where, message: `'${keyword}' belongs outside any module.` };
    }
    const open: Token[] = [];
    for (const each of before) {
        if (isOpening(each)) open.push(each);
        else if (isClosing(each)) open.pop();
    }
    const opener = open.at(-1);
    if (found && isClosing(found) && !opener) return { where, message: `This '${found.text}' closes nothing.` };
    if (!previous) return { where, message: `A statement cannot start with '${found?.text}'. ${usage}` };

    const inFormula = before.some((each) => /^(?:=|assert|if|in|table|\[)$/.test(each.kind)) || context === 'rules';
    const awaitsOperand = previous.kind === 'BINARY' || previous.kind === 'PREFIX' || previous.kind === '=';
    if (
        awaitsOperand &&
        found?.kind === 'BINARY' &&
        tokens[position + 1]?.kind === '(' &&
        /^[a-z]+$/.test(found.text)
    ) {
        return { where, message: `'${found.text}' stands between its operands: a ${found.text} b.` };
    }
    if (found && !inFormula && (found.text === '==' || (found.text === ':' && tokens[position + 1]?.kind === '='))) {
        return {
            where: { start: found.start, end: found.start + 2 },
            message: "A value is given with '='.",
            mend: '=',
        };
    }
    if (
        found?.kind === '..' &&
        opener?.kind === '[' &&
        !before.some((each) => each.kind === '=') &&
        (context === 'file' || keyword === 'let')
    ) {
        return { where, message: 'A word is declared by its width: x[4] has the bits x[3] to x[0].' };
    }
    if (awaitsOperand) return { where: previous, message: `A formula must follow '${previous.text}'.` };
    if (expected === ':') return { where, message: "A choice is written s ? a : b, and this one has no ':'." };
    if (found?.text === ':' && found.kind === 'BINARY' && inFormula)
        return { where, message: "This ':' has no '?' before it." };
    if (opener && found && isClosing(found) && CLOSERS[opener.kind] !== found.kind && opener.kind !== '{') {
        return { where, message: `This '${found.text}' cannot close '${opener.kind}'.`, mend: CLOSERS[opener.kind] };
    }
    if (opener && (!found || found.kind === '->' || found.kind === '{' || (found.kind === '=' && !inFormula))) {
        const mend = endsOperand(previous)
            ? open
                  .map((each) => CLOSERS[each.kind])
                  .reverse()
                  .join('')
            : undefined;
        return { where: opener, message: `This '${opener.kind}' is never closed.`, mend, insertAt: previous.end };
    }
    if (found?.kind === '=' && inFormula)
        return { where, message: "A comparison is written '=='. A new statement needs a new line or ';'.", mend: '==' };
    if (
        found &&
        endsOperand(previous) &&
        (found.kind === 'NUMBER' || found.kind === 'NAME' || found.kind === '(' || found.kind === 'PREFIX')
    ) {
        const insertAt = previous.end;
        if (inFormula && found.startsLine) {
            return {
                where,
                message: 'An operator is missing. Operands side by side mean AND only on one line.',
                mend: ' &',
                insertAt,
            };
        }
        if (opener)
            return {
                where,
                message: `A comma${inFormula ? ' or an operator' : ''} is missing before '${found.text}'.`,
                mend: ',',
                insertAt,
            };
        if (inFormula) return { where, message: `An operator is missing before '${found.text}'.` };
    }
    if (found && !inFormula && /^[a-z]+$/.test(found.text) && (found.kind === 'BINARY' || found.kind === 'PREFIX')) {
        return {
            where,
            message: `'${found.text}' is an operator. As a name it needs backticks.`,
            mend: `\`${found.text}\``,
        };
    }
    const lead = found
        ? `'${found.text}' cannot follow '${previous.text}' here.`
        : `The statement stops short after '${previous.text}'.`;
    return { where, message: inFormula && found && context !== 'rules' ? lead : `${lead} ${usage}` };
}

export function nameOfCharacter(character: string): string {
    const code = `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
    return /[\p{C}\p{Z}\p{M}]/u.test(character) ? `The character ${code}` : `'${character}'`;
}
