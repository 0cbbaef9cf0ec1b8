import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expressionDesign, expressionSize } from '../../../server/src/forms/form.js';
import { universalExpansions } from '../../../server/src/forms/rewrites/expansions.js';
import { ifDiagram } from '../../../server/src/forms/rewrites/if-diagram.js';
import { rewrite, REWRITES } from '../../../server/src/forms/rewrites/table.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { chain, formulaVariables, letterCount, variable } from '../../../server/src/logic/formula.js';
import { writtenFormula } from '../../../server/src/logic/written-formula.js';
import { anyDesign, columnsOf, designOf, implementsByBruteForce } from '../../support/functions.js';
import { designOfText } from '../built-designs.js';

const quick = createContext({ effort: 'quick' });
const PRIHOZHY = '!x1&x2&x4 | x2&!x3&x4 | !x1&!x2&!x4 | !x2&!x3&!x4 | x1&x2&x3&!x4 | x1&!x2&x3&x4';
const columnOf = (design, formula) =>
    columnsOf(expressionDesign(design, { kind: 'formulas', lets: [], outputs: [formula] }))[0];
const everyOther = (column) => [...column].filter((_, row) => row % 2 === 0).join('');

describe('rewrites', () => {
    it.each(REWRITES)('$id keeps the function, and lists the shortest choice first', ({ id, focus }) => {
        const pointedAt = focus === 'variable' ? variable(1) : chain('or', [variable(0), variable(1)]);
        fc.assert(
            fc.property(
                anyDesign(5, 1).filter(({ inputs }) => inputs.length > 1),
                (design) => {
                    const expressions = rewrite(design, id, pointedAt, quick).map((choice) => choice.expression);
                    for (const expression of expressions)
                        expect(implementsByBruteForce(design, expressionDesign(design, expression))).toBe(true);
                    const lengths = expressions.map((expression) => expressionSize(expression).letters);
                    expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
                },
            ),
            { numRuns: 20 },
        );
    });

    it("has the rows of Shalyto's table, with row 11 corrected", () => {
        const table = `P2^P1&!x P2^P1&x P1^P2&!x P2&!x|P1&x P1^P2&x P1&!x|P2&x !P2^P1&x !P2^P1&!x !P1^P2&x !P1&!x|!P2&x
            !P1^P2&!x !P2&!x|!P1&x !P2&!x|P1&x P1^!P2&!x !P1&!x|P2&x !P1^!P2&x P2^!P1&!x !P2^!P1&x P1&!x|!P2&x P1^!P2&x
            P2&!x|!P1&x !P1^!P2&!x P2^!P1&x !P2^!P1&!x`;
        const rows = universalExpansions(designOf('0110'), variable(0), quick);
        expect(rows.map(({ label }) => label.replace(/row \d+:| /g, ''))).toEqual(table.split(/\s+/));
    });

    it.each([
        ['0101 0100 0110 0111', 6, '00000101', '11101011'],
        ['0101 0100 0110 0111', 21, '00010100', '00000101'],
        ['0101 0100 0110 0111', 1, '11101110', '11101011'],
        ['0101 0100 0110 0111', 5, '00000101', '11101110'],
        ['0011 0010 0110 0111', 20, '01010101', '11100001'],
    ])('expands %s by row %i', (column, row, first, second) => {
        const design = designOf(column);
        const { selects, formula } = universalExpansions(design, variable(3), quick)[row - 1];
        expect(selects.map((select) => everyOther(columnOf(design, select)))).toEqual([first, second]);
        expect(selects.flatMap(formulaVariables)).not.toContain(3);
        if (row === 5 || row === 20) expect(letterCount(formula)).toBe(5);
    });

    it("takes Prihozhy's example to four letters by x2 ^ x4 and by x2", async () => {
        for (const condition of [chain('xor', [variable(1), variable(3)]), variable(1)]) {
            const [best] = rewrite(await designOfText(PRIHOZHY), 'by-function', condition, quick);
            expect(expressionSize(best.expression).letters).toBe(4);
        }
    });

    it('pushes negations to the variables and changes nothing else', async () => {
        const [{ expression }] = rewrite(
            await designOfText('!(x1 & !(x2 | !x3) & (x1 ^ x4))'),
            'push-negations',
            variable(0),
            quick,
        );
        const wanted = await designOfText('!x1 | x2 | !x3 | (!x1 ^ x4)');
        expect(expression.outputs).toEqual([writtenFormula(wanted.network, wanted.outputs[0].node)]);
    });

    it('refuses a formula where a variable is needed, and several outputs', () => {
        expect(() => rewrite(designOf('0110'), 'shannon', chain('or', [variable(0), variable(1)]), quick)).toThrow(
            /needs a variable/,
        );
        expect(() => rewrite(designOf('0110', '0001'), 'shannon', variable(0), quick)).toThrow(/takes one output/);
    });
});

describe.each(['positive', 'negative'])('the %s if-decision diagram', (polarity) => {
    it('has the function of the design', () => {
        fc.assert(
            fc.property(anyDesign(5), (design) => {
                const { nodes, roots } = ifDiagram(design, polarity, quick);
                const valueOf = (number, row) => {
                    const node = nodes[number];
                    if (node.kind === 'constant') return Number(node.value);
                    if (node.kind === 'literal')
                        return ((row >> (design.inputs.length - 1 - node.input)) & 1) ^ node.negated;
                    return (
                        valueOf(node.high, row) ^
                        ((valueOf(node.condition, row) ^ (polarity === 'negative')) & valueOf(node.low, row))
                    );
                };
                const columns = roots.map((root) =>
                    range(2 ** design.inputs.length)
                        .map((row) => valueOf(root, row))
                        .join(''),
                );
                expect(implementsByBruteForce(design, designOf(...columns))).toBe(true);
            }),
            { numRuns: 25 },
        );
    });

    it("needs two inner nodes for Prihozhy's example, where the paper has three", async () => {
        expect(
            ifDiagram(await designOfText(PRIHOZHY), polarity, quick).nodes.filter(({ kind }) => kind === 'if'),
        ).toHaveLength(2);
    });
});
