import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildBdds } from '../../server/src/logic/bdd-builder.js';
import { sift } from '../../server/src/logic/bdd-sifting.js';
import { Bdd } from '../../server/src/logic/bdd.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { designTables, outputNodes } from '../../server/src/logic/design.js';
import { compareDesigns, proveImplements } from '../../server/src/logic/equivalence.js';
import { inputNode, NetworkBuilder } from '../../server/src/logic/network.js';
import { Random } from '../../server/src/logic/random.js';
import { SatSolver } from '../../server/src/logic/sat.js';
import { evaluate } from '../../server/src/logic/simulate.js';
import { sweep } from '../../server/src/logic/sweeping.js';
import { tableToString } from '../../server/src/logic/truth-table.js';
import { Xag } from '../../server/src/logic/xag.js';
import { columnsOf, designOf } from '../support/functions.js';

function designFrom(builder, nodes) {
    const inputs = range(builder.inputCount).map((input) => `x${input}`);
    return {
        name: 'f',
        inputs,
        outputs: nodes.map((node, index) => ({ name: `y${index}`, node })),
        network: builder.build(),
    };
}

const anyCircuit = fc.tuple(fc.nat(), fc.integer({ min: 0, max: 9 })).map(([seed, inputCount]) => {
    const random = new Random(seed);
    const builder = new NetworkBuilder(inputCount);
    for (let gate = 0; gate < 80; gate++) {
        const op = ['not', 'and', 'or', 'xor', 'mux'][random.below(5)];
        const arity = { not: 1, mux: 3 }[op] ?? 2 + random.below(3);
        builder.gate(
            op,
            range(arity).map(() => random.below(builder.nodes.length)),
        );
    }
    return designFrom(
        builder,
        range(8).map((back) => builder.nodes.length - 1 - back),
    );
});

const bitOf = (row, inputCount, input) => (row >>> (inputCount - 1 - input)) & 1;
const columnBy = (inputCount, valueAt) =>
    range(2 ** inputCount)
        .map(valueAt)
        .join('');

function bddColumn(bdd, root, inputCount) {
    return columnBy(inputCount, (row) => {
        let edge = root;
        while (edge > 1) edge = bitOf(row, inputCount, bdd.order[bdd.level(edge)]) ? bdd.high(edge) : bdd.low(edge);
        return edge;
    });
}

function xagColumn(xag, root) {
    return columnBy(xag.inputCount, (row) => {
        const values = [0, ...range(xag.inputCount).map((input) => bitOf(row, xag.inputCount, input))];
        const valueOf = (wire) => values[wire >>> 1] ^ (wire & 1);
        for (let node = values.length; node <= root >>> 1; node++) {
            const [left, right] = [valueOf(xag.left(node)), valueOf(xag.right(node))];
            values.push(xag.isXor(node) ? left ^ right : left & right);
        }
        return valueOf(root);
    });
}

test('tables, diagrams and swept graphs all agree with row-by-row evaluation', () => {
    fc.assert(
        fc.property(anyCircuit, (design) => {
            const { network } = design;
            const columns = columnsOf(design);
            expect(designTables(design).map(({ value }) => tableToString(value))).toEqual(columns);

            const built = buildBdds(network, outputNodes(design), { order: range(network.inputCount) });
            const reversed = new Bdd(range(network.inputCount).reverse());
            const moved = { bdd: reversed, roots: built.bdd.transfer(built.roots, reversed) };
            for (const { bdd, roots } of [built, sift(built), moved]) {
                expect(roots.map((root) => bddColumn(bdd, root, network.inputCount))).toEqual(columns);
                expect(Number(bdd.countOnes(roots[0]))).toBe(columns[0].replaceAll('0', '').length);
            }

            const xag = new Xag(network.inputCount);
            const swept = sweep(xag, xag.addNetwork(network, outputNodes(design)), {
                conflictsPerNode: 1e4,
                propagations: 1e9,
            });
            expect(swept.roots.map((root) => xagColumn(swept.xag, root))).toEqual(columns);
            expect(new Set(swept.roots).size).toBe(new Set(columns).size);
        }),
    );
});

test('sifting pairs up the inputs of an OR of two-input ANDs', () => {
    const builder = new NetworkBuilder(20);
    const root = builder.or(range(10).map((pair) => builder.and([inputNode(pair), inputNode(pair + 10)])));
    const { bdd, roots } = sift(buildBdds(builder, [root], { order: range(20) }));
    expect(bdd.reachable(roots)).toHaveLength(20);
});

describe('the SAT solver', () => {
    test('agrees with brute force, under assumptions and after more clauses', () => {
        const literals = (length) => fc.array(fc.nat(19), length);
        const rounds = fc.array(
            fc.tuple(fc.array(literals({ minLength: 2, maxLength: 3 }), { minLength: 8 }), literals({ maxLength: 3 })),
        );
        fc.assert(
            fc.property(rounds, (steps) => {
                const solver = new SatSolver();
                range(10).forEach(() => solver.newLiteral());
                const clauses = [];
                for (const [added, assumptions] of steps) {
                    added.forEach((clause) => solver.addClause(clause));
                    clauses.push(...added);
                    const holds = (valueOf) =>
                        assumptions.every(valueOf) && clauses.every((clause) => clause.some(valueOf));
                    const possible = range(1024).some((row) =>
                        holds((literal) => ((row >> (literal >> 1)) & 1) !== (literal & 1)),
                    );
                    expect(solver.solve(assumptions)).toBe(possible ? 'yes' : 'no');
                    if (possible) expect(holds((literal) => solver.valueOf(literal))).toBe(true);
                }
            }),
        );
    });

    test('gives up within its conflicts, and then proves that 9 pigeons need 9 holes', () => {
        const solver = new SatSolver();
        const pigeons = range(9).map(() => range(8).map(() => solver.newLiteral()));
        pigeons.forEach((holes, pigeon) => {
            solver.addClause(holes);
            for (const other of pigeons.slice(0, pigeon))
                holes.forEach((here, hole) => solver.addClause([here ^ 1, other[hole] ^ 1]));
        });
        expect(solver.solve([], 100)).toBe('undecided');
        expect(solver.conflicts).toBe(100);
        expect(solver.solve()).toBe('no');
    });
});

describe('equivalence', () => {
    function adder(width, style) {
        const builder = new NetworkBuilder(2 * width);
        let carry = 0;
        const sums = range(width).map((bit) => {
            const [a, b] = [inputNode(bit), inputNode(width + bit)];
            const sum = builder.xor([a, b, carry]);
            carry =
                style === 'mux'
                    ? builder.mux(builder.xor([a, b]), a, carry)
                    : builder.or([builder.and([a, b]), builder.and([a, carry]), builder.and([b, carry])]);
            return sum;
        });
        const allOnes = builder.and(range(2 * width).map(inputNode));
        return designFrom(builder, [...sums, style === 'faulty' ? builder.xor([carry, allOnes]) : carry]);
    }

    test.each([32, 1500])('proves two %i-bit adders equal, and finds the one row where a third is wrong', (width) => {
        expect(compareDesigns(adder(width, 'mux'), adder(width, 'gates'), createContext())).toEqual({
            answer: 'equal',
        });
        const faulty = adder(width, 'faulty');
        const verdict = compareDesigns(adder(width, 'mux'), faulty, createContext());
        expect(verdict).toEqual({ answer: 'different', output: width, assignment: range(2 * width).map(() => true) });
        expect(evaluate(faulty.network, outputNodes(faulty), verdict.assignment)[width]).toBe(false);
    });

    test.each([
        ['01-1', '0101', ['equal', 'equal', 'different']],
        ['0101', '01-1', ['equal', 'different', 'different']],
        ['01-1', '01-1', ['equal', 'equal', 'equal']],
        ['01-1', '11-1', ['different', 'different', 'different']],
    ])("applies each rule for don't-cares to %s and %s", (left, right, answers) => {
        const answerFor = (care) => compareDesigns(designOf(left), designOf(right), createContext(), care).answer;
        expect(['both', 'left', 'exact'].map(answerFor)).toEqual(answers);
    });

    test('a failed proof is an internal error that names the row', () => {
        expect(() => proveImplements(designOf('0001'), designOf('0011'), 'the rewrite')).toThrow(
            'Internal error: the rewrite is wrong for f at x1 = 1, x2 = 0.',
        );
    });
});
