import { isBetterMapping, type Goal } from '../mapping/library.js';
import type { Basis } from './annealing/annealer.js';
import { circuitSize, type Circuit } from './circuit.js';
import type { Search } from './search.js';

/** Per round: how many entrants go on, how many times the best one's size they may have, and its share of the steps. */
const ROUNDS = [
    { entrants: 8, slack: 4, share: 0.3 },
    { entrants: 3, slack: 1.4, share: 0.3 },
    { entrants: 1, slack: 1, share: 0.4 },
];
/** For circuits so large that the passes around the annealing take most of a round. */
const SINGLE_ROUND = [{ entrants: 1, slack: 1, share: 1 }];
const LARGE_CIRCUIT = 500;
/** Below this many steps per cell an entrant cannot catch up, so fewer take part. */
const FEWEST_STEPS_PER_CELL = 1e5;

interface Tournament {
    basis: Basis;
    goal: Goal;
    steps: number;
    /** The part of the whole search that this is, for progress reports. */
    span: readonly [number, number];
    improve(circuit: Circuit, steps: number): Circuit;
}

/** Improves all entrants a little and the promising ones more. Returns them all, the best first. */
export function holdTournament(entrants: readonly Circuit[], rules: Tournament, search: Search): Circuit[] {
    const { basis, goal, span } = rules;
    let field = ranked(entrants, goal);
    let done = 0;
    const isOver = (): boolean =>
        search.context.shouldStop() || (goal === 'area' && field[0].cells.length <= search.fewestCells(basis));
    const isLarge = field[0].cells.length > Math.max(LARGE_CIRCUIT, rules.steps / FEWEST_STEPS_PER_CELL);
    for (const { entrants: most, slack, share } of isLarge ? SINGLE_ROUND : ROUNDS) {
        let cells = 0;
        const chosen = field.slice(0, most).filter(({ cells: { length } }, place) => {
            cells += length;
            const isClose = goal === 'depth' || length <= slack * field[0].cells.length + 2;
            return place === 0 || (isClose && (place === 1 || cells * FEWEST_STEPS_PER_CELL <= share * rules.steps));
        });
        for (const circuit of chosen) {
            search.report(basis, field[0].cells.length, span[0] + done * (span[1] - span[0]));
            if (isOver()) return field;
            const improved = better(circuit, rules.improve(circuit, (share * rules.steps) / chosen.length), goal);
            field = ranked(field.with(field.indexOf(circuit), improved), goal);
            done += share / chosen.length;
        }
    }
    return field;
}

/** The second one where they tie, so that a search moves on. */
export function better(old: Circuit, other: Circuit, goal: Goal): Circuit {
    return isBetterMapping(circuitSize(old), circuitSize(other), goal) ? old : other;
}

function ranked(circuits: readonly Circuit[], goal: Goal): Circuit[] {
    return circuits
        .map((circuit) => ({ circuit, ...circuitSize(circuit) }))
        .sort((a, b) => Number(isBetterMapping(b, a, goal)) - Number(isBetterMapping(a, b, goal)))
        .map(({ circuit }) => circuit);
}
