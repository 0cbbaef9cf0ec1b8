import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileText } from '../../../server/src/language/compile.js';
import { rowEditors } from '../../../server/src/lsp/view/row-edits/row-editor.js';
import { columnsOf } from '../../support/functions.js';

async function opened(text) {
    const model = await compileText(text);
    expect(
        model.problems.filter(({ severity }) => severity === 'error'),
        text,
    ).toEqual([]);
    expect(
        model.claims.filter(({ kind }) => kind === 'exclusive'),
        text,
    ).toEqual([]);
    const [definition] = model.definitions;
    return { columns: columnsOf(definition.design), editors: rowEditors(model, definition, definition.design) };
}

async function edited(text, row, value, output = 0) {
    const edits = (await opened(text)).editors[output](row, value).sort((a, b) => a.start - b.start || a.end - b.end);
    edits.slice(1).forEach(({ start }, index) => expect(start).toBeGreaterThanOrEqual(edits[index].end));
    return edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

const table = (...rows) =>
    `module M(a, b, c) -> (y, z) {\n    table a, b, c -> y, z {\n${rows.map((row) => `        ${row}\n`).join('')}    }\n}\n`;

test.each([
    ['minterms(1, 6)', 3, '1', 'minterms(1, 3, 6)'],
    ['minterms(1,6)', 7, '1', 'minterms(1,6,7)'],
    ['minterms()', 0, '1', 'minterms(0)'],
    ['minterms(1, 6)', 6, '0', 'minterms(1)'],
    ['minterms(2, 2)', 2, '0', 'minterms()'],
    ['minterms(1 /* one, */, 6)', 1, '0', 'minterms( /* one, */ 6)'],
    ['minterms(0..5)', 4, '0', 'minterms(0..3, 5)'],
    ['maxterms(1, 6)', 2, '0', 'maxterms(1, 2, 6)'],
    ['minterms(1, 6)', 6, '-', 'minterms(1) dontcare minterms(6)'],
    ['minterms(1) dontcare minterms(6)', 6, '1', 'minterms(1, 6)'],
    ['truth("0001 0111")', 4, '-', 'truth("0001 -111")'],
    ['truth(0xe8)', 7, '0', 'truth(0x68)'],
    ['truth(0b0000_1000)', 4, '1', 'truth(0b0001_1000)'],
])('in %s, row %i set to %s gives %s', async (before, row, value, after) => {
    expect(await edited(`f(a, b, c) = ${before} // note\n`, row, value)).toBe(`f(a, b, c) = ${after} // note\n`);
});

test('a table row is changed, split or added in the layout of its neighbours', async () => {
    const rows = ['0 0 1 -> 1 0 // first', '1 - 1 -> 0 1', 'else  -> 0 -'];
    expect(await edited(table(...rows), 1, '1', 1)).toBe(table('0 0 1 -> 1 1 // first', rows[1], rows[2]));
    expect(await edited(table(...rows), 7, '1')).toBe(table(rows[0], '1 0 1 -> 0 1', '1 1 1 -> 1 1', rows[2]));
    expect(await edited(table(...rows), 2, '1')).toBe(table(rows[0], '0 1 0 -> 1 -', rows[1], rows[2]));
    expect(await edited(table(rows[0]), 6, '1')).toBe(table(rows[0], '1 1 0 -> 1 0'));
});

test.each([
    'f(a, b, c) = minterms(1, // one\n 3..6, 5, 1) dontcare minterms(0, 5)',
    'f(a, b, c) = (maxterms(0, 7)) dontcare truth("0100 0000")',
    'f(x[3]) = truth("01-1 0_0-0")',
    'f(a, b, c) = truth(3)',
    'module M(a, b, c) -> (y[2]) { y[1] = truth(0x0F); y[0] = maxterms() }',
    table('1-- -> 1-', '-1- -> -0', '11- -> 10', 'else -> 01'),
    'module M(x[2], c) -> (y[2]) { table c, x -> y { 0 0x1 -> 0x2; 1 0x3 -> 0x1 } }',
    'module M(x[3]) -> (y, z) { table x[0..2] -> z, y {} }',
])('any run of edits changes just the rows meant, and no comment: %s', async (source) => {
    const click = fc.tuple(fc.nat(7), fc.constantFrom('0', '1', '-'), fc.nat(1));
    const property = fc.asyncProperty(fc.array(click, { minLength: 8, maxLength: 8 }), async (clicks) => {
        let text = source;
        const wanted = (await opened(text)).columns.map((column) => [...column]);
        for (const [row, value, output] of clicks) {
            text = await edited(text, row, value, output % wanted.length);
            wanted[output % wanted.length][row] = value;
            expect((await opened(text)).columns, text).toEqual(wanted.map((column) => column.join('')));
        }
        expect(text.includes('// one')).toBe(source.includes('// one'));
    });
    await fc.assert(property, { numRuns: 10 });
});

test.each([
    'f(a, b) = a & b',
    'f(a, b) = minterms(1) | a',
    'f(a, b) = minterms(1 + 1)',
    'f(a, b) = minterms(1) dontcare a',
    'f(a, b) = truth(b, a, "0010")',
    'module M(a, b) -> (y) { table a -> y { 1 -> 1 } }',
    'module M(a, b) -> (y) { table !a, b -> y { 11 -> 1 } }',
])('a row of %s is not offered for editing', async (text) => {
    expect((await opened(text)).editors).toEqual([undefined]);
});
