import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { NetlistBuilder } from '../../logic/netlist-builder.js';
import type { Netlist } from '../../logic/netlist.js';
import type { TruthTable } from '../../logic/truth-table.js';
import type { Goal, Mapping } from '../mapping/library.js';
import { buildMapping, mapStructure } from '../mapping/mapper.js';
import { lutLibrary } from '../mapping/matcher.js';
import type { Structure } from '../mapping/structure.js';
import { optimizedStructures } from './structures.js';

/** The netlist of the target `lutK`, and a structure whose known cuts are its cells. */
export function bestLutNetwork(
    design: Design,
    lutSize: number,
    context: Context,
    goal: Goal = 'area',
    structures: readonly Structure[] = optimizedStructures(design, context, goal),
): { netlist: Netlist; structure: Structure } {
    const builder = new NetlistBuilder(design);
    const mapping = mapStructure(structures[0], lutLibrary(lutSize), goal) as Mapping<TruthTable>;
    const outputs = buildMapping(mapping, (table, inputs) =>
        table ? builder.add({ kind: 'lut', table }, inputs) : builder.not(inputs[0]),
    );
    return { netlist: builder.build(outputs), structure: structures[0] };
}
