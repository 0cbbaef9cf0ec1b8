import fc from 'fast-check';
import { expect } from 'vitest';
import { compileText } from '../../server/src/language/compile.js';
import { columnsOf } from '../support/functions.js';

export const errorsOf = (model) => model.problems.filter(({ severity }) => severity === 'error');

/** The problems as `code: marked text`. */
export const marksOf = ({ problems, text }) =>
    problems.map(({ code, span }) => `${code}: ${text.slice(span.start, span.end)}`);

export async function cleanModel(text, path) {
    const model = await compileText(text, path);
    expect(
        errorsOf(model).map(({ message }) => message),
        text.slice(0, 500),
    ).toEqual([]);
    return model;
}

/** The truth strings of the last definition. */
export async function columnsIn(text) {
    return columnsOf((await cleanModel(text)).definitions.at(-1).design);
}

/** The outputs of the last definition as one number for each row, or null where any is free. */
export async function valuesIn(text) {
    const columns = await columnsIn(text);
    return Array.from(columns[0], (_, row) => columns.map((column) => column[row]).join('')).map((digits) =>
        digits.includes('-') ? null : parseInt(digits, 2),
    );
}

export const rows = (inputCount, valueAt) => Array.from({ length: 2 ** inputCount }, (_, row) => Number(valueAt(row)));

export function applyChanges(text, changes) {
    return changes
        .toSorted((a, b) => a.span.start - b.span.start)
        .reduceRight((result, { span, text }) => result.slice(0, span.start) + text + result.slice(span.end), text);
}

const BINARY = [
    { rank: 1, isChain: false, signs: ['==', '<->', '<=>', '↔'], apply: (a, b) => a === b },
    { rank: 1, isChain: false, signs: ['!='], apply: (a, b) => a !== b },
    { rank: 2, toRight: true, signs: ['->', '=>', '→'], apply: (a, b) => !a || b },
    { rank: 3, isChain: true, signs: ['|', '||', '+', '∨', 'or'], apply: (a, b) => a || b },
    { rank: 3, isChain: false, signs: ['nor', '↓'], apply: (a, b) => !(a || b) },
    { rank: 4, isChain: true, signs: ['^', '⊕', '⊻', 'xor'], apply: (a, b) => a !== b },
    { rank: 4, isChain: true, signs: ['xnor', '⊙'], apply: (a, b) => a === b },
    { rank: 5, isChain: true, signs: ['&', '&&', '*', '·', '∧', 'and', '', ''], apply: (a, b) => a && b },
    { rank: 5, isChain: false, signs: ['nand', '↑'], apply: (a, b) => !(a && b) },
];

/** Formulas of a, b, c and d in every spelling, with the fewest brackets, and their values worked out apart from the parser. */
export const anyFormula = fc
    .letrec((tie) => ({
        formula: fc.oneof(
            { maxDepth: 5, depthSize: 'medium' },
            tie('letter'),
            { arbitrary: tie('binary'), weight: 6 },
            { arbitrary: tie('not'), weight: 2 },
            tie('choice'),
        ),
        letter: fc
            .integer({ min: 0, max: 3 })
            .map((index) => ({ text: 'abcd'[index], rank: 8, at: (row) => ((row >> (3 - index)) & 1) === 1 })),
        not: fc
            .tuple(tie('formula'), fc.constantFrom('!', '~', '¬', 'not ', "'", '’', '\u0305'))
            .map(([inner, sign]) => {
                const isPostfix = ["'", '’', '\u0305'].includes(sign);
                const text = inner.rank < (isPostfix ? 7 : 6) ? `(${inner.text})` : inner.text;
                return {
                    text: isPostfix ? text + sign : sign + text,
                    rank: isPostfix ? 7 : 6,
                    at: (row) => !inner.at(row),
                };
            }),
        binary: fc
            .tuple(
                tie('formula'),
                tie('formula'),
                fc.constantFrom(...BINARY, BINARY[3], BINARY[7], BINARY[7]),
                fc.nat(7),
                fc.boolean(),
            )
            .map(([left, right, operator, choice, isTight]) => {
                const { rank, isChain, toRight, signs, apply } = operator;
                const side = (part, mayShareLevel) =>
                    part.rank > rank || (part.rank === rank && mayShareLevel) ? part.text : `(${part.text})`;
                const [first, second] = [
                    side(left, isChain && left.isChain),
                    side(right, toRight || (isChain && right.isChain)),
                ];
                const sign = signs[choice % signs.length];
                const needsSpace = /\w/.test(sign) || (sign === '' && /\w$/.test(first) && /^\w/.test(second));
                const joint = isTight && !needsSpace ? sign : sign === '' ? ' ' : ` ${sign} `;
                return { text: first + joint + second, rank, isChain, at: (row) => apply(left.at(row), right.at(row)) };
            }),
        choice: fc.tuple(tie('formula'), tie('formula'), tie('formula')).map(([select, high, low]) => ({
            text: `${select.rank > 0 ? select.text : `(${select.text})`} ? ${high.text} : ${low.text}`,
            rank: 0,
            at: (row) => (select.at(row) ? high.at(row) : low.at(row)),
        })),
    }))
    .formula.map(({ text, at }) => ({ text, column: rows(4, at).join('') }));
