/** Polynomials of designs whose truth table is too large. Don't-cares count as what is written for them. */
import { buildBdds } from '../logic/bdd-builder.js';
import { ONE, ZERO, type Edge } from '../logic/bdd.js';
import { range } from '../logic/bits.js';
import { byEffort, type Context } from '../logic/context.js';
import { outputNodes, usedInputs, type Design } from '../logic/design.js';
import { compareDesigns, proveImplements } from '../logic/equivalence.js';
import { LimitError } from '../logic/errors.js';
import { cone, FALSE, inputNode, NetworkBuilder, TRUE, type NodeId } from '../logic/network.js';
import { Simulator } from '../logic/simulate.js';
import { formatCount } from '../logic/wording.js';
import { sortedTerms, type Packing, type Polynomial, type PolynomialTerm } from './packing.js';

/** Each term is a few adders in the proof. */
const MOST_TERMS = 2000;

/** The only linear polynomial that the rows with at most one true input allow, if it is right on all others. */
export function wideLinearPolynomial(design: Design, packing: Packing, context: Context): Polynomial | undefined {
    const inputs = usedInputs(design);
    const roots = outputNodes(design);
    if (
        inputs.length > MOST_TERMS ||
        inputs.length * cone(design.network, roots).length > byEffort(context, 5e6, 5e7, 1e9)
    )
        throw new LimitError('The linearity test needs more steps than this effort allows.');
    const simulator = new Simulator(design.network, roots, 1);
    const valueWith = (trueInput?: number): bigint => {
        simulator.run((input) => Number(input === trueInput));
        return roots.reduce(
            (sum, root, output) => sum | (BigInt(simulator.block(root)[0] & 1) << BigInt(packing.bits[output])),
            0n,
        );
    };
    const constant = valueWith();
    const reduced = (value: bigint): bigint => (packing.wraps ? BigInt.asUintN(packing.width, value) : value);
    const terms = inputs.map((input) => ({ coefficient: reduced(valueWith(input) - constant), inputs: [input] }));
    const polynomial = { terms: sortedTerms([{ coefficient: constant, inputs: [] }, ...terms]), packing };
    const { answer } = compareDesigns(...claimOf(design, polynomial), context, 'left');
    if (answer === 'undecided') throw new LimitError('The linearity test was not decided at this effort.');
    return answer === 'equal' ? polynomial : undefined;
}

/** From the BDDs, by f = f0 + x (f1 - f0). */
export function widePolynomial(design: Design, packing: Packing, context: Context): Polynomial {
    const mostSteps = byEffort(context, 2e5, 2e6, 2e7);
    const { bdd, roots } = buildBdds(design.network, outputNodes(design), { mostSteps });
    /** Coefficients by their inputs, each followed by a space. */
    type Sum = Map<string, bigint>;
    let steps = 0;
    const add = (sum: Sum, addend: Sum, factor: bigint, prefix = ''): Sum => {
        for (const [inputs, coefficient] of addend) {
            const total = (sum.get(prefix + inputs) ?? 0n) + factor * coefficient;
            if (total === 0n) sum.delete(prefix + inputs);
            else sum.set(prefix + inputs, total);
        }
        steps += addend.size;
        if (sum.size > MOST_TERMS || steps > mostSteps) {
            throw new LimitError(
                `Without a truth table, a polynomial and its parts may have at most ${formatCount(MOST_TERMS)} terms.`,
            );
        }
        return sum;
    };
    const sums = new Map<Edge, Sum>([
        [ZERO, new Map()],
        [ONE, new Map([['', 1n]])],
    ]);
    const sumOf = (edge: Edge): Sum => {
        let sum = sums.get(edge);
        if (!sum) {
            const [low, high] = [sumOf(bdd.low(edge)), sumOf(bdd.high(edge))];
            const difference = add(new Map(high), low, -1n);
            sums.set(edge, (sum = add(new Map(low), difference, 1n, `${bdd.order[bdd.level(edge)]} `)));
        }
        return sum;
    };
    const whole = roots.reduce<Sum>(
        (sum, root, output) => add(sum, sumOf(root), 1n << BigInt(packing.bits[output])),
        new Map(),
    );
    const termOf = ([key, coefficient]: [string, bigint]): PolynomialTerm => ({
        coefficient,
        inputs: (key.match(/\d+/g) ?? []).map(Number).sort((a, b) => a - b),
    });
    const polynomial = { terms: sortedTerms([...whole].map(termOf)), packing };
    proveImplements(...claimOf(design, polynomial), `the polynomial of ${design.name}`);
    return polynomial;
}

/** The bits that the integer should have, and a circuit of adders that computes those that it has. */
function claimOf(design: Design, { terms, packing }: Polynomial): [Design, Design] {
    const reach = terms.reduce((sum, { coefficient }) => sum + (coefficient < 0n ? -coefficient : coefficient), 0n);
    const width = packing.wraps ? packing.width : Math.max(packing.width, reach.toString(2).length) + 1;
    const builder = new NetworkBuilder(design.inputs.length);
    const columns = range(width + 1).map((): NodeId[] => []);
    const place = (value: bigint, node: NodeId): void =>
        [...value.toString(2)]
            .reverse()
            .forEach((digit, bit) => digit === '1' && bit < width && columns[bit].push(node));
    let constant = 0n;
    for (const { coefficient, inputs } of terms) {
        const product = builder.and(inputs.map(inputNode));
        // -c p is c (1 - p) - c.
        if (coefficient < 0n) constant += coefficient;
        place(coefficient < 0n ? -coefficient : coefficient, coefficient < 0n ? builder.not(product) : product);
    }
    place(BigInt.asUintN(width, constant), TRUE);
    const sumBits = range(width).map((bit) => {
        const column = columns[bit];
        for (let next = 0; next + 1 < column.length;) {
            const addends = column.slice(next, next + 3);
            const [a, b, c = FALSE] = addends;
            next += addends.length;
            column.push(builder.xor(addends));
            columns[bit + 1].push(builder.or([builder.and([a, b]), builder.and([c, builder.xor([a, b])])]));
        }
        return column.at(-1) ?? FALSE;
    });
    const wanted = range(width).map((bit) => ({ name: `bit ${bit}`, node: FALSE }));
    packing.bits.forEach((bit, output) => (wanted[bit].node = design.outputs[output].node));
    const outputs = wanted.map(({ name }, bit) => ({ name, node: sumBits[bit] }));
    return [
        { ...design, outputs: wanted },
        { ...design, outputs, network: builder.build() },
    ];
}
