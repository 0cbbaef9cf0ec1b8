import type { Problem, TestSet } from '../language/model.js';
import { dontCareNodes, outputNodes, type Design } from '../logic/design.js';
import { Simulator } from '../logic/simulate.js';
import { listed } from '../logic/wording.js';
import { counterexampleOf, forRow, type Check } from './check.js';

/** Runs the vectors of each `test`. The answer has a string of outputs per vector, with `-` for a don't-care. */
export const vectors: Check<{ design: Design; rows: string[] }, string[]> = {
    id: 'vectors',
    codes: ['test-failed'],
    isClaim: true,

    questions: (model) =>
        model.tests.map(({ span, design, vectors: written }) => {
            const rows = written.map((vector) => vector.inputs);
            return {
                span,
                identity: [design, `${rows.length} ${rows.join()}`],
                input: () => ({ design, rows }),
                problems: (responses) => written.flatMap((vector, row) => compare(design, vector, responses[row])),
            };
        }),

    decide({ design, rows }) {
        const [values, dontCares] = [outputNodes(design), dontCareNodes(design)];
        const simulator = new Simulator(design.network, [...values, ...dontCares], 1);
        const responses: string[] = [];
        for (let first = 0; first < rows.length; first += 32) {
            const batch = rows.slice(first, first + 32);
            simulator.run((input) => batch.reduce((word, row, bit) => word | (Number(row[input]) << bit), 0));
            const [valueWords, freeWords] = [values, dontCares].map((nodes) =>
                nodes.map((node) => simulator.block(node)[0]),
            );
            batch.forEach((_, bit) => {
                const digit = (word: number, output: number): string =>
                    (freeWords[output] >>> bit) & 1 ? '-' : String((word >>> bit) & 1);
                responses.push(valueWords.map(digit).join(''));
            });
        }
        return responses;
    },
};

function compare(design: Design, { span, inputs, expected }: TestSet['vectors'][number], response: string): Problem[] {
    const differences = design.outputs.flatMap(({ name }, output) => {
        const [wanted, got] = [expected[output], response[output]];
        if (wanted === '-' || wanted === got) return [];
        return [`${name} is ${got === '-' ? "a don't-care" : got} instead of ${wanted}`];
    });
    if (differences.length === 0) return [];
    const assignment = [...inputs].map((digit) => digit === '1');
    const message = `The test fails${forRow(design, assignment)}: ${listed(differences, 'and', 4)}.`;
    return [
        { code: 'test-failed', severity: 'error', message, span, counterexample: counterexampleOf(design, assignment) },
    ];
}
