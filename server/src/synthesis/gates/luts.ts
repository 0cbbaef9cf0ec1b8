import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import type { Netlist } from '../../logic/netlist.js';
import { SmallTable } from '../../logic/small-table.js';
import type { TruthTable } from '../../logic/truth-table.js';
import type { Goal, Mapping } from '../mapping/library.js';
import { mapStructure } from '../mapping/mapper.js';
import { lutLibrary } from '../mapping/matcher.js';
import { gateCount, type Structure } from '../mapping/structure.js';
import { optimize } from './annealing/anneal.js';
import { logicOf } from './cell-logic.js';
import { circuitStructure, mappedCircuit, tidy, type Circuit } from './circuit.js';
import { bestGateCircuit } from './gates.js';
import { lutNetlist } from './netlists.js';
import { Search } from './search.js';
import { decomposed } from './starts/starts.js';
import { optimizedStructures } from './structures.js';
import { better, holdTournament } from './tournament.js';

const MOST_GATES_MAPPED_TWICE = 1000;

/** The netlist of the target `lutK`, and a structure whose known cuts are its cells. */
export function bestLutNetwork(
    design: Design,
    lutSize: number,
    context: Context,
    goal: Goal = 'area',
    structures: readonly Structure[] = optimizedStructures(design, context, goal),
): { netlist: Netlist; structure: Structure; isMinimal: boolean } {
    const search = new Search(design, context);
    const best =
        lutSize === 2 ? bestGateCircuit(structures, search, goal) : bestLutCircuit(structures, lutSize, search, goal);
    const circuit = tidy(best);
    const isMinimal = circuit.cells.length <= search.fewestCells(lutSize);
    return { netlist: lutNetlist(design, circuit), structure: circuitStructure(circuit), isMinimal };
}

function bestLutCircuit(structures: readonly Structure[], lutSize: number, search: Search, goal: Goal): Circuit {
    const map = (structure: Structure): Circuit => lutCircuit(structure, lutSize, goal);
    const own = decomposed(search.design, lutSize, search.context);
    const isWorthMapping = own && gateCount(own) <= 100 + 10 * gateCount(structures[0]);
    const starts = isWorthMapping ? [...structures, own] : structures;
    const entrants = starts.flatMap((structure, place) =>
        place > 0 && search.context.shouldStop() ? [] : map(structure),
    );
    const improve = (circuit: Circuit, steps: number): Circuit => {
        const annealed = optimize(circuit, lutSize, steps, search, goal);
        return search.context.shouldStop() ? annealed : better(annealed, map(circuitStructure(annealed)), goal);
    };
    const steps = search.stepsFor(gateCount(structures[0]));
    return holdTournament(entrants, { basis: lutSize, goal, steps, span: [0.5, 1], improve }, search)[0];
}

function lutCircuit(structure: Structure, lutSize: number, goal: Goal): Circuit {
    const rounds = structure.xag.size > MOST_GATES_MAPPED_TWICE ? 1 : 2;
    const mapping = mapStructure(structure, lutLibrary(lutSize), goal, rounds) as Mapping<TruthTable>;
    return mappedCircuit(mapping, (builder, table, inputs) =>
        table ? builder.add(logicOf(SmallTable.of(table)), inputs.toReversed()) : inputs[0] ^ 1,
    );
}
