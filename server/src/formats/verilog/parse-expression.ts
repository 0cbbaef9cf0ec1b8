import { InputError } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { quoted } from '../text.js';
import type { Expression, Select } from './syntax.js';
import type { Tokens } from './tokens.js';

/** Loosest first. */
const LEVELS = ['||', '&&', '|', '^ ~^ ^~', '&', '== != === !==', '< <= > >=', '<< >> <<< >>>', '+ -', '* / %', '**'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const UNARY = new Set('~ ! + - & | ^ ~& ~| ~^ ^~ $signed $unsigned'.split(' '));
const BASES: Readonly<Record<string, { prefix: string; digits: RegExp }>> = {
    b: { prefix: '0b', digits: /^[01]+$/ },
    o: { prefix: '0o', digits: /^[0-7]+$/ },
    d: { prefix: '', digits: /^\d+$/ },
    h: { prefix: '0x', digits: /^[\da-f]+$/ },
};
export const INTEGER_WIDTH = 32;

export function parseExpression(tokens: Tokens, depth: number = 0): Expression {
    let last = parseChain(tokens, 0, depth);
    if (tokens.symbol() !== '?') return last;
    const { line, column } = last;
    const [conditions, values]: Expression[][] = [[], []];
    while (tokens.accept('?')) {
        conditions.push(last);
        values.push(parseExpression(tokens, depth + 1));
        tokens.expect(':');
        last = parseChain(tokens, 0, depth);
    }
    return { kind: 'choice', conditions: conditions.slice(), values: values.concat(last), line, column };
}

function parseChain(tokens: Tokens, loosest: number, depth: number): Expression {
    const nextLevel = (): number => PRECEDENCE.get(tokens.symbol()) ?? -1;
    let left = parseOperand(tokens, depth);
    for (let level = nextLevel(); level >= loosest; level = nextLevel()) {
        const { line, column } = tokens.next;
        const operators: string[] = [];
        const operands = [left];
        while (nextLevel() === level) {
            operators.push(tokens.take().text);
            operands.push(parseChain(tokens, level + 1, depth));
        }
        // The copies drop the spare room that growing lists reserve.
        left = { kind: 'chain', operators: operators.slice(), operands: operands.slice(), line, column };
    }
    return left;
}

export function parseOperand(tokens: Tokens, depth: number = 0): Expression {
    checkLimit(LIMITS.nesting, depth, 'This expression', tokens.place());
    const { kind, line, column } = tokens.next;
    const inner = (): Expression => parseExpression(tokens, depth + 1);
    if (kind === 'number') return parseNumber(tokens);
    if (kind === 'name') {
        const name = tokens.take().text;
        if (tokens.symbol() === '(') throw tokens.unsupported(`The call of ${quoted(name)}`, { line, column });
        return { kind, name, select: tokens.accept('[') ? parseSelect(tokens, inner) : undefined, line, column };
    }
    if (UNARY.has(tokens.symbol())) {
        return { kind: 'unary', operator: tokens.take().text, operand: parseOperand(tokens, depth + 1), line, column };
    }
    if (tokens.accept('(')) {
        const expression = inner();
        tokens.expect(')');
        return expression;
    }
    if (!tokens.accept('{')) throw tokens.unexpected('an expression');
    let parts = tokens.list(inner);
    let count: Expression | undefined;
    if (parts.length === 1 && tokens.accept('{')) {
        [count] = parts;
        parts = tokens.list(inner);
        tokens.expect('}');
    }
    tokens.expect('}');
    return { kind: 'concatenation', parts, count, line, column };
}

function parseSelect(tokens: Tokens, inner: () => Expression): Select {
    const left = inner();
    const kind = ([':', '+:', '-:'] as const).find((symbol) => tokens.accept(symbol));
    const select: Select = kind ? { kind, left, right: inner() } : { kind: 'bit', index: left };
    tokens.expect(']');
    return select;
}

function parseNumber(tokens: Tokens): Expression {
    const token = tokens.take();
    const { text, line, column } = token;
    const plain = text.replace(/[\s_]/g, '').toLowerCase();
    const [, size = '', sign = 's', base = 'd', digits = plain] = /^(\d*)'(s?)(.)(.*)$/.exec(plain) ?? [];
    if (/[xz?]/.test(digits)) throw tokens.unsupported(`The x or z value ${quoted(text)}`, token);
    if (!BASES[base].digits.test(digits) || (size !== '' && Number(size) === 0))
        throw new InputError(`${quoted(text)} is not a whole number in Verilog.`, tokens.place(token));
    checkLimit(LIMITS.wordWidth, Math.max(Number(size), digits.length), 'This number', tokens.place(token));
    const value = BigInt(BASES[base].prefix + digits);
    const signed = sign === 's';
    const width = Number(size) || Math.max(INTEGER_WIDTH, value.toString(2).length + (plain === digits ? 1 : 0));
    return { kind: 'number', value: BigInt.asUintN(width, value), width, signed, line, column };
}
