import { ONE, type Edge } from '../logic/bdd.js';
import { throwIfStopped } from '../logic/context.js';
import { countText, countValue, type Count } from './counting.js';
import { cheapestPoint, dot, type Constraint, type RationalPoint } from './cutting-planes.js';
import type { Fact } from './fact.js';
import { cofactors, outputDiagram, type MeteredBdd } from './function.js';
import { directionOf } from './unateness.js';

type Threshold = {
    /** One for each declared input. */
    weights: readonly Count[];
    /** The function is 1 where the weights of the true inputs add up to at least this. */
    threshold: Count;
} | null;

/** An input, read so that it can only raise the value. The inputs of one group get the same weight. */
interface Literal {
    isNegated: boolean;
    group: number;
}

const MOST_SHOWN = 16;

export const threshold: Fact<Threshold> = {
    id: 'threshold',
    title: 'threshold weights',
    summary: 'Whole weights for the inputs, if there are any, whose sum reaches a threshold just where the value is 1.',
    menu: 'more',
    papers: ['formulaClasses', 'binaryGraphs'],
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { bdd, on } = outputDiagram(design, context);
        const nodeCount = bdd.reachable([on]).length;
        const literals = new Map<number, Literal>();
        // By Chow's theorem, inputs of a threshold function that are true on equally many true rows are symmetric.
        const groups = new Map<bigint, number>();
        const sizes: bigint[] = [];
        for (const input of bdd.support([on])) {
            const halves = cofactors(bdd, on, input);
            const direction = directionOf(bdd, halves);
            if (direction === 'binate') return null;
            bdd.spend(nodeCount);
            const ones = bdd.countOnes(halves[direction === 'positive' ? 1 : 0]);
            const group = groups.get(ones) ?? sizes.push(0n) - 1;
            groups.set(ones, group);
            sizes[group]++;
            literals.set(input, { isNegated: direction === 'negative', group });
        }

        // The last coordinate is the threshold. The search ends only when no row is on the wrong side of it.
        const point = cheapestPoint([...sizes, 1n], (candidate) => {
            throwIfStopped(context);
            bdd.spend(4 * nodeCount + sizes.length ** 2);
            return worstRow(bdd, on, literals, candidate);
        });
        if (!point) return null;
        const divisor = point.numerators.reduce(greatestCommonDivisor, 0n) || 1n;
        const whole = point.numerators.map((value) => value / divisor);
        const weights = design.inputs.map((_, input) => {
            const literal = literals.get(input);
            return !literal ? 0n : literal.isNegated ? -whole[literal.group] : whole[literal.group];
        });
        const least = weights.reduce((sum, weight) => (weight < 0n ? sum + weight : sum), whole[sizes.length]);
        return { weights: weights.map(countValue), threshold: countValue(least) };
    },
    describe(found) {
        if (!found) return 'none';
        const shown = found.weights.slice(0, MOST_SHOWN).map(countText);
        if (found.weights.length > MOST_SHOWN) shown.push('…');
        return `${shown.join(' ') || 'no inputs'}; threshold ${countText(found.threshold)}`;
    },
    notable: (found) => (found && found.weights.filter((weight) => weight !== 0).length > 1 ? 'threshold' : undefined),
};

/** The lightest true row or the heaviest false one, whichever is further on the wrong side of the threshold. */
function worstRow(
    bdd: MeteredBdd,
    root: Edge,
    literals: ReadonlyMap<number, Literal>,
    { numerators, denominator }: RationalPoint,
): Constraint | undefined {
    const literalAt = (edge: Edge): Literal => literals.get(bdd.order[bdd.level(edge)]) as Literal;

    /** How many literals of each group the lightest row that gives `value` sets to that value. */
    const lightestRow = (value: boolean): bigint[] | undefined => {
        const costs = new Map<Edge, { cost: bigint; next?: Edge; isSet?: boolean } | undefined>();
        const visit = (edge: Edge): bigint | undefined => {
            if (edge <= ONE) return (edge === ONE) === value ? 0n : undefined;
            if (!costs.has(edge)) {
                const { isNegated, group } = literalAt(edge);
                const children = [bdd.low(edge), bdd.high(edge)];
                const [unset, set] = isNegated === value ? children.reverse() : children;
                const [free, paid] = [visit(unset), (visit(set) as bigint) + numerators[group]];
                const isSet = free === undefined || paid < free;
                costs.set(edge, isSet ? { cost: paid, next: set, isSet } : { cost: free, next: unset });
            }
            return costs.get(edge)?.cost;
        };
        if (visit(root) === undefined) return undefined;
        const counts = numerators.map(() => 0n);
        for (let edge = root; edge > ONE; edge = costs.get(edge)?.next as Edge)
            if (costs.get(edge)?.isSet) counts[literalAt(edge).group]++;
        return counts;
    };

    const [trueRow, falseRow] = [lightestRow(true), lightestRow(false)];
    const candidates: Constraint[] = [];
    if (trueRow) candidates.push({ coefficients: trueRow.with(-1, -1n), least: 0n });
    if (falseRow) {
        for (const { group } of literals.values()) falseRow[group]--;
        candidates.push({ coefficients: falseRow.with(-1, 1n), least: 1n });
    }
    const slack = ({ coefficients, least }: Constraint): bigint => dot(coefficients, numerators) - least * denominator;
    return candidates.filter((row) => slack(row) < 0n).sort((a, b) => Number(slack(a) - slack(b)))[0];
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
    while (b !== 0n) [a, b] = [b, a % b];
    return a;
}
