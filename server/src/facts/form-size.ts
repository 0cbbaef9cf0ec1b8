import { expressionSize } from '../forms/form.js';
import { minimize } from '../forms/table.js';
import { pprmSize } from '../forms/xor/product-sets.js';
import { innerContext } from '../logic/context.js';
import { usedInputs } from '../logic/design.js';
import { counted } from '../logic/wording.js';
import { countValue, type Count } from './counting.js';
import type { Fact } from './fact.js';
import { moduleDiagram } from './function.js';

type FormSize = {
    products: Count;
    literals: Count;
    /** Proved to have the fewest products of its form. */
    minimal: boolean;
};

/** A report holds several searches for each output. With more inputs, each would take seconds at normal effort. */
const MOST_THOROUGH_INPUTS = 8;

function describe({ products, literals, minimal }: FormSize): string {
    const label = minimal ? 'minimal in products' : 'best found';
    return `${counted(BigInt(products), 'product')}, ${counted(BigInt(literals), 'literal')} (${label})`;
}

function searchedSize(id: string, title: string): Fact<FormSize> {
    return {
        id,
        title,
        summary: `Products and literals as ${title}, and whether that many products are proved minimal. Past ${MOST_THOROUGH_INPUTS} inputs, normal effort searches as quick does.`,
        menu: 'everyday',
        scope: 'output',
        cost: 'search',
        run(design, context) {
            const isHurried = context.effort === 'normal' && usedInputs(design).length > MOST_THOROUGH_INPUTS;
            const result = minimize(design, id, innerContext(context, isHurried ? { effort: 'quick' } : {}));
            const { terms = 0, letters } = expressionSize(result.expression);
            return {
                products: terms,
                literals: letters,
                minimal: result.canonical === true || result.minimalIn !== undefined,
            };
        },
        describe,
    };
}

const pprm: Fact<FormSize> = {
    id: 'pprm',
    title: 'PPRM',
    summary: "Products and literals of the PPRM, counted without listing them, with don't-cares read as 0.",
    menu: 'everyday',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { products, literals } = pprmSize(moduleDiagram(design, context));
        return { products: countValue(products), literals: countValue(literals), minimal: true };
    },
    describe,
};

export const FORM_SIZES: readonly Fact<FormSize>[] = [
    searchedSize('sop', 'SOP'),
    pprm,
    searchedSize('fprm', 'best FPRM'),
    searchedSize('esop', 'ESOP'),
];
