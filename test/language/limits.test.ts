import { describe, expect, it } from 'vitest';
import { compileText } from '../../server/src/language/compile.js';
import { formatText } from '../../server/src/language/format.js';
import { range } from '../../server/src/logic/bits.js';
import { cleanModel, columnsIn, errorsOf } from './support.js';

const joined = (count, part, joint) => range(count).map(part).join(joint);
const nested = (depth, open, close = ')') => `f(a, b) = ${open.repeat(depth)}a${close.repeat(depth)}`;

describe('long and deep text', () => {
    const LENGTH = 12_000;

    it.each([
        ['XORs', joined(LENGTH + 1, () => 'a', ' ^ '), '0011'],
        ['implications', `${'b -> '.repeat(LENGTH)}a`, '1011'],
        ['choices', `${'b ? 0 : '.repeat(LENGTH)}a`, '0010'],
        ['negations', `${'!'.repeat(LENGTH)}a${"'".repeat(LENGTH + 1)}`, '1100'],
    ])('takes a chain of %s', async (_, formula, column) =>
        expect(await columnsIn(`f(a, b) = ${formula}`)).toEqual([column]),
    );

    it.each(['forward', 'backward'])('takes a chain of 50,000 lets, written %s', async (direction) => {
        const lets = range(50_000).map((index) => `let t${index + 1} = !t${index}`);
        expect(
            await columnsIn(
                `module M(t0) -> (y) {\n${(direction === 'forward' ? lets : lets.reverse()).join('\n')}\ny = t50000 }`,
            ),
        ).toEqual(['01']);
    });

    it('takes a chain of definitions that each use the next', async () => {
        const { definitions } = await cleanModel(
            `${joined(2000, (index) => `f${index}(a) = f${index + 1}(a)`, '\n')}\nf2000(a) = a`,
        );
        expect(definitions[0].design.outputs[0].node).toBe(2);
    });

    it.each(['(', '!(b | a & ', 'maj(a, b, ', 'b(a + '])('takes %s nested to the limit', async (open) => {
        const text = nested(200, open);
        expect((await cleanModel(text)).definitions[0].equations).toHaveLength(1);
        expect(formatText(text)).toBe(`${text}\n`);
    });
});

describe('past a limit', () => {
    const growing = joined(9, (index) => `f${index + 1}(a, b) = ${joined(40, () => `f${index}(a, b)`, ' ^ ')}`, '\n');
    it.each([
        ['nesting', nested(201, '(')],
        ['nesting', nested(20_000, '(', '')],
        ['nesting', nested(5000, 'a ? ', ' : b')],
        ['nesting', nested(199, '!(a dontcare a ? a : a == a -> a | a ^ a & ', ")'")],
        ['nesting', `module M(a) -> (y) {${'if 1 {'.repeat(5000)}`],
        [
            'nesting',
            `${joined(2000, (index) => `g${index}(x[N]) = g${index + 1}(x)`, '\n')}\ng2000(x[N]) = x\nf(a) = g0(a)`,
        ],
        ['word width', 'const K = 9 ** 9 ** 9'],
        ['word width', 'f(a) = repeat(repeat(a, 60000), 60000)'],
        ['port', 'f(a[60000], b[60000]) = a == b'],
        ['truth table', 'f(a[27]) = truth(0)'],
        ['elaborated size', 'f(a[2000]) = mul(a, a)'],
        ['elaborated size', 'module M(a) -> (y) { y = a; for i in 0..10 ** 12 { } }'],
        ['elaborated size', 'module M(a) -> (y) { y = a; for i in 0..99999 { for j in 0..99999 { } } }'],
        ['elaborated size', `f0(a, b) = a & b\n${growing}`],
        ['.bool statement', 'a;'.repeat(150_001)],
        ['.bool declaration', 'a;'.repeat(20_001)],
        ['.bool file size', `f(a) = ${'!'.repeat(2_000_000)}a`],
    ])('one error names the %s limit (case %#)', async (limit, text) => {
        const errors = errorsOf(await compileText(text));
        expect(errors.map(({ code, message }) => [code, message])).toEqual([
            ['limit', expect.stringContaining(`${limit} limit`)],
        ]);
    });
});
