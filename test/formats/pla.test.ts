import { expect, test } from 'vitest';
import { minimize } from '../../server/src/forms/table.js';
import { createContext } from '../../server/src/logic/context.js';
import { literalCount, writtenCover } from '../../server/src/logic/cover.js';
import { hasDontCares, outputNodes } from '../../server/src/logic/design.js';
import { columnsOf, designOf } from '../support/functions.js';
import { columns, lines, read, refusal, write } from './support.js';

const ROWS = '11 1 / 10 - / 00 0';

test.each([
    [`.i 2 / .o 1 / ${ROWS}`, '00-1'],
    [`.i 2 / .o 1 / .type f / ${ROWS}`, '0001'],
    [`.i 2 / .o 1 / .type fd / ${ROWS} / 10 1`, '00-1'],
    [`.i 2 / .o 1 / .type fr / ${ROWS}`, '0--1'],
    ['.i 2 / .o 1 / .type fdr / 1- 1 / 10 - / 00 0', '0--1'],
    [`.i 2 / .o 1 / .type r / ${ROWS}`, '0111'],
    [`.i 2 / .o 1 / .type dr / ${ROWS}`, '01-1'],
    ['.i 2 / .o 1 / .type esop / 1- 1 / -1 1 / -- 1 / 00 1 / 00 1', '1001'],
    ['My title / # note / .i 2 # two / .o 1 / 1 / 1 / 1 / 0|0\t|1 / .e', '1001'],
    ['.i 2 / .o 1 / 42 4 / 00 2 / 01 3 / 01 ~', '-011'],
    ['.i 0 / .o 1 / 1', '1'],
    ['.i 2 / .o 1', '0000'],
])('%s', (text, column) => expect(columns('pla', lines(text))).toEqual([column]));

test('the rows that type fr leaves out are free, so one literal is enough', () => {
    const { design } = read('pla', lines('.i 2 / .o 1 / .type fr / 11 1 / 00 0'));
    expect(literalCount(minimize(design, 'sop', createContext()).expression.cover)).toBe(1);
    expect(hasDontCares(read('pla', lines('.i 1 / .o 1 / .type fr / 1 1 / 0 0')).design)).toBe(false);
});

test('too few names and a wrong .p give warnings and lose no row', () => {
    const { design, warnings } = read('pla', lines('.i 2 / .o 3 / .ilb x<0> / x<1> / .ob f / .p 9 / 11 101 / 00 010'));
    expect([design.inputs, design.outputs.map(({ name }) => name)]).toEqual([
        ['x<0>', 'x<1>'],
        ['f', 'z1', 'z2'],
    ]);
    expect(columnsOf(design)).toEqual(['0001', '1000', '0001']);
    expect(warnings).toEqual([expect.stringMatching(/'9'.*2 rows/), expect.stringMatching(/1 name for 3 outputs/)]);
});

test('rows come back as the cover that they spell', () => {
    const { design } = read('pla', lines('.i 3 / .o 2 / 1-0 11 / -1- 01'));
    expect(writtenCover(design.network, outputNodes(design), 'sop').cubes).toEqual([
        { literals: [0, 5], outputs: [0, 1] },
        { literals: [2], outputs: [1] },
    ]);
});

test.each([
    [
        '.i 2 / .o 1 / .type fr / 1- 1 / 00 0 / -1 0',
        /^6: Line 4 makes z0 1 and line 6 makes it 0, both for the inputs 11/,
    ],
    ['.mv 3 2 4', /^1: \.mv /],
    ['.i 1 / .kiss', /^2: \.kiss /],
    ['.i 1 / .o 1 / .symbolic a ; b ;', /^3: \.symbolic /],
    ['.i 2 / .o 1 / 1 1 / 11 1 / 1 1', /^3: This row has 2 marks/],
    ['.i 2 / .o 1 / 1? 1', /^3:2: '\?'/],
    ['.i 2 / .o 1 / .type fx', /^3: 'fx' is not a PLA type/],
    ['.i 1000000000 / .o 1', /^1: .*port limit/],
    ['11 1', /needs \.i/],
])('refuses %s', (text, message) => expect(refusal('pla', lines(text))).toMatch(message));

test('finds the one conflict among thousands of rows', () => {
    const rows = Array.from(
        { length: 4096 },
        (_, row) => `${row.toString(2).padStart(12, '0')} ${Number(row % 3 === 0)}`,
    );
    const text = `.i 12\n.o 1\n.type fr\n${rows.join('\n')}\n`;
    expect(refusal('pla', text)).toBe('accepted');
    expect(refusal('pla', `${text}11111111111- 1`)).toMatch(/Line 4098 .* line 4100/);
});

test.each([
    '.i 3 / .o 2 / .type fr / .p 2 / 11- 10 / 00- 0~ / .e',
    '.i 2 / .o 1 / .ilb a b / .ob y / .type esop / .p 2 / 1- 1 / -1 1 / .e',
    '.i 2 / .o 2 / .p 2 / 11 1- / 00 01 / .e',
])('%s is written as it was read', (text) => {
    expect(write('pla', { design: read('pla', lines(text)).design }).content).toBe(`${lines(text)}\n`);
});

test('a product of sums is converted, with a warning', () => {
    const cover = {
        kind: 'pos',
        inputCount: 2,
        outputCount: 1,
        cubes: [
            [0, 2],
            [1, 3],
        ].map((literals) => ({ literals, outputs: [0] })),
    };
    const { content, warnings } = write('pla', {
        design: designOf('0110'),
        form: { expression: { kind: 'cover', cover } },
    });
    expect(columns('pla', content)).toEqual(['0110']);
    expect(warnings[0].message).toMatch(/sums of products/);
});
