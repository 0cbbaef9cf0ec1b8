import { countText, countValue, type Count } from './counting.js';
import type { Fact } from './fact.js';
import { outputTables } from './function.js';
import { mostSpectrumInputs, nonlinearityOf } from './spectrum.js';

export const nonlinearity: Fact<Count> = {
    id: 'nonlinearity',
    title: 'nonlinearity',
    summary: 'The fewest rows that must change to make the function affine. A bent function has the most possible.',
    menu: 'more',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const [table] = outputTables(design, mostSpectrumInputs(context));
        return countValue(BigInt(nonlinearityOf(table)) << BigInt(design.inputs.length - table.inputCount));
    },
    describe: countText,
    notable(distance, { inputs: { length } }) {
        const isEven = length > 0 && length % 2 === 0;
        return isEven && distance === 2 ** (length - 1) - 2 ** (length / 2 - 1) ? 'bent' : undefined;
    },
};
