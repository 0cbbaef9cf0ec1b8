/** Sasao's measures, from "Research on the spectral analysis of logic functions and its application to logic synthesis". */
import { ONE, ZERO, type Edge } from '../logic/bdd.js';
import { codeWidth } from '../logic/bits.js';
import { byEffort, innerContext, type Context } from '../logic/context.js';
import { usedInputs, type Design } from '../logic/design.js';
import { LimitError, withinLimits } from '../logic/errors.js';
import { extendedTruthVector } from '../logic/transforms.js';
import { countText, countValue, type Count } from './counting.js';
import type { Fact, FactValue } from './fact.js';
import { cofactors, moduleDiagram, outputTables, sharedByFacts } from './function.js';

/** Sums over the nonzero entries of the extended truth vector of the inputs that are read. */
interface EntrySums {
    entries: bigint;
    /** Each entry counts 2^k, for the k digits 2 in its index. */
    weighted: bigint;
}

const STEPS_PER_ENTRY = 4;
const SMALL_VECTOR = 2e6;

export function sumsByVector(design: Design): EntrySums {
    const vector = extendedTruthVector(outputTables(design, Infinity));
    let entries = 0;
    const weigh = (start: number, length: number): number => {
        if (length === 1) {
            entries += vector[start];
            return vector[start];
        }
        const third = length / 3;
        return weigh(start, third) + weigh(start + third, third) + 2 * weigh(start + 2 * third, third);
    };
    const weighted = weigh(0, vector.length);
    return { entries: BigInt(entries), weighted: BigInt(weighted) };
}

/** Walks the EXOR ternary decision diagram, whose nodes are the distinct functions in the tree of (f0, f1, f0^f1). */
export function sumsByDiagram(design: Design, context: Context): EntrySums {
    const selectors = codeWidth(design.outputs.length);
    const { bdd, roots } = moduleDiagram(design, context, selectors);
    const inputLevels = bdd.order.length - selectors;
    // Selectors below all inputs make one function of the outputs. What is left of it there is a packed entry.
    let packed = roots;
    for (const selector of bdd.order.slice(inputLevels)) {
        const pairs = packed;
        packed = pairs
            .filter((_, index) => index % 2 === 0)
            .map((edge, pair) => bdd.mux(bdd.input(selector), edge, pairs[2 * pair + 1] ?? ZERO));
    }
    const known = new Map<Edge, EntrySums>();
    const sumsFrom = (edge: Edge, from: number): EntrySums => {
        const level = Math.min(bdd.level(edge), inputLevels);
        let sums =
            level < inputLevels ? known.get(edge) : { entries: BigInt(edge !== ZERO), weighted: BigInt(edge !== ZERO) };
        if (sums === undefined) {
            bdd.spend(STEPS_PER_ENTRY);
            const [low, high] = [bdd.low(edge), bdd.high(edge)];
            const [first, second, third] = [low, high, bdd.xor(low, high)].map((part) => sumsFrom(part, level + 1));
            sums = {
                entries: first.entries + second.entries + third.entries,
                weighted: first.weighted + second.weighted + 2n * third.weighted,
            };
            known.set(edge, sums);
        }
        // A skipped input has two equal cofactors, whose XOR is 0.
        const skipped = BigInt(level - from);
        return { entries: sums.entries << skipped, weighted: sums.weighted << skipped };
    };
    return sumsFrom(packed[0] ?? ZERO, 0);
}

function entrySums(design: Design, inputCount: number, context: Context): EntrySums {
    const bytes = 3 ** inputCount * Math.ceil(design.outputs.length / 8);
    if (bytes === 0 || bytes > byEffort(context, SMALL_VECTOR, 1e8, 3e8)) return sumsByDiagram(design, context);
    if (bytes <= SMALL_VECTOR) return sumsByVector(design);
    // A large vector always takes its time, while a diagram is either small or hopeless.
    return (
        withinLimits(() => sumsByDiagram(design, innerContext(context, { effort: 'quick' }))) ?? sumsByVector(design)
    );
}

const meanSizes = sharedByFacts((design, context) => {
    const read = usedInputs(design).length;
    const { entries, weighted } = entrySums(design, read, context);
    const declared = BigInt(design.inputs.length);
    return {
        fprm: quotient(weighted, 1n << BigInt(read)),
        kronecker: quotient(entries << (2n * declared - BigInt(read)), 3n ** declared),
    };
});

function quotient(dividend: bigint, divisor: bigint): number {
    const dropped = BigInt(Math.max(0, 4 * divisor.toString(16).length - 256));
    return Number(dividend >> dropped) / Number(divisor >> dropped);
}

function finite(mean: number): number {
    if (!Number.isFinite(mean)) throw new LimitError('The mean is too large to be given as a number.');
    return mean;
}

function trueRowCount(design: Design, context: Context): bigint {
    const { bdd, roots } = moduleDiagram(design, context);
    const any = roots.reduce((sum, root) => bdd.or(sum, root), ZERO);
    return bdd.countOnes(any) << BigInt(design.inputs.length - bdd.order.length);
}

const mergedRowCount = sharedByFacts((design, context) => {
    const { bdd, roots } = moduleDiagram(design, context);
    const rows = trueRowCount(design, context);
    if (bdd.order.length < design.inputs.length) return rows / 2n;
    const any = roots.reduce((sum, root) => bdd.or(sum, root), ZERO);
    const mergedBy = (input: number): bigint => {
        const isEqual = roots.reduce((all, root) => bdd.and(all, bdd.xor(...cofactors(bdd, root, input)) ^ 1), ONE);
        return bdd.countOnes(bdd.and(any, isEqual)) / 2n;
    };
    return rows - bdd.order.map(mergedBy).reduce((most, pairs) => (pairs > most ? pairs : most), 0n);
});

function measure<Value extends FactValue>(
    fact: Pick<Fact<Value>, 'id' | 'title' | 'summary' | 'run' | 'describe'>,
): Fact<Value> {
    return { ...fact, menu: 'more', papers: ['sasaoSpectra'], scope: 'module', cost: 'bounded' };
}

function describeMean(mean: number): string {
    return `${mean < 1e15 ? Number(mean.toFixed(2)) : mean.toExponential(1).replace('e+', 'e')} products on average`;
}

export const COMPLEXITY_MEASURES: readonly Fact[] = [
    measure<Count>({
        id: 'mu',
        title: 'mu',
        summary: 'The rows on which any output is 1.',
        run: (design, context) => countValue(trueRowCount(design, context)),
        describe: countText,
    }),
    measure<Count>({
        id: 'nu',
        title: 'nu',
        summary: 'Mu, less the pairs of equal rows that one input can merge. No minimum SOP has more products.',
        run: (design, context) => countValue(mergedRowCount(design, context)),
        describe: countText,
    }),
    measure<number>({
        id: 'eta-fprm',
        title: 'eta of FPRMs',
        summary: 'The mean number of products over all fixed polarities, with those that outputs share counted once.',
        run: (design, context) => finite(meanSizes(design, context).fprm),
        describe: describeMean,
    }),
    measure<number>({
        id: 'eta-kronecker',
        title: 'eta of Kronecker forms',
        summary: 'The mean number of products over all Kronecker forms, with those that outputs share counted once.',
        run: (design, context) => finite(meanSizes(design, context).kronecker),
        describe: describeMean,
    }),
    measure<string>({
        id: 'advice',
        title: 'likely smaller as',
        summary: 'An estimate: AND-OR where nu is below the eta of Kronecker forms, and otherwise AND-XOR.',
        run: (design, context) =>
            mergedRowCount(design, context) < meanSizes(design, context).kronecker ? 'AND-OR' : 'AND-XOR',
        describe: (advice) => `${advice} (an estimate)`,
    }),
];
