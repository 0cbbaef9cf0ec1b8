import { expect, test } from 'vitest';
import { columnsOf } from '../support/functions.js';
import { lines, read, refusal } from './support.js';

test('ASCII gates may come in any order, with gaps in their numbers', () => {
    const { design } = read(
        'aag',
        lines('aag 9 2 0 3 2 / 4 / 2 / 19 / 1 / 3 / 18 9 4 / 8 2 4 / i1 b / o0 y / c / note'),
    );
    expect([design.inputs, columnsOf(design)]).toEqual([
        ['pi0', 'b'],
        ['1101', '1111', '1010'],
    ]);
});

test('binary gates are differences, and ports without symbols count as unnamed', () => {
    const { design } = read('aig', Buffer.from('aig 3 2 0 1 1\n6\n\x01\x03c\n\xff\x00', 'latin1'));
    expect([columnsOf(design), design.generatedNames]).toEqual([['0010'], { inputs: true, outputs: true }]);
});

test.each([
    ['aag 1 0 1 1 0 / 2 3 / 2', /^1: .*1 latch/],
    ['aag 1 1 0 0 0 1 / 2 / 2', /^1: .*bad-state/],
    ['aag 1000000000 1000000000 0 1 0', /^1: .*port limit/],
    ['aig 1000000000 1 0 1 999999999', /^1: .*elaborated size limit/],
    ['aag 2 0 0 1 2 / 2 / 2 4 4 / 4 2 2', /^3: .*loop.*variable 1 → variable 2/],
    ['aag 2 1 0 1 0 / 2 / 4', /^3: Nothing drives 'variable 2'/],
    ['aag 1 1 0 1 0 / 2 / 8', /^3: The literal 8/],
    ['aig 3 2 0 1 1 / 6 / \x01', /ends at byte 17/],
])('refuses %s', (text, message) => expect(refusal('aag', lines(text))).toMatch(message));
