import { describe, expect, test } from 'vitest';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { netlistLogic, netlistSize } from '../../../server/src/logic/netlist.js';
import { readOnceTypes } from '../../../server/src/logic/read-once.js';
import { STRUCTURE_TARGETS } from '../../../server/src/synthesis/modules/table.js';
import { synthesize } from '../../../server/src/synthesis/table.js';
import { columnsOf, designOf, implementsByBruteForce } from '../../support/functions.js';
import { designOfText, designOfType, formulaOfSkeleton } from './support.js';

function build(design, target, parameters = {}) {
    const result = synthesize(design, target, createContext({ effort: 'quick', parameters }));
    return { ...result, ...netlistSize(result.netlist) };
}

/** Without the proof, for censuses. */
const run = (design, id) => STRUCTURE_TARGETS.find((target) => target.id === id).run(design, createContext());

describe("Paulin's module", () => {
    test.each(['gates', 'instance'])('as %s gives every symmetric function of up to four inputs', (show) => {
        for (const inputs of range(5)) {
            for (const code of range(2 ** (inputs + 1))) {
                const design = designOf(
                    range(2 ** inputs)
                        .map((row) => (code >> row.toString(2).replaceAll('0', '').length) & 1)
                        .join(''),
                );
                expect(
                    implementsByBruteForce(design, netlistLogic(build(design, 'symmetric', { show }).netlist).design),
                ).toBe(true);
            }
        }
    });

    test('takes any width, and its program bits are the code', async () => {
        const design = await designOfText('f(x[30]) = count(x) in {3..6}');
        expect(build(design, 'symmetric').notes).toEqual([
            `f = H(3, 4, 5, 6), code K = ${'1111000'.padStart(31, '0')}`,
        ]);
        expect(build(designOf('00010111'), 'symmetric', { show: 'instance' }).netlist.cells[0].inputs.slice(3)).toEqual(
            [0, 0, 1, 1],
        );
    });

    test('shows two rows of a function that is not symmetric', () => {
        expect(() => build(designOf('0010'), 'symmetric')).toThrow(
            'with 1 input true, it is 1 at (x1 = 1, x2 = 0) but 0 at (x1 = 0, x2 = 1)',
        );
    });
});

describe('a cascade', () => {
    const fitsOneChannel = (type) => {
        try {
            return netlistSize(run(designOfType(type), 'cascade').netlist).depth === type.letters - 1;
        } catch (error) {
            expect(error.message).toMatch(/multi-cascade builds it on 2 channels/);
            return false;
        }
    };

    test('of one channel gives as many types as the book counts', () => {
        expect([2, 3, 4, 5].map((letters) => readOnceTypes(letters).filter(fitsOneChannel).length)).toEqual([
            2, 4, 8, 16,
        ]);
        expect([2, 3, 4, 5].map((letters) => readOnceTypes(letters, true).filter(fitsOneChannel).length)).toEqual([
            3, 8, 21, 55,
        ]);
    });

    test('is found for a function that is given by its table', () => {
        expect(build(designOf('01010110'), 'cascade')).toMatchObject({ cells: 2, cellNoun: 'Maitra cell' });
    });

    test.each([
        ['(2+2)(1+1)', '5 cells on 2 channels'],
        ['(2+2)(2+2)', '7 cells on 3 channels'],
        ['3+3+3+2+4', '14 cells on 2 channels'],
    ])('of several channels builds %s with %s', async (skeleton, size) => {
        expect(build(await designOfText(formulaOfSkeleton(skeleton)), 'multi-cascade').notes[0]).toContain(size);
    });
});

describe('a covering tree', () => {
    test('of the least size takes every formula of up to seven letters', () => {
        const sizes = [2, 3, 4, 5, 6, 7].map((letters) => [
            ...new Set(readOnceTypes(letters).map((type) => build(designOfType(type), 'covering-tree').cells)),
        ]);
        expect(sizes).toEqual([[1], [2], [4], [5], [8], [9]]);
    });

    test('goes on past the table, and with XOR', async () => {
        expect(build(await designOfText(formulaOfSkeleton('(2+2)(2+2)')), 'covering-tree').cells).toBe(13);
        expect(
            build(await designOfText(formulaOfSkeleton('(2+2)(2+2)+(3+1)(2+3)')), 'covering-tree').cells,
        ).toBeGreaterThan(16);
        expect(build(await designOfText('(a ^ b) & (c | d) ^ e'), 'covering-tree').notes).toEqual([
            'f: the tree for 5 letters has 5 cells and 17 pins.',
        ]);
    });
});

describe('a relay chain', () => {
    function chainOf(design) {
        const [contacts, wiring] = run(design, 'relay-chain').notes;
        const [, jumpers, from, to] = /jumpers (.*); terminals (\d+) and (\d+)/.exec(wiring);
        const groups = jumpers === 'none' ? [] : jumpers.split(', ').map((group) => group.split('-').map(Number));
        return { letters: contacts.split(': ')[2].split(', '), groups, from: Number(from), to: Number(to) };
    }

    test('conducts, as its printed jumper list is wired, just where the function is true', async () => {
        const designs = [
            ...readOnceTypes(6).map(designOfType),
            designOf('01101001'),
            await designOfText(formulaOfSkeleton('((1+1)1+(1+1)1)1')),
        ];
        for (const design of designs) {
            const { letters, groups, from, to } = chainOf(design);
            const conducts = (row) => {
                const valueOf = (name) => (row >> (design.inputs.length - 1 - design.inputs.indexOf(name))) & 1;
                const isClosed = (letter) =>
                    letter !== '(spare)' && valueOf(letter.replace('!', '')) !== Number(letter[0] === '!');
                const links = [
                    ...groups,
                    ...letters.flatMap((letter, index) => (isClosed(letter) ? [[index + 1, index + 2]] : [])),
                ];
                const live = new Set([from]);
                for (const pin of live)
                    for (const link of links) if (link.includes(pin)) link.forEach((other) => live.add(other));
                return Number(live.has(to));
            };
            expect(
                range(2 ** design.inputs.length)
                    .map(conducts)
                    .join(''),
            ).toBe(columnsOf(design)[0]);
        }
    });

    test('needs a spare contact for just the types that the book lists', () => {
        const longer = (letters) =>
            readOnceTypes(letters).filter((type) => chainOf(designOfType(type)).letters.length > letters);
        expect(
            [6, 7, 8].map((letters) =>
                longer(letters)
                    .map(({ skeleton }) => skeleton)
                    .sort(),
            ),
        ).toEqual([
            [],
            ['((1+1)1+(1+1)1)1'],
            ['((1+1)1+(1+1)1)2', '((1+1)1+(1+1)1+1)1', '((1+1)2+(1+1)1)1', '((2+1)1+(1+1)1)1'],
        ]);
    });
});
