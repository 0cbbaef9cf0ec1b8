import { expect, test } from 'vitest';
import { netlistLogic } from '../../server/src/logic/netlist.js';
import { columnsOf, designOf } from '../support/functions.js';
import { columns, lines, mixedNetlist, read, refusal, write } from './support.js';

const HEAD = '.model top / .inputs a b / .outputs y';
const AND = '.model and / .inputs p q / .outputs r / .names p q r / 11 1 / .end';

test.each([
    [`${HEAD} / .names t y / 0 1 / .names a \\ / b t # later / 11 1`, '1110'],
    [`${HEAD} / .names a b y / 00 0`, '0111'],
    [`${HEAD} / .names a b y / 01 0 / 10 0`, '1001'],
    [`${HEAD} / .names y`, '0000'],
    [`${HEAD} / .names y / 1`, '1111'],
    ['.inputs a b / .outputs a', '0011'],
    [`${HEAD} / .names a y / 1 1 / .exdc / .inputs a b / .outputs y / .names a b y / 00 1 / .end`, '-011'],
    [`${HEAD} / .subckt and p=a q=t r=y / .names b t / 0 1 / .end / ${AND}`, '0010'],
])('%s', (text, column) => expect(columns('blif', lines(text))).toEqual([column]));

test('every model is a design, the first one first', () => {
    const { designs } = read('blif', lines(`${HEAD} / .subckt and p=a q=b r=y / .end / ${AND}`));
    expect(designs.map(({ name }) => name)).toEqual(['top', 'and']);
});

test.each([
    [`${HEAD} / .latch a y 0`, /^4: \.latch /],
    [`${HEAD} / .gate nand2 A=a B=b O=y`, /^4: \.gate /],
    [`${HEAD} / .names a t y / 11 1 / .names y t / 0 1`, /^4: .*loop.*y → t → y/],
    [`${HEAD} / .names a c y / 11 1`, /^4: Nothing drives 'c'/],
    [`${HEAD} / .names y / .names a y`, /^5: 'y' is already driven, on line 4/],
    [`${HEAD} / .names a b y / 11 1 / 00 0`, /^6: .*all end in 1/],
    [`${HEAD} / .names a b y / 1 1`, /^5: .*2 input marks/],
    [`${HEAD} / .subckt top a=a b=b y=y`, /^4: top contains itself/],
    [`${HEAD} / .subckt and p=a r=y / .end / ${AND}`, /^4: The input 'q'/],
])('refuses %s', (text, message) => expect(refusal('blif', lines(text))).toMatch(message));

test('each cell is one .names, in which no signal repeats', () => {
    const netlist = mixedNetlist(1);
    netlist.cells.pop();
    netlist.outputs.length = netlist.cells.length;
    const tables = write('blif', { design: netlistLogic(netlist).design, netlist }).content.match(/^\.names.*/gm);
    expect(tables).toHaveLength(netlist.cells.length);
    for (const table of tables) expect(new Set(table.split(' ')).size).toBe(table.split(' ').length);
});

test("don't-cares become .exdc for one output or on request, and a warning otherwise", () => {
    const design = designOf('0-11', '-001');
    expect(columns('blif', write('blif', { design: designOf('0-11') }).content)).toEqual(['0-11']);
    expect(columns('blif', write('blif', { design }, { exdc: 'always' }).content)).toEqual(columnsOf(design));
    expect(write('blif', { design }).warnings[0].message).toMatch(/--exdc always/);
});
