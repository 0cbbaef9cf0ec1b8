import { range } from '../../../server/src/logic/bits.js';
import { Random } from '../../../server/src/logic/random.js';
import { moebiusTransform, borrowedWalshSpectrum } from '../../../server/src/logic/transforms.js';
import { tableFromWords } from '../../../server/src/logic/truth-table.js';
import { printRow, timed, type Suite } from '../suite.js';

const RUNS = 7;
const CASES = [
    { name: 'PPRM transform', inputs: 24, target: 10, run: (table, path) => moebiusTransform(table, path).words },
    { name: 'Walsh spectrum', inputs: 22, target: 100, run: borrowedWalshSpectrum },
];

/** The median of a few runs, allocation and copying included. */
function measure(work) {
    const runs = range(RUNS).map(() => timed(work));
    const milliseconds = runs.map(({ seconds }) => 1000 * seconds).sort((a, b) => a - b);
    return { value: runs[0].value, milliseconds: milliseconds[RUNS >> 1] };
}

export const suite: Suite = {
    id: 'transforms',
    run() {
        const random = new Random(1);
        printRow('milliseconds', 'inputs', 'plain', 'SIMD');
        return CASES.map(({ name, inputs, target, run }) => {
            const table = tableFromWords(inputs, () => random.word());
            const [plain, simd] = ['plain', 'simd'].map((path) => measure(() => run(table, path)));
            if (simd.value.some((word, index) => word !== plain.value[index]))
                throw new Error(`${name}: the paths differ.`);
            printRow(name, inputs, plain.milliseconds.toFixed(1), simd.milliseconds.toFixed(1));
            return {
                measure: `${name} of ${inputs} inputs`,
                measured: `${simd.milliseconds.toFixed(1)} ms`,
                target: `under ${target} ms`,
                met: simd.milliseconds < target,
            };
        });
    },
};
