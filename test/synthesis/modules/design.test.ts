import { expect, test } from 'vitest';
import { compileText, findUlm } from '../../../server/src/language/compile.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { designTables } from '../../../server/src/logic/design.js';
import { npnCanonical } from '../../../server/src/logic/npn.js';
import { andTables, tablesEqual, tableFromString, tableToHex } from '../../../server/src/logic/truth-table.js';
import { allCells } from '../../../server/src/synthesis/modules/design/cell-search.js';
import { coveringSlots } from '../../../server/src/synthesis/modules/design/covering-relations.js';
import { designModule } from '../../../server/src/synthesis/modules/design/designer.js';
import { DESIGN_METHODS } from '../../../server/src/synthesis/modules/design/table.js';
import { NPN_CLASSES } from '../../../server/src/synthesis/modules/function-classes.js';
import { decideRealizes } from '../../../server/src/synthesis/modules/realizes.js';
import { columnsOf, designOf, randomDesign } from '../../support/functions.js';
import { designOfText } from './support.js';

const context = createContext();
const design = (kind, size, method) => designModule({ functions: { kind, size }, method }, context);
const inputsOf = ({ ulm }) => ulm.design.inputs.length;

test('merging halves reaches 4, 6 and 8 inputs for the formulas of 3, 4 and 5 letters', async () => {
    const modules = [3, 4, 5].map((letters) => design('readonce', letters, 'halves'));
    expect(modules.map(inputsOf)).toEqual([4, 6, 8]);
    const { claims } = await compileText(`${modules[2].text}assert Designed realizes readonce(5)`);
    expect(decideRealizes(claims[0].ulm, claims[0].functions, context).answer).toBe('yes');
});

test("the variants reach the pins of Shalyto's catalogue", () => {
    const pins = {
        whole: 5,
        halves: 4,
        'dual-halves': 4,
        quarters: 6,
        modified: 4,
        'xor-literal': 4,
        'npn-halving': 5,
    };
    expect(Object.keys(pins).map((method) => inputsOf(design('readonce', 3, method)))).toEqual(Object.values(pins));
});

test('covering slots rise with the address', () => {
    const fragments = [
        '11111111',
        '00010001',
        '00000111',
        '00011111',
        '01110111',
        '00000000',
        '01111111',
        '00000001',
    ].map(tableFromString);
    const slots = coveringSlots(fragments, 3);
    for (const low of range(8))
        for (const high of range(8)) {
            if ((low & high) === low) expect(tablesEqual(andTables(slots[low], slots[high]), slots[low])).toBe(true);
        }
    expect(coveringSlots(['01', '10'].map(tableFromString), 1)).toBeUndefined();
});

test("Lin's search finds the 26 cells, the published one among them", () => {
    const targets = ['0001', '0110', '00000111', '00000001', '01010011', '00000110', '00011110', '01000011'].map(
        tableFromString,
    );
    const cells = allCells(targets, 4, NPN_CLASSES).map((cell) => tableToHex(npnCanonical(cell).canonical));
    expect(cells).toHaveLength(26);
    expect(cells).toContain(tableToHex(npnCanonical(designTables(findUlm('Lin').design)[0].value).canonical));
});

test('all functions of three variables take 5 pins by search, 8 by doubling, and at most 5 program bits', () => {
    expect(['lin', 'doubling'].map((method) => inputsOf(design('functions', 3, method)))).toEqual([5, 8]);
    const { ulm } = design('functions', 3, 'super-bdd');
    expect([ulm.pinCount, ulm.design.inputs.length - ulm.pinCount]).toEqual([3, 4]);
});

test.each(DESIGN_METHODS)('$id prints a module and a table whose rows give the targets', async ({ id }) => {
    const targets = [
        randomDesign(1, 3),
        randomDesign(2, 4),
        designOf('0110'),
        designOf('0-1-10-1'),
        designOf('0011'),
    ].map((target, index) => ({ ...target, name: `t${index}` }));
    const { text, ulm } = designModule(
        { functions: { kind: 'named', designs: targets }, name: 'U', method: id },
        createContext({ effort: 'quick' }),
    );
    const rows = text
        .split('\n')
        .filter((line) => /^\/\/ t\d/.test(line))
        .map((line) => line.split(/ +/).slice(2));
    expect(rows).toHaveLength(targets.length);
    const calls = rows.map((cells, index) => {
        const call = `${cells.at(-1) === 'negated' ? '!' : ''}U(${cells.slice(0, ulm.design.inputs.length).join(', ')})`;
        return `t${index}(${targets[index].inputs.join(', ')}) = ${call}`;
    });
    const { definitions } = await compileText(text + calls.join('\n'));
    targets.forEach((target, index) => {
        expect(columnsOf(definitions[index + 1].design)[0]).toMatch(
            new RegExp(columnsOf(target)[0].replaceAll('-', '.')),
        );
    });
});

test('a request that cannot be met says why', async () => {
    const wide = { kind: 'named', designs: [await designOfText('f(x[20]) = all(x)')] };
    expect(() => designModule({ functions: wide }, context)).toThrow(/more than 8 variables/);
    expect(() => design('functions', 5)).toThrow(/too many/);
    expect(() => design('functions', 1)).toThrow(/wires will do/);
    expect(() => design('readonce', 5, 'lin')).toThrow(/up to four variables/);
    expect(() => design('readonce', 3, 'magic')).toThrow(/no design method 'magic'/);
});
