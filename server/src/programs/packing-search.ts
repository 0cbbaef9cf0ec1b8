import { popcount, range } from '../logic/bits.js';
import { Budget } from '../logic/budget.js';
import { byEffort, type Context } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import { withinLimits } from '../logic/errors.js';
import { AUXILIARY, declaredPacking, packingOf, plainOrders, type Packing, type Polynomial } from './packing.js';
import type { Coefficients, PolynomialTable } from './polynomial-table.js';
import { wideLinearPolynomial, widePolynomial } from './polynomial-wide.js';
import { polynomialTable } from './polynomial.js';

/** `reordered` permutes the outputs. `masked` also adds auxiliary ones. */
export type Freedom = 'reordered' | 'masked';

interface Candidate {
    order: readonly number[];
    packing: Packing;
    coefficients: Coefficients;
    /** Any linear polynomial is better than any other, and then the one with fewer terms is. */
    cost: number;
}

const MOST_AUXILIARIES = 3;
/** What trying a packing costs before its first row. */
const STEPS_PER_PACKING = 100;

/** The best polynomial found, proved. Of equally short ones, it is the one whose packing is the plainest. */
export function shortestPolynomial(design: Design, freedom: Freedom, context: Context): Polynomial {
    const table = polynomialTable(design, context);
    if (!table) return shortestWide(design, freedom, context);
    const steps = byEffort(context, 2e5, 1e6, 1e8);
    const search = new PackingSearch(table);
    const orders = plainOrders(design);
    search.tryOrders(orders, false, new Budget(steps, context.shouldStop));
    if (freedom === 'masked') {
        const budget = new Budget(steps, context.shouldStop);
        const starts = [search.best.order, ...orders];
        for (let count = 0; count <= MOST_AUXILIARIES && !budget.isSpent && !search.isLinear; count++) {
            const padded = starts.map((order) => [...order, ...range(count).map(() => AUXILIARY)]);
            search.tryOrders(padded, true, budget.share(1 / (MOST_AUXILIARIES + 1 - count)));
        }
    }
    return table.proved(search.best.coefficients, search.best.packing);
}

function shortestWide(design: Design, freedom: Freedom, context: Context): Polynomial {
    for (const wraps of freedom === 'masked' ? [false, true] : [false]) {
        for (const order of plainOrders(design)) {
            const linear = withinLimits(() => wideLinearPolynomial(design, packingOf(order, wraps), context));
            if (linear) return linear;
        }
    }
    return widePolynomial(design, declaredPacking(design), context);
}

class PackingSearch {
    best = { cost: Infinity } as Candidate;

    constructor(private readonly table: PolynomialTable) {}

    get isLinear(): boolean {
        return this.best.cost < this.table.rowCount + 1;
    }

    /** All arrangements of the outputs where the budget allows. Otherwise exchanges of two, while they help. */
    tryOrders(starts: readonly (readonly number[])[], wraps: boolean, budget: Budget): void {
        const tried = new Map<string, number>();
        const costOf = (order: readonly number[]): number => {
            let cost = tried.get(order.join());
            if (cost === undefined) tried.set(order.join(), (cost = this.attempt(order, wraps, budget)));
            return cost;
        };
        // The first is tried whatever the budget, so that there is a result.
        const affordable = starts.filter((order, index) => (index === 0 || !budget.isSpent) && costOf(order) >= 0);
        let current = affordable.reduce((best, order) => (costOf(order) < costOf(best) ? order : best));
        for (let hasMoved = true; hasMoved;) {
            hasMoved = false;
            for (let second = 1; second < current.length; second++) {
                for (let first = 0; first < second; first++) {
                    if (budget.isSpent) return;
                    const exchanged = current.with(first, current[second]).with(second, current[first]);
                    if (costOf(exchanged) < costOf(current)) [current, hasMoved] = [exchanged, true];
                }
            }
        }
        for (const order of arrangements(current)) {
            if (budget.isSpent) return;
            costOf(order);
        }
    }

    private attempt(order: readonly number[], wraps: boolean, budget: Budget): number {
        const { table } = this;
        const packing = packingOf(order, wraps);
        const fitSteps = table.rowCount * (table.inputs.length + order.length);
        budget.spend(fitSteps + STEPS_PER_PACKING);
        const linear = withinLimits(() => table.fitLinear(packing, new Budget(20 * fitSteps, undefined, budget)));
        const coefficients = linear ?? table.fit(packing);
        let [terms, isLinear] = [0, true];
        coefficients.forEach((coefficient, row) => {
            if (coefficient === 0n) return;
            terms++;
            isLinear &&= popcount(row) <= 1;
        });
        const cost = terms + (isLinear ? 0 : table.rowCount + 1);
        if (cost < this.best.cost) this.best = { order, packing, coefficients, cost };
        return cost;
    }
}

/** Every distinct order of the items, in lexicographic order. */
function* arrangements(items: readonly number[]): Generator<number[]> {
    for (let order = items.toSorted((a, b) => a - b); ;) {
        yield order;
        const pivot = order.findLastIndex((item, place, all) => item < all[place + 1]);
        if (pivot < 0) return;
        const successor = order.findLastIndex((item, _, all) => item > all[pivot]);
        const exchanged = order.with(pivot, order[successor]).with(successor, order[pivot]);
        order = [...exchanged.slice(0, pivot + 1), ...exchanged.slice(pivot + 1).reverse()];
    }
}
