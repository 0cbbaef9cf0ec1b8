import { countText, countValue } from '../facts/counting.js';
import type { Form } from '../forms/form.js';
import type { Formula } from '../logic/formula.js';
import { programPaths, reorderFormula } from './paths.js';
import { branchingFormula } from './program.js';

export const fewestPaths: Form = {
    id: 'fewest-paths',
    title: 'formula reordered for the fewest paths',
    summary:
        'The formula as written, in AND, OR and negated inputs, with its operands in the order that gives short-circuit evaluation the fewest paths.',
    menu: 'more',
    papers: ['binaryGraphs'],
    cost: 'bounded',
    run({ network, outputs }) {
        const written = outputs.map(({ node }) => branchingFormula(network, node));
        const reordered = written.map(reorderFormula);
        const pathsOf = (formulas: readonly Formula[]): string =>
            countText(countValue(formulas.reduce((sum, formula) => sum + programPaths(formula).total, 0n)));
        return {
            expression: { kind: 'formulas', lets: [], outputs: reordered },
            minimalIn: 'paths among the orders of its operands',
            notes: [`paths: ${pathsOf(written)} → ${pathsOf(reordered)}`],
        };
    },
};
