import { bddTable } from '../../logic/bdd-table.js';
import { byEffort, type Context } from '../../logic/context.js';
import { isNegated, literal, literalInput, type Cover } from '../../logic/cover.js';
import { usedInputs, type Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { cheapest } from '../../logic/lists.js';
import { chosen, type Parameter } from '../../logic/method.js';
import { isComplete, isSmallFunction, partialDiagram, type PartialDiagram } from '../../logic/partial-diagram.js';
import { counted } from '../../logic/wording.js';
import type { Form } from '../form.js';
import { esopScore, type EsopCost } from './esop-costs.js';
import { EsopSearch } from './esop-search.js';
import { startingCovers } from './esop-starts.js';
import { EsopWalker, fitsWalker } from './esop-walker.js';
import { exactEsop, MOST_EXACT_INPUTS } from './exact-esop.js';
import { sortedExpression } from './result.js';
import { writtenEsop } from './written-esop.js';

const COST: Parameter = {
    name: 'cost',
    summary: 'What to minimize: products and then literals, or the Toffoli gates of a reversible cascade.',
    choices: ['products', 'toffoli'],
};

/** A formula that is an ESOP already needs no decision diagram, so little is spent on trying for one. */
const MOST_OPTIONAL_BDD_STEPS = 2_000_000;
/** With don't-cares, a cover settles as slowly as one of this many times the products. */
const DONT_CARE_WEIGHT = 2;

export const esop: Form = {
    id: 'esop',
    title: 'ESOP',
    summary:
        'Any XOR of products, with the fewest products and then the fewest literals: exact for one output of up to five inputs, annealed beyond.',
    menu: 'everyday',
    papers: ['sasaoBesslich', 'finder'],
    parameters: [COST],
    cost: 'search',
    seeded: true,
    run(design, context) {
        const cost = chosen(COST, context.parameters) as EsopCost;
        const written = writtenEsop(design);
        const partial = written
            ? withinLimits(() => partialDiagram(design, MOST_OPTIONAL_BDD_STEPS))
            : partialDiagram(design);
        const exact = partial && exactCover(design, partial);
        if (exact && cost === 'products') return { expression: sortedExpression(exact), minimalIn: 'products' };

        const starts = exact ? [exact] : startingCovers(design, partial, written, context);
        const covers = [improve(design, partial, starts, cost, context), ...starts];
        const cover = cheapest(covers, (each) => esopScore(each, cost));
        const expression = sortedExpression(cover);
        if (cost === 'products') return { expression };
        const score = esopScore(cover, cost);
        const minimalIn = score[0] === 0 ? 'Toffoli gates' : undefined;
        return { expression, score, minimalIn, notes: [counted(score[0], 'Toffoli gate')] };
    },
};

function exactCover(design: Design, { bdd, roots, dontCares, support }: PartialDiagram): Cover | undefined {
    if (roots.length !== 1 || support.length > MOST_EXACT_INPUTS) return undefined;
    const [value, dontCare] = [roots[0], dontCares[0]].map((edge) => bddTable(bdd, edge, support));
    const cubes = exactEsop({ value, dontCare }).map((literals) => ({
        literals: literals.map((letter) => literal(support[literalInput(letter)], isNegated(letter))),
        outputs: [0],
    }));
    return { kind: 'esop', inputCount: design.inputs.length, outputCount: 1, cubes };
}

function improve(
    design: Design,
    partial: PartialDiagram | undefined,
    starts: readonly Cover[],
    cost: EsopCost,
    context: Context,
): Cover {
    const inputs = usedInputs(design);
    const [smallest] = starts;
    const mostCubes = starts[starts.length - 1].cubes.length;
    if (smallest.cubes.length === 0 || !fitsWalker(inputs.length, design.outputs.length, mostCubes)) return smallest;
    const walker = new EsopWalker(inputs, smallest, mostCubes, context.seed);
    if (partial && !isComplete(partial)) walker.setDontCares({ bdd: partial.bdd, roots: partial.dontCares });
    const isSmall = partial !== undefined && isSmallFunction(partial);
    return new EsopSearch(
        walker,
        stepBudget(smallest.cubes.length * (walker.hasDontCares ? DONT_CARE_WEIGHT : 1), isSmall, context),
        context,
    ).run(starts, cost);
}

/** A step is about a nanosecond. Small covers settle long before the ceiling is reached. */
function stepBudget(cubeCount: number, isSmall: boolean, context: Context): number {
    const ceiling = isSmall ? byEffort(context, 5e6, 2e7, 5e8) : byEffort(context, 2e8, 1.8e9, 6e9);
    const wanted = byEffort(
        context,
        1e5 * cubeCount,
        1e5 * cubeCount + 4e3 * cubeCount ** 3,
        1e6 * cubeCount + 2e4 * cubeCount ** 3,
    );
    return Math.min(ceiling, wanted);
}
