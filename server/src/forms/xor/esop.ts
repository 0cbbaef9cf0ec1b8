import { LimitError } from '../../logic/errors.js';
import type { Form } from '../form.js';
import { exactEsop, MOST_EXACT_INPUTS } from './exact-esop.js';
import { partialDiagram, tableOf } from './partial-diagram.js';
import { checkSize } from './product-sets.js';
import { separateForm } from './pseudo-kronecker.js';
import { sortedExpression } from './result.js';

export const esop: Form = {
    id: 'esop',
    title: 'ESOP',
    summary: 'Any XOR of products, with the fewest products and then the fewest literals that are found.',
    menu: 'everyday',
    papers: ['sasaoBesslich'],
    cost: 'search',
    run(design) {
        const partial = partialDiagram(design);
        const { bdd, roots, dontCares, support } = partial;
        const inputCount = design.inputs.length;
        if (roots.length === 1 && support.length <= MOST_EXACT_INPUTS) {
            const [value, dontCare] = [roots[0], dontCares[0]].map((edge) => tableOf(bdd, edge, support));
            const cubes = exactEsop({ value, dontCare }).map((literals) => ({
                literals: literals.map((letter) => 2 * support[letter >>> 1] + (letter & 1)),
                outputs: [0],
            }));
            return {
                expression: sortedExpression({ kind: 'esop', inputCount, outputCount: 1, cubes }),
                minimalIn: 'products',
            };
        }
        const form = separateForm(partial, 500_000);
        if (!form) throw new LimitError(`The ESOP of ${design.name} is too large to measure.`);
        checkSize(form.size, `The smallest ESOP found for ${design.name}`);
        return { expression: sortedExpression(form.cover(inputCount)) };
    },
};
