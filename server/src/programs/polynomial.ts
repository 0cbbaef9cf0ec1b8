import { Budget } from '../logic/budget.js';
import { byEffort, type Context } from '../logic/context.js';
import { usedInputs, type Design } from '../logic/design.js';
import { LimitError, withinLimits } from '../logic/errors.js';
import { isLinear, type Packing, type Polynomial } from './packing.js';
import { PolynomialTable } from './polynomial-table.js';
import { wideLinearPolynomial, widePolynomial } from './polynomial-wide.js';

/** The rows of a design, where there are few enough. */
export function polynomialTable(design: Design, context: Context): PolynomialTable | undefined {
    const inputCount = usedInputs(design).length;
    const steps = 2 ** inputCount * (inputCount + design.outputs.length);
    return steps <= byEffort(context, 5e5, 5e6, 5e7) ? new PolynomialTable(design) : undefined;
}

/** The polynomial for a packing without auxiliary outputs, proved. Don't-cares make it linear where they can. */
export function arithmeticPolynomial(design: Design, packing: Packing, context: Context): Polynomial {
    const table = polynomialTable(design, context);
    if (!table)
        return (
            withinLimits(() => wideLinearPolynomial(design, packing, context)) ??
            widePolynomial(design, packing, context)
        );
    const linear = withinLimits(() => table.fitLinear(packing, linearityBudget(context)));
    const fitted = table.proved(table.fit(packing), packing);
    return linear && !isLinear(fitted) ? table.proved(linear, packing) : fitted;
}

/** A linear polynomial, proved, or `undefined` if there is none. Throws a LimitError where that stays open. */
export function linearPolynomial(design: Design, packing: Packing, context: Context): Polynomial | undefined {
    const table = polynomialTable(design, context);
    if (!table) {
        const found = wideLinearPolynomial(design, packing, context);
        if (found || design.outputs.every(({ dontCare }) => dontCare === undefined)) return found;
        throw new LimitError("It is not linear as written, and don't-cares are tried only on a truth table.");
    }
    const linear = table.fitLinear(packing, linearityBudget(context));
    if (linear) return table.proved(linear, packing);
    if (!table.hasFreeCorner) return undefined;
    // The search keeps a free row within the width. Wrapping lifts that, so a failure there is final.
    if (!table.fitLinear({ ...packing, wraps: true }, linearityBudget(context))) return undefined;
    throw new LimitError("No linear polynomial was found, but don't-cares on the first rows may allow one.");
}

function linearityBudget(context: Context): Budget {
    return new Budget(byEffort(context, 1e6, 1e7, 2e8), context.shouldStop);
}
