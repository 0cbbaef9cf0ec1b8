import { expressionSize } from '../../../server/src/forms/form.js';
import { minimize } from '../../../server/src/forms/table.js';
import { XOR_FORMS } from '../../../server/src/forms/xor/table.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { SASAO_TABLE } from '../../forms/xor/sasao-table.js';
import { designOfFunction, randomDesign } from '../../support/functions.js';
import { printRow, timed, type Suite } from '../suite.js';

const productsOf = (design, form) => expressionSize(minimize(design, form, createContext()).expression).terms;

function equal(measure, measured, target) {
    return { measure, measured: String(measured), target: String(target), met: measured === target };
}

/** The slowest of the medians for 4 to 8 inputs, with and without don't-cares. */
function smallFunctionTime({ id }) {
    const medians = [4, 5, 6, 7, 8].flatMap((inputs) =>
        [0, 0.3].map((dontCareShare) => {
            const designs = range(5).map((seed) => randomDesign(seed, inputs, 1, dontCareShare));
            return designs.map((design) => 1000 * timed(() => productsOf(design, id)).seconds).sort((a, b) => a - b)[2];
        }),
    );
    printRow(id, ...medians.map((median) => median.toFixed(1)));
    const slowest = Math.max(...medians);
    return {
        measure: `${id} of one output of up to 8 inputs`,
        measured: `${slowest.toFixed(0)} ms`,
        target: 'under 50 ms',
        met: slowest < 50,
    };
}

export const suite: Suite = {
    id: 'xor-small',
    run({ includes }) {
        printRow('ms by inputs', ...[4, 5, 6, 7, 8].flatMap((inputs) => [inputs, `${inputs}, partial`]));
        const outcomes = XOR_FORMS.filter(({ id }) => includes(id)).map(smallFunctionTime);
        if (!includes('exactness')) return outcomes;
        const sizes = range(2 ** 16).map((table) =>
            productsOf(
                designOfFunction(4, 1, (row) => (table >> row) & 1),
                'esop',
            ),
        );
        const matches = (form) => SASAO_TABLE.filter((row) => productsOf(row.makeDesign(), form) === row[form]).length;
        return [
            ...outcomes,
            equal(
                'ESOP products of all 4-input functions',
                sizes.reduce((sum, size) => sum + size),
                239_553,
            ),
            equal("Rows of Sasao's Table 6.1 whose FPRM is met", matches('fprm'), SASAO_TABLE.length),
            equal("Rows of Sasao's Table 6.1 whose Kronecker form is met", matches('kronecker'), SASAO_TABLE.length),
        ];
    },
};
