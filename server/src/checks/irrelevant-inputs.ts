import type { Definition, Problem } from '../language/model.js';
import { buildBdds } from '../logic/bdd-builder.js';
import { range } from '../logic/bits.js';
import type { Context } from '../logic/context.js';
import { dontCareNodes, outputNodes, usedInputs, type Design } from '../logic/design.js';
import { withinLimits } from '../logic/errors.js';
import { FALSE, inputNode, NetworkBuilder, TRUE, type NodeId } from '../logic/network.js';
import { groupPorts } from '../logic/ports.js';
import { Random } from '../logic/random.js';
import { Simulator } from '../logic/simulate.js';
import { listed } from '../logic/wording.js';
import { MOST_FINDINGS, type Check } from './check.js';
import { Prover } from './prover.js';

const MOST_BDD_STEPS = 300_000;
const MOST_COPIED_WIRES = 500_000;

/** The answer lists the inputs that are proved not to matter, to a value or to a don't-care set. */
export const irrelevantInputs: Check<Design, number[]> = {
    id: 'irrelevant-inputs',
    codes: ['irrelevant-input'],

    questions: (model) =>
        model.definitions.flatMap((definition) => {
            const { design } = definition;
            if (!design || design.inputs.length === 0 || design.outputs.length === 0) return [];
            return {
                span: definition.nameSpan,
                identity: [definition],
                input: () => design,
                problems: (inputs, earlier) =>
                    inputs.length === 0 ? [] : describe(definition, design, new Set(inputs), earlier),
            };
        }),

    decide(design, context) {
        const used = usedInputs(design);
        const relevant = relevantInSimulation(design, used);
        const open = used.filter((input) => !relevant.has(input));
        if (open.length > 0)
            for (const input of supportByDiagram(design) ?? relevantBySat(design, open, context)) relevant.add(input);
        return range(design.inputs.length).filter((input) => !relevant.has(input));
    },
};

/** Flips each input in turn on 32 random rows, which settles most of them. Word 0 has the rows as they are. */
function relevantInSimulation(design: Design, inputs: readonly number[]): Set<number> {
    const [values, dontCares] = [outputNodes(design), dontCareNodes(design)];
    const simulator = new Simulator(design.network, [...values, ...dontCares], inputs.length + 1);
    const random = new Random(1);
    const rows = design.inputs.map(() => random.word());
    const flipped = inputs.slice(0, simulator.blockWords - 1);
    simulator.run((input, word) => (flipped[word - 1] === input ? ~rows[input] : rows[input]));
    const blocks = values.map((node, output) => [simulator.block(node), simulator.block(dontCares[output])]);
    const differs = (word: number): boolean =>
        blocks.some(([value, free]) => free[word] !== free[0] || ((value[word] ^ value[0]) & ~free[0]) !== 0);
    return new Set(flipped.filter((_, position) => differs(position + 1)));
}

function supportByDiagram(design: Design): number[] | undefined {
    return withinLimits(() => {
        const nodes = [...outputNodes(design), ...dontCareNodes(design)];
        const { bdd, roots } = buildBdds(design.network, nodes, { mostSteps: MOST_BDD_STEPS });
        bdd.mostSteps = 2 * MOST_BDD_STEPS;
        const dontCares = roots.slice(design.outputs.length);
        return bdd.support([...dontCares.map((free, output) => bdd.and(roots[output], free ^ 1)), ...dontCares]);
    });
}

/** Compares the two cofactors on each input. One that the budget does not reach counts as relevant. */
function relevantBySat(design: Design, inputs: readonly number[], context: Context): number[] {
    const { network } = design;
    const nodes = [...outputNodes(design), ...dontCareNodes(design)];
    const affordable = MOST_COPIED_WIRES / network.nodes.reduce((sum, node) => sum + 1 + node.operands.length, 0);
    const prover = new Prover(network, context.shouldStop);
    const { xag } = prover;
    const cofactor = (fixed: number, value: NodeId): number[] => {
        const builder = new NetworkBuilder(network.inputCount, { unlimited: true });
        const wiring = range(network.inputCount).map((input) => (input === fixed ? value : inputNode(input)));
        const copies = builder.copy(network, nodes, wiring);
        return xag.addNetwork(builder.build(), copies);
    };
    return inputs.filter((input, position) => {
        if (position + 1 > affordable || prover.isSpent) return true;
        const [low, high] = [cofactor(input, FALSE), cofactor(input, TRUE)];
        const differences = low.map((wire, root) => xag.xor(wire, high[root]));
        return !prover.isNever(xag.tree('or', differences));
    });
}

function describe(
    definition: Definition,
    design: Design,
    irrelevant: Set<number>,
    earlier: readonly Problem[],
): Problem[] {
    const inside = earlier.filter(({ span }) => definition.span.start <= span.start && span.end <= definition.span.end);
    const isExplained = ({ code }: Problem): boolean =>
        code.endsWith('-conflict') || (code === 'constant-subformula' && irrelevant.size === design.inputs.length);
    if (inside.some(isExplained)) return [];
    const marked = new Set(inside.map(({ span }) => span.start));
    return groupPorts(design.inputs)
        .flatMap(({ name, first, width = 1 }): Problem | [] => {
            const bits = design.inputs.slice(first, first + width).filter((_, bit) => irrelevant.has(first + bit));
            const span = definition.inputSpans[first];
            // An input that is never mentioned has its own diagnostic.
            if (bits.length === 0 || marked.has(span.start)) return [];
            const isWhole = bits.length === width;
            const message = `${definition.name} does not depend on ${isWhole ? name : listed(bits, 'or')}.`;
            return { code: 'irrelevant-input', severity: isWhole ? 'warning' : 'info', message, span };
        })
        .slice(0, MOST_FINDINGS);
}
