import { listed } from '../logic/wording.js';
import type { Fact } from './fact.js';
import { outputDiagram } from './function.js';

export const support: Fact<readonly string[]> = {
    id: 'support',
    title: 'inputs that matter',
    summary: "The inputs on which the value depends, with don't-cares read as 0.",
    menu: 'everyday',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { bdd, on } = outputDiagram(design, context);
        return bdd.support([on]).map((input) => design.inputs[input]);
    },
    describe: (names) => (names.length === 0 ? 'none' : `${names.length}: ${listed(names)}`),
};
