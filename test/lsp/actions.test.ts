import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FORMS } from '../../server/src/forms/table.js';
import { Random } from '../../server/src/logic/random.js';
import { expectSameMeaning, randomFormula } from '../checks/written.js';
import { eventually, useServer } from './fixture.js';

const server = useServer({ settings: { effort: 'quick' } });
const open = (...given) => server.client.open(...given);
const titlesAt = async (document, marked) => (await document.actions(marked)).map(({ title }) => title);

/** Applies an action where `text` is marked, and checks the meaning by brute force. */
async function rewritten(marked, title) {
    const text = marked.replace(/[«»‸]/g, '');
    const document = await open(text);
    const after = await document.apply(marked, title);
    await expectSameMeaning(text, after);
    return after;
}

describe('forms', () => {
    const LONG =
        'long(a, b, c, d) = !a & b & d | b & !c & d | !a & !b & !d | !b & !c & !d | a & b & c & !d | a & !b & c & d\n';

    test('everyday ones come first, with their sizes and their edits once those are known', async () => {
        const document = await open(LONG);
        await eventually(() => titlesAt(document, 'long')).toContain('Rewrite as ESOP: 6 → 3 products');
        const actions = await document.actions('long');
        expect(actions.at(-1).title).toBe('More…');
        const everyday = FORMS.filter((form) => form.menu === 'everyday').map((form) => `refactor.rewrite.${form.id}`);
        expect([...everyday, 'refactor.rewrite.write-tests']).toEqual(
            expect.arrayContaining(actions.slice(0, -1).map(({ kind }) => kind)),
        );
        const [esop, ...others] = await document.actions('long', ['refactor.rewrite.esop']);
        expect(esop.edit.documentChanges).toMatchObject([
            { textDocument: { version: 1 }, edits: [{ range: document.rangeOf(`«${LONG.slice(19, -1)}»`) }] },
        ]);
        expect(others.filter(({ kind }) => !kind.startsWith('refactor.rewrite.esop.'))).toEqual([]);
    });

    test.each(FORMS.map((form) => [form.id, form]))('%s rewrites a function or a module', async (id, { title }) => {
        const named = new RegExp(`^Rewrite (M )?as ${title.replace(/[()]/g, '\\$&')}(:|$)`);
        const module = `module ‸M(a, b, c) -> (y, z) {\n    // note1\n    let p = a ^ b // note2\n    y = p ^ c // note3\n    z = a & b | p & c dontcare a & b & c\n    assert p != (a == b)\n}\n`;
        const after = await rewritten(module, named);
        expect(after).toMatch(/\n {4}y = .* \/\/ note3\n[^]*assert p != \(a == b\)/);
        expect(server.client.messages()).toEqual([]);
    });

    test.each([
        ['f(a, b) = ‸a & b dontcare a & !b', /as SOP/, 'f(a, b) = a'],
        ['f(q, p) = ‸minterms(2)', /as SOP/, 'f(q, p) = q & !p'],
        ['f(a) = ‸a & !a', /as ESOP/, 'f(a) = 0'],
        ["f(A, B, C) = ‸A'B + C", /as POS/, /^f\(A, B, C\) = \((A' \+ C|B \+ C)\)\((A' \+ C|B \+ C)\)$/],
        ['f(p, q) = ‸¬p ∧ q ∨ p ∧ ¬q', /as PPRM/, 'f(p, q) = p ⊕ q'],
        ['f(a, b, c) = c & («a | b») // note1', /selection as PPRM/, 'f(a, b, c) = c & (a ^ b ^ a & b) // note1'],
        ['f(a, b, c) = «a | b» | c', /selection as PPRM/, 'f(a, b, c) = (a ^ b ^ a & b) | c'],
        ['f(a, b) = ‸a | b', /as minterm list/, 'f(a, b) = minterms(1, 2, 3)'],
        [
            'f(a, b) = ‸a // note1\r\n  | b // note2\r\n',
            /as PPRM/,
            'f(a, b) = a ^ b ^ a & b // note1\r\n  // note2\r\n',
        ],
        ['‸f(x[2], s) = s ? x : !x', /as PPRM/, /^f\(x\[2\], s\) = concat\(/],
        [
            'module M(a[2], b[2]) -> (y[2]) {\n for i in 0..1 { y[i] = ‸a[i] | b[i] }\n}',
            /as PPRM/,
            /y\[i\] = a\[i\] \^ b\[i\] \^ a\[i\] & b\[i\] }/,
        ],
        [
            'module ‸M(r[2]) -> (y) {\n  // note1\n  table r -> y {\n    1- -> 1 // note2\n    else -> 0\n  }\n  assert y == r[1] // note3\n}',
            /as SOP/,
            'module M(r[2]) -> (y) {\n  // note1\n  // note2\n  y = r[1]\n  assert y == r[1] // note3\n}',
        ],
    ])('%s', async (marked, title, wanted) => {
        const after = await rewritten(marked, title);
        expect(after).toEqual(typeof wanted === 'string' ? wanted : expect.stringMatching(wanted));
    });

    test('a module is left alone where an assertion reads what would go', async () => {
        const text = 'module M(a, b) -> (y) {\n let c[2]\n c[0] = a\n c[1] = c[0] & b\n y = c[1]\n assert c[0] == a\n}';
        const document = await open(text);
        await eventually(() => titlesAt(document, 'module ‸M')).toContain('Rewrite M as SOP: 1 → 1 product');
        expect(await document.apply('module ‸M', /as SOP/)).toBe(text);
        expect(server.client.messages()).toEqual([expect.stringContaining('An assertion in M reads c')]);
    });

    test('whatever is offered on any selection keeps the meaning and the comments', async () => {
        server.client.pick = () => /^/;
        let applied = 0;
        await fc.assert(
            fc.asyncProperty(fc.nat(), async (seed) => {
                const random = new Random(seed);
                const formula = randomFormula(seed, ['a', 'b', 'c', 'p'], 2);
                const [head, tail] = random.below(2)
                    ? ['f(a, b, c, p) = ', ' // note90\n']
                    : [
                          `module M(a, b, c) -> (y) {\n    let p = ${randomFormula(seed + 1, ['a', 'c'], 1).replaceAll('note', 'note8')}\n    y = `,
                          '\n}\n',
                      ];
                const start = random.below(formula.length);
                const end = random.below(2) ? start : start + 1 + random.below(formula.length - start);
                const marked = `${head}${formula.slice(0, start)}«${formula.slice(start, end)}»${formula.slice(end)}${tail}`;
                const document = await open(head + formula + tail);
                const actions = (await document.actions(marked)).filter(({ title }) => title !== 'More…');
                const special = actions.filter(({ title }) => !title.startsWith('Rewrite'));
                const pool = special.length > 0 && random.below(3) > 0 ? special : actions;
                if (pool.length > 0) await document.run(pool[random.below(pool.length)]);
                await server.client.notify('textDocument/didClose', { textDocument: document.textDocument });
                if (document.text !== head + formula + tail) applied++;
                await expectSameMeaning(head + formula + tail, document.text);
            }),
            { numRuns: 40 },
        );
        expect(applied).toBeGreaterThan(25);
        expect(server.client.messages().filter((message) => !message.includes('already'))).toEqual([]);
    });
});

describe('names for subformulas', () => {
    const inModule = (body) => `module M(a, b, c) -> (y) {\n    ${body.replaceAll('\n', '\n    ')}\n}`;

    test.each([
        [inModule('y = c & («a | b») ^ a'), /Extract a let/, inModule('let t = a | b\ny = c & t ^ a')],
        [
            'module M(a, b, c) -> (y) { y = «a b» c }',
            /Extract a let/,
            'module M(a, b, c) -> (y) { let t = a b; y = t c }',
        ],
        [
            'f(a, x[2]) = a | «x[0] & x[1]» // note1\n',
            /Extract a function/,
            'f(a, x[2]) = a | part(x) // note1\npart(x[2]) = x[0] & x[1]\n',
        ],
        [inModule('let ‸p = a | b\ny = p & c | !p'), /Inline p/, inModule('y = (a | b) & c | !(a | b)')],
        [
            inModule('let p = a & b\ny = ‸p | c\nassert p -> y'),
            /Inline p/,
            inModule('let p = a & b\ny = a & b | c\nassert p -> y'),
        ],
    ])('%s', async (marked, title, wanted) => {
        expect(await rewritten(marked, title)).toBe(wanted);
    });
});

describe('steered rewrites', () => {
    test.each([
        ['f(a, b, c) = c & ‸!(a | b & !c)', /Push negations in/, /= c & !a & \(!b \| c\)$/],
        ['f(a, b, c) = ‸a & b | a & c | b & c', /Shannon expansion on a/, /!a & b & c/],
        ['f(a, b, c) = a & b | ‸c', /Positive Davio expansion on c/, /\^/],
        ['f(a, b, c) = a & b | ‸c', /Negative Davio expansion on c/, /!c/],
        ['f(a, b, c, d) = («a ^ b») & c | a & b & d | !a & !b & d', /Expansion by a subformula/, /a \^ b/],
    ])('%s', async (marked, title, wanted) => {
        server.client.pick = () => /^/;
        const after = await rewritten(marked, title);
        expect(after).toMatch(wanted);
        expect(after).not.toBe(marked.replace(/[«»‸]/g, ''));
    });

    test('all 24 expansions are listed by size', async () => {
        let sizes;
        server.client.pick = (_, labels) => ((sizes = labels.map((label) => parseInt(label))), /^/);
        await rewritten('f(a, b, c) = ‸a & b | a & c | b & c', /All 24 expansions on a/);
        expect(sizes).toHaveLength(24);
        expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
    });
});

test('operators change their spelling', async () => {
    expect(await rewritten('‸f(a, b, c) = !a & b | c', /Spell .* a'b \+ c/)).toBe("f(a, b, c) = a'b + c");
});

test('a fix of the language is offered with its diagnostic', async () => {
    const document = await open('f(A, B) = AB + A\n');
    const [fix] = await document.actions('AB', ['quickfix']);
    expect(fix.diagnostics[0].code).toBe('unknown-name');
    await document.run(fix);
    expect(document.text).toMatch(/= A( &)? B \+ A/);
});

test('a client that asks only for quick fixes gets the everyday forms as such', async () => {
    const document = await open('f(a, b) = a | b\n');
    const fixes = await document.actions('a | b', ['quickfix']);
    expect(new Set(fixes.map(({ kind }) => kind))).toEqual(new Set(['quickfix']));
    const both = await document.actions('a | b', ['quickfix', 'refactor']);
    expect(both.filter(({ title }) => /as PPRM/.test(title)).map(({ kind }) => kind)).toEqual([
        'refactor.rewrite.pprm',
    ]);
    await document.run(fixes.find(({ title }) => /as PPRM/.test(title)));
    expect(document.text).toBe('f(a, b) = a ^ b ^ a & b\n');
});

describe('universal modules', () => {
    test('a mapped module is rewritten as instances', async () => {
        const after = await rewritten(
            'module M(a, b, c) -> (y, z) {\n    y = a ^ b ^ c\n    z = maj(a, b, c)\n}\n‸map M onto Mux4\n',
            /instances of Mux4/,
        );
        expect(after.match(/= Mux4\(/g)).toHaveLength(2);
    });

    test('a mapped function that needs several becomes a module, and its users still work', async () => {
        const after = await rewritten(
            'f(a, b, c, d, e) = a & (b & c | d & e) // note1\ng(a, b) = f(a, b, a, b, a)\n‸map f onto Mux2\n',
            /instances of Mux2/,
        );
        expect(after).toMatch(/^module f\(a, b, c, d, e\) -> \(y\) {\n {4}let .* = Mux2\(/);
    });

    test('a module is designed for the selected functions, with its claim', async () => {
        server.client.pick = () => /best/;
        const document = await open('f(a, b, c) = a & b & c\ng(a, b, c) = a & (b | c)\n');
        expect(await document.apply(`«${document.text}»`, /Design a module for f and g/)).toMatch(
            /ulm Designed\([^]*assert Designed realizes f, g\n$/,
        );
        expect(document.diagnostics.filter(({ severity }) => severity <= 2)).toEqual([]);
    });
});
