import { lowestBit } from '../logic/bits.js';
import { byEffort, throwIfStopped } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import { LimitError } from '../logic/errors.js';
import { constantTable, getRow, xorTables, type TruthTable } from '../logic/truth-table.js';
import { countText, countValue, type Count } from './counting.js';
import type { Fact } from './fact.js';
import { outputTables } from './function.js';
import { mostSpectrumInputs, nonlinearityOf } from './spectrum.js';

/** Setting up one transform costs about as much as this many rows. */
const ROWS_PER_TRANSFORM = 256;

function obstacle({ inputs, outputs }: Design): string | undefined {
    return inputs.length > 0 && outputs.length > 1 ? undefined : 'An S-box has inputs and several outputs.';
}

export const sboxNonlinearity: Fact<Count> = {
    id: 'sbox-nonlinearity',
    title: 'S-box nonlinearity',
    summary: 'The lowest nonlinearity of any XOR of outputs.',
    menu: 'more',
    scope: 'module',
    cost: 'bounded',
    obstacle,
    run(design, context) {
        const tables = outputTables(design, mostSpectrumInputs(context)).reverse();
        const { inputCount } = tables[0];
        // So many outputs, with the inputs and the constant, cannot be linearly independent.
        if (tables.length + inputCount + 1 > 2 ** inputCount) return 0;
        const mostSums = byEffort(context, 2 ** 20, 2 ** 25, 2 ** 30) / (2 ** inputCount + ROWS_PER_TRANSFORM);
        let sum = constantTable(inputCount, false);
        let lowest = Infinity;
        for (let step = 1; step < 2 ** tables.length && lowest > 0; step++) {
            throwIfStopped(context);
            if (step > mostSums) throw new LimitError('The outputs have more XORs than this effort can try.');
            sum = xorTables(sum, tables[lowestBit(step)]);
            lowest = Math.min(lowest, nonlinearityOf(sum));
        }
        return countValue(BigInt(lowest) << BigInt(design.inputs.length - inputCount));
    },
    describe: countText,
};

export const differentialUniformity: Fact<Count> = {
    id: 'differential-uniformity',
    title: 'differential uniformity',
    summary: 'The most rows on which one nonzero difference of the inputs gives the same difference of the outputs.',
    menu: 'more',
    scope: 'module',
    cost: 'bounded',
    obstacle,
    run(design, context) {
        const tables = outputTables(design, byEffort(context, 10, 14, 17));
        // Changing an input that nothing reads never changes the outputs.
        if (tables[0].inputCount < design.inputs.length) return countValue(1n << BigInt(design.inputs.length));
        const values = packedRows(tables);
        const rows = values.length;
        const counts = new Int32Array(values.reduce((all, value) => all | value, 0) + 1);
        let most = 0;
        for (let difference = 1; difference < rows && most < rows; difference++) {
            throwIfStopped(context);
            for (let row = 0; row < rows; row++) {
                const count = ++counts[values[row] ^ values[row ^ difference]];
                if (count > most) most = count;
            }
            if (counts.length <= 8 * rows) counts.fill(0);
            else for (let row = 0; row < rows; row++) counts[values[row] ^ values[row ^ difference]] = 0;
        }
        return most;
    },
    describe: countText,
};

const MOST_DIFFERENCED_OUTPUTS = 24;

function packedRows(tables: readonly TruthTable[]): Int32Array {
    if (tables.length > MOST_DIFFERENCED_OUTPUTS)
        throw new LimitError(`Differences are counted for at most ${MOST_DIFFERENCED_OUTPUTS} outputs.`);
    return new Int32Array(2 ** tables[0].inputCount).map((_, row) =>
        tables.reduce((value, table) => 2 * value + Number(getRow(table, row)), 0),
    );
}
