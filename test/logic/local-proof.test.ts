import { expect, test } from 'vitest';
import { areLocallyEqual } from '../../server/src/logic/local-proof.js';
import { Xag } from '../../server/src/logic/xag.js';

/** Three signals with deep cones, and their majority in two shapes. */
function deepGraph() {
    const xag = new Xag(1500);
    const [a, b, c] = [0, 500, 1000].map((first) => {
        let wire = 1;
        for (let input = first; input < first + 500; input++)
            wire = xag[input % 2 ? 'and' : 'xor'](wire, xag.input(input));
        return wire;
    });
    const products = xag.or(xag.and(a, b), xag.and(c, xag.or(a, b)));
    return { xag, a, b, products, xors: xag.xor(a, xag.and(xag.xor(a, b), xag.xor(a, c))) };
}

test('two shapes of one function are proved equal from their top gates', () => {
    const { xag, products, xors } = deepGraph();
    expect(areLocallyEqual(xag, products, xors)).toBe(true);
    expect(areLocallyEqual(xag, xag.and(products, xors ^ 1), 0)).toBe(true);
});

test('different functions are not', () => {
    const { xag, a, b, products, xors } = deepGraph();
    expect(areLocallyEqual(xag, products, xors ^ 1)).toBe(false);
    expect(areLocallyEqual(xag, products, xag.or(a, b))).toBe(false);
    expect(areLocallyEqual(xag, xag.input(0), xag.input(1))).toBe(false);
});
