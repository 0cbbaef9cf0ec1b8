import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expressionDesign, expressionSize } from '../../../server/src/forms/form.js';
import { fourInputFormulas } from '../../../server/src/forms/multilevel/four-input-formulas.js';
import { minimize } from '../../../server/src/forms/table.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import {
    buildFormula,
    chain,
    formulaVariables,
    letterCount,
    negate,
    variable,
} from '../../../server/src/logic/formula.js';
import { Random } from '../../../server/src/logic/random.js';
import { anyDesign, columnsOf, designOf, implementsByBruteForce, randomDesign } from '../../support/functions.js';
import { builtDesign, designOfText, pairsDesign } from '../built-designs.js';

const normal = createContext();
const quick = createContext({ effort: 'quick' });
const lettersOf = (design, form = 'shortest', context = normal) =>
    expressionSize(minimize(design, form, context).expression).letters;
const formulaDesign = (inputCount, formula) =>
    builtDesign(inputCount, (builder, inputs) => [buildFormula(builder, formula, inputs)]);

function randomFormula(random, leaves, operators = ['and', 'or', 'xor']) {
    if (leaves.length === 1) return random.below(2) ? variable(leaves[0]) : negate(variable(leaves[0]));
    const cut = 1 + random.below(leaves.length - 1);
    const parts = [leaves.slice(0, cut), leaves.slice(cut)].map((side) => randomFormula(random, side, operators));
    return chain(operators[random.below(operators.length)], parts);
}

describe('the table of four-input formulas', () => {
    it.each([
        // Knuth's counts of functions by formula length, with the constants and the letters apart.
        [true, [2, 8, 60, 456, 2474, 10624, 24184, 24640, 3088]],
        [false, [2, 8, 48, 256, 940, 2048, 5248, 8672, 11768, 10592, 11536, 5472, 6304, 960, 1472, 96, 114]],
    ])('has the known numbers of functions of each length (XOR: %s)', (withXor, counts) => {
        const table = fourInputFormulas(withXor);
        const found = counts.map(() => 0);
        for (const letters of table.letters) found[letters]++;
        expect(found).toEqual(counts);
        for (let value = 0; value < 65536; value += 131) {
            const formula = table.formula(value, [3, 2, 1, 0]);
            expect(letterCount(formula)).toBe(table.letters[value]);
            expect(parseInt([...columnsOf(formulaDesign(4, formula))[0]].reverse().join(''), 2)).toBe(value);
        }
    });

    it("picks the best filling of the don't-cares", () => {
        const { letters } = fourInputFormulas(true);
        for (const seed of range(30)) {
            const design = randomDesign(seed, 4, 1, seed / 35);
            const maskOf = (mark) =>
                [...columnsOf(design)[0]].reduce((mask, value, row) => mask | (Number(value === mark) << row), 0);
            const [ones, free] = [maskOf('1'), maskOf('-')];
            const fewest = letters.reduce(
                (best, count, value) => ((value & ~free) === ones ? Math.min(best, count) : best),
                99,
            );
            expect(minimize(design, 'shortest', quick).minimalIn).toBe('letters');
            expect(lettersOf(design, 'shortest', quick)).toBe(fewest);
        }
    });
});

describe('multi-level forms', () => {
    it.each(['shortest', 'factored', 'shared', 'harvard', 'through-xor'])('%s keeps the function', (form) => {
        const designs = anyDesign(6).filter(({ outputs }) => outputs.length > 1);
        fc.assert(
            fc.property(designs, (design) => {
                const { expression } = minimize(design, form, quick);
                expect(implementsByBruteForce(design, expressionDesign(design, expression))).toBe(true);
                if (form === 'factored') expect(JSON.stringify(expression)).not.toContain('xor');
            }),
            { numRuns: 15 },
        );
    });

    it.each([
        ['!x1&x2&x4 | x2&!x3&x4 | !x1&!x2&!x4 | !x2&!x3&!x4 | x1&x2&x3&!x4 | x1&!x2&x3&x4', 4],
        ['x1&x2 | x1&x4 | x2&!x3 | x2&!x4 | !x2&x4 | !x3&x4', 5],
        ['(!x1&!x2&x4|x1&x2)&!x3|(!x1&x2|x1&!x2|x2&!x4)&x3', 6],
        ['!x1&x2&x3|x1&(!x2&x3|x2&!x3)', 5],
        ['(x1^x2)&(x2^x3)^x2', 5],
    ])("takes the papers' %s to %i letters", async (text, letters) => {
        expect(lettersOf(await designOfText(text))).toBe(letters);
    });

    it('has the corrected formulas of examples 1.8 and 1.15', async () => {
        expect(columnsOf(await designOfText('!x1^((!x1^x3)&!x4|(x2^x3))'))).toEqual(['0100001100111110']);
        const covering = await designOfText('x1&x2&x4 | (x1|x2)&x3 | x3&x4');
        expect(columnsOf(await designOfText('(x1|x2|x4)&x3|x1&x2&x4'))).toEqual(columnsOf(covering));
        expect(lettersOf(covering, 'factored')).toBe(7);
    });

    it('recovers read-once formulas from truth tables, and proves them minimal', () => {
        const random = new Random(1);
        for (const inputCount of [5, 7, 9, 11]) {
            const table = designOf(
                ...columnsOf(formulaDesign(inputCount, randomFormula(random, random.shuffle(range(inputCount))))),
            );
            expect(lettersOf(table, 'shortest', quick)).toBe(inputCount);
            expect(minimize(table, 'shortest', quick).minimalIn).toBe('letters');
        }
    });

    it('finds hidden short formulas of five to seven inputs', () => {
        const random = new Random(2);
        let [hidden, found] = [0, 0];
        for (const inputCount of [5, 5, 5, 6, 6, 6, 7]) {
            const leaves = random.shuffle([...range(inputCount), ...range(4)]);
            hidden += leaves.length;
            found += lettersOf(
                designOf(...columnsOf(formulaDesign(inputCount, randomFormula(random, leaves)))),
                'shortest',
                quick,
            );
        }
        expect(found).toBeLessThan(hidden);
    });

    it('is never longer than what is written, even when stopped at once', () => {
        const random = new Random(3);
        for (const inputCount of [6, 12, 30, 200]) {
            const formula = randomFormula(
                random,
                range(2 * inputCount).map(() => random.below(inputCount)),
            );
            for (const context of [quick, createContext({ shouldStop: () => true })])
                expect(lettersOf(formulaDesign(inputCount, formula), 'shortest', context)).toBeLessThanOrEqual(
                    2 * inputCount,
                );
        }
        expect(minimize(pairsDesign(65), 'shortest', quick).minimalIn).toBe('letters');
    });

    it('flattens a chain of two-input gates that is too deep to walk', () => {
        const design = builtDesign(3000, (builder, inputs) => [inputs.reduce((a, b) => builder.or([a, b]))]);
        expect(lettersOf(design, 'shortest', quick)).toBe(3000);
    });

    it('spells a long XOR in halves', () => {
        expect(
            lettersOf(
                builtDesign(16, (builder, inputs) => [builder.xor(inputs)]),
                'factored',
                quick,
            ),
        ).toBe(256);
    });

    it('keeps the lets of a chain of gates that has no short formula', () => {
        const design = builtDesign(40, (builder, inputs) => {
            const nodes = [...inputs];
            for (let index = 0; index < 1200; index++)
                nodes.push(builder.xor([builder.and([nodes.at(-1), nodes.at(-7)]), nodes.at(-40)]));
            return [nodes.at(-1)];
        });
        const { expression } = minimize(design, 'shortest', quick);
        expect(expression.lets.length).toBeGreaterThan(1000);
        expect(expressionSize(expression).letters).toBeLessThanOrEqual(3600);
    });
});

describe('joint realization', () => {
    const readsOutput = (design, formula) => formulaVariables(formula).some((index) => index >= design.inputs.length);

    it.each(['harvard', 'through-xor'])('%s writes "exactly two" through the majority in four letters', (form) => {
        const design = designOf('00010111', '00010110');
        const { expression, notes } = minimize(design, form, normal);
        expect(expression.outputs.map(letterCount)).toEqual([5, 4]);
        expect(readsOutput(design, expression.outputs[1])).toBe(true);
        expect(notes).toEqual(['f2 through f1']);
    });

    it('writes XOR as AND ^ OR', () => {
        const { outputs } = minimize(designOf('0001', '0111', '0110'), 'through-xor', normal).expression;
        expect(formulaVariables(outputs[2]).toSorted()).toEqual([2, 3]);
    });

    it('needs two outputs', () => {
        expect(() => minimize(designOf('0110'), 'harvard', normal)).toThrow(/two or more outputs/);
    });

    it('shares logic in a full adder of five gates', () => {
        const { expression } = minimize(designOf('01101001', '00010111'), 'shared', normal);
        const formulas = expression.lets.length + expression.outputs.length;
        expect(expressionSize(expression).letters - formulas).toBe(5);
    });

    it('names what several outputs repeat', async () => {
        const design = await designOfText('(x1^x2&x3|x4)&x5', '!(x1^x2&x3|x4)|x6', '(x4|x3&x2^x1)^x7');
        const { expression } = minimize(design, 'shared', quick);
        expect([expression.lets.length, expressionSize(expression).letters]).toEqual([1, 10]);
    });
});
