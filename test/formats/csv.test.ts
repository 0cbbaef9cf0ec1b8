import { expect, test } from 'vitest';
import { minimize } from '../../server/src/forms/table.js';
import { createContext } from '../../server/src/logic/context.js';
import { columnsOf, designOf } from '../support/functions.js';
import { columns, lines, read, refusal, withNames, write } from './support.js';

const TABLE = 'a,b,,y / 0,0,,0 / 0,1,,0 / 1,0,,1 / 1,1,,X';

test.each([
    TABLE,
    TABLE.replaceAll(',', ';'),
    TABLE.replaceAll(',', '\t'),
    `Gate 7, second try, final / ,,, / ${TABLE.replace('/ 1,0', '/  / ,,, / 1,0')}`,
    `Table, with commas;;; / ${TABLE.replaceAll(',', ';')}`,
    `\`\`\`csv / ${TABLE} / \`\`\``,
    TABLE.replaceAll('0', '0.00E+00').replaceAll('1', '１'),
    `sep=; / ${TABLE.replaceAll(',', ';')}`,
    `Inputs,,,Outputs / ${TABLE}`,
    '"a","b",|,"y" / "T",true,|,d / F,False,|,f / t,FALSE,|,TRUE / f,1,|,0',
    ',a, b ,,y, / ,0,x,,0, / ,1,0,,1.0, / ,1,1,,-,',
])('%s', (text) => {
    const { design, warnings } = read('csv', lines(text));
    expect([design.inputs, design.outputs[0].name, columnsOf(design), warnings]).toEqual([
        ['a', 'b'],
        'y',
        ['001-'],
        [],
    ]);
});

test("the don't-care lets the output be one input", () => {
    const { cover } = minimize(read('csv', lines(TABLE)).design, 'sop', createContext()).expression;
    expect(cover.cubes).toEqual([{ literals: [0], outputs: [0] }]);
});

test('columns of row numbers and remarks are skipped, with a warning', () => {
    const { design, warnings } = read('csv', lines('Row,a,b,,y,Notes / 0,0,X,,0, / 2,1,0,,1,checked / 3,1,1,,0,'));
    expect([design.inputs, columnsOf(design)]).toEqual([['a', 'b'], ['0010']]);
    expect(warnings).toEqual([expect.stringContaining("'Row'"), expect.stringContaining("'Notes'")]);
});

test('letters that are also values can be names', () => {
    expect(read('csv', lines('x,d,,f / T,T,,F / F,X,,T')).design.inputs).toEqual(['x', 'd']);
});

test('a word heads several columns, as Logisim writes it', () => {
    expect(read('csv', lines('B[1..0],,|,Y / 0,-,|,1 / 1,-,|,0')).design.inputs).toEqual(['B[1]', 'B[0]']);
});

test('without a separator, the outputs are named or inferred, and an inference is shown', () => {
    const adder = lines('a,b,s,c / 1,1,0,1 / 0,0,0,0 / 0,1,1,0 / 1,0,1,0');
    expect(columns('csv', adder)).toEqual(['0110', '0001']);
    expect(read('csv', adder).warnings).toEqual([expect.stringMatching(/Taking s and c as the outputs/)]);
    expect(read('csv', lines('a,b,c / 0,0,1 / 1,X,1 / 0,1,0')).warnings[0]).toMatch(/Taking c .* last column/);
    expect(read('csv', adder, { outputs: 'c, s' }).warnings).toEqual([]);
    expect(read('csv', adder, { outputs: '1' }).design.inputs).toEqual(['a', 'b', 's']);
    expect(refusal('csv', adder, { outputs: 'q' })).toMatch(/'q'.*a, b, s and c/);
});

test("rows left out are counted and read as 0, or as don't-cares on request", () => {
    const text = lines('a,b,c,,y / 1,X,X,,1 / X,1,1,,1');
    expect(columns('csv', text)).toEqual(['00011111']);
    expect(read('csv', text).warnings).toEqual([expect.stringMatching(/^3 rows left out/)]);
    expect(columns('csv', text, { missing: 'dontcare' })).toEqual(['---11111']);
});

test("a value holds where another row says don't-care", () => {
    expect(columns('csv', lines('a,,y / X,,X / 1,,0'))).toEqual(['-0']);
});

test.each([
    ['a,b,,y / 1,X,,1 / 1,0,,0', /^3: Line 2 .* line 3/],
    ['a,b,,y / 0,2,,1 / 1,0,,0', /^2:2: The cell B2, under 'b', holds '2'/],
    ['a,b,,y / 0,0,,1 / 1,0,,yes?', /^3:4: The cell D3, under 'y', holds 'yes\?'/],
    ['a,b,,y / 0,0,,1 / 1,0', /^3:4: .* is empty/],
    ['a,a,,y / 0,0,,1', /^1:2: Two columns/],
    ['a,,,y / 0,0,,1 / 0,1,,1', /^1: The header has 2 names/],
    ['a,,b,,y / 0,,0,,1', /--outputs/],
    ['a,,y / "0,,1', /^2: A quoted cell/],
    ['', /no table/],
])('refuses %s', (text, message) => expect(refusal('csv', lines(text))).toMatch(message));

test('names stay text in a spreadsheet, and read back', () => {
    const { content } = write('csv', { design: withNames(designOf('0-01'), ['=1+1', '@a,"b"'], ['-y']) });
    expect(content.split('\n')[0]).toBe(`'=1+1,"'@a,""b""",,'-y`);
    expect(read('csv', content).design.inputs).toEqual(['=1+1', '@a,"b"']);
});
