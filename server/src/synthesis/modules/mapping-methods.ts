import { range } from '../../logic/bits.js';
import { innerContext, type Context } from '../../logic/context.js';
import { designTables, selectOutputs, usedInputs, type Design } from '../../logic/design.js';
import { hasXor } from '../../logic/formula.js';
import type { Parameter } from '../../logic/method.js';
import { MOST_SMALL_INPUTS } from '../../logic/small-table.js';
import { withoutXors, writtenStructure, type Structure } from '../mapping/structure.js';
import type { BlockCircuit } from './blocks.js';
import { lutSizesFor, mapCuts, replaceLuts } from './cut-mapping.js';
import { FittingBuilder } from './fitting-builder.js';
import { mapFormulas, mapTrees, universalLetters, writtenFormulas } from './formula-mapping.js';
import { neededVariables, partialGoal, withFewVariables, type Goal } from './goal.js';
import { multiplexerTrees } from './multiplexer-tree.js';
import { optimizedNetworks } from './optimized-networks.js';
import { MOST_TOP_DOWN_VARIABLES, type TopDown } from './top-down.js';
import { MOST_MATCHED_VARIABLES } from './wiring-search.js';
import { literal } from './wiring.js';

/** What the methods share while one design is mapped onto one module. */
export interface MappingTask {
    design: Design;
    fitter: TopDown;
    context: Context;
    /** Per output; absent where some output reads too many inputs for a table. */
    goals?: readonly { goal: Goal; inputs: readonly number[] }[];
    /** Set where the module cannot negate, so that monotone structures are worth more. */
    avoidsNegation: boolean;
    /** The fewest blocks that earlier methods took. */
    sizeToBeat: number;
}

export interface MappingMethod {
    id: string;
    /** As it stands in "Mapped by ...". */
    title: string;
    /** Nothing where the method does not apply. */
    run(task: MappingTask): BlockCircuit[];
}

const MOST_TOP_DOWN_OUTPUTS = 64;

export function outputGoals(design: Design): MappingTask['goals'] {
    if (design.outputs.length > MOST_TOP_DOWN_OUTPUTS) return undefined;
    const goals = [];
    for (const output of range(design.outputs.length)) {
        const own = selectOutputs(design, [output]);
        const inputs = usedInputs(own);
        if (inputs.length > MOST_MATCHED_VARIABLES) return undefined;
        goals.push({ goal: partialGoal(designTables(own, inputs)[0]), inputs });
    }
    return goals;
}

function topDown({ design, fitter, goals }: MappingTask): BlockCircuit[] {
    const isNarrow = (goal: Goal): boolean =>
        neededVariables(withFewVariables(goal)).length <= MOST_TOP_DOWN_VARIABLES || !!fitter.matcher.quickMatch(goal);
    if (!goals?.every(({ goal }) => isNarrow(goal))) return [];
    const builder = new FittingBuilder(design.inputs.length, fitter);
    const outputs = goals.map(({ goal, inputs }) => {
        const circuit = fitter.solve(goal, fitter.budget(1 / Math.sqrt(goals.length)));
        return builder.insert(
            circuit,
            inputs.map((input) => literal(input)),
        )[0];
    });
    return [builder.build(outputs)];
}

function byTrees(structure: Structure, { fitter }: MappingTask): BlockCircuit[] {
    const { xag, outputs } = structure;
    const capacity = universalLetters(fitter.matcher);
    if (!xag.gatesUnder(outputs).some((node) => xag.isXor(node))) return [mapTrees(structure, fitter, capacity)];
    const withXor = universalLetters(fitter.matcher, true);
    return [
        ...(withXor < capacity ? [mapTrees(withoutXors(structure), fitter, capacity)] : []),
        ...(withXor >= 2 ? [mapTrees(structure, fitter, withXor)] : []),
    ];
}

function asWritten(task: MappingTask): BlockCircuit[] {
    const { design, fitter } = task;
    const formulas = writtenFormulas(design);
    const capacity = formulas ? universalLetters(fitter.matcher, formulas.some(hasXor)) : 0;
    const whole = formulas && capacity >= 2 ? [mapFormulas(formulas, design.inputs.length, fitter, capacity)] : [];
    return [...whole, ...byTrees(writtenStructure(design), task)];
}

/** One small function is mapped as the user types, so the long searches run at quick effort for it. */
export function searchContext({ goals, context }: MappingTask): Context {
    const isSmall = goals?.length === 1 && goals[0].inputs.length <= MOST_SMALL_INPUTS;
    return isSmall && context.effort === 'normal' ? innerContext(context, { effort: 'quick' }) : context;
}

function byCuts(task: MappingTask): BlockCircuit[] {
    const { design, fitter } = task;
    const context = searchContext(task);
    const { structures, luts } = optimizedNetworks(design, lutSizesFor(fitter.matcher), context);
    const covered = [
        ...luts.map(({ structure }) => structure),
        ...structures.slice(0, context !== task.context ? 3 : undefined),
    ];
    return [
        ...luts.map(({ netlist }) => replaceLuts(netlist, fitter)),
        ...mapCuts(covered, fitter),
        ...byTrees(structures[0], task),
    ];
}

/** The cheap ones first, since a result that meets the lower bound ends the search. */
export const MAPPING_METHODS: readonly MappingMethod[] = [
    { id: 'top-down', title: "Shalyto's top-down multiplexer method", run: topDown },
    { id: 'formula', title: 'the formula method', run: asWritten },
    { id: 'cuts', title: 'covering an optimized network', run: byCuts },
    {
        id: 'tree',
        title: "Yau and Tang's multiplexer tree, with equal subtrees shared",
        run: ({ design, fitter, context, sizeToBeat, avoidsNegation }) =>
            multiplexerTrees(design, fitter, context, sizeToBeat, avoidsNegation),
    },
];

export const MAPPER_PARAMETER: Parameter = {
    name: 'mapper',
    summary: 'How to map onto a module: by one method, or by the best of all.',
    choices: ['best', ...MAPPING_METHODS.map(({ id }) => id)],
};
