import { expressionSize } from '../forms/form.js';
import { minimize } from '../forms/table.js';
import { innerContext } from '../logic/context.js';
import type { CostClass } from '../logic/method.js';
import { counted } from '../logic/wording.js';
import type { Count } from './counting.js';
import type { Fact } from './fact.js';

export type FormSize = {
    products: Count;
    literals: Count;
    /** Proved to have the fewest products of its form. */
    minimal: boolean;
};

function formSize(id: string, title: string, cost: CostClass): Fact<FormSize> {
    return {
        id,
        title,
        summary: `Products and literals as ${title}, and whether that many products are proved minimal.`,
        menu: 'everyday',
        scope: 'output',
        cost,
        run(design, context) {
            const result = minimize(design, id, innerContext(context));
            const { terms = 0, letters } = expressionSize(result.expression);
            return {
                products: terms,
                literals: letters,
                minimal: result.canonical === true || result.minimalIn !== undefined,
            };
        },
        describe: ({ products, literals, minimal }) =>
            `${counted(BigInt(products), 'product')}, ${counted(BigInt(literals), 'literal')} (${minimal ? 'minimal in products' : 'best found'})`,
    };
}

export const FORM_SIZES: readonly Fact<FormSize>[] = [
    formSize('sop', 'SOP', 'search'),
    formSize('pprm', 'PPRM', 'bounded'),
    formSize('fprm', 'best FPRM', 'search'),
    formSize('esop', 'ESOP', 'search'),
];
