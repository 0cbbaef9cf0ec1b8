import { ONE, withinSteps, type Edge } from '../../logic/bdd.js';
import { Budget } from '../../logic/budget.js';
import { byEffort, innerContext, type Context } from '../../logic/context.js';
import { isNegated, literalCount, literalInput, type Cover } from '../../logic/cover.js';
import type { Design } from '../../logic/design.js';
import { LimitError, withinLimits } from '../../logic/errors.js';
import { LIMITS } from '../../logic/limits.js';
import { isComplete, isSmallFunction, type PartialDiagram } from '../../logic/partial-diagram.js';
import { Random } from '../../logic/random.js';
import { minimizeCover } from '../sop/sop.js';
import { fittedCompletion, promisingCompletions } from './completions.js';
import { SHANNON, uniformPolarity } from './expansion.js';
import { OrderSearch } from './order-search.js';
import { checkSize, compareSizes, isFarTooLarge, type FormSize } from './product-sets.js';
import type { PseudoKronecker } from './pseudo-kronecker.js';

/** An ESOP that is measured but not yet listed. */
type Start = Pick<PseudoKronecker, 'size' | 'cover'>;

/** The walk forgets the variable order of a smaller start by itself. */
const FEWEST_PRODUCTS_FOR_EVOLUTION = 1000;
/** A start with more than this many times the products of the smallest is not worth a descent. */
const MOST_EXCESS = 2n;
const MOST_PRODUCTS_FOR_SEVERAL_STARTS = 5000;
const MOST_CORRECTION_STEPS = 500_000;

/** Covers for the walk to start from, the smallest first. If all are too large, none is listed. */
export function startingCovers(
    design: Design,
    partial: PartialDiagram | undefined,
    written: Cover | undefined,
    context: Context,
): Cover[] {
    const starts = [
        ...(written ? [listedStart(written)] : []),
        ...(partial ? diagramStarts(design, partial, context) : []),
    ];
    const [smallest, ...others] = starts.sort((a, b) => compareSizes(a.size, b.size));
    if (!smallest) throw new LimitError(`The ESOP of ${design.name} is too large to measure.`);
    checkSize(smallest.size, `The smallest ESOP found for ${design.name}`);
    const mostProducts = Math.min(Number(MOST_EXCESS * smallest.size.products), MOST_PRODUCTS_FOR_SEVERAL_STARTS);
    const rivals = others.filter(
        ({ size }) => size.products <= mostProducts && size.literals <= LIMITS.resultLetters.maximum,
    );
    return [smallest, ...rivals.slice(0, byEffort(context, 1, 5, 7))].map(({ cover }) => cover(design.inputs.length));
}

function diagramStarts(design: Design, partial: PartialDiagram, context: Context): Start[] {
    const isSmall = isSmallFunction(partial);
    const budget = new Budget(isSmall ? 2e3 : byEffort(context, 1e5, 2e6, 1e7), context.shouldStop);
    const searches: OrderSearch[] = [];
    for (const roots of promisingCompletions(partial)) {
        if (searches.length > 0 && context.shouldStop()) break;
        const search = new OrderSearch({ bdd: partial.bdd, roots }, budget);
        if (search.forms.length > 0) searches.push(search);
    }
    const [leader] = searches.sort((a, b) => compareSizes(a.forms[0].size, b.forms[0].size));
    if (!leader || isFarTooLarge(leader.forms[0].size)) return leader?.forms ?? [];
    if (leader.forms[0].size.products >= FEWEST_PRODUCTS_FOR_EVOLUTION) leader.improve(new Random(context.seed));
    if (isComplete(partial)) return leader.forms;

    const starts: Start[] = searches.map(({ forms }) => forms[0]);
    const wantsSop =
        !isSmall && context.effort !== 'quick' && starts[0].size.products <= MOST_PRODUCTS_FOR_SEVERAL_STARTS;
    const fromSop = wantsSop && !context.shouldStop() && correctedSop(design, partial, budget, context);
    return fromSop ? [...starts, fromSop] : starts;
}

/**
 * A minimized SOP read as an ESOP, with a correction for the care rows that an even number of its products cover.
 * Where most rows are don't-cares, its products overlap mostly there.
 */
function correctedSop(design: Design, partial: PartialDiagram, budget: Budget, context: Context): Start | undefined {
    const { bdd } = partial;
    const sop = withinLimits(() => minimizeCover(design, 'sop', innerContext(context, { effort: 'quick' })))?.cover;
    if (!sop) return undefined;
    const errors = withinSteps(bdd, MOST_CORRECTION_STEPS, () => {
        const roots: Edge[] = [...partial.roots];
        for (const { literals, outputs } of sop.cubes) {
            const edges = literals.map((value) => bdd.input(literalInput(value)) ^ Number(isNegated(value)));
            const product = edges.reduce((all, edge) => bdd.and(all, edge), ONE);
            for (const output of outputs) roots[output] = bdd.xor(roots[output], product);
        }
        return roots;
    });
    const inputCount = design.inputs.length;
    const roots = errors && fittedCompletion({ ...partial, roots: errors }, uniformPolarity(inputCount, SHANNON));
    const correction = roots && new OrderSearch({ bdd, roots }, budget).forms[0];
    if (!correction || correction.size.products > MOST_PRODUCTS_FOR_SEVERAL_STARTS) return undefined;
    return listedStart({ ...sop, kind: 'esop', cubes: [...sop.cubes, ...correction.cover(inputCount).cubes] });
}

function listedStart(cover: Cover): Start {
    const size: FormSize = { products: BigInt(cover.cubes.length), literals: BigInt(literalCount(cover)) };
    return { size, cover: () => cover };
}
