import { byEffort, type Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { netlistSize, type Netlist } from '../../logic/netlist.js';
import type { Goal } from '../mapping/library.js';
import { gateCount, withoutXors, type Structure } from '../mapping/structure.js';
import { anneal, optimize } from './annealing/anneal.js';
import { balance, balanceTrees } from './balancing.js';
import { circuitStructure, gateCircuit, type Circuit } from './circuit.js';
import { majorityCircuit, singleGateCircuit } from './conversions.js';
import { gateNetlist, type GateSet } from './netlists.js';
import { Search } from './search.js';
import { improveGates, optimizedStructures, shallowCircuits } from './structures.js';
import { better, holdTournament } from './tournament.js';

/** Circuits small enough to be read gate by gate, where a needless inverter stands out. */
const MOST_POLISHED_CELLS = 40;
const POLISHING_STEPS_PER_CELL = 20_000;

/** A netlist of one set of gates. */
export function bestGateNetwork(
    design: Design,
    set: GateSet,
    context: Context,
    goal: Goal,
): { netlist: Netlist; isMinimal: boolean } {
    const structures = optimizedStructures(design, context, goal);
    const search = new Search(design, context);
    const circuit =
        set === 'xag' ? bestGateCircuit(structures, search, goal) : bestRestricted(structures, set, search, goal);
    const netlist = withFewInverters(circuit, set, search, goal);
    return { netlist, isMinimal: netlistSize(netlist).cells <= search.fewestCells(set) };
}

/** The best structure, improved further as any two-input gates. */
export function bestGateCircuit(structures: readonly Structure[], search: Search, goal: Goal): Circuit {
    const entrants = structures.slice(0, 2).map(gateCircuit);
    const steps = search.stepsFor(entrants[0].cells.length);
    if (goal === 'depth') return shallowCircuits(entrants, 'xag', steps / 2, search, [0.5, 1])[0];
    const improve = (circuit: Circuit, share: number): Circuit => improveGates(circuit, share, search);
    return withBalancedTrees(
        holdTournament(entrants, { basis: 'xag', goal, steps, span: [0.5, 1], improve }, search)[0],
        goal,
    );
}

function bestRestricted(
    structures: readonly Structure[],
    set: Exclude<GateSet, 'xag'>,
    search: Search,
    goal: Goal,
): Circuit {
    const { shouldStop } = search.context;
    // The smallest circuits double in size here, and need the most steps per gate.
    const steps = search.stepsFor(gateCount(structures[0]) + 10);
    const convert = (given: Structure): Circuit => {
        const structure = goal === 'depth' ? balance(withoutXors(given), steps / 16, shouldStop) : given;
        if (set === 'aig') return gateCircuit(withoutXors(structure));
        return set === 'maj' ? majorityCircuit(structure, goal) : singleGateCircuit(structure, set);
    };
    const entrants = structures.flatMap((structure, place) => (place > 0 && shouldStop() ? [] : convert(structure)));
    if (set === 'aig' && goal === 'depth') return shallowCircuits(entrants, set, steps, search, [0.5, 1])[0];
    const improve = (circuit: Circuit, share: number): Circuit => optimize(circuit, set, share, search, goal);
    const [best] = holdTournament(entrants, { basis: set, goal, steps, span: [0.5, 1], improve }, search);
    return set === 'aig' ? withBalancedTrees(best, goal) : best;
}

function withBalancedTrees(circuit: Circuit, goal: Goal): Circuit {
    return better(circuit, gateCircuit(balanceTrees(circuitStructure(circuit))), goal);
}

/** Wanders among the circuits that are no larger and no worse for the goal, and keeps the neatest netlist. */
function withFewInverters(start: Circuit, set: GateSet, search: Search, goal: Goal): Netlist {
    const rated = (circuit: Circuit): { netlist: Netlist; inverters: number; marks: number[] } => {
        const netlist = gateNetlist(search.design, circuit, set);
        const { cells, inverters, depth } = netlistSize(netlist);
        return { netlist, inverters, marks: goal === 'area' ? [cells, inverters, depth] : [depth, cells, inverters] };
    };
    let best = rated(start);
    const rounds = start.cells.length > MOST_POLISHED_CELLS ? 0 : byEffort(search.context, 3, 30, 300);
    for (
        let round = 0, circuit = start;
        round < rounds && best.inverters > 0 && !search.context.shouldStop();
        round++
    ) {
        circuit = anneal(circuit, set, POLISHING_STEPS_PER_CELL * circuit.cells.length, search, goal, 0);
        const other = rated(circuit);
        const differences = other.marks.map((mark, place) => mark - best.marks[place]);
        if ((differences.find((difference) => difference !== 0) ?? 0) < 0) best = other;
    }
    return best.netlist;
}
