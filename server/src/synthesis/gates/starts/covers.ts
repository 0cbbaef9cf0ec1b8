import { expressionDesign } from '../../../forms/form.js';
import { extractDivisors } from '../../../forms/multilevel/extraction.js';
import { minimizeCover } from '../../../forms/sop/sop.js';
import { withinSteps } from '../../../logic/bdd.js';
import { Budget } from '../../../logic/budget.js';
import { byEffort, innerContext, type Context } from '../../../logic/context.js';
import { writtenCover, type Cover } from '../../../logic/cover.js';
import { outputNodes, type Design } from '../../../logic/design.js';
import { withinLimits } from '../../../logic/errors.js';
import { bddIsops } from '../../../logic/isop.js';
import { sumOf } from '../../../logic/lists.js';
import type { PartialDiagram } from '../../../logic/partial-diagram.js';
import { writtenStructure, type Structure } from '../../mapping/structure.js';

const MOST_FACTORED_PRODUCTS = 20_000;

/** Sums of products with their common divisors taken out: as written, minimized, and in each output's cheaper phase. */
export function coverStructures(
    design: Design,
    diagram: PartialDiagram | undefined,
    mostProducts: number,
    context: Context,
): Structure[] {
    const factored = (cover: Cover, phases: readonly number[] = []): Structure => {
        const formulas = extractDivisors(cover, new Budget(byEffort(context, 5e5, 4e6, 4e7), context.shouldStop));
        const { xag, outputs } = writtenStructure(expressionDesign(design, { kind: 'formulas', ...formulas }));
        return { xag, outputs: outputs.map((wire, output) => wire ^ (phases[output] ?? 0)) };
    };
    const structures: Structure[] = [];
    const isops = diagram && outputIsops(diagram, design.inputs.length, mostProducts);
    if (isops) structures.push(factored(isops.cover, isops.phases));
    const isWorthMinimizing =
        isops && isops.plainProducts <= byEffort(context, 0, 1000, 10_000) && design.outputs.length > 1;
    const minimized =
        isWorthMinimizing &&
        withinLimits(() => minimizeCover(design, 'sop', innerContext(context, { effort: 'quick' })).cover);
    const roots = outputNodes(design);
    const covers = minimized
        ? [minimized]
        : (['sop', 'esop', 'pos'] as const).map((kind) => writtenCover(design.network, roots, kind));
    const cover = covers.find((candidate) => candidate && candidate.cubes.length <= MOST_FACTORED_PRODUCTS);
    if (cover && !context.shouldStop()) structures.push(factored(cover));
    return structures;
}

function outputIsops(
    { bdd, roots, dontCares }: PartialDiagram,
    inputCount: number,
    mostProducts: number,
): { cover: Cover; phases: number[]; plainProducts: number } | undefined {
    const isops = withinSteps(bdd, 300_000, () => {
        const interval = (root: number, free: number): { lower: number; upper: number } => ({
            lower: bdd.and(root, free ^ 1),
            upper: bdd.or(root, free),
        });
        return bddIsops(
            bdd,
            roots.flatMap((root, output) => [0, 1].map((phase) => interval(root ^ phase, dontCares[output]))),
        );
    });
    if (!isops) return undefined;
    const counts = isops.sums.map((sum) => Number(isops.sets.count(sum)));
    const phases = roots.map((_, output) => Number(counts[2 * output + 1] < counts[2 * output]));
    if (sumOf(phases, (phase, output) => counts[2 * output + phase]) > mostProducts) return undefined;
    const cubes = phases.flatMap((phase, output) =>
        isops.sets.list(isops.sums[2 * output + phase]).map((literals) => ({ literals, outputs: [output] })),
    );
    const plainProducts = sumOf(phases, (_, output) => counts[2 * output]);
    return { cover: { kind: 'sop', inputCount, outputCount: roots.length, cubes }, phases, plainProducts };
}
