import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nameText, signalTexts } from '../../server/src/formats/bool/names.js';
import { printFormula } from '../../server/src/formats/bool/print-formula.js';
import { detectSpelling, SPELLINGS } from '../../server/src/formats/bool/spelling.js';
import { writeBool } from '../../server/src/formats/bool/write.js';
import { readCsv } from '../../server/src/formats/csv/read.js';
import { expressionDesign } from '../../server/src/forms/form.js';
import { compileText } from '../../server/src/language/compile.js';
import { createContext } from '../../server/src/logic/context.js';
import { designTables } from '../../server/src/logic/design.js';
import { chain, constant, negate, variable } from '../../server/src/logic/formula.js';
import { netlistLogic } from '../../server/src/logic/netlist.js';
import { decodeText } from '../../server/src/formats/text.js';
import { anyDesign, columnsOf, designOf } from '../support/functions.js';
import { mutationsOf } from './mutations.js';
import { HOSTILE_NAMES, lines, mixedNetlist, read, readBool, tangledDesign, withNames, write } from './support.js';

const [a, b, c] = [0, 1, 2].map(variable);
const anyFormula = fc.letrec((tie) => ({
    formula: fc.oneof(
        { maxDepth: 4, depthSize: 'large' },
        fc.oneof(
            { arbitrary: fc.nat(4).map(variable), weight: 9 },
            { arbitrary: fc.boolean().map(constant), weight: 1 },
        ),
        tie('formula').map((operand) => ({ op: 'not', operand })),
        fc.record({
            op: fc.constantFrom('and', 'and', 'or', 'xor'),
            operands: fc.array(tie('formula'), { minLength: 2, maxLength: 4 }),
        }),
    ),
})).formula;

const OTHER_SPELLINGS = [
    { ...SPELLINGS.textbook, not: '\u0305' },
    { ...SPELLINGS.textbook, not: '~', and: '*' },
    { ...SPELLINGS.words, juxtapose: true },
];

describe('formulas', () => {
    const sample = chain('or', [chain('and', [negate(a), b, chain('or', [b, c])]), chain('xor', [a, c])]);

    test.each([
        ['code', '!A & B & (B | C) | (A ^ C)'],
        ['textbook', "A'B(B + C) + (A ⊕ C)"],
        ['math', '¬A ∧ B ∧ (B ∨ C) ∨ (A ⊕ C)'],
        ['words', 'not A and B and (B or C) or (A xor C)'],
    ])('are spelled as %s, and that spelling is recognized', (name, text) => {
        expect(printFormula(sample, ['A', 'B', 'C'], SPELLINGS[name])).toBe(text);
        expect(detectSpelling(`${text} // & & & &`)).toEqual(SPELLINGS[name]);
    });

    test('follow a mixed spelling', () => {
        expect(printFormula(sample, ['a', 'b', 'c'], detectSpelling("a + b*c' + x[i | 1]"))).toBe(
            "a' * b * (b + c) + (a ^ c)",
        );
    });

    test('quote names that need it', () => {
        expect(signalTexts(['x[1]', 'x[0]', 'y[1]', 'größe', 'and', 'a`b'])).toEqual([
            'x[1]',
            'x[0]',
            '`y[1]`',
            'größe',
            '`and`',
            '`a``b`',
        ]);
    });

    test.each([...Object.values(SPELLINGS), ...OTHER_SPELLINGS])('parse back in the spelling %j', async (spelling) => {
        const pool = [
            'a',
            'B',
            'x1',
            'in',
            'map',
            'let',
            'table',
            'for',
            'count',
            'a b',
            'not',
            'é',
            'true',
            'else',
            'if',
            'assert',
        ];
        const names = fc.shuffledSubarray(pool, { minLength: 5, maxLength: 5 });
        await fc.assert(
            fc.asyncProperty(anyFormula, names, fc.constantFrom(8, 90), async (formula, inputs, width) => {
                const texts = inputs.map(nameText);
                const back = await readBool(`f(${texts}) = ${printFormula(formula, texts, spelling, { width })}\n`);
                const wanted = expressionDesign(back, { kind: 'formulas', lets: [], outputs: [formula] });
                expect(columnsOf(back)).toEqual(columnsOf(wanted));
            }),
        );
    });
});

describe('files', () => {
    const portsOf = (design) => [design.inputs, design.outputs.map(({ name }) => name)];

    test('read as a person would write them', () => {
        const table = read('csv', lines('a,b,,y / 0,X,,0 / 1,0,,1 / 1,1,,X')).design;
        expect(write('bool', { design: table }).content).toBe('y(a, b) = a & !b dontcare a & b\n');
        const { design } = read(
            'verilog',
            'module add(input [1:0] x, input c, output s, k); wire p = ^x; assign s = p ^ c, k = p ? c : x[0]; endmodule',
        );
        expect(write('bool', { design }).content).toBe(
            lines(
                'module add(x[2], c) -> (s, k) { /     let p = x[0] ^ x[1] /     s = p ^ c /     k = p ? c : x[0] / } / ',
            ),
        );
    });

    test('keep the name of a module that has one output', () => {
        const { design } = read('verilog', 'module M(input a, output y); assign y = ~a; endmodule');
        expect(write('bool', { design }).content).toBe('module M(a) -> (y) {\n    y = !a\n}\n');
    });

    test("keep ports, function and don't-cares", async () => {
        const anyLogic = fc.oneof(
            anyDesign(6),
            fc.nat().map((seed) => tangledDesign(seed)),
        );
        await fc.assert(
            fc.asyncProperty(anyLogic, fc.constantFrom(...Object.keys(SPELLINGS)), async (design, spelling) => {
                const back = await readBool(write('bool', { design }, { spelling }).content);
                expect([portsOf(back), columnsOf(back)]).toEqual([portsOf(design), columnsOf(design)]);
            }),
            { numRuns: 100 },
        );
    });

    test('keep the function under hostile names', async () => {
        const pool = [
            ...HOSTILE_NAMES,
            'w',
            'table',
            'for',
            'if',
            'assert',
            'rules',
            'const',
            'module',
            'concat',
            'map',
            'test',
        ];
        const names = fc.shuffledSubarray(pool, { minLength: 5, maxLength: 5 });
        await fc.assert(
            fc.asyncProperty(fc.nat(), names, names, fc.constantFrom(1, 4), async (seed, inputs, outputs, count) => {
                const design = {
                    ...withNames(tangledDesign(seed, 5, count, 6), inputs, outputs),
                    name: outputs[4 * (seed % 2)],
                };
                expect(columnsOf(await readBool(write('bool', { design }).content))).toEqual(columnsOf(design));
            }),
            { numRuns: 200 },
        );
    });

    test.each(['minterms', 'maxterms', 'truth'])('list rows as %s', async (style) => {
        for (const design of [designOf('01-0', '0000', '1111', '----'), designOf('1'), designOf('0-10'.repeat(32))]) {
            const form = { expression: { kind: 'rows', style, tables: designTables(design) } };
            expect(columnsOf(await readBool(write('bool', { design, form }).content))).toEqual(columnsOf(design));
        }
    });

    test('write the lets of a form, and outputs that read each other', async () => {
        const expression = {
            kind: 'formulas',
            lets: [chain('xor', [a, b])],
            outputs: [negate(variable(4)), chain('and', [a, c])],
        };
        const text = write('bool', { design: designOf('1101', '0010'), form: { expression } }).content;
        expect(columnsOf(await readBool(text))).toEqual(['1101', '0010']);
    });

    test.each(['Cell', 'Mux4', 'mixed', 'q'])('declare the module %s that a netlist uses', async (name) => {
        const mixed = mixedNetlist(name.length);
        const netlist = { ...mixed, modules: [{ ...mixed.modules[0], name }] };
        const { design } = netlistLogic(netlist);
        const text = write('bool', { design, netlist }).content;
        expect(text).toMatch(/^ulm \w+\(s\[2\], wire\) program\(b\[2\]\) allow\(constants, bridging, not_in\)/);
        expect(columnsOf(await readBool(text))).toEqual(columnsOf(design));
    });

    test('that are mutated give a result or located problems', async () => {
        const seed = `vote(a, b, c) = a'b + minterms(1, 3) dontcare truth("0001 0000")
            module Sum(x[N], c) -> (y[N], z) { let t[N]; for i in 0..N - 1 { t[i] = x[i] ^ c }
                y = c ? t : !x
                table x[1..0] -> z { 1- -> 1
                    else -> 0 } }
            module Top(p[3]) -> (q[3], r) { (q, r) = Sum(p, vote(p[0], p[1], 1)); assert count(q) in {0..3} }
            ulm U(s, d) program(k) allow(constants) = mux(s, d, k)
            map vote onto U\n`;
        await readBool(seed);
        let failures = 0;
        for (const text of [...mutationsOf(seed, 400)].map(decodeText)) {
            const { problems } = await compileText(text);
            failures += problems.some(({ severity }) => severity === 'error') ? 1 : 0;
            const isLocated = ({ span }) => span.start >= 0 && span.start <= span.end && span.end <= text.length;
            expect(
                problems.filter((problem) => !isLocated(problem) || /Internal|undefined|NaN/.test(problem.message)),
                text,
            ).toEqual([]);
        }
        expect(failures).toBeGreaterThan(100);
    }, 60_000);
});

test.each([
    ['a,b,,y\n0,1,,1\n1,1,,X\n', 'y(a, b) = minterms(1) dontcare minterms(3)\n'],
    [
        'x[1],x[0],in,,table,y\n0,0,1,,1,X\n1,1,0,,0,1\n',
        'module t(x[2], in) -> (table, y) {\n    table x, in -> table, y {\n        00 1 -> 1 -\n        11 0 -> 0 1\n        else -> 0 0\n    }\n}\n',
    ],
    [
        'a,,p,q\n0,,0,1\n1,,1,0\n',
        'module t(a) -> (p, q) {\n    table a -> p, q {\n        0 -> 0 1\n        1 -> 1 0\n    }\n}\n',
    ],
])('the CSV table %j stays a list of rows', async (csv, source) => {
    const [design] = readCsv({ name: 't.csv', bytes: Buffer.from(csv) }, {}).designs;
    expect(writeBool({ design }, createContext()).content).toBe(source);
    expect(columnsOf((await compileText(source)).definitions[0].design)).toEqual(columnsOf(design));
});
