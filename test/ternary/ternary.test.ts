import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { permutations } from '../../server/src/logic/lists.js';
import { Random } from '../../server/src/logic/random.js';
import { proveTernary, simulateTernary } from '../../server/src/ternary/circuit.js';
import { firstStage, kimScore, nextStage } from '../../server/src/ternary/levels.js';
import { mapTernary } from '../../server/src/ternary/mapping.js';
import { ternaryCoefficients } from '../../server/src/ternary/polynomial.js';
import { ternarySource } from '../../server/src/ternary/source.js';
import { cleanModel } from '../language/support.js';
import { boolsmith, scratchFolder } from '../support/environment.js';

const context = createContext();
const functionOf = (digits) => ({
    name: 'f',
    inputs: range(Math.round(Math.log(digits.length) / Math.log(3))).map((input) => `x${input + 1}`),
    values: Uint8Array.from(digits, Number),
});
const digitsOf = (count, row) => [...(3 ** count + row).toString(3).slice(1)].map(Number);
const countOf = (specification, order) => mapTernary(specification, order, context).circuit.modules.length;
function withCoefficients(coefficients) {
    const valueAt = (row) =>
        [...coefficients].reduce(
            (sum, coefficient, index) =>
                sum +
                digitsOf(3, index).reduce(
                    (term, exponent, input) => term * digitsOf(3, row)[input] ** exponent,
                    Number(coefficient),
                ),
            0,
        ) % 3;
    return functionOf(range(27).map(valueAt));
}

const F1 = functionOf('111000222002120121122201112');
const F2 = functionOf('102112201202120212222101021');
const anyFunction = fc
    .integer({ min: 0, max: 4 })
    .chain((count) => fc.array(fc.constantFrom(0, 0, 1, 2), { minLength: 3 ** count, maxLength: 3 ** count }))
    .map(functionOf);

test('the examples of Kim, Kim and Kim have their coefficients, and take 7 and 15 modules', () => {
    expect([F1, F2].map(({ values }) => ternaryCoefficients(values).join(''))).toEqual([
        '100200000110220100111222010',
        '120101221011111212121222020',
    ]);
    for (const method of ['best', 'kim']) expect([F1, F2].map((each) => countOf(each, method))).toEqual([7, 15]);
    expect(mapTernary(F1, 'kim', context).circuit.order).toEqual([1, 2, 0]);
});

test('the ten published scores come out term by term', () => {
    const scores = ({ values }, first) => {
        const start = firstStage(3, ternaryCoefficients(values));
        return [start, nextStage(start, first)].flatMap((stage) =>
            stage.remaining.map((input) => kimScore(stage, input).join('+')),
        );
    };
    expect(scores(F1, 1)).toEqual(['4+3+0+1+2', '6+4+2+3+0', '10+2+0+0+2', '0+0+0+0+0', '2+0+0+0+1']);
    expect(scores(F2, 0)).toEqual(['0+4+4+0+3', '0+3+2+1+3', '0+4+0+0+3', '0+0+0+0+0', '0+0+0+0+0']);
});

test('the score can lose to another order', () => {
    const specification = withCoefficients('020001220101222212001000212');
    expect([countOf(specification, 'kim'), countOf(specification, 'best')]).toEqual([16, 14]);
});

test('every order computes the function, and none has fewer modules than the best', () => {
    fc.assert(
        fc.property(anyFunction, (specification) => {
            const { inputs, values } = specification;
            const counts = permutations(range(inputs.length)).map((order) => {
                const { circuit } = mapTernary(specification, order, context);
                expect(
                    values.map((_, row) => simulateTernary(circuit, digitsOf(inputs.length, row))[circuit.output]),
                ).toEqual(values);
                return circuit.modules.length;
            });
            expect(countOf(specification, 'best')).toBe(Math.min(...counts));
        }),
        { numRuns: 30 },
    );
});

test('the proof catches each wrong row', () => {
    const { circuit } = mapTernary(F1, 'best', context);
    for (const row of range(27))
        expect(() => proveTernary({ ...F1, values: F1.values.with(row, (F1.values[row] + 1) % 3) }, circuit)).toThrow(
            digitsOf(3, row).join(''),
        );
});

test('ten inputs go by the score, and their polynomial is refused as source', () => {
    const random = new Random(1);
    const specification = functionOf(range(3 ** 10).map(() => random.below(3)));
    expect(mapTernary(specification, 'best', context).chosenBy).toBe('score');
    expect(() => ternarySource(specification, 'polynomial')).toThrow(/too many/);
});

test('both notations read back as the same function', async () => {
    for (const specification of fc.sample(anyFunction, 15)) {
        for (const notation of ['values', 'polynomial']) {
            const { ternaries, problems } = await cleanModel(
                `ternary f(${specification.inputs}) = ${ternarySource(specification, notation)}`,
            );
            expect([ternaries[0].function.values, problems.filter(({ code }) => code !== 'unused')]).toEqual([
                specification.values,
                [],
            ]);
        }
    }
});

test('the command reports, simulates, draws and refuses', () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 't.bool'), `ternary f(x1, x2, x3) = values("${F1.values.join('')}")\n`);
    const ternary = (...args) => boolsmith(['ternary', 't.bool', ...args], { cwd });
    expect(JSON.parse(ternary('--json', '--at', '020').stdout)).toMatchObject([
        { modules: 7, chosenBy: 'all orders', value: 2 },
    ]);
    expect(ternary('--to', 'svg').stdout.match(/>a\+bx</g)).toHaveLength(7);
    expect(ternary('--order', 'x1,x1,x2')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('each of x1, x2 and x3 once'),
    });
    expect(boolsmith(['report', 't.bool'], { cwd }).stderr).toContain('boolsmith ternary');
});
