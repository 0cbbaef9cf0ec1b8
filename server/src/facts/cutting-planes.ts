/** `coefficients · point >= least`. */
export interface Constraint {
    coefficients: readonly bigint[];
    least: bigint;
}

/** The coordinates are `numerators[i] / denominator`, and the denominator is positive. */
export interface RationalPoint {
    numerators: readonly bigint[];
    denominator: bigint;
}

/**
 * The point without negative coordinates that has the lowest cost, or `undefined` if the constraints allow none.
 * They are never listed: `violated` gives one that a point breaks. This is the dual simplex method in exact
 * integers, after Bareiss, with the lexicographic rule against cycling. Costs are positive.
 */
export function cheapestPoint(
    costs: readonly bigint[],
    violated: (point: RationalPoint) => Constraint | undefined,
): RationalPoint | undefined {
    const unit = (axis: number): bigint[] => costs.map((_, index) => BigInt(index === axis));
    let point: RationalPoint = { numerators: costs.map(() => 0n), denominator: 1n };
    /** The directions in which one of the constraints that meet in the point is left, over its denominator. */
    let edges = costs.map((_, axis) => unit(axis));
    for (;;) {
        const { numerators, denominator } = point;
        const negative = numerators.findIndex((value) => value < 0n);
        const constraint = negative >= 0 ? { coefficients: unit(negative), least: 0n } : violated(point);
        if (!constraint) return point;

        const gains = edges.map((edge) => dot(constraint.coefficients, edge));
        const prices = edges.map((edge) => [dot(costs, edge), ...edge]);
        const isCheaper = (a: number, b: number): boolean => {
            const place = prices[a].findIndex((price, index) => price * gains[b] !== prices[b][index] * gains[a]);
            return prices[a][place] * gains[b] < prices[b][place] * gains[a];
        };
        let best = -1;
        gains.forEach((gain, edge) => {
            if (gain > 0n && (best < 0 || isCheaper(edge, best))) best = edge;
        });
        if (best < 0) return undefined;

        const taken = edges[best];
        const moved = (vector: readonly bigint[], distance: bigint): bigint[] =>
            vector.map((value, index) => (value * gains[best] + taken[index] * distance) / denominator);
        const shortfall = constraint.least * denominator - dot(constraint.coefficients, numerators);
        point = { numerators: moved(numerators, shortfall), denominator: gains[best] };
        edges = edges.map((edge, index) => (index === best ? edge : moved(edge, -gains[index])));
    }
}

export function dot(a: readonly bigint[], b: readonly bigint[]): bigint {
    return a.reduce((sum, value, index) => (value === 0n ? sum : sum + value * b[index]), 0n);
}
