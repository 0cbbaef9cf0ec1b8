import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LANGUAGE_CODES } from '../../server/src/language/codes.js';
import { compileText } from '../../server/src/language/compile.js';
import { scratchFolder } from '../support/environment.js';
import { applyChanges, cleanModel, errorsOf, marksOf } from './support.js';

const inModule = (body) => `module M(a, x[4]) -> (y) {\n    assert a | !a | x[0]\n    ${body}\n}`;

/** The text, its one problem, a part of the message, and a part of the text after the first fix. */
const CASES = [
    ['f(a, b) = (a & b', 'syntax: (', 'never closed', '(a & b)'],
    ['f(a, b) = a & b)', 'syntax: )', 'closes nothing'],
    ['f(a, b) = (a & b]', 'syntax: ]', 'cannot close', '(a & b)'],
    ['f(a, b) = a & | b', 'syntax: &', "must follow '&'"],
    ['f(a, b) = a ? b', 'syntax: b', "no ':'"],
    ['f(a, b) = a : b', 'syntax: :', "no '?'"],
    ['f(a, b) = a.b', 'syntax: .', 'AND', 'a&b'],
    ['f(a, b) = (a\n b)', 'syntax: b', 'only on one line', '(a &\n'],
    ['f(a, b) = minterms(1 3)', 'syntax: 3', 'comma', '1, 3'],
    ['f(a b) = a & b', 'syntax: b', 'comma', 'a, b'],
    ['f(or) = 1', 'syntax: or', 'backticks', '`or`'],
    ['f(a) = a # note', 'syntax: #', '//', '// note'],
    ['f(a) = a /* note', 'syntax: /* note', 'never closed'],
    ['f(a) = a; g(a) = a; assert f = g', 'syntax: =', '==', 'f == g'],
    ['f(a) := a', 'syntax: :=', "with '='", 'f(a) = a'],
    ['f(a, b) = xor(a, b)', 'syntax: xor', 'a xor b'],
    ['f(a[3:0]) = a', 'syntax: :', 'by its width'],
    [inModule('for i in 0..1 {\n    y = a'), 'syntax: {', 'never closed', '0..1 {\n}'],
    ['f(a, b) = a AND b', 'unknown-name: AND', "mean 'and'", 'a and b'],
    ['f(a, b) = Σm(1, 2)', 'unknown-name: Σm', 'minterms', 'minterms(1, 2)'],
    ['f(a, b) = [a + b] & a', 'wrong-kind: [a + b]', 'list', '(a + b) & a'],
    ['let t = 1', 'syntax: let', 'inside a module'],
    ['module M(a) { y = a }', 'syntax: {', 'module Name(a, b) -> (y)'],
    ['module M(a) -> (y) {\n    y = a\nf(a) = a', 'syntax: {', 'never closed', 'y = a\n}'],
    ['f(a, b) = a\u00a0& b', 'odd-space: \u00a0', 'U+00A0', 'a & b'],
    ['f(a, b) = a &\u200bb', 'odd-space: \u200b', 'U+200B', 'a & b'],
    ['f(a, b, c) = a nand b nand c', 'needs-brackets: nand', 'not associative', '(a nand b) nand c'],
    ['f(a, b, c) = a == b == c', 'needs-brackets: ==', 'chained', '(a == b) == c'],
    ['f(x[2], y[2]) = x == 1 & y == 2', 'needs-brackets: ==', 'looser', '(x == 1) & (y == 2)'],
    ['f(x[2], e) = e & x == 2', 'width-mismatch: e', 'looser', 'e & (x == 2)'],
    ['f(x[2], e) = x in {1} | e', 'wrong-kind: {1} | e', 'looser', '(x in {1}) | e'],
    ['f(a, b, c) = a | b ^ c', 'mixed-xor-or: b ^ c', 'tighter', 'a | (b ^ c)'],
    ["f(A, B) = AB + A'", 'unknown-name: AB', 'A & B', "A & B + A'"],
    ['f(A) = Ā', 'unknown-name: Ā', 'accented', "A'"],
    ['f(enable) = enabel', 'unknown-name: enabel', "mean 'enable'", '= enable'],
    ['f(a) = a & q', 'unknown-name: q', 'not declared', 'f(a, q)'],
    ['f(a) = mintrems(1)', 'unknown-name: mintrems', 'minterms', 'minterms(1)'],
    [inModule('y = a; t = a'), 'unknown-name: t', 'not declared', 'let t = a'],
    ['vote(a) = a; assert vote == vot', 'unknown-name: vot', "mean 'vote'", 'vote == vote'],
    ['f(a) = a; f(b) = b', 'duplicate-name: f', 'twice'],
    ['f(a, a) = a', 'duplicate-name: a', 'twice'],
    ['f(x[2], `x[0]`) = x[1] & `x[0]`', 'duplicate-name: f', 'x[0]'],
    ['f(a, b, _c) = a', 'unused: b', 'never used'],
    [inModule('let t = a\n    y = a'), 'unused: t', 'never used', 'x[0]\n    y = a'],
    ["f = A'B + C10 + C2", 'missing-inputs: f', 'inputs', 'f(A, B, C2, C10) ='],
    [`g(a) = a\n${inModule('y = g')}`, 'wrong-kind: g', 'arguments', 'y = g(a)'],
    [inModule('y = any(x - 1)'), 'wrong-kind: -', 'sub(a, b)'],
    [inModule('if a { y = 1 }'), 'wrong-kind: a', 'constant'],
    ['g(x[N]) = any(x)\nmap g onto sop', 'wrong-kind: g', 'from each use'],
    [inModule('y = HalfAdder(a, a)'), 'wrong-arguments: HalfAdder(a, a)', '2 outputs'],
    ['g(a, b) = a & b\nf(a) = g(a)', 'wrong-arguments: g(a)', '2 arguments (a and b)'],
    ['g(a, b) = a & b\nf(a) = a\nassert f == g', 'wrong-arguments: g', '2 inputs'],
    [inModule('y = maj(x)'), 'wrong-arguments: maj(x)', 'odd'],
    [inModule(''), 'undriven: y', 'never gets a value', 'y = 0'],
    [inModule('let c[3]; c[0] = a; y = c[0] & c[1]'), 'undriven: c', "'c[1]' never"],
    [inModule('y = a; y = !a'), 'driven-twice: y', 'twice'],
    [inModule('y = 1; a = y'), 'driven-twice: a', 'input'],
    [inModule('let p = q & a; let q = !p; y = p'), 'loop: p', 'p → q → p'],
    [inModule('let t[2]; (t[0], y) = HalfAdder(a, t[1]); t[1] = y'), 'loop: y', 'y → t[1] → y'],
    ['f(a) = g(a)\ng(a) = !f(a)\nh(a) = f(a)', 'recursion: f', 'f → g → f'],
    ['f(x[N]) = f(x)\ng(a) = f(a)', 'recursion: f', 'f → f'],
    ['const A = B\nconst B = A', 'recursion: A', 'A → B → A'],
    ['f(a[2], b[2]) = a + b', 'plus-on-words: +', 'always OR', 'add(a, b)'],
    ['f(a[2], b[2]) = a * b', 'times-on-words: *', 'mul(a, b)', 'a & b'],
    ['f(a[4]) = a == 0011', 'leading-zero: 0011', 'or 11', '0b0011'],
    ['f(a[4], b[3]) = a & b', 'width-mismatch: b', '3 bits, where 4', 'a & resize(b, 4)'],
    ['f(a[4], b) = a & b', 'width-mismatch: b', '1 bit, where 4', 'a & repeat(b, 4)'],
    [inModule('y = x'), 'width-mismatch: x', '4 bits, where 1', 'any(x)'],
    [inModule('y = x == 16'), 'width-mismatch: 16', 'does not fit in 4 bits'],
    ['f(a[2], b[3]) = RippleAdder(a, b, 0)', 'width-mismatch: b', '3 bits, where 2', 'resize(b, 2)'],
    [inModule('y = x[4]'), 'out-of-range: 4', 'indices 0 to 3'],
    ['g(x[N]) = x[2]\nf(a[2]) = g(a)', 'out-of-range: 2', 'N = 2'],
    ['f(a, b, c) = minterms(8)', 'out-of-range: 8', 'rows 0 to 7'],
    ['f(a[0]) = a', 'out-of-range: 0', 'at least 1'],
    ['f(a, b, c) = truth("0101010")', 'truth-table: "0101010"', '7 digits, and 3 inputs need 8'],
    ['f(a, b) = truth("01x0")', 'truth-table: x', '0, 1 and -', '"01-0"'],
    ['f(a, b) = truth(0x1F)', 'truth-table: 0x1F', 'row 4'],
    ['f(a, b) = truth(0010)', 'truth-table: 0010', 'quotation marks', '"0010"'],
    ['f(a[2]) = lookup(a, [1, 2, 3])', 'truth-table: [1, 2, 3]', 'needs 4'],
    [inModule('table x -> y { 010 -> 1 }'), 'bad-row: 010', '3 input bits, and needs 4'],
    [inModule('table x -> y { 1XX0 -> 1 }'), 'bad-row: 1XX0', 'cannot be read', '1--0'],
    ['f(a) = a\ntest f { - -> 1 }', 'bad-row: - -> 1', 'every input'],
    [inModule('table x -> y { 1--- -> 1 }'), 'incomplete-table: table', 'give 0', 'else -> 0'],
    ['import { g } from "./nowhere.bool"\nf(a) = g(a)', 'missing-import: "./nowhere.bool"', 'no file'],
    ['f(a) = a\nmap f onto mux4x', 'unknown-target: mux4x', 'no target', 'onto Mux4'],
    ['ulm U(a) allow(constant) = a', 'bad-ulm: constant', 'wiring rule', 'constants'],
    ['ulm U(a) -> (y, z) { y = a; z = a }', 'bad-ulm: (y, z)', 'one output'],
    ['ternary t(a) = values("0120")', 'ternary-values: "0120"', 'call for 3'],
    ['ternary t(a) = values("013")', 'ternary-values: 3', '0, 1 or 2'],
    ['ternary t(a, b) = a & b', 'ternary-operator: &', 'only'],
    ['ternary t(a) = a^4', 'ternary-reducible: 4', 'same as 2', 'a^2'],
    ['memory R { rows 2 }', 'bad-memory: rows', 'address field', 'row 2'],
    ['memory R { row 2, row 1 }', 'bad-memory: row', 'already'],
    ['f(x[70000]) = x', 'limit: f', 'word width limit'],
];

describe('problems', () => {
    it.each(CASES)('%j gives %s', async (text, mark, message, fixed) => {
        const model = await compileText(text);
        expect(marksOf(model)).toEqual([mark]);
        expect(model.problems[0].message).toContain(message);
        if (fixed === undefined) return;
        const mended = applyChanges(text, model.problems[0].fixes[0].changes);
        expect(mended).toContain(fixed);
        await cleanModel(mended);
    });

    it('have a case for each code, here or in the tests of imports and claims', () => {
        const elsewhere = ['table-conflict', 'rule-conflict', 'circular-import', 'broken-definition'];
        expect(new Set([...CASES.map(([, mark]) => mark.split(':')[0]), ...elsewhere])).toEqual(
            new Set(Object.keys(LANGUAGE_CODES)),
        );
    });
});

describe('imports', () => {
    function folderWith(files) {
        const folder = scratchFolder();
        mkdirSync(join(folder, 'größe 2'));
        for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
        return (text) => compileText(text, join(folder, 'main.bool'));
    }

    it('are read relative to the file, in any encoding, and bring none of their assertions', async () => {
        const compile = folderWith({
            'größe 2/a.bool': Buffer.from('\ufeffimport { N } from "../b.bool"\r\ng(x[N]) = ¬x\r\nassert 0', 'utf16le'),
            'b.bool': 'const N = 3',
        });
        const model = await compile('import { g } from "./größe 2/a.bool"\nf(x[3]) = g(x)');
        expect([model.problems, model.claims, model.definitions[0].design.outputs.length]).toEqual([[], [], 3]);
    });

    it('report a missing name, an unused one and a broken one', async () => {
        const compile = folderWith({ 'a.bool': 'good(a) = a\nspare(a) = a\nbad(a) = a & b' });
        const model = await compile('import { goood, spare, bad } from "a.bool"\nf(a) = bad(a) & goood(a)');
        expect(marksOf(model)).toEqual(['missing-import: goood', 'unused: spare', 'broken-definition: bad']);
        expect(
            applyChanges(
                model.text,
                model.problems.slice(0, 2).flatMap(({ fixes }) => fixes[0].changes),
            ),
        ).toContain('{ good, bad }');
        expect(model.problems[2].message).toContain("'b' is not declared");
    });

    it('report a cycle with its path', async () => {
        const compile = folderWith({ 'a.bool': 'import { f } from "main.bool"\ng(a) = a' });
        const errors = errorsOf(await compile('import { g } from "a.bool"\nf(a) = g(a)'));
        expect(errors.map(({ code, message }) => [code, message])).toEqual([
            ['circular-import', expect.stringContaining('main.bool → a.bool → main.bool')],
        ]);
    });
});
