import { expect, test } from 'vitest';
import { codeWidth, range, setBits } from '../../server/src/logic/bits.js';
import { cheapest, distinctBy, largestOf, permutations } from '../../server/src/logic/lists.js';

test('the cheapest item is the first of equals, and later parts of a cost only break ties', () => {
    expect(cheapest(['ccc', 'a', 'b'], ({ length }) => length)).toBe('a');
    const costs = { w: [2, 0], x: [1, 9], y: [1, 3], z: [1, 3] };
    expect(cheapest(Object.keys(costs), (name) => costs[name])).toBe('y');
});

test('a list may be empty or very long', () => {
    expect([[], range(300_000)].map((list) => largestOf(list, Number))).toEqual([0, 299_999]);
    expect(permutations([])).toEqual([[]]);
});

test('searches can rely on the order of distinct items and of permutations', () => {
    expect(distinctBy(['a1', 'b1', 'a2'], ([letter]) => letter)).toEqual(['a2', 'b1']);
    expect(permutations([...'cab']).map((order) => order.join(''))).toEqual(['cab', 'cba', 'acb', 'abc', 'bca', 'bac']);
});

test('bits are counted and listed across words', () => {
    expect([0, 1, 2, 3, 4, 5, 2 ** 29].map(codeWidth)).toEqual([0, 0, 1, 2, 2, 3, 29]);
    const words = Int32Array.of(5, 1 << 31);
    expect([setBits(words), setBits(words, 1)]).toEqual([[0, 2, 63], [31]]);
});
