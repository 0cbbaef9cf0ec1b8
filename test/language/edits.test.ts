import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SPELLINGS } from '../../server/src/formats/bool/spelling.js';
import { formatText } from '../../server/src/language/format.js';
import { declarationAt } from '../../server/src/language/references.js';
import { respell, spellingAround } from '../../server/src/language/spelling.js';
import { fitInto, subformulaAt } from '../../server/src/language/subformula.js';
import { columnsOf } from '../support/functions.js';
import { anyFormula, applyChanges, cleanModel, columnsIn } from './support.js';

/** `‸` marks the cursor, and `«»` a selection. */
async function subformulaIn(marked) {
    const model = await cleanModel(marked.replace(/[«»‸]/g, ''));
    const start = marked.search(/[«‸]/);
    const found = subformulaAt(model, start, marked.includes('»') ? marked.indexOf('»') - 1 : start);
    return found && { ...found, text: model.text.slice(found.span.start, found.span.end) };
}

describe('subformulas', () => {
    const loop = (formula) => `module M(x[N]) -> (y[N]) { for i in 0..N - 1 { y[i] = ${formula} } }`;
    it.each([
        ['f(a, b, c) = a ‸& !b | c', 'a & !b', ['a', 'b'], '0010', true],
        ['f(a, b, c) = a & b ‸| c', 'a & b | c', ['a', 'b', 'c'], '01010111', true],
        ['f(a, b, c) = (c‸ ^ a) b', 'c ^ a', ['a', 'c'], '0110', true],
        ['f(a, b, c) = a | « b | !c »| a b', 'b | !c', ['b', 'c'], '1011', true],
        [
            'module M(x[2]) -> (y) { let `t t` = x[0]; y = x[1] ‸& `t t` }',
            'x[1] & `t t`',
            ['x[1]', '`t t`'],
            '0001',
            true,
        ],
        ['f(x[2], c) = c | (x ‸== 2)', 'x == 2', ['x[1]', 'x[0]'], '0010', true],
        [loop('x[i] ‸| x[(i + 1) % N]'), 'x[i] | x[(i + 1) % N]', ['x[i]', 'x[(i + 1) % N]'], '0111', true],
        [loop('x[i] ‸^ x[N - 1]'), 'x[i] ^ x[N - 1]', ['x[N - 1]'], '00', false],
        [loop('x[i] ‸& i[0]'), 'x[i] & i[0]', ['x[i]'], '01', false],
    ])('%s', async (marked, text, variables, column, rewritable) => {
        const found = await subformulaIn(marked);
        expect([found.text, found.variables, columnsOf(found.design), found.rewritable]).toEqual([
            text,
            variables,
            [column],
            rewritable,
        ]);
    });

    it('are absent outside formulas', async () => {
        expect(await subformulaIn('f(‸a) = a')).toBeUndefined();
    });

    it('can each be replaced by their sum of products without changing the whole', async () => {
        const keeps = async ({ text, column }, from, length) => {
            const model = await cleanModel(`f(a, b, c, d) = ${text}`);
            const start = model.text.length - 1 - (from % text.length);
            const found = subformulaAt(model, start, Math.min(model.text.length, start + length));
            const { variables, design, span } = found;
            const product = (row) =>
                variables
                    .map((name, index) => ((row >> (variables.length - 1 - index)) & 1 ? name : `${name}'`))
                    .join(' ');
            const sum =
                [...columnsOf(design)[0]].flatMap((value, row) => (value === '1' ? product(row) : [])).join(' + ') ||
                '0';
            expect(await columnsIn(applyChanges(model.text, [{ span, text: fitInto(found, sum) }]))).toEqual([column]);
        };
        await fc.assert(fc.asyncProperty(anyFormula, fc.nat(), fc.nat(8), keeps), { numRuns: 200 });
    });

    it('are listed as terms, with their nodes', async () => {
        const [{ equations, design }] = (await cleanModel('f(a, b, c) = (a | !b) & maj(a, b, c)')).definitions;
        const outline = ({ kind, node, operands }) => [
            kind,
            design.network.nodes[node].op,
            ...(kind === 'other' ? [] : operands.map(outline)),
        ];
        expect(outline(equations[0].value)).toEqual([
            'and',
            'and',
            ['or', 'or', ['name', 'input'], ['not', 'not', ['name', 'input']]],
            ['other', 'or'],
        ]);
    });
});

describe('spellings', () => {
    async function respelled(text, spelling) {
        return applyChanges(text, respell(await cleanModel(text), { start: 0, end: text.length }, spelling));
    }

    it('change without changing the function', async () => {
        const spellings = fc.constantFrom(...Object.values(SPELLINGS), { ...SPELLINGS.textbook, not: '\u0305' });
        const keeps = async ({ text, column }, spelling) =>
            void expect(await columnsIn(await respelled(`f(a, b, c, d) = ${text}`, spelling))).toEqual([column]);
        await fc.assert(fc.asyncProperty(anyFormula, spellings, keeps), { numRuns: 200 });
    });

    it.each([
        ['f(a, b, c) = !a & b | a & !(b ^ c) // a & b', 'textbook', "f(a, b, c) = a'b + a(b ⊕ c)' // a & b"],
        ["f(a, b, c) = a'b + a(b ⊕ c)'", 'words', 'f(a, b, c) = not a and b or a and not (b xor c)'],
        ['f(x1) = x\u03051\u0305', 'math', 'f(x1) = ¬x1'],
        [
            'const N = 1\nf(x[4]) = x[N + 1] + (x == 2 * N + 1)',
            'code',
            'const N = 1\nf(x[4]) = x[N + 1] | (x == 2 * N + 1)',
        ],
        ['f(x[2], y[2]) = x | y & 1', 'textbook', 'f(x[2], y[2]) = x | y · 1'],
    ])('%j in %s', async (text, name, expected) => expect(await respelled(text, SPELLINGS[name])).toBe(expected));

    it('are taken from further out where a formula shows none', async () => {
        const model = await cleanModel('g(p, q) = p ∧ q\nf(a) = minterms(1)');
        expect(spellingAround(model, model.definitions[1].bodySpan)).toEqual(SPELLINGS.math);
    });
});

describe('the formatter', () => {
    const TIDY = `import { f, g } from "./a.bool"

/** Kept
      as it is. */
long(A, B) =
      A'B + A (B + not A) // why
    + maj(A, B, !A)

ulm U(a) program(p[2]) allow(constants) -> (y) { y = p[a]; assert y | !y }
ternary t(a) = 2a^2 - 1
memory R { block 2, row 3 }

module M(x[N], const K) -> (y[N - 1], z) {
    let t = lookup(x[1..0], [
        0, -1,
        // The rest.
    	2, 3
    ])
    if K in {1, 2..3} {
        z = x[0] ? t : 0
    } else {}
    table x, t -> y, z {
        1---  0 -> 0x3 1
        01_-- 1 -> --  0
        else    -> 00  0
        // No more.
    }
}
`.replace('\t', '    ');

    it('sets spaces, indentation and columns, and keeps comments and spellings', () => {
        const loosened = TIDY.replace(/\/\*[^]*?\*\/| \/\/ why|\/\/.*|^ +|(?<=[,[(])| +/gm, (found) =>
            found.includes('/') ? found : '   ',
        );
        expect(formatText(`\n\n${loosened.replace('\n\n', '\n\n\n\n')}\n\n`)).toBe(TIDY);
        expect(formatText(TIDY.replaceAll('\n', '\r\n'))).toBe(TIDY.replaceAll('\n', '\r\n'));
    });

    it('is idempotent and keeps the function', async () => {
        const keeps = async ({ text, column }) => {
            const formatted = formatText(`f(a,b,c,d)=${text}`);
            expect([formatText(formatted), await columnsIn(formatted)]).toEqual([formatted, [column]]);
        };
        await fc.assert(fc.asyncProperty(anyFormula, keeps), { numRuns: 100 });
    });

    it('leaves text with a syntax error alone', () => {
        expect(formatText('f(a)=a\ng(a)=(a')).toBe('f(a)=a\ng(a)=(a');
    });
});

it('finds the declaration of a name, also in the library', async () => {
    const model = await cleanModel('f(a) = Mux2(a, 0, any(a))');
    const at = (word) => declarationAt(model, model.text.indexOf(word) + 1);
    expect([at('Mux2').definition.ulm.name, at('any').builtIn.signature, at('f').model]).toEqual([
        'Mux2',
        'any(x, ...)',
        model,
    ]);
});
