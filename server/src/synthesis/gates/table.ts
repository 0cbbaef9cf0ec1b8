import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { chosen, type Parameter } from '../../logic/method.js';
import type { Netlist } from '../../logic/netlist.js';
import type { Goal } from '../mapping/library.js';
import type { Target } from '../target.js';
import { bestGateNetwork } from './gates.js';
import { bestLutNetwork } from './luts.js';
import { MULTIPLEXER_TARGETS } from './multiplexer-targets.js';
import type { GateSet } from './netlists.js';
import { withOrigins } from './origins.js';

const GOAL: Parameter = {
    name: 'goal',
    summary: 'What to make small first: the number of cells, or the longest path.',
    choices: ['area', 'depth'],
};

type Finder = (design: Design, context: Context, goal: Goal) => { netlist: Netlist; isMinimal: boolean };

function searched(entry: Pick<Target, 'id' | 'title' | 'summary' | 'menu'>, cellNoun: string, find: Finder): Target {
    return {
        ...entry,
        papers: ['multiplexerMethod'],
        parameters: [GOAL],
        cost: 'search',
        run(design, context) {
            const { netlist, isMinimal } = find(design, context, chosen(GOAL, context.parameters) as Goal);
            return { netlist: withOrigins(netlist, design), cellNoun, ...(isMinimal && { minimalIn: `${cellNoun}s` }) };
        },
    };
}

function gateTarget(set: GateSet, menu: Target['menu'], cellNoun: string, title: string, summary: string): Target {
    const entry = { id: set === 'xag' ? 'gates' : set, title, summary, menu };
    return searched(entry, cellNoun, (design, context, goal) => bestGateNetwork(design, set, context, goal));
}

function lutTarget(size: number, menu: Target['menu']): Target {
    const entry = {
        id: `lut${size}`,
        title: `${size}-input LUTs`,
        summary: `Few lookup tables of up to ${size} inputs.`,
        menu,
    };
    return searched(entry, 'LUT', (design, context, goal) => bestLutNetwork(design, size, context, goal));
}

export const GATE_TARGETS: readonly Target[] = [
    gateTarget(
        'xag',
        'everyday',
        'gate',
        'two-input gates',
        'Few two-input gates of any kind, with inverters counted apart; minimal for one output of up to four inputs.',
    ),
    gateTarget(
        'nand',
        'everyday',
        'NAND gate',
        'NAND gates',
        'Two-input NAND gates only; an inverter is a NAND with its inputs tied.',
    ),
    gateTarget(
        'nor',
        'everyday',
        'NOR gate',
        'NOR gates',
        'Two-input NOR gates only; an inverter is a NOR with its inputs tied.',
    ),
    lutTarget(4, 'everyday'),
    lutTarget(6, 'everyday'),
    gateTarget(
        'aig',
        'more',
        'AND gate',
        'AND gates and inverters (AIG)',
        'Few two-input AND gates, with inverters counted apart.',
    ),
    gateTarget(
        'maj',
        'more',
        'majority gate',
        'majority gates',
        'Few three-input majority gates, which may read constants, with inverters counted apart.',
    ),
    ...[2, 3, 5].map((size) => lutTarget(size, 'more')),
    ...MULTIPLEXER_TARGETS,
];
