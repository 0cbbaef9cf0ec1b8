import { fittedCompletion } from '../../../forms/xor/completions.js';
import {
    POSITIVE_DAVIO,
    SHANNON,
    uniformPolarity,
    DAVIO_EXPANSIONS,
    type Polarity,
} from '../../../forms/xor/expansion.js';
import { kroneckerDiagram } from '../../../forms/xor/kronecker-diagram.js';
import { searchPolarity } from '../../../forms/xor/polarity-search.js';
import { buildBdds, depthFirstOrder } from '../../../logic/bdd-builder.js';
import { sift } from '../../../logic/bdd-sifting.js';
import { withinSteps, type Diagram } from '../../../logic/bdd.js';
import { popcount } from '../../../logic/bits.js';
import { byEffort, innerContext, type Context } from '../../../logic/context.js';
import { dontCareNodes, outputNodes, rootNodes, usedInputs, type Design } from '../../../logic/design.js';
import { withinLimits } from '../../../logic/errors.js';
import { sumOf } from '../../../logic/lists.js';
import { isComplete, type PartialDiagram } from '../../../logic/partial-diagram.js';
import { Random } from '../../../logic/random.js';
import { Simulator } from '../../../logic/simulate.js';
import { Xag, type Wire } from '../../../logic/xag.js';
import type { Structure } from '../../mapping/structure.js';
import { WireMap } from '../circuit.js';

const MOST_DIAGRAM_GATES = 50_000;
/** However long the source, a diagram of so few inputs is small. */
const FEW_INPUTS = 8;
const MOST_OUTPUT_VISITS = 1e6;
const MOST_PROBED_GATES = 2e6;
/** An input is taken for a select if it changes this many times as many outputs as the median input. */
const SELECT_INFLUENCE = 4;

/** The design's diagrams in a good order, if they are small. */
export function smallDiagram(design: Design, context: Context): PartialDiagram | undefined {
    const isLarge = design.network.nodes.length > MOST_DIAGRAM_GATES && usedInputs(design).length > FEW_INPUTS;
    if (isLarge || context.shouldStop()) return undefined;
    const roots = rootNodes(design);
    const mostSteps = byEffort(context, 1e5, 4e5, 4e6);
    const steered = selectsFirst(design);
    for (const order of steered ? [steered, undefined] : [undefined]) {
        const built = withinLimits(() => buildBdds(design.network, roots, { order, mostSteps }));
        if (!built) continue;
        const { bdd, roots: edges } = sift(built, mostSteps);
        const count = design.outputs.length;
        return { bdd, roots: edges.slice(0, count), dontCares: edges.slice(count), support: bdd.support(edges) };
    }
    return undefined;
}

export function canVisitEachOutput({ bdd, roots }: Diagram): boolean {
    return roots.length * bdd.size <= MOST_OUTPUT_VISITS;
}

/** An order with the inputs that steer the others on top, if there are such. Sifting rarely finds it in time. */
function selectsFirst(design: Design): number[] | undefined {
    const { network } = design;
    const roots = outputNodes(design);
    const inputs = depthFirstOrder(network, [...roots, ...dontCareNodes(design)]);
    if (inputs.length < 16 || inputs.length * network.nodes.length > MOST_PROBED_GATES) return undefined;
    const random = new Random(1);
    const patterns = design.inputs.map(() => random.word());
    const simulator = new Simulator(network, roots, 1);
    const valuesWith = (flipped: number): number[] => {
        simulator.run((input) => (input === flipped ? ~patterns[input] : patterns[input]));
        return roots.map((root) => simulator.block(root)[0]);
    };
    const usual = valuesWith(-1);
    const influences = inputs.map((input) => sumOf(valuesWith(input), (word, index) => popcount(word ^ usual[index])));
    const median = influences.toSorted((a, b) => a - b)[inputs.length >>> 1];
    const selects = inputs.filter((_, index) => influences[index] > SELECT_INFLUENCE * Math.max(1, median));
    return selects.length > 0 ? [...new Set([...selects, ...inputs])] : undefined;
}

/** A multiplexer for each node of the BDD. */
export function shannonStructure(diagram: PartialDiagram, inputCount: number): Structure {
    const { bdd } = diagram;
    const roots = completion(diagram, uniformPolarity(inputCount, SHANNON));
    const xag = new Xag(inputCount);
    const copies = new WireMap(0, bdd.size);
    for (const edge of bdd.reachable(roots)) {
        const [select, low, high] = [
            xag.input(bdd.order[bdd.level(edge)]),
            copies.of(bdd.low(edge)),
            copies.of(bdd.high(edge)),
        ];
        copies.set(edge >>> 1, high === 1 ? xag.or(select, low) : xag.mux(select, low, high));
    }
    return { xag, outputs: copies.all(roots) };
}

/** An AND and an XOR for each node of a Davio diagram, in the best polarity that a short search finds. */
export function davioStructure(diagram: PartialDiagram, inputCount: number, context: Context): Structure | undefined {
    const source = { bdd: diagram.bdd, roots: completion(diagram, uniformPolarity(inputCount, POSITIVE_DAVIO)) };
    const structureOf = (given: Diagram, polarity: Polarity): Structure => {
        const { nodes, roots } = kroneckerDiagram(given, polarity);
        const xag = new Xag(inputCount);
        const wires: Wire[] = [0, 1];
        for (const { input, expansion, first, second } of nodes) {
            const letter = xag.input(input) ^ Number(expansion !== POSITIVE_DAVIO);
            wires.push(xag.xor(wires[first], xag.and(letter, wires[second])));
        }
        return { xag, outputs: roots.map((root) => wires[root]) };
    };
    const nodeCount = source.bdd.reachable(source.roots).length;
    const attempt = (polarity: Polarity): Structure | undefined =>
        withinSteps(source.bdd, 1000 + 30 * nodeCount, () => structureOf(source, polarity));
    // Most functions have far larger Davio diagrams than BDDs, and are not worth a search.
    const plain = attempt(uniformPolarity(inputCount, POSITIVE_DAVIO));
    if (!plain || context.effort === 'quick' || plain.xag.size > 6 * nodeCount) return plain;
    const choice = searchPolarity(
        source,
        inputCount,
        DAVIO_EXPANSIONS,
        innerContext(context, { effort: 'quick' }),
        (given, polarity) => {
            const { size } = structureOf(given, polarity).xag;
            return { size: { products: BigInt(size), literals: 0n }, steps: 10 * size };
        },
    );
    return (choice && attempt(choice.polarity)) ?? plain;
}

function completion(diagram: PartialDiagram, polarity: Polarity): number[] {
    return isComplete(diagram) ? diagram.roots : (fittedCompletion(diagram, polarity) ?? diagram.roots);
}
