import { Budget } from '../../logic/budget.js';
import { byEffort } from '../../logic/context.js';
import { LimitError } from '../../logic/errors.js';
import { isComplete, isSmallFunction, partialDiagram } from '../../logic/partial-diagram.js';
import { Random } from '../../logic/random.js';
import { counted } from '../../logic/wording.js';
import type { Form } from '../form.js';
import { promisingCompletions } from './completions.js';
import { MOST_INPUTS_FOR_ALL_ORDERS, OrderSearch } from './order-search.js';
import { checkSize, compareSizes, isFarTooLarge } from './product-sets.js';
import { sortedExpression } from './result.js';

export const psdkro: Form = {
    id: 'psdkro',
    title: 'pseudo-Kronecker form',
    summary: 'An XOR of products from the best expansion of each subfunction, in a variable order found by evolution.',
    menu: 'more',
    papers: ['finder'],
    cost: 'search',
    seeded: true,
    run(design, context) {
        const partial = partialDiagram(design);
        const steps = isSmallFunction(partial) ? byEffort(context, 1e4, 5e4, 5e5) : byEffort(context, 1e6, 3e7, 5e7);
        const budget = new Budget(steps, context.shouldStop);
        const [search] = promisingCompletions(partial)
            .map((roots) => new OrderSearch({ bdd: partial.bdd, roots }, budget))
            .filter(({ forms }) => forms.length > 0)
            .sort((a, b) => compareSizes(a.forms[0].size, b.forms[0].size));
        if (!search) throw new LimitError(`The pseudo-Kronecker form of ${design.name} is too large to measure.`);
        if (!isFarTooLarge(search.forms[0].size)) {
            search.improve(new Random(context.seed), ({ products }) =>
                context.report({
                    message: `Pseudo-Kronecker form: ${counted(products, 'product')}`,
                    fraction: Math.min(1, 1 - budget.left / steps),
                }),
            );
        }
        const [{ size, order, cover }] = search.forms;
        checkSize(size, `The smallest pseudo-Kronecker form found for ${design.name}`);
        const isMinimal =
            design.outputs.length === 1 && isComplete(partial) && order.length <= MOST_INPUTS_FOR_ALL_ORDERS;
        const names = order.map((input) => design.inputs[input]);
        return {
            expression: sortedExpression(cover(design.inputs.length)),
            minimalIn: isMinimal ? 'products' : undefined,
            notes: order.length > 1 ? [`order ${names.join(', ')}`] : [],
        };
    },
};
