import type { Budget } from '../../logic/budget.js';
import type { Random } from '../../logic/random.js';
import { matchPartially, mutate, recombineEdges, type Order } from './order-operators.js';
import { compareSizes, type FormSize } from './product-sets.js';

export interface RatedOrder {
    order: Order;
    size: FormSize;
}

const LARGEST_POPULATION = 50;
const MOST_GENERATIONS = 500;
const FEWEST_GENERATIONS = 40;
const CROSSOVER_SHARE = 0.35;

/**
 * The search of Finder and Drechsler, "An Evolutionary Algorithm for Optimization of Pseudo Kronecker Expressions".
 * `rate` spends from the budget, keeps what it needs of the best order, and gives `undefined` for a hopeless one.
 */
export function evolveOrders(
    founders: readonly RatedOrder[],
    rate: (order: Order) => FormSize | undefined,
    budget: Budget,
    random: Random,
): void {
    const inputCount = founders[0].order.length;
    // A population that the budget cannot renew many times would never converge.
    let populationSize = Math.min(2 * inputCount, LARGEST_POPULATION);
    const seen = new Set(founders.map(({ order }) => order.join()));
    const startingSteps = budget.left;
    let population = founders.toSorted((a, b) => compareSizes(a.size, b.size));
    // The population is sorted, so the lower of two places wins a tournament.
    const parent = (): Order =>
        population[Math.min(random.below(population.length), random.below(population.length))].order;
    const breed = (): Order => {
        if (random.fraction() >= CROSSOVER_SHARE) return mutate(parent(), random);
        return (random.below(2) === 0 ? matchPartially : recombineEdges)(parent(), parent(), random);
    };
    const patience = 20 * Math.log(inputCount);
    for (
        let generation = 0, idle = 0;
        generation < MOST_GENERATIONS && idle < patience && !budget.isSpent;
        generation++
    ) {
        const offspring: RatedOrder[] = [];
        for (let child = 0; child < populationSize && !budget.isSpent; child++) {
            const order = generation === 0 && child % 2 === 0 ? random.shuffle([...parent()]) : breed();
            budget.spend(inputCount);
            if (seen.has(order.join())) continue;
            seen.add(order.join());
            const size = rate(order);
            if (size) offspring.push({ order, size });
        }
        if (generation === 0) {
            const affordable = (populationSize * budget.left) / (startingSteps - budget.left);
            populationSize = Math.max(4, Math.min(populationSize, Math.floor(affordable / FEWEST_GENERATIONS)));
        }
        const [leader] = population;
        // Offspring win ties, so that the search drifts along plateaus.
        population = [...offspring, ...population]
            .sort((a, b) => compareSizes(a.size, b.size))
            .slice(0, populationSize);
        idle = population[0].size.products < leader.size.products ? 0 : idle + 1;
    }
}
