import { buildBdds } from '../../logic/bdd-builder.js';
import { sift } from '../../logic/bdd-sifting.js';
import { ONE, ZERO, type Diagram, type Edge } from '../../logic/bdd.js';
import { range } from '../../logic/bits.js';
import { byEffort, type Context } from '../../logic/context.js';
import { outputNodes, type Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { tableFromRows, tableFromString, type TruthTable } from '../../logic/truth-table.js';
import type { Wire } from '../../logic/xag.js';
import type { BlockCircuit } from './blocks.js';
import { FittingBuilder, type Fitter } from './fitting-builder.js';
import { literal } from './wiring.js';

const MOST_SELECTS = 3;
/** `low | select & high`, which is a multiplexer where low implies high, and negates nothing. */
const RISING_TABLE = tableFromString('00110111');

/** Selects, highest first, and then the data inputs. */
function multiplexerTable(selects: number): TruthTable {
    const data = 2 ** selects;
    return tableFromRows(selects + data, (row) => ((row >>> (data - 1 - (row >>> data))) & 1) === 1);
}

/**
 * Trees of the widest multiplexer that the module can be, one for each way to group the variables. With the last
 * variable left for the data pins, this is the tree of Yau and Tang, "Universal logic circuits and their modular
 * realizations". It is read off a decision diagram, so that equal subtrees are shared and no table is needed.
 * A diagram far larger than `sizeToBeat` blocks is passed over.
 */
export function multiplexerTrees(
    design: Design,
    fitter: Fitter,
    context: Context,
    sizeToBeat: number,
    avoidsNegation: boolean,
): BlockCircuit[] {
    const mostSteps = byEffort(context, 200_000, 1_000_000, 10_000_000);
    const diagram = withinLimits(() =>
        sift(buildBdds(design.network, outputNodes(design), { mostNodes: 200_000, mostSteps }), mostSteps),
    );
    if (diagram === undefined) return [];
    const widest = range(MOST_SELECTS + 1).findLast(
        (count) => count > 0 && fitter.matcher.fits(multiplexerTable(count)),
    );
    const selects = widest ?? 1;
    if (!avoidsNegation && diagram.bdd.reachable(diagram.roots).length > 2 ** (selects + 1) * (sizeToBeat + 2))
        return [];
    return range(selects).map((shift) => groupLevels(design, diagram, fitter, selects, shift, avoidsNegation));
}

function groupLevels(
    design: Design,
    { bdd, roots }: Diagram,
    fitter: Fitter,
    selects: number,
    shift: number,
    avoidsNegation: boolean,
): BlockCircuit {
    const levels = [...new Set(bdd.reachable(roots).map((edge) => bdd.level(edge)))].sort((a, b) => a - b);
    const positions = new Map(levels.map((level, position) => [level, position]));
    const selectLevels = (edge: Edge): number[] => {
        const position = positions.get(bdd.level(edge)) as number;
        return levels.slice(position, position + selects - ((position + shift) % selects));
    };
    const cofactors = (edge: Edge): Edge[] =>
        selectLevels(edge).reduce(
            (parts, level) => parts.flatMap((part) => [bdd.lowAt(part, level), bdd.highAt(part, level)]),
            [edge],
        );

    const needed = new Set(roots.map((edge) => edge & ~1));
    for (const edge of needed) if (edge > ONE) for (const part of cofactors(edge)) needed.add(part & ~1);
    const builder = new FittingBuilder(design.inputs.length, fitter);
    const tables = range(selects + 1).map(multiplexerTable);
    const wires = new Map<Edge, Wire>([[ZERO, 0]]);
    const wireOf = (edge: Edge): Wire => (wires.get(edge & ~1) as Wire) ^ (edge & 1);
    for (const edge of Int32Array.from(needed).sort()) {
        if (edge === ZERO) continue;
        const selectWires = selectLevels(edge).map((level) => literal(bdd.order[level]));
        const data = cofactors(edge);
        const rises = avoidsNegation && data.length === 2 && withinLimits(() => bdd.and(data[0], data[1] ^ 1)) === ZERO;
        wires.set(
            edge,
            builder.place(rises ? RISING_TABLE : tables[selectWires.length], [...selectWires, ...data.map(wireOf)]),
        );
    }
    return builder.build(roots.map(wireOf));
}
