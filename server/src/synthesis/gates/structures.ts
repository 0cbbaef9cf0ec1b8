import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import type { Goal } from '../mapping/library.js';
import { gateCount, writtenStructure, type Structure } from '../mapping/structure.js';
import { anneal, optimize } from './annealing/anneal.js';
import { balance } from './balancing.js';
import { circuitStructure, gateCircuit, type Circuit } from './circuit.js';
import { rewrite } from './rewriting.js';
import { Search } from './search.js';
import { smallDiagram } from './starts/diagrams.js';
import { startingStructures } from './starts/starts.js';
import { better, holdTournament } from './tournament.js';

const REWRITING_STEPS_PER_GATE = 30_000;
const MOST_OPTIMIZED = 3;
const MOST_PLAIN = 5;
/** Mapping this many gates takes about as long as a stage of the search. */
const MOST_OFFERED_GATES = 10_000;

/**
 * Structures that implement the design on its care set, the best in two-input gates first. Some that were not
 * optimized follow, since their regular shape often suits wider cells better.
 */
export function optimizedStructures(design: Design, context: Context, goal: Goal = 'area'): Structure[] {
    const diagram = smallDiagram(design, context);
    const written = writtenStructure(design);
    const search = new Search(design, context, () => diagram);
    const { optimal } = search.bounds;
    const starts = withinReach(startingStructures(design, written, diagram, context), 5);
    const steps = search.stepsFor(gateCount(starts[0]));
    let best = optimal ? [gateCircuit(optimal)] : smallCircuits(starts, steps, search);
    let plain = starts;
    if (goal === 'depth') {
        const entrants = [...best.slice(0, 2).map(circuitStructure), ...withinReach([written, ...starts], 3)];
        plain = [...new Set(entrants)].map((start) => balance(start, steps / 8, context.shouldStop));
        best = shallowCircuits(plain.map(gateCircuit), 'xag', steps / 2, search, [0.3, 0.5]);
    }
    let gates = 0;
    return [...best.slice(0, MOST_OPTIMIZED).map(circuitStructure), ...plain.slice(0, MOST_PLAIN)].filter(
        (structure, place) => (gates += gateCount(structure)) <= MOST_OFFERED_GATES || place === 0,
    );
}

/** Rewriting and resubstitution in turn. */
export function improveGates(circuit: Circuit, steps: number, search: Search): Circuit {
    const rewritten = better(circuit, gateCircuit(rewrite(circuitStructure(circuit))), 'area');
    const left = Math.max(steps / 2, steps - REWRITING_STEPS_PER_GATE * circuit.cells.length);
    return anneal(rewritten, 'xag', left, search, 'area');
}

/** Balancing and resubstitution that keeps the depth, in turn. */
export function shallowCircuits(
    entrants: readonly Circuit[],
    basis: 'xag' | 'aig',
    steps: number,
    search: Search,
    span: [number, number],
): Circuit[] {
    const improve = (circuit: Circuit, share: number): Circuit => {
        const balanced = balance(circuitStructure(circuit), share / 3, search.context.shouldStop);
        return optimize(better(circuit, gateCircuit(balanced), 'depth'), basis, share, search, 'depth');
    };
    return holdTournament(entrants, { basis, goal: 'depth', steps, span, improve }, search);
}

function smallCircuits(starts: readonly Structure[], steps: number, search: Search): Circuit[] {
    const improve = (circuit: Circuit, share: number): Circuit => improveGates(circuit, share, search);
    return holdTournament(
        starts.map(gateCircuit),
        { basis: 'xag', goal: 'area', steps, span: [0, 0.5], improve },
        search,
    );
}

/** The smallest first, without those more than `slack` times as large. */
function withinReach(structures: readonly Structure[], slack: number): Structure[] {
    const sized = structures
        .map((structure) => ({ structure, gates: gateCount(structure) }))
        .sort((a, b) => a.gates - b.gates);
    return sized.filter(({ gates }) => gates <= slack * sized[0].gates).map(({ structure }) => structure);
}
