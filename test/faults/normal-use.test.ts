import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reportCoverage, reportGeneratedTests } from '../../server/src/faults/test-report.js';
import { createContext } from '../../server/src/logic/context.js';
import { designFromTables } from '../../server/src/logic/design.js';
import { Random } from '../../server/src/logic/random.js';
import { getRow, tableFromRows } from '../../server/src/logic/truth-table.js';
import { randomNetlist, rows, simulator } from './reference.js';

const context = createContext({ effort: 'quick' });

test("held inputs, test outputs, don't-cares and dashes hide just what they do from a plain simulator", () => {
    fc.assert(
        fc.property(fc.nat(), fc.boolean(), (seed, held) => {
            // Of its four inputs and four outputs, the last ones are test ports.
            const netlist = randomNetlist(seed, 4, 8);
            const random = new Random(seed);
            const free = [0, 1, 2].map(() => tableFromRows(3, () => random.fraction() < 0.3));
            const use = { design: designFromTables(free, free), normalMode: [held] };
            const { names, respond, escaping } = simulator(netlist);
            const seen = (inputs, present, expected = '') =>
                free
                    .map((table, output) =>
                        getRow(table, parseInt(inputs, 2)) || expected[output] === '-'
                            ? '-'
                            : respond(inputs + Number(held), present)[output],
                    )
                    .join('');
            const missedBy = (vectors) =>
                names.filter((name) =>
                    vectors.every(
                        ({ inputs, expected }) => seen(inputs, [name], expected) === seen(inputs, [], expected),
                    ),
                );
            const untestable = missedBy(rows(3).map((inputs) => ({ inputs })));

            const generated = reportGeneratedTests(netlist, 'single', context, use);
            expect(missedBy(generated.tests.map((inputs) => ({ inputs })))).toEqual(untestable);
            expect(generated.responses).toEqual(generated.tests.map((inputs) => seen(inputs, [])));
            expect(generated.redundantFaults).toEqual(escaping(rows(4)));
            expect([...generated.redundantFaults, ...generated.hiddenFaults].sort()).toEqual(untestable.toSorted());

            const vectors = [
                { inputs: '010', expected: '-00' },
                { inputs: '111', expected: '0--' },
            ];
            expect(reportCoverage(netlist, vectors, context, use).undetectedFaults).toEqual(
                missedBy(vectors).filter((name) => !untestable.includes(name)),
            );
        }),
        { numRuns: 30 },
    );
});
