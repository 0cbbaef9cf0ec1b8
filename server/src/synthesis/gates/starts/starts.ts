import { Budget } from '../../../logic/budget.js';
import { byEffort, type Context } from '../../../logic/context.js';
import type { Design } from '../../../logic/design.js';
import { withinLimits } from '../../../logic/errors.js';
import { cheapest } from '../../../logic/lists.js';
import type { PartialDiagram } from '../../../logic/partial-diagram.js';
import { sweep } from '../../../logic/sweeping.js';
import { gateCount, type Structure } from '../../mapping/structure.js';
import { coverStructures } from './covers.js';
import { decomposedStructure } from './decomposition.js';
import { canVisitEachOutput, davioStructure, shannonStructure } from './diagrams.js';
import { counterStructure } from './symmetric.js';

/** Smaller designs get enough sweeps of the annealer to find their equal signals. */
const FEWEST_SWEPT_GATES = 1500;
const MOST_SWEPT_GATES = 200_000;

/** Structures of different kinds for one design. Local search seldom leads from one kind to another. */
export function startingStructures(
    design: Design,
    written: Structure,
    diagram: PartialDiagram | undefined,
    context: Context,
): Structure[] {
    const structures = [written];
    const add = (make: () => Structure | Structure[] | undefined): void => {
        if (!context.shouldStop()) structures.push(...[withinLimits(make) ?? []].flat());
    };
    const smallest = (): Structure => cheapest(structures, gateCount);
    const inputCount = design.inputs.length;
    // The manager grows as it is used.
    const [nodes, hasFewNodes] = diagram ? [diagram.bdd.size, canVisitEachOutput(diagram)] : [Infinity, false];
    add(() => coverStructures(design, diagram, 100 + 2 * gateCount(written), context));
    if (diagram && nodes < 100 + 4 * gateCount(smallest())) {
        add(() => shannonStructure(diagram, inputCount));
        add(() => davioStructure(diagram, inputCount, context));
    }
    if (diagram && hasFewNodes) add(() => counterStructure(diagram, smallest()));
    for (const cellSize of byEffort(context, [3], [3, 5], [3, 4, 5])) add(() => decomposed(design, cellSize, context));
    const size = gateCount(written);
    if (size >= FEWEST_SWEPT_GATES && size <= MOST_SWEPT_GATES && size < 2 * gateCount(smallest())) {
        const propagations = byEffort(context, 1e5, 5e5, 1e7);
        const swept = sweep(written.xag, written.outputs, {
            conflictsPerNode: 30,
            propagations,
            shouldStop: context.shouldStop,
        });
        structures[0] = { xag: swept.xag, outputs: swept.roots };
    }
    return structures;
}

export function decomposed(design: Design, cellSize: number, context: Context): Structure | undefined {
    return decomposedStructure(design, cellSize, new Budget(byEffort(context, 2e7, 1e8, 1e9), context.shouldStop));
}
