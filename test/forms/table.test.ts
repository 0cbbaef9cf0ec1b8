import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeSubject } from '../../server/src/formats/table.js';
import { FORMS, minimize } from '../../server/src/forms/table.js';
import { compileText } from '../../server/src/language/compile.js';
import { range } from '../../server/src/logic/bits.js';
import { createContext } from '../../server/src/logic/context.js';
import { anyDesign, designOfFunction, implementsByBruteForce, randomDesign } from '../support/functions.js';

const quick = createContext({ effort: 'quick' });

/** Runs a form on each design, prints all results into one file, parses it, and compares by brute force. */
async function expectToSurvive(form, designs) {
    const applicable = designs
        .filter((design) => !form.obstacle?.(design))
        .map((design, index) => ({
            ...design,
            name: `d${index}`,
            outputs: design.outputs.map((port) => ({ ...port, name: `${port.name}_${index}` })),
        }));
    const texts = [];
    for (const design of applicable)
        texts.push((await writeSubject({ design, form: minimize(design, form.id, quick) }, 'bool', quick)).content);
    const model = await compileText(texts.join('\n'));
    expect(model.problems.filter((problem) => problem.severity === 'error')).toEqual([]);
    expect(
        texts.filter((_, index) => !implementsByBruteForce(applicable[index], model.definitions[index].design)),
    ).toEqual([]);
    return applicable.length;
}

describe.each(FORMS)('$id', (form) => {
    test('survives printing and parsing for every function of three inputs', async () => {
        const alone = range(256).map((table) => designOfFunction(3, 1, (row) => (table >> row) & 1));
        // A form that relates outputs gets each function beside the majority.
        const paired = () =>
            range(256).map((table) => designOfFunction(3, 2, (row) => 2 * ((table >> row) & 1) + ((0xe8 >> row) & 1)));
        expect(await expectToSurvive(form, form.obstacle?.(alone[0]) ? paired() : alone)).toBe(256);
    });

    test("survives for random functions of up to 12 inputs, with several outputs and don't-cares", async () => {
        const wide = [randomDesign(9, 9, 2, 0.2), randomDesign(12, 12, 1, 0, 0.1)];
        expect(await expectToSurvive(form, [...fc.sample(anyDesign(6), 20), ...wide])).toBeGreaterThan(5);
    });

    test('repeats exactly', () => {
        const design = randomDesign(3, 6, 2, 0.1);
        expect(minimize(design, form.id, quick)).toEqual(minimize(design, form.id, quick));
    });
});
