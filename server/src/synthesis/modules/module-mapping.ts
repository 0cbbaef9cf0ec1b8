import { range } from '../../logic/bits.js';
import type { Context } from '../../logic/context.js';
import { hasDontCares, rootNodes, type Design } from '../../logic/design.js';
import { compareDesigns } from '../../logic/equivalence.js';
import { InputError } from '../../logic/errors.js';
import { cheapest } from '../../logic/lists.js';
import { chosen } from '../../logic/method.js';
import { netlistLogic, netlistSize, type Netlist, type NetlistSize } from '../../logic/netlist.js';
import { FALSE, inputNode, NetworkBuilder } from '../../logic/network.js';
import type { Ulm } from '../../logic/ulm.js';
import { absorbBlocks } from './absorption.js';
import { affineFormulas } from './affine-mapping.js';
import type { BlockCircuit } from './blocks.js';
import { AND_TABLE, FittingBuilder, XOR_TABLE } from './fitting-builder.js';
import { mapFormulas } from './formula-mapping.js';
import { neededVariables } from './goal.js';
import { canInvert, instantiate, outsideInverterCount } from './instances.js';
import {
    MAPPER_PARAMETER,
    MAPPING_METHODS,
    outputGoals,
    searchContext,
    type MappingMethod,
    type MappingTask,
} from './mapping-methods.js';
import { matcherOf, type Matcher } from './matcher.js';
import { assignPhases } from './phases.js';
import { liesIn, whyNotBuildable } from './post-classes.js';
import { resubstitute } from './resubstitution.js';
import { fewestModules, TopDown } from './top-down.js';
import { literal, withNegations } from './wiring.js';

export interface ModuleMapping extends NetlistSize {
    netlist: Netlist;
    /** The title of the method that found it. */
    method: string;
    /** How many of the inverters the module's rules do not cover. */
    outsideInverters: number;
    /** No circuit has fewer modules. */
    lowerBound: number;
}

/** Circuits with as many blocks as the best one are worth a look for their inverters and depth, but not all of them. */
const MOST_TIES = 3;
const MOST_XOR_LETTERS = 8;

/** The best netlist of a module's instances that the methods find. Throws an InputError where there is none. */
export function mapOntoModule(design: Design, ulm: Ulm, context: Context): ModuleMapping {
    const own = matcherOf(ulm);
    if (own.fits(AND_TABLE)) return bestMapping(design, ulm, own, chosenMethods(context), context);

    const obstacle = whyNotBuildable(design, ulm, context, withNegations(ulm.allow));
    if (obstacle) throw new InputError(obstacle);
    const mappings = [attempt(() => bestMapping(design, ulm, own, [ONE_MODULE_EACH], context))];
    if (ulm.allow.constants || ulm.allow.bridging) {
        // Constants that the rules do not give are made from an input.
        const tied = matcherOf({ ...ulm, allow: { ...ulm.allow, constants: true } });
        const isSelfDual = !ulm.allow.constants && liesIn('selfDual', ulm, context);
        const whole = isSelfDual ? selfDualCompletion(design) : design;
        const methods = tied.fits(AND_TABLE) ? chosenMethods(context) : [XOR_TREES];
        mappings.push(attempt(() => bestMapping(whole, ulm, tied, methods, context)));
    }
    // The classes may have been undecided, and don't-cares leave ways to miss the function.
    const [best] = mappings
        .flatMap((mapping) => mapping ?? [])
        .filter(
            ({ netlist }) =>
                compareDesigns(design, netlistLogic(netlist).design, context, 'left').answer !== 'different',
        )
        .sort(compareMappings);
    if (best) return best;
    const remedy = ulm.allow.constants || ulm.allow.bridging ? '' : ' Allow constants or bridging.';
    throw new InputError(
        `No circuit of ${ulm.name} was found for ${design.name}: the module cannot be wired as an AND or an OR.${remedy}`,
    );
}

function attempt(map: () => ModuleMapping): ModuleMapping | undefined {
    try {
        return map();
    } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
    }
}

function chosenMethods(context: Context): readonly MappingMethod[] {
    const id = chosen(MAPPER_PARAMETER, context.parameters);
    return MAPPING_METHODS.filter((method) => id === 'best' || method.id === id);
}

function bestMapping(
    design: Design,
    ulm: Ulm,
    matcher: Matcher,
    methods: readonly MappingMethod[],
    context: Context,
): ModuleMapping {
    const goals = outputGoals(design);
    const bounds = goals?.map(({ goal }) => fewestModules(neededVariables(goal).length, matcher.essentialPins));
    const lowerBound = Math.max(0, ...(bounds ?? []));
    const fitter = new TopDown(matcher, context);
    const task: MappingTask = { design, fitter, context, goals, avoidsNegation: !canInvert(ulm), sizeToBeat: Infinity };
    const waiting: { circuit: BlockCircuit; method: string }[] = [];
    let best: ModuleMapping | undefined;
    /** Wires up the waiting circuits, smallest first, while they may still win. */
    const instantiateWaiting = (): void => {
        waiting.sort((a, b) => a.circuit.blocks.length - b.circuit.blocks.length);
        for (const [place, { circuit, method }] of waiting.splice(0).entries()) {
            const excess = best?.outsideInverters === 0 ? circuit.blocks.length - best.cells : -1;
            if (excess > 0 || (excess === 0 && place >= MOST_TIES)) break;
            const netlist = instantiate(design, ulm, circuit, assignPhases(circuit, matcher, ulm.allow, context));
            const outsideInverters = outsideInverterCount(netlist, ulm);
            const mapping = { ...netlistSize(netlist), netlist, method, outsideInverters, lowerBound };
            if (!best || compareMappings(mapping, best) < 0) best = mapping;
        }
    };
    for (const method of methods) {
        context.report({ message: `${design.name} on ${ulm.name}: ${method.title}` });
        for (const circuit of method.run(task).map((each) => absorbBlocks(each, matcher))) {
            waiting.push({ circuit, method: method.title });
            task.sizeToBeat = Math.min(task.sizeToBeat, circuit.blocks.length);
        }
        if (task.sizeToBeat <= lowerBound) instantiateWaiting();
        const isUnbeatable = best && best.cells <= lowerBound && best.outsideInverters === 0;
        if (isUnbeatable || (context.shouldStop() && task.sizeToBeat < Infinity)) break;
    }
    if (methods.length > 1 && task.sizeToBeat > lowerBound) {
        const smallest = cheapest(waiting, ({ circuit }) => circuit.blocks.length);
        const circuit = resubstitute(smallest.circuit, design, fitter, searchContext(task));
        if (circuit.blocks.length < task.sizeToBeat)
            waiting.push({ circuit, method: `${smallest.method}, then resubstitution` });
    }
    instantiateWaiting();
    if (best) return best;
    throw new InputError(`${design.name} is too large for ${methods[0].title}. Leave the choice of mapper open.`);
}

function compareMappings(a: ModuleMapping, b: ModuleMapping): number {
    return (
        Math.sign(a.outsideInverters) - Math.sign(b.outsideInverters) ||
        a.cells + a.outsideInverters - (b.cells + b.outsideInverters) ||
        a.inverters - b.inverters ||
        a.depth - b.depth
    );
}

const ONE_MODULE_EACH: MappingMethod = {
    id: 'direct',
    title: 'matching each output',
    run({ design, fitter, goals }): BlockCircuit[] {
        const builder = new FittingBuilder(design.inputs.length, fitter);
        const outputs = goals?.flatMap(({ goal, inputs }) => {
            const wiring = fitter.matcher.quickMatch(goal);
            const table = wiring ? fitter.matcher.tableOf(wiring, inputs.length) : goal.on;
            return (
                builder.placeWhole(
                    table,
                    inputs.map((input) => literal(input)),
                ) ?? []
            );
        });
        return outputs?.length === design.outputs.length ? [builder.build(outputs)] : [];
    },
};

const XOR_TREES: MappingMethod = {
    id: 'xor',
    title: 'packing XOR trees',
    run({ design, fitter }): BlockCircuit[] {
        const formulas = affineFormulas(design);
        const capacity = Math.min(fitter.matcher.width, MOST_XOR_LETTERS);
        return fitter.matcher.fits(XOR_TABLE) ? [mapFormulas(formulas, design.inputs.length, fitter, capacity)] : [];
    },
};

/** Without don't-cares: each takes the value that the opposite row demands of a self-dual function. */
function selfDualCompletion(design: Design): Design {
    if (!hasDontCares(design)) return design;
    const builder = new NetworkBuilder(design.inputs.length, { unlimited: true });
    const inputs = range(builder.inputCount).map(inputNode);
    const roots = rootNodes(design);
    const [own, opposite] = [inputs, inputs.map((input) => builder.not(input))].map((row) =>
        builder.copy(design.network, roots, row),
    );
    const outputs = design.outputs.map(({ name }, index) => {
        const free = design.outputs.length + index;
        const demanded = builder.mux(opposite[free], builder.not(opposite[index]), inputs[0] ?? FALSE);
        return { name, node: builder.mux(own[free], own[index], demanded) };
    });
    return { ...design, outputs, network: builder.build() };
}
