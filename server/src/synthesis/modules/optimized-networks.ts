import { LRUCache } from 'lru-cache';
import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { logicKey } from '../../logic/logic-key.js';
import { bestLutNetwork } from '../gates/luts.js';
import { optimizedStructures } from '../gates/structures.js';
import type { Structure } from '../mapping/structure.js';

type LutNetwork = ReturnType<typeof bestLutNetwork>;

const MOST_REMEMBERED_NODES = 50_000;

/** Optimizing takes most of a mapping's time, and a comparison maps one design onto every module in scope. */
const recent = new LRUCache<string, { structures: Structure[]; luts: Map<number, LutNetwork> }>({ max: 4 });

/** The design's optimized structures, and its best networks of lookup tables of the given sizes. */
export function optimizedNetworks(
    design: Design,
    lutSizes: readonly number[],
    context: Context,
): { structures: Structure[]; luts: LutNetwork[] } {
    const key =
        design.network.nodes.length <= MOST_REMEMBERED_NODES && `${context.effort} ${context.seed} ${logicKey(design)}`;
    const known = (key && recent.get(key)) || {
        structures: optimizedStructures(design, context),
        luts: new Map<number, LutNetwork>(),
    };
    const { structures } = known;
    const luts = lutSizes.map(
        (size) => known.luts.get(size) ?? bestLutNetwork(design, size, context, 'area', structures),
    );
    // A stopped search has not done what its settings promise.
    if (key && !context.shouldStop()) {
        lutSizes.forEach((size, index) => known.luts.set(size, luts[index]));
        recent.set(key, known);
    }
    return { structures, luts };
}
