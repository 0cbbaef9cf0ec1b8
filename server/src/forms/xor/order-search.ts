import { sift } from '../../logic/bdd-sifting.js';
import { Bdd, withinSteps, type Diagram } from '../../logic/bdd.js';
import type { Budget } from '../../logic/budget.js';
import { permutations } from '../../logic/lists.js';
import type { Random } from '../../logic/random.js';
import { evolveOrders, type RatedOrder } from './order-evolution.js';
import type { Order } from './order-operators.js';
import { compareSizes, type FormSize } from './product-sets.js';
import { jointForm, separateForm, type PseudoKronecker } from './pseudo-kronecker.js';

interface OrderedForm extends PseudoKronecker {
    order: Order;
}

type FormMaker = typeof separateForm;

export const MOST_INPUTS_FOR_ALL_ORDERS = 5;
const MOST_FORM_STEPS = 800_000;
/** An order may take this many times the steps of the best one, and this many more, before it is given up. */
const PATIENCE_FACTOR = 4;
const PATIENCE_STEPS = 20_000;

/** Looks for the variable order with the smallest pseudo-Kronecker form of some functions. */
export class OrderSearch {
    /** The best form in which the outputs are expanded apart, and the best in which they are expanded together. */
    private readonly bests = new Map<FormMaker, OrderedForm>();
    private readonly founders = new Map<FormMaker, RatedOrder[]>();
    private readonly source: Diagram;
    readonly support: number[];

    /** Tries the sifted order, and then, as far as the budget goes, its reverse and the order of the inputs. */
    constructor(
        diagram: Diagram,
        private readonly budget: Budget,
    ) {
        this.source = sift(diagram, Math.min(budget.left, 1_000_000));
        this.support = this.source.bdd.support(this.source.roots);
        const used = new Set(this.support);
        const sifted = this.source.bdd.order.filter((input) => used.has(input));
        const orders = new Map([sifted, sifted.toReversed(), this.support].map((order) => [order.join(), order]));
        for (const [place, order] of [...orders.values()].entries()) {
            for (const maker of diagram.roots.length > 1 ? [separateForm, jointForm] : [separateForm]) {
                const isWorthTrying = place === 0 || (this.bests.has(maker) && !budget.isSpent);
                const size = isWorthTrying && this.rate(maker, order);
                if (size) this.founders.set(maker, [...(this.founders.get(maker) ?? []), { order, size }]);
            }
        }
    }

    /** The smallest first. Empty if every form was too large to measure. */
    get forms(): OrderedForm[] {
        return [...this.bests.values()].sort((a, b) => compareSizes(a.size, b.size));
    }

    improve(random: Random, onProgress?: (best: FormSize) => void): void {
        const [leader] = this.forms;
        for (const [maker, founders] of this.founders) {
            const rate = (order: Order): FormSize | undefined => {
                onProgress?.(this.forms[0].size);
                return this.rate(maker, order);
            };
            if (this.support.length <= MOST_INPUTS_FOR_ALL_ORDERS) permutations(this.support).forEach(rate);
            else if (this.bests.get(maker) === leader) evolveOrders(founders, rate, this.budget, random);
        }
    }

    private rate(maker: FormMaker, order: Order): FormSize | undefined {
        const best = this.bests.get(maker);
        const model = best ?? this.bests.get(separateForm);
        const factor = best ? PATIENCE_FACTOR : 5 * PATIENCE_FACTOR;
        const mostSteps = Math.min(MOST_FORM_STEPS, model ? factor * model.steps + PATIENCE_STEPS : Infinity);
        const bdd = new Bdd(order);
        const roots = withinSteps(bdd, mostSteps, () => this.source.bdd.transfer(this.source.roots, bdd));
        const transferSteps = bdd.steps + this.source.bdd.size;
        const form = roots && maker({ bdd, roots }, mostSteps);
        this.budget.spend(transferSteps + (form?.steps ?? (roots ? mostSteps : 0)));
        if (form && (!best || compareSizes(form.size, best.size) < 0)) this.bests.set(maker, { ...form, order });
        return form?.size;
    }
}
