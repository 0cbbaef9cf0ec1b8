import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findUlm, ulmsInScope } from '../../server/src/language/compile.js';
import { columnsOf } from '../support/functions.js';
import { cleanModel, columnsIn, rows, valuesIn } from './support.js';

describe('tables', () => {
    it("give don't-cares, else rows and hexadecimal cells", async () => {
        const text =
            'module M(s, x[2]) -> (y[2], z) { table s, x -> y, z {\n 1 0x2 -> 0x3 0\n 01--> 1- 1\n else -> 00_0\n} }';
        expect(await columnsIn(text)).toEqual(['00110010', '00--0010', '00110000']);
    });

    it('agree with a row-by-row reading, and claim just the pairs of rows that clash', async () => {
        const digits = (length) =>
            fc.string({ unit: fc.constantFrom('0', '1', '-'), minLength: length, maxLength: length });
        const agrees = async (table) => {
            const lines = table.map(([inputs, outputs]) => `${inputs} -> ${outputs}`);
            const { definitions, claims, text } = await cleanModel(
                `module M(x[5]) -> (y[2]) { table x -> y {\n${lines.join('\n')}\n} }`,
            );
            const matching = (row) =>
                table.filter(([inputs]) =>
                    new RegExp(inputs.replaceAll('-', '.')).test(row.toString(2).padStart(5, '0')),
                );
            const valueAt = (row, bit) =>
                ['1', '0', '-'].find((digit) => matching(row).some(([, outputs]) => outputs[bit] === digit)) ?? '0';
            expect(columnsOf(definitions[0].design)).toEqual(
                [0, 1].map((bit) =>
                    rows(5, Number)
                        .map((row) => valueAt(row, bit))
                        .join(''),
                ),
            );

            const differ = (a, b) =>
                [...a].some((digit, index) => digit + b[index] === '01' || digit + b[index] === '10');
            const clashes = table.flatMap((later, j) =>
                table
                    .slice(0, j)
                    .flatMap((earlier, i) =>
                        !differ(earlier[0], later[0]) && differ(earlier[1], later[1]) ? `${i},${j}` : [],
                    ),
            );
            const rowAt = ({ start }) => text.slice(0, start).split('\n').length - 2;
            const claimed = claims.flatMap(({ pairs }) =>
                pairs.map(({ first, second }) => `${rowAt(first)},${rowAt(second)}`),
            );
            expect(claimed.sort()).toEqual(clashes.sort());
            for (const { design } of claims) for (const column of columnsOf(design)) expect(column).toContain('1');
        };
        await fc.assert(
            fc.asyncProperty(
                fc.array(fc.tuple(digits(5), digits(2)), { minLength: 1, maxLength: 40, size: 'max' }),
                agrees,
            ),
        );
    });
});

describe('rules', () => {
    const latch = (more) => `module M(x1, x2) -> (y) { rules { initial y = 0; x1 -> y; y -> y; x2 -> !y; ${more} } }`;

    it('give the formulas of Artyukhov, Kopeikin and Shalyto, with the erratum corrected', async () => {
        expect((await cleanModel(latch(''))).definitions[0].design.inputs).toEqual(['x1', 'x2', 'y_prev']);
        expect(await columnsIn(latch(''))).toEqual(await columnsIn('f(x1, x2, y) = (x1 | y) & !x2'));
        expect(await columnsIn(latch('but x1 & x2 -> y'))).toEqual(await columnsIn('f(x1, x2, y) = x1 | y & !x2'));
    });

    it('only inhibit an output that starts at 1, and claim no conflict for it', async () => {
        const text = 'module M(a, b) -> (y, z) { rules { initial y = 1, z = 0; a -> y & z; b -> !y, !z } }';
        expect([await columnsIn(text), (await cleanModel(text)).claims]).toEqual([['1010', '0010'], []]);
    });

    it('claim that rules for an output and its negation exclude each other', async () => {
        const { claims, text } = await cleanModel('module M(a, b) -> (y) { rules { a -> y; b -> !y } }');
        const [
            {
                code,
                design,
                pairs: [{ first, second, output }],
            },
        ] = claims;
        expect([code, columnsOf(design), output]).toEqual(['rule-conflict', ['0001'], 'y']);
        expect([first, second].map(({ start, end }) => text.slice(start, end))).toEqual(['a -> y', 'b -> !y']);
    });

    it('read the present value of an output that another block drives', async () => {
        expect(await columnsIn('module M(a) -> (y, z) { rules { a & y -> y }; rules { y -> z } }')).toEqual([
            '0001',
            '0001',
        ]);
    });

    it('take the previous value as a last argument of an instance', async () => {
        expect(await valuesIn(`${latch('')}\nf(held) = M(0, 0, held)`)).toEqual([0, 1]);
    });
});

describe('other declarations', () => {
    it('describe a ulm and what it must realize', async () => {
        const model = await cleanModel(`ulm Mux4(a[2], b) program(p[2]) allow(not_in, constants) = parity(a, b, p)
            g(a) = a; h(a, b) = Mux4(a, b, 1, 0b10)
            assert Mux4 realizes readonce(1 + 2); assert Mux4 realizes g, h; map g onto Mux4; map h onto sop`);
        const { ulm } = model.definitions[0];
        expect(ulm).toMatchObject({
            pinCount: 3,
            allow: { constants: true, bridging: false, notIn: true, notOut: false },
        });
        expect(
            model.claims.map(({ functions }) => functions.size ?? functions.designs.map(({ name }) => name)),
        ).toEqual([3, ['g', 'h']]);
        expect(model.mappings.map(({ onto }) => onto)).toEqual([ulm, 'sop']);
        expect([findUlm('Mux4', model), findUlm('Mux4').pinCount, findUlm('g', model)]).toEqual([ulm, 6, undefined]);
        expect(ulmsInScope(model).filter(({ name }) => name === 'Mux4')).toEqual([ulm]);
    });

    it('list test vectors', async () => {
        const { tests, text } = await cleanModel(
            'module M(a[4], b) -> (y[2]) { y = b ? a[3..2] : a[1..0] }\ntest M onto Mux2 {\n 0xA 1 -> 1-\n 00 01 0 -> 0x1\n}',
        );
        expect(tests[0].vectors.map(({ inputs, expected }) => `${inputs} ${expected}`)).toEqual([
            '10101 1-',
            '00010 01',
        ]);
        expect([tests[0].onto.name, text.slice(tests[0].insertAt)]).toEqual(['Mux2', '}']);
    });

    it.each([
        ['2*a*b^2 + 1', (a, b) => 2 * a * b * b + 1],
        ['2a b^2 - a^2(b + 1)', (a, b) => 2 * a * b * b - a * a * (b + 1)],
        ['-a^2 + (a + b)**3 + b^0', (a, b) => -(a * a) + (a + b) ** 3 + 1],
        ['values("012 120\n 201")', (a, b) => a + b],
    ])('evaluate the ternary function %s', async (formula, model) => {
        const { ternaries } = await cleanModel(`ternary f(a, b) = ${formula}`);
        expect([...ternaries[0].function.values]).toEqual(
            Array.from({ length: 9 }, (_, row) => (model(Math.floor(row / 3), row % 3) + 99) % 3),
        );
    });

    it('list the fields of a memory in order', async () => {
        const { memories } = await cleanModel('memory R { row 3, block 2\n bitline 1 }');
        expect(memories[0].memory.fields).toEqual([
            { role: 'row', width: 3 },
            { role: 'block', width: 2 },
            { role: 'bitline', width: 1 },
        ]);
    });
});
