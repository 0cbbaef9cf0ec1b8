import fc from 'fast-check';
import { expect, test } from 'vitest';
import { binaryGraphDiagram } from '../../server/src/drawing/diagrams/binary-graph.js';
import { expressionDesign } from '../../server/src/forms/form.js';
import { minimize } from '../../server/src/forms/table.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { buildFormula, chain, variable } from '../../server/src/logic/formula.js';
import { permutations } from '../../server/src/logic/lists.js';
import { formulaOfType, readOnceTypes } from '../../server/src/logic/read-once.js';
import { binaryGraphs, feasiblePaths, graphOf } from '../../server/src/programs/binary-graph.js';
import { pathBounds, programPaths, reorderFormula } from '../../server/src/programs/paths.js';
import { branchingFormula, buildProgram } from '../../server/src/programs/program.js';
import { repeatedReads, withSingleReads } from '../../server/src/programs/single-reads.js';
import { designOfFormulas, lastDesign, valueOf } from '../facts/support.js';
import { anyFormula } from '../language/support.js';
import { columnsOf, designBy, randomDesign } from '../support/functions.js';

const LONG = '(x1 & x2 & x3 | (x4 | x5) & x6) & (x7 & x8 | x9 & x10) | x11 & x12';

function ordersOf(formula) {
    if (!formula.operands) return [formula];
    const choices = formula.operands.reduce(
        (all, operand) => all.flatMap((chosen) => ordersOf(operand).map((next) => [...chosen, next])),
        [[]],
    );
    return choices.flatMap(permutations).map((operands) => ({ op: formula.op, operands }));
}

test.each([
    ['x1 & x2 | x3', 3, 2, 12],
    ['(x1 & x2 | x3) & x4 | x5', 8, 5, 50],
    ['x5 | x4 & (x3 | x2 & x1)', 3, 3, 20],
    ['x1 & x2 & (x3 & x4 | x5 & x6) | x7 & x8 & x9', 9, 18, 161],
])('%s has %d paths to 1 and %d to 0, of length %d', async (formula, toOne, toZero, length) => {
    expect(valueOf(await designOfFormulas(formula), 'paths')).toMatchObject({ toOne, toZero, length });
});

test('the graph and the paths of x1 & x2 | x3 are those of the paper', async () => {
    const [graph] = binaryGraphs(await designOfFormulas('x1 & x2 | x3'));
    expect(graph.tests.map(({ whenTrue, whenFalse }) => [whenTrue, whenFalse])).toEqual([
        [1, 2],
        [true, 2],
        [true, false],
    ]);
    const texts = [...feasiblePaths(graph)].map(
        ({ reads, value }) => `${[...reads].map(([input, is]) => `${is ? '' : '!'}x${input + 1}`)} ${Number(value)}`,
    );
    expect(texts).toEqual(['x1,x2 1', 'x1,!x2,x3 1', 'x1,!x2,!x3 0', '!x1,x3 1', '!x1,!x3 0']);
});

test('the bounds are those of Table 15.2, with its last length corrected', () => {
    const bounds = range(14).map((index) => pathBounds(index + 1));
    expect(bounds.map(({ paths }) => paths[1]).join(' ')).toBe('2 3 5 8 13 21 34 55 89 144 233 377 610 987');
    expect(bounds.map(({ length }) => length[0]).join(' ')).toBe('2 5 9 14 20 27 35 44 54 65 77 90 104 119');
    expect(bounds.map(({ length }) => length[1]).join(' ')).toBe(
        '2 5 12 25 50 96 180 331 600 1075 1908 3360 5878 10225',
    );
});

test('over all orders of all types, the bounds are tight, and reordering finds the fewest and shortest paths', () => {
    for (const letters of [1, 2, 3, 4, 5, 6]) {
        const all = readOnceTypes(letters).flatMap((type) => {
            const counts = ordersOf(formulaOfType(type)).map((formula) => {
                const paths = [...feasiblePaths(graphOf(formula))];
                const walked = [paths.length, paths.reduce((sum, { reads }) => sum + reads.size, 0)];
                const { total, length } = programPaths(formula);
                expect(`${total},${length}`).toBe(walked.join());
                return walked;
            });
            const { total, length } = programPaths(reorderFormula(formulaOfType(type)));
            expect([total, length].map(Number)).toEqual(
                [0, 1].map((column) => Math.min(...counts.map((row) => row[column]))),
            );
            return counts;
        });
        const ends = (column) => [Math.min, Math.max].map((pick) => BigInt(pick(...all.map((row) => row[column]))));
        expect(pathBounds(letters)).toEqual({ paths: ends(0), length: ends(1) });
    }
});

test('reordering takes 132 paths down to 69, and breaks ties by length', async () => {
    const reordered = async (formula) => {
        const design = await designOfFormulas(formula);
        return valueOf(expressionDesign(design, minimize(design, 'fewest-paths', createContext()).expression), 'paths');
    };
    const design = await designOfFormulas(LONG);
    expect(valueOf(design, 'paths')).toMatchObject({ paths: 132, reordered: 69 });
    expect((await reordered(LONG)).paths).toBe(69);
    expect(await reordered('x1 & x2 | x3 & x4 & (x5 | x6)')).toMatchObject({ paths: 11, length: 43 });
    expect((await reordered('(x1 | x2) & (x3 | x4) | x5')).paths).toBe(8);
});

test('the best orders have the published paths, and the worst type of each length is a sum of products', async () => {
    const design = await designOfFormulas('(x1 | x2) & x3 | x4 & x5');
    expect(valueOf(design, 'paths')).toMatchObject({ toOne: 5, toZero: 6, reordered: 8 });
    const fewest = (type) => Number(programPaths(reorderFormula(formulaOfType(type))).total);
    const worst = (isTaken) =>
        [2, 3, 4, 5, 6, 7, 8, 9].map((letters) => Math.max(...readOnceTypes(letters).filter(isTaken).map(fewest)));
    expect(worst(({ skeleton }) => !skeleton.includes('('))).toEqual([3, 4, 7, 9, 15, 19, 31, 40]);
    expect(worst(() => true)).toEqual([3, 4, 7, 9, 15, 19, 31, 40]);
});

test('a formula of 100,000 terms is counted exactly', () => {
    const terms = range(100_000).map((term) => chain('and', [variable(term % 50), variable(50 + (term % 7))]));
    expect(programPaths(reorderFormula(chain('or', terms))).total).toBe(2n ** 100_001n - 1n);
});

test('expanding on the repeated input takes 33 paths down to 8', async () => {
    const { network, outputs } = await designOfFormulas('(x1 & x2 | x3) & !x4 | x4 & (x5 | x6) & x7');
    const formula = branchingFormula(network, outputs[0].node);
    expect([repeatedReads(formula), programPaths(formula).total]).toEqual([[3], 33n]);
    expect(programPaths(withSingleReads(formula, 100)).total).toBe(8n);
});

test('an expansion keeps the function and reads nothing twice', async () => {
    for (const { text, column } of fc.sample(anyFormula, 40)) {
        const { network, outputs } = await lastDesign(`f(a, b, c, d) = ${text}`);
        const program = withSingleReads(branchingFormula(network, outputs[0].node), 1000);
        expect(repeatedReads(program)).toEqual([]);
        expect(columnsOf(designBy(4, (builder, inputs) => buildProgram(builder, program, inputs)))).toEqual([column]);
    }
});

/** The straight pieces of a picture's edges, as boxes. */
function segmentsOf({ shapes }) {
    const wires = shapes.filter(({ attributes }) => attributes.class?.includes('wire'));
    return wires.flatMap(({ attributes }) => {
        const [start, ...moves] = attributes.d.split(/(?=[HVh])/);
        let [x, y] = start.slice(1).split(' ').map(Number);
        return moves.map((move) => {
            const from = { x, y };
            if (move[0] === 'V') y = Number(move.slice(1));
            else x = Number(move.slice(1)) + (move[0] === 'h' ? x : 0);
            return {
                left: Math.min(from.x, x),
                right: Math.max(from.x, x),
                top: Math.min(from.y, y),
                bottom: Math.max(from.y, y),
            };
        });
    });
}

test('no two edges of a drawn graph cross or run along each other', async () => {
    const formulas = readOnceTypes(6).flatMap((type, index) => [
        formulaOfType(type, index),
        reorderFormula(formulaOfType(type)),
    ]);
    const designs = formulas.map((formula) => designBy(6, (builder, inputs) => buildFormula(builder, formula, inputs)));
    for (const design of [...designs, await designOfFormulas(LONG, 'x1 ^ x2 ^ x3'), randomDesign(1, 4, 2)]) {
        const segments = segmentsOf((await binaryGraphDiagram.run(design, createContext())).picture);
        const crosses = (a, b) => a.left < b.left && b.right < a.right && b.top < a.top && a.bottom < b.bottom;
        const overlaps = (a, b) => a.top === b.top && a.bottom === b.bottom && a.left < b.right && b.left < a.right;
        expect(segments.length).toBeGreaterThan(6);
        expect(segments.filter((a) => segments.some((b) => a !== b && (crosses(a, b) || overlaps(a, b))))).toEqual([]);
    }
});
