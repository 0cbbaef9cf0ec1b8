import { Bdd, DEFAULT_BDD_NODES, ONE, ZERO, type Diagram, type Edge } from '../../logic/bdd.js';
import { range } from '../../logic/bits.js';
import { CubeSets, NO_CUBES, UNIVERSAL_CUBE, type CubeSet } from '../../logic/cube-sets.js';
import { LimitError } from '../../logic/errors.js';
import { toggleBit, type CubeShape } from './cube-list.js';

/**
 * Visits every multi-output prime, in an array that the next visit reuses. They are counted on a diagram first, as in
 * Coudert and Madre, "Implicit and incremental computation of primes and essential primes of Boolean functions".
 * Throws a LimitError before the first visit where there are more than `mostPrimes` or the steps run out.
 */
export function forEachPrime(
    shape: CubeShape,
    upper: Diagram,
    limits: { mostPrimes: number; mostSteps: number },
    visit: (prime: Int32Array) => void,
): void {
    const { inputCount, outputCount } = shape;
    // One more variable per output says that the output is claimed. A prime denies the outputs it cannot serve.
    const claims = range(outputCount).map((output) => inputCount + output);
    const bdd = new Bdd([...upper.bdd.order, ...claims]);
    bdd.mostSteps = limits.mostSteps;
    const allowed = upper.bdd
        .transfer(upper.roots, bdd)
        .reduceRight((all, root, output) => bdd.and(all, bdd.or(bdd.input(claims[output]) ^ 1, root)), ONE);

    const sets = new CubeSets(bdd.order, Math.min(limits.mostSteps, DEFAULT_BDD_NODES));
    const known = new Map<Edge, CubeSet>([
        [ZERO, NO_CUBES],
        [ONE, UNIVERSAL_CUBE],
    ]);
    const primesOf = (edge: Edge): CubeSet => {
        let primes = known.get(edge);
        if (primes !== undefined) return primes;
        const [low, high] = [bdd.low(edge), bdd.high(edge)];
        const absent = primesOf(bdd.and(low, high));
        const negated = sets.difference(primesOf(low), absent);
        primes = sets.node(bdd.level(edge), negated, sets.difference(primesOf(high), absent), absent);
        // A function has at least as many primes as any of its cofactors.
        if (sets.count(primes) > limits.mostPrimes) throw new LimitError('There are too many primes to list.');
        known.set(edge, primes);
        return primes;
    };

    const everyOutput = shape.pack({ literals: [], outputs: range(outputCount) });
    const prime = shape.blank();
    sets.forEach(primesOf(allowed), (literals) => {
        prime.set(everyOutput);
        for (const value of literals) {
            const output = (value >>> 1) - inputCount;
            toggleBit(prime, output < 0 ? shape.literalBit(value) : shape.outputBit(output));
        }
        visit(prime);
    });
}
