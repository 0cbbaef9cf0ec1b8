import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sumsByDiagram, sumsByVector } from '../../server/src/facts/complexity-measures.js';
import { expressionSize } from '../../server/src/forms/form.js';
import { minimize } from '../../server/src/forms/table.js';
import { popcount, range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { MINIMUM_SOPS } from '../forms/sop/arithmetic-functions.js';
import { anyDesign, designOf, designOfFunction } from '../support/functions.js';
import { findingOf, lastDesign, valueOf } from './support.js';
import { sumOf } from '../../server/src/logic/lists.js';

/** Sasao's Table 6.1: both etas, nu, and the least FPRM and Kronecker form. Its SOP column is tested with that form. */
const TABLE = {
    'SB(8,1)': [8.5, 44.9, 128, 8, 8],
    'SB(9,1)': [9.5, 66.6, 256, 9, 9],
    'SB(9,4)': [189.0, 259.4, 218, 126, 126],
    Test1: [27.1, 26.6, 129, 2, 2],
    Test2: [49.3, 19.9, 2, 30, 2],
    Test3: [57.6, 54.2, 101, 15, 15],
    adr4: [70.0, 121.7, 255, 34, 34],
    inc8: [56.2, 79.9, 256, 16, 16],
    log8: [230.7, 222.9, 186, 193, 171],
    mlp4: [205.8, 204.2, 225, 97, 97],
    nrm4: [226.6, 211.2, 210, 185, 157],
    rdm8: [78.0, 121.8, 255, 56, 56],
    rot8: [175.6, 154.8, 143, 118, 83],
    sqr8: [236.8, 239.2, 255, 168, 168],
    wgt8: [154.0, 202.1, 255, 107, 107],
    sym9: [186.5, 251.2, 238, 173, 173],
};

const productsOf = (design, form) => expressionSize(minimize(design, form, createContext()).expression).terms;

test.each(MINIMUM_SOPS)('%s has the figures of Table 6.1', (name, sop, build) => {
    const design = build();
    const [etaFprm, etaKronecker, ...exact] = TABLE[name];
    expect(Math.abs(valueOf(design, 'eta-fprm') - etaFprm)).toBeLessThanOrEqual(0.1);
    expect(Math.abs(valueOf(design, 'eta-kronecker') - etaKronecker)).toBeLessThanOrEqual(0.1);
    expect([valueOf(design, 'nu'), productsOf(design, 'fprm'), productsOf(design, 'kronecker')]).toEqual(exact);
    expect(sumsByDiagram(design, createContext())).toEqual(sumsByVector(design));
    const isRight = (valueOf(design, 'advice') === 'AND-OR') === sop < exact[2];
    if (sop !== exact[2]) expect(isRight).toBe(name !== 'Test3');
});

test('the implication has the measures of the worked example', () => {
    const design = designOf('1101');
    expect(['mu', 'nu', 'eta-fprm', 'eta-kronecker'].map((id) => valueOf(design, id))).toEqual([3, 2, 2.75, 8 / 3]);
    expect(findingOf(design, 'advice').text).toBe('AND-OR (an estimate)');
});

test('two opposite products of four inputs take 15, 6 and 2 products', () => {
    const design = designOf('1000 0000 0000 0001');
    expect(['pprm', 'fprm', 'esop'].map((form) => productsOf(design, form))).toEqual([15, 6, 2]);
});

test("the mean SOP of symmetric functions is that of Sasao and Besslich's Table III", () => {
    const total = (inputs) =>
        sumOf(range(2 ** (inputs + 1)), (counts) =>
            productsOf(
                designOfFunction(inputs, 1, (row) => (counts >> popcount(row)) & 1),
                'sop',
            ),
        );
    const means = [2, 3, 4, 5].map((inputs) => (total(inputs) / 2 ** (inputs + 1)).toFixed(3));
    expect(means).toEqual(['1.375', '2.625', '5.156', '10.125']);
});

test('the diagram agrees with the vector', () => {
    fc.assert(
        fc.property(
            anyDesign(6, 5),
            (design) => void expect(sumsByDiagram(design, createContext())).toEqual(sumsByVector(design)),
        ),
    );
});

test('an input that nothing reads counts like one that does not matter', async () => {
    const designs = await Promise.all(['f(a, b, c) = a | b', 'f(a, b, c) = a | b | c & !c'].map(lastDesign));
    const [unread, idle] = designs.map((design) =>
        ['mu', 'nu', 'eta-fprm', 'eta-kronecker'].map((id) => valueOf(design, id)),
    );
    expect(unread).toEqual(idle);
});

test('wide functions need neither the vector nor a list of products', async () => {
    const parity = await lastDesign('f(x[100]) = parity(x)');
    expect([valueOf(parity, 'eta-fprm'), valueOf(parity, 'nu')]).toEqual([100.5, `${2n ** 99n}`]);
    expect(valueOf(await lastDesign('f(x[100]) = any(x)'), 'pprm').products).toBe(`${2n ** 100n - 1n}`);
});

test('no exact ESOP is larger than the known bound', () => {
    const symmetric = [3, 4, 5].flatMap((inputs) =>
        range(2 ** (inputs + 1)).map((counts) => designOfFunction(inputs, 1, (row) => (counts >> popcount(row)) & 1)),
    );
    for (const design of [...symmetric, ...fc.sample(anyDesign(4, 1), 40)])
        expect(productsOf(design, 'esop')).toBeLessThanOrEqual(valueOf(design, 'esop-bound').products);
});

test('the bounds are those of Sasao and Besslich', async () => {
    const elementary = (inputs, degree) => designOfFunction(inputs, 1, (row) => (popcount(row) & degree) === degree);
    const bound = (design) => valueOf(design, 'esop-bound').products;
    expect([1, 2, 3, 4].map((degree) => bound(elementary(5, degree)))).toEqual([5, 8, 8, 5]);
    expect(bound(elementary(7, 3))).toBe(27);
    expect(bound(await lastDesign('f(a, b, c, d) = a & b ^ (c | d)'))).toBe(6);
    expect(bound(await lastDesign('f(a, b, c, d, e, g) = a & b | c & d | e & g'))).toBe(18);
    expect(bound(await lastDesign('f(a, b, c, d, e) = ((a | b) & c | d) & e'))).toBe(12);
    expect(bound(await lastDesign('module A(a[4], b[4]) -> (s[5]) { s = add(a, b) }'))).toBe(31);
});
