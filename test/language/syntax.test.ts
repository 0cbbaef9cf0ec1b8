import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileFormula, compileText } from '../../server/src/language/compile.js';
import { BINARY_OPERATORS } from '../../server/src/language/syntax/operators.js';
import { scan } from '../../server/src/language/syntax/scanner.js';
import { columnsOf } from '../support/functions.js';
import { anyFormula, cleanModel, columnsIn, errorsOf, marksOf } from './support.js';

describe('operators', () => {
    it('group and evaluate as an independent model does, in every spelling', async () => {
        const agrees = async ({ text, column }) =>
            void expect(await columnsIn(`f(a, b, c, d) = ${text}`)).toEqual([column]);
        await fc.assert(fc.asyncProperty(anyFormula, agrees), { numRuns: 300 });
    });

    it('are the same set in the grammar and in the precedence table', () => {
        for (const text of BINARY_OPERATORS.keys()) {
            if (text !== '' && text !== 'in')
                expect(scan(text).tokens.map(({ kind, text }) => [kind, text])).toEqual([['BINARY', text]]);
        }
    });

    it.each([
        ["A'B + C", '01110101'],
        ['A’B + C', '01110101'],
        ['¬A∧B ∨ C', '01110101'],
        ['A\u0305B + C', '01110101'],
        ['A\u0304B + C', '01110101'],
        ["A + B*C'", '00101111'],
        ['!A(B + C)', '01110000'],
        ["A(B + C)'", '00001000'],
        ['(A + B)(A + C)', '00011111'],
        ['A | B ^ C', '01101111'],
        ['1 + 1', '11111111'],
        ['true & !false & A', '00001111'],
        ['A & B dontcare A & !B', '0000--11'],
    ])('%s', async (formula, column) => expect(await columnsIn(`f(A, B, C) = ${formula}`)).toEqual([column]));

    it('reads a bar over each character of a name as one complement', async () => {
        expect(await columnsIn('f(x, x1) = x\u03051\u0305')).toEqual(['1010']);
    });

    it('keeps a chain flat, and makes a gate of each typed operator', async () => {
        const { text, definitions } = await cleanModel('f(a, b, c) = a & b & !c | a | (b | c)');
        const gates = definitions[0].design.network.nodes
            .slice(5)
            .map(({ op, operands, span }) => [op, operands.length, text.slice(span.start, span.end)]);
        expect(gates).toEqual([
            ['not', 1, '!c'],
            ['and', 3, 'a & b & !c'],
            ['or', 2, 'b | c'],
            ['or', 3, 'a & b & !c | a | (b | c)'],
        ]);
    });
});

describe('statements', () => {
    it.each([
        'f(a, b) = a &\n  !b',
        'f(a, b) = a\n  // why\n\n  & !b',
        'f(a, b) =\n  a & !b',
        'f(a,\n  b)\n  = (\n  a & !b\n)',
        'f(a, b) = a\n  and not b',
        'g(x) = x; f(a, b) = g(a) !b;',
        '\ufeffg(x) = x\rf(a, b) = a /* and */ & !b\r\n',
        'module f(a, b)\n  -> (y)\n{\n  y = a\n    ? !b\n    : 0 }',
        'ulm f(a)\n  program(b)\n  allow(constants) = a & !b',
    ])('end and go on as documented: %j', async (text) => expect(await columnsIn(text)).toEqual(['0010']));

    const WORDS =
        'in map table sum let module ulm import from test onto assert const for if else rules initial but program allow realizes memory ternary count parity';
    it.each(WORDS.split(' '))('can use %s as a name', async (word) => {
        expect(await columnsIn(`${word}(a, b) = a & b\nf(${word}, b) = ${word} b |\n  ${word} & b`)).toEqual(['0001']);
        expect(await columnsIn(`module M(a, b) -> (${word}, y) {\n  ${word} = a & b\n  y = b ${word}\n}`)).toEqual([
            '0001',
            '0001',
        ]);
        expect(
            await columnsIn(
                `module M(a, b) -> (y) {\n  let ${word}[2]\n  ${word}[0] = a\n  ${word}[1] = b\n  y = all(${word})\n}`,
            ),
        ).toEqual(['0001']);
        expect(await columnsIn(`module M(${word}, b) -> (y) {\n  rules {\n    ${word} & b -> y\n  }\n}`)).toEqual([
            '0001',
        ]);
    });

    it('calls the built-in where a signal of its name is being driven', async () => {
        expect(await columnsIn('module M(x[2]) -> (parity) { parity = parity(x) }')).toEqual(['0110']);
    });

    it('takes names in any script and in backticks', async () => {
        const { definitions } = await cleanModel(
            'größe(вход, 入力, `x<0>`, `and`, `a``b`, x₁) = вход 入力 `x<0>` `and` `a``b` x₁',
        );
        expect(definitions[0].design.inputs).toEqual(['вход', '入力', 'x<0>', 'and', 'a`b', 'x₁']);
    });

    it('finds doc comments', async () => {
        const { definitions } = await cleanModel('/**\n * One.\n * Two.\n */\nf(a) = a\n/* no */ g(a) = a');
        expect(definitions.map((each) => each.documentation)).toEqual(['One.\nTwo.', undefined]);
    });
});

describe('a half-typed line', () => {
    const LINES = [
        "g(a, b) = (a & !b | maj(a, b, 1)') ? a : b dontcare minterms(1, 2..3)",
        'assert first == last',
        'map first onto Mux4',
        'ulm U(a, b) program(p) allow(constants, not_in) = a & b ^ p',
        'ternary t(a) = values("012")',
        'const N = [1, 2 ** 3]',
        'module M(a[2], b) -> (y) { y = a in {1..2} }',
        'memory R { block 2, row 3 }',
        'test first { 00 -> 0 }',
    ];
    it.each(LINES)('has its errors on that line, and at most one of syntax: %s', async (line) => {
        for (let length = 1; length < line.length; length++) {
            const head = 'first(a, b) = a & b\n';
            const model = await compileText(
                `${head}${line.slice(0, length)}\nlast(a, b) = a | b\nmodule N2(a) -> (y) { y = a }`,
            );
            const errors = errorsOf(model);
            const context = model.text + marksOf(model);
            expect(errors.filter(({ code }) => code === 'syntax').length, context).toBeLessThanOrEqual(1);
            expect(
                errors.filter(({ span }) => span.start < head.length || span.end > head.length + length),
                context,
            ).toEqual([]);
            expect(
                model.definitions.filter((each) => each.design).map((each) => each.name),
                context,
            ).toEqual(expect.arrayContaining(['first', 'last', 'N2']));
        }
    });

    it.each(['let t = (a &', 'let t =', 'let t', 't = a |', 'let (t, u', 'let t = maj(a,', 'let t[2'])(
        'in a module causes no other error: %s',
        async (line) => {
            const model = await compileText(`module M(a, b) -> (y) {\n  ${line}\n  y = t & b\n}\nf(a) = M(a, a)`);
            expect(errorsOf(model).length, marksOf(model).join()).toBe(1);
        },
    );

    it('leaves the other statements of its module their terms', async () => {
        const { definitions } = await compileText('module M(a, b) -> (y, z) {\n  y = a &\n  z = a | b\n}');
        expect(definitions[0].equations.map(({ value }) => [value.kind, value.isBit])).toEqual([['or', true]]);
    });
});

describe('a bare formula', () => {
    it.each([
        ['x10 & x2 | X1', ['X1', 'x2', 'x10'], '00011111'],
        ["b(a + c)'", ['a', 'b', 'c'], '00100000'],
        ['g(q, p) = minterms(2)', ['q', 'p'], '0010'],
        ['x[1] & !x[0]', ['x[1]', 'x[0]'], '0010'],
        ['truth("0110")', ['x1', 'x2'], '0110'],
        ['minterms(1, 6)', ['x1', 'x2', 'x3'], '01000010'],
        ['Mux2(a, b, c) & 0 | parity(a, b)', ['a', 'b', 'c'], '00111100'],
        ['1', [], '1'],
    ])('%s', async (text, inputs, column) => {
        const model = await compileFormula(text);
        expect(model.problems).toEqual([]);
        expect([model.definitions[0].design.inputs, columnsOf(model.definitions[0].design)]).toEqual([
            inputs,
            [column],
        ]);
    });

    it.each([
        ['a & ', 'syntax: &'],
        ['a $ b', 'syntax: $'],
        ['a AND b', 'unknown-name: AND'],
        ['', 'syntax: '],
    ])('has errors at its own offsets: %j', async (text, mark) => {
        expect(marksOf(await compileFormula(text))).toEqual([mark]);
    });
});
