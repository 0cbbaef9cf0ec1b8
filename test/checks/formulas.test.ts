import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { checkModel } from '../../server/src/jobs/check.js';
import { WorkerPool } from '../../server/src/jobs/pool.js';
import { compileText } from '../../server/src/language/compile.js';
import { range } from '../../server/src/logic/bits.js';
import { Random } from '../../server/src/logic/random.js';
import { columnsOf } from '../support/functions.js';
import { applyChanges, expectSameMeaning, randomFormula } from './written.js';

const pool = new WorkerPool({ size: 1 });
afterAll(() => pool.dispose());

async function problemsOf(text, codes = /^(redundant|constant|irrelevant)/) {
    const problems = await checkModel(pool, await compileText(text), { isEnabled: (code) => codes.test(code) });
    return problems.map((problem) => ({
        ...problem,
        mark: `${problem.code}: ${text.slice(problem.span.start, problem.span.end)}`,
        fixed: problem.fixes && applyChanges(text, problem.fixes[0].changes),
    }));
}

const marksOf = async (...given) => (await problemsOf(...given)).map(({ mark }) => mark);

describe('redundancy', () => {
    test.each([
        ['a & b | !a & c | b & c', 'redundant-term: b & c', 'a & b | !a & c'],
        ['a & b & c | a & b | !c', 'redundant-term: a & b & c', 'a & b | !c'],
        ['a | !a & b | !a & !b & c', 'redundant-literal: !a', 'a | b | !a & !b & c'],
        ["a b'c + b", "redundant-literal: b'", 'a c + b'],
        ['c(a + a b) + b', 'redundant-term: a b', 'c a + b'],
        ['a & b ^ c ^ b & a ^ a ^ b', 'redundant-term: b & a', 'c ^ a ^ b'],
        ['a & b | c dontcare a & !b', 'redundant-literal: b', 'a | c dontcare a & !b'],
        ['a | b & !b | b & c', 'constant-subformula: b & !b', 'a | b & c'],
        ['(a -> a | b) ^ a ^ b ^ c', 'constant-subformula: a -> a | b', '1 ^ a ^ b ^ c'],
        ['a & b // both\n  | a & b & c // all\n  | !c', 'redundant-term: a & b & c', 'a & b // both\n  // all\n  | !c'],
    ])('in %s', async (formula, mark, fixed) => {
        const [first] = await problemsOf(`f(a, b, c) = ${formula}`);
        expect([first.mark, first.fixed]).toEqual([mark, `f(a, b, c) = ${fixed}`]);
    });

    test('a constant formula gets one warning, not one per input', async () => {
        expect(await marksOf('f(a, b) = (a | b) ^ (a ^ b ^ a&b)')).toEqual([
            'constant-subformula: (a | b) ^ (a ^ b ^ a&b)',
        ]);
    });

    test('is seen through a let', async () => {
        const text = 'module M(a, b, c) -> (y) {\n let p = a ^ b\n y = a & b | p & c | a & c\n}';
        expect(await marksOf(text)).toEqual(['redundant-term: a & c']);
    });

    test('is not sought in what built-ins, tables and instances add, nor in a value that is a free choice', async () => {
        const text = `g(a, b) = a & b
            f(a, b, c) = g(a, 1) ^ maj(a, b, c) ^ minterms(1, 3) ^ truth("00000000")
            module M(a, b) -> (y) { let p = a & 0 dontcare b; y = a | p }`;
        expect((await marksOf(text)).filter((mark) => !mark.endsWith('a & 0'))).toEqual([]);
    });

    test('every fix keeps the meaning and the comments', async () => {
        let fixes = 0;
        await fc.assert(
            fc.asyncProperty(fc.nat(), fc.boolean(), async (seed, hasDontCares) => {
                const formula = randomFormula(seed, ['a', 'b', 'c', 'd']);
                const text = `f(a, b, c, d) = ${formula}${hasDontCares ? ' dontcare a & b & !c' : ''} // note99\n`;
                for (const { fixed } of (await problemsOf(text, /^(redundant|constant|shorter)/)).filter(
                    (each) => each.fixed,
                )) {
                    await expectSameMeaning(text, fixed);
                    fixes++;
                }
            }),
            { numRuns: 100 },
        );
        expect(fixes).toBeGreaterThan(100);
    });

    test('a sum of products is marked exactly when a term or literal can go', async () => {
        const names = ['a', 'b', 'c', 'd', 'e'];
        const textOf = (terms) => `f(${names}) = ${terms.map((term) => term.join(' & ') || '1').join(' | ')}`;
        const columnOf = async (terms) => columnsOf((await compileText(textOf(terms))).definitions[0].design)[0];
        await fc.assert(
            fc.asyncProperty(fc.nat(), async (seed) => {
                const random = new Random(seed);
                const literal = (name) => (random.below(2) ? name : `!${name}`);
                const terms = range(2 + random.below(3)).map(() =>
                    random
                        .shuffle([...names])
                        .slice(0, 2 + random.below(2))
                        .map(literal),
                );
                const smaller = terms.flatMap((term, index) => [
                    terms.toSpliced(index, 1),
                    ...term.map((_, position) => terms.with(index, term.toSpliced(position, 1))),
                ]);
                const canShrink = (await Promise.all(smaller.map(columnOf))).includes(await columnOf(terms));
                expect((await marksOf(textOf(terms), /^(redundant|constant)/)).length > 0).toBe(canShrink);
            }),
        );
    });
});

describe('inputs that do not matter', () => {
    test.each([
        ['f(a, b) = a & b | a & !b', ['f does not depend on b.']],
        ['f(a, b) = truth("0011")', ['f does not depend on b.']],
        ['f(a, b) = a dontcare b', []],
        ['f(a, b) = a', []],
        ['f(x[3]) = x[2] ^ x[1] ^ x[0] ^ x[1]', ['f does not depend on x[1].']],
        ['module M(a, b) -> (y, z) { y = a; z = b }', []],
    ])('%s', async (text, messages) => {
        expect((await problemsOf(text, /^irrelevant/)).map(({ message }) => message)).toEqual(messages);
    });

    test('are found where the BDD is too large', async () => {
        const text = 'module M(s, a[14], b[14]) -> (y) {\n let p = mul(a, b)\n y = s & p[13] | !s & p[13]\n}';
        expect(await marksOf(text, /^irrelevant/)).toEqual(['irrelevant-input: s']);
    });
});

describe('beyond truth tables', () => {
    const product = (first) =>
        range(20)
            .map((bit) => `x[${first + bit}]`)
            .join(' & ');

    test('60 inputs', async () => {
        const text = `f(s, x[60]) = s & ${product(0)} | !s & ${product(20)} | ${product(0)} & ${product(20)} | ${product(40)}`;
        expect(await marksOf(text)).toEqual([`redundant-term: ${product(0)} & ${product(20)}`]);
    });

    test('a formula of 10,000 terms stays bounded, and its repeated term is found', async () => {
        const terms = range(10_000).map((term) => `x[${term % 200}] & x[${200 + Math.floor(term / 200)}]`);
        expect(await marksOf(`f(x[250]) = ${terms.join(' | ')} | x[200] & x[7]`)).toEqual([
            'redundant-term: x[200] & x[7]',
        ]);
    });
});

describe('the hint of a shorter form', () => {
    test('marks a formula that is much too long, and keeps its spelling', async () => {
        const [hint] = await problemsOf("f(A, B, C) = A'B'C + A'B C + A B'C + A B C + A B C'", /^shorter/);
        expect(hint.message).toMatch(/^This formula of 15 letters can be written with 3: (A B \+ C|C \+ A B)$/);
        expect(hint.fixed).toMatch(/= (A B \+ C|C \+ A B)$/);
    });

    test('leaves a formula that is nearly as short as can be', async () => {
        expect(await marksOf('f(a, b, c) = a & b | a & c | b & c', /^shorter/)).toEqual([]);
    });
});
