import { countText, countValue, type Count } from './counting.js';
import type { Fact } from './fact.js';
import { outputDiagram } from './function.js';

export const weight: Fact<Count> = {
    id: 'weight',
    title: 'number of ones',
    summary:
        "The rows, over all declared inputs, on which the function is 1 and not a don't-care. Also called its rank.",
    menu: 'everyday',
    papers: ['formulaClasses'],
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { bdd, on } = outputDiagram(design, context);
        return countValue(bdd.countOnes(on) << BigInt(design.inputs.length - bdd.order.length));
    },
    describe: (ones) => `${countText(ones)} ${ones === 1 ? 'row' : 'rows'}`,
};
