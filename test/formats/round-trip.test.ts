import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FORMATS, writeSubject } from '../../server/src/formats/table.js';
import { minimize } from '../../server/src/forms/table.js';
import { createContext } from '../../server/src/logic/context.js';
import { netlistLogic } from '../../server/src/logic/netlist.js';
import { anyDesign, columnsOf, designOf, implementsByBruteForce } from '../support/functions.js';
import { HOSTILE_NAMES, mixedNetlist, read, tangledDesign, withNames, write } from './support.js';

const context = createContext({ effort: 'quick' });
const anyLogic = fc.oneof(
    anyDesign(5),
    fc.nat().map((seed) => tangledDesign(seed)),
);
const portsOf = (design) => [design.inputs, design.outputs.map(({ name }) => name)];

describe.each(FORMATS.filter((format) => format.read).map(({ id }) => id))('%s', (id) => {
    test("keeps ports, function and don't-cares, or warns that it cannot", () => {
        fc.assert(
            fc.property(anyLogic, (design) => {
                const { content, warnings } = write(id, { design });
                const back = read(id, content);
                expect([portsOf(back.design), back.warnings]).toEqual([portsOf(design), []]);
                if (warnings.length === 0) expect(columnsOf(back.design)).toEqual(columnsOf(design));
                else {
                    expect(warnings).toEqual([{ message: expect.stringContaining("cannot keep the don't-cares") }]);
                    expect(implementsByBruteForce(design, back.design)).toBe(true);
                }
            }),
        );
    });

    test.each(['sop', 'esop'])('writes a minimized %s', (formId) => {
        fc.assert(
            fc.property(anyDesign(3), (design) => {
                const { content, warnings } = write(id, { design, form: minimize(design, formId, context) });
                expect([implementsByBruteForce(design, read(id, content).design), warnings]).toEqual([true, []]);
            }),
            { numRuns: 10 },
        );
    });

    test("writes netlists, with the netlist's own ports", () => {
        for (const netlist of [1, 2, 3, 4].map(mixedNetlist)) {
            const { design } = read(id, write(id, { design: designOf('01'), netlist }).content);
            expect([portsOf(design), columnsOf(design)]).toEqual([
                portsOf(netlist),
                columnsOf(netlistLogic(netlist).design),
            ]);
        }
    });

    test('keeps the function under hostile names', () => {
        const names = fc.shuffledSubarray(HOSTILE_NAMES, { minLength: 5, maxLength: 5 });
        fc.assert(
            fc.property(fc.nat(), names, names, (seed, inputs, outputs) => {
                const design = { ...withNames(tangledDesign(seed), inputs, outputs), name: outputs[4] };
                expect(columnsOf(read(id, write(id, { design }).content).design)).toEqual(columnsOf(design));
            }),
        );
    });
});

test.each(FORMATS.map(({ id }) => id))('%s takes constants, no inputs and unused inputs', async (id) => {
    for (const design of [designOf('1'), designOf('0', '1'), designOf('0000'), designOf('0011', '0011', '----')]) {
        expect((await writeSubject({ design }, id, context)).content.length).toBeGreaterThan(5);
    }
});
