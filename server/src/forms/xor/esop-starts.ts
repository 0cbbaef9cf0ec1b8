import { Budget } from '../../logic/budget.js';
import { byEffort, type Context } from '../../logic/context.js';
import { Random } from '../../logic/random.js';
import { OrderSearch, type OrderedForm } from './order-search.js';
import { isSmallFunction, promisingCompletions, type PartialDiagram } from './partial-diagram.js';
import { compareSizes, isFarTooLarge } from './product-sets.js';

/** The walk forgets the order of a smaller start by itself. */
const FEWEST_PRODUCTS_FOR_EVOLUTION = 1000;

/** Pseudo-Kronecker forms for the walk to start from, the smallest first. */
export function startingForms(partial: PartialDiagram, context: Context): OrderedForm[] {
    const steps = isSmallFunction(partial) ? 2e3 : byEffort(context, 1e5, 3e6, 1e7);
    const budget = new Budget(steps, context.shouldStop);
    const searches: OrderSearch[] = [];
    for (const roots of promisingCompletions(partial)) {
        if (searches.length > 0 && context.shouldStop()) break;
        const search = new OrderSearch({ bdd: partial.bdd, roots }, budget);
        if (search.forms.length > 0) searches.push(search);
    }
    const [leader] = searches.sort((a, b) => compareSizes(a.forms[0].size, b.forms[0].size));
    const size = leader?.forms[0].size;
    if (size && size.products >= FEWEST_PRODUCTS_FOR_EVOLUTION && !isFarTooLarge(size))
        leader.improve(new Random(context.seed));
    return searches.flatMap(({ forms }) => forms).sort((a, b) => compareSizes(a.size, b.size));
}
