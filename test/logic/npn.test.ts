import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../server/src/logic/bits.js';
import { npnCanonical } from '../../server/src/logic/npn.js';
import { Random } from '../../server/src/logic/random.js';
import {
    getRow,
    rowToAssignment,
    tableFromRows,
    tableFromWords,
    tableToHex,
} from '../../server/src/logic/truth-table.js';

function wired(cell, { inputs, negatedInputs, negatedOutput }) {
    return tableFromRows(cell.inputCount, (row) => {
        const values = rowToAssignment(cell.inputCount, row);
        const cellRow = inputs.reduce((sum, input, pin) => 2 * sum + Number(values[input] !== negatedInputs[pin]), 0);
        return getRow(cell, cellRow) !== negatedOutput;
    });
}

test.each([
    ['p', 3, 80],
    ['np', 3, 22],
    ['npn', 0, 1],
    ['npn', 2, 4],
    ['npn', 3, 14],
])('there are as many %s classes of %i inputs as published: %i', (equivalence, inputCount, classes) => {
    const forms = range(2 ** (2 ** inputCount)).map((bits) =>
        npnCanonical(
            tableFromWords(inputCount, () => bits),
            equivalence,
        ),
    );
    expect(new Set(forms.map((form) => tableToHex(form.canonical))).size).toBe(classes);
});

test('the form is the same across a class, and its transform gives the function back', () => {
    fc.assert(
        fc.property(fc.nat(), fc.integer({ min: 0, max: 6 }), (seed, inputCount) => {
            const random = new Random(seed);
            const table = tableFromWords(inputCount, () => random.word());
            const form = npnCanonical(table);
            expect(wired(form.canonical, form)).toEqual(table);
            const relative = wired(table, {
                inputs: random.shuffle(range(inputCount)),
                negatedInputs: range(inputCount).map(() => random.below(2) === 1),
                negatedOutput: random.below(2) === 1,
            });
            expect(npnCanonical(relative).canonical).toEqual(form.canonical);
        }),
    );
});
