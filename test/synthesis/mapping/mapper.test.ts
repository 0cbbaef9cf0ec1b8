import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../../server/src/logic/bits.js';
import { NetlistBuilder } from '../../../server/src/logic/netlist-builder.js';
import { netlistLogic, netlistSize } from '../../../server/src/logic/netlist.js';
import { countOnes, notTable, trueRows } from '../../../server/src/logic/truth-table.js';
import { Xag } from '../../../server/src/logic/xag.js';
import { buildMapping, mapStructure } from '../../../server/src/synthesis/mapping/mapper.js';
import { lutLibrary } from '../../../server/src/synthesis/mapping/matcher.js';
import { writtenStructure } from '../../../server/src/synthesis/mapping/structure.js';
import { anyDesign, designOf, implementsByBruteForce } from '../../support/functions.js';

/** NAND gates of up to three inputs. */
function nandLibrary(inverterArea) {
    const matches = (table) => {
        if (countOnes(notTable(table)) !== 1) return [];
        const [row] = trueRows(notTable(table));
        const literals = range(table.inputCount).map(
            (input) => 2 * input + 1 - ((row >>> (table.inputCount - 1 - input)) & 1),
        );
        return [{ area: 1, depth: 1, literals, recipe: 'nand' }];
    };
    return { cutSize: 3, inverterArea, matches };
}

function netlistOf(design, mapping) {
    const builder = new NetlistBuilder(design);
    const cellOf = (recipe) =>
        typeof recipe === 'object' ? { kind: 'lut', table: recipe } : { kind: recipe ?? 'not' };
    return builder.build(buildMapping(mapping, (recipe, inputs) => builder.add(cellOf(recipe), inputs)));
}

test('every mapping computes its design, at the area that it states', () => {
    const libraries = [...[2, 3, 4, 5, 6].map(lutLibrary), nandLibrary(1), nandLibrary(0)];
    fc.assert(
        fc.property(
            anyDesign(7),
            fc.constantFrom(...libraries),
            fc.constantFrom('area', 'depth'),
            (design, library, goal) => {
                const mapping = mapStructure(writtenStructure(design), library, goal);
                const netlist = netlistOf(design, mapping);
                const { cells, inverters, depth } = netlistSize(netlist);
                expect(implementsByBruteForce(design, netlistLogic(netlist).design)).toBe(true);
                expect([cells + library.inverterArea * inverters, depth]).toEqual([mapping.area, mapping.depth]);
                expect(netlist.cells.every((cell) => cell.inputs.length <= library.cutSize)).toBe(true);
            },
        ),
        { numRuns: 150 },
    );
});

test('phases are chosen across cells: a sum of two products needs no inverter', () => {
    const xag = new Xag(4);
    const outputs = [xag.or(xag.and(2, 4), xag.and(6, 8))];
    expect(mapStructure({ xag, outputs }, nandLibrary(1)).area).toBe(3);
    expect(mapStructure({ xag, outputs }, nandLibrary(Infinity)).area).toBe(3);
});

test('a library that cannot cover the structure gives no mapping', () => {
    expect(mapStructure(writtenStructure(designOf('0010')), nandLibrary(Infinity))).toBeUndefined();
});

test('a chain of 30,000 gates maps at the bound', () => {
    const xag = new Xag(30_001);
    let wire = xag.input(0);
    for (let input = 1; input < xag.inputCount; input++) wire = xag[input % 2 ? 'and' : 'xor'](wire, xag.input(input));
    expect(mapStructure({ xag, outputs: [wire] }, lutLibrary(4)).area).toBe(10_000);
});
