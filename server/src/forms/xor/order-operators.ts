import type { Random } from '../../logic/random.js';

/** A permutation of some inputs, from the top of a diagram. */
export type Order = readonly number[];

/** Swaps any two inputs, swaps neighbours, reverses a run of at most a third of the order, or moves one input. */
export function mutate(order: Order, random: Random): Order {
    const kind = random.below(5);
    if (kind >= 3) {
        const from = random.below(order.length);
        return order.toSpliced(from, 1).toSpliced(random.below(order.length), 0, order[from]);
    }
    if (kind === 0) {
        const [a, b] = [random.below(order.length), random.below(order.length)];
        return order.with(a, order[b]).with(b, order[a]);
    }
    const length = kind === 1 ? 2 : 2 + random.below(Math.max(1, Math.floor(order.length / 3) - 1));
    const start = random.below(order.length - length + 1);
    return order.map((input, place) =>
        place >= start && place < start + length ? order[2 * start + length - 1 - place] : input,
    );
}

/** Partially matched crossover: a run takes the second parent's inputs, by swaps within the first parent. */
export function matchPartially(first: Order, second: Order, random: Random): Order {
    const child = [...first];
    const [start, last] = [random.below(child.length), random.below(child.length)].sort((a, b) => a - b);
    for (let place = start; place <= last; place++) {
        child[child.indexOf(second[place])] = child[place];
        child[place] = second[place];
    }
    return child;
}

/** Edge recombination: each next input is a neighbour of the last in a parent, the one with the fewest neighbours left. */
export function recombineEdges(first: Order, second: Order, random: Random): Order {
    const neighbours = new Map(first.map((input) => [input, new Set<number>()]));
    const neighboursOf = (input: number): Set<number> => neighbours.get(input) as Set<number>;
    for (const parent of [first, second]) {
        for (let place = 1; place < parent.length; place++) {
            neighboursOf(parent[place]).add(parent[place - 1]);
            neighboursOf(parent[place - 1]).add(parent[place]);
        }
    }
    const child: number[] = [];
    for (let input = first[0]; input !== undefined;) {
        child.push(input);
        const near = [...neighboursOf(input)];
        neighbours.delete(input);
        for (const other of near) neighboursOf(other).delete(input);
        const choices = random.shuffle(near.length > 0 ? near : [...neighbours.keys()]);
        input = choices.sort((a, b) => neighboursOf(a).size - neighboursOf(b).size)[0];
    }
    return child;
}
