import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { checkModel } from '../../server/src/jobs/check.js';
import { WorkerPool } from '../../server/src/jobs/pool.js';
import { SharedResults } from '../../server/src/jobs/shared-results.js';
import { compileText } from '../../server/src/language/compile.js';
import { hasShared, SHARED } from '../support/environment.js';

const pool = new WorkerPool({ size: 2 });
afterAll(() => pool.dispose());

async function problemsOf(text, options, path) {
    const problems = await checkModel(pool, await compileText(text, path), options);
    return problems.filter(({ severity }) => severity === 'error' || severity === 'warning');
}

const messagesOf = async (...given) => (await problemsOf(...given)).map(({ code, message }) => `${code}: ${message}`);

test.skipIf(!hasShared)('the sample files check clean', async () => {
    const folder = join(SHARED, 'examples');
    for (const path of readdirSync(folder).map((file) => join(folder, file)))
        expect(await messagesOf(readFileSync(path, 'utf8'), {}, path)).toEqual([]);
});

describe('assertions', () => {
    const adder = (carryOfBit20) => `module Sum(a[32], b[32]) -> (s[32], cout) {
        let c[33]
        c[0] = 0
        for i in 0..31 {
            s[i] = a[i] ^ b[i] ^ c[i]
            if i == 20 { c[i + 1] = ${carryOfBit20} } else { c[i + 1] = a[i] & b[i] | (a[i] ^ b[i]) & c[i] }
        }
        cout = c[32]
        assert concat(cout, s) == add(a, b)
    }`;

    test('a failure gives the first row on which it fails', async () => {
        const [problem] = await problemsOf('f(a, b) = a | b\ng(a, b) = a ^ b\nassert f == g');
        expect(problem).toMatchObject({
            message: 'The assertion fails for a = 1, b = 1.',
            counterexample: { a: true, b: true },
        });
    });

    test("don't-cares are free", async () => {
        expect(await messagesOf('f(a, b) = a | b dontcare a & b\ng(a, b) = a ^ b\nassert f == g')).toEqual([]);
    });

    test('a 32-bit adder is proved, and one wrong gate gives a real counterexample', async () => {
        expect(await messagesOf(adder('maj(a[i], b[i], c[i])'))).toEqual([]);
        const [{ code, counterexample }] = await problemsOf(adder('a[i] & b[i] | (a[i] ^ b[i]) | c[i]'));
        const low = (word) =>
            [...Array(21).keys()].reduce((sum, bit) => sum + (counterexample[`${word}[${bit}]`] ? 2 ** bit : 0), 0);
        expect(code).toBe('assertion-failed');
        // The wrong gate makes a carry out of bit 20 where there is none.
        expect(low('a') + low('b')).toBeLessThan(2 ** 21);
        expect(counterexample['a[20]'] || counterexample['b[20]'] || low('a') + low('b') >= 2 ** 20).toBe(true);
    });

    const HARD = 'module M(a[16], b[16]) -> (y[32]) {\n y = mul(a, b)\n assert y == mul(b, a)\n}';
    const claimsOnly = { isEnabled: (code) => code === 'undecided' };

    test('one that is too hard is undecided, and says what may help', async () => {
        expect(await messagesOf(HARD, { effort: 'quick', ...claimsOnly })).toEqual([
            'undecided: Undecided: neither a proof nor a counterexample was found at quick effort. A higher effort may settle it.',
        ]);
    });

    test('a stopped one is undecided, and is not remembered as such', async () => {
        const results = new SharedResults();
        const options = { effort: 'quick', stop: AbortSignal.abort(), results, ...claimsOnly };
        expect(await messagesOf(HARD, options)).toEqual(['undecided: Undecided: the search was stopped.']);
        await messagesOf(HARD, options);
        expect(results.started).toBe(2);
    });
});

test('rows of a table that disagree are named with their input', async () => {
    const text = 'module M(a, b) -> (y) {\n table a, b -> y {\n  1- -> 1\n  00 -> 0\n  -1 -> 0\n }\n}';
    const [problem, ...others] = await problemsOf(text);
    expect(problem).toMatchObject({
        code: 'table-conflict',
        message: 'This row and the one on line 3 disagree about y for a = 1, b = 1.',
    });
    expect([problem, ...problem.related].map(({ span }) => text.slice(span.start, span.end))).toEqual([
        '-1 -> 0',
        '1- -> 1',
    ]);
    expect(others).toEqual([]);
});

test('rules that disagree are named with their input', async () => {
    expect(await messagesOf('module M(a, b) -> (y) {\n rules {\n  a -> y\n  b -> !y\n }\n}')).toEqual([
        expect.stringMatching(/^rule-conflict: This rule and the one on line 3 disagree about y for a = 1, b = 1/),
    ]);
});

test('test vectors are run, also past the 32 of one word', async () => {
    const rows = [...Array(64).keys()].map((row) => {
        const bits = row.toString(2).padStart(6, '0');
        return `${bits} -> ${row === 40 ? 0 : row === 41 ? '-' : bits[0]}`;
    });
    const text = `f(x[6]) = x[5] dontcare x == 63\ntest f {\n${rows.join('\n')}\n}`;
    expect(await messagesOf(text)).toEqual([
        'test-failed: The test fails for x = 0b101000: f is 1 instead of 0.',
        "test-failed: The test fails for x = 0b111111: f is a don't-care instead of 1.",
    ]);
});

test('only what has changed is decided again, and the rest is reported where it now stands', async () => {
    const results = new SharedResults();
    const text = 'f(a, b) = a | a & b\ng(a, b, c) = a ^ b ^ c\nassert f == 1';
    await problemsOf(text, { results });
    const before = results.started;
    const moved = `// new\n${text.replaceAll('b', 'second').replace('|', '+')}`;
    const problems = await problemsOf(moved, { results });
    expect(results.started).toBe(before);
    expect(problems.map(({ span }) => moved.slice(span.start, span.end))).toEqual(['second', 'assert f == 1']);
    await problemsOf(moved.replace('^ c', '^ !c'), { results });
    expect(results.started).toBe(before + 3);
});
