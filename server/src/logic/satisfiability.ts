import { buildBdds, depthFirstOrder } from './bdd-builder.js';
import { sift } from './bdd-sifting.js';
import { ZERO } from './bdd.js';
import { lowestBit, range } from './bits.js';
import { Budget } from './budget.js';
import { byEffort, type Context } from './context.js';
import { withinLimits } from './errors.js';
import { cone, FIRST_INPUT, type Network, type NodeId } from './network.js';
import { Random } from './random.js';
import { Simulator } from './simulate.js';
import { sweep } from './sweeping.js';
import { inputWord, wordCount } from './truth-table.js';
import { XagSolver } from './xag-solver.js';
import { Xag, type Wire } from './xag.js';
import { cancelsOut } from './xor-cancellation.js';

export type Satisfiability = { answer: 'yes'; assignment: boolean[] } | { answer: 'no' } | { answer: 'undecided' };

const NO: Satisfiability = { answer: 'no' };
const UNDECIDED: Satisfiability = { answer: 'undecided' };

/** Word operations that exhaustive simulation may take before anything cleverer is tried. */
const CHEAP_SIMULATION = 2e7;
const WIDE_GATE = 500;
const ROUND_GROWTH = 6;

/**
 * Can any of the nodes be true? No one engine suits all circuits: BDDs settle XOR-rich ones, sweeping
 * settles wide ones with equal inner signals. So they take turns, with budgets that grow each round.
 * `guides` are nodes whose best variable order is likely to suit the rest, such as a specification.
 */
export function satisfy(
    network: Network,
    asked: readonly NodeId[],
    context: Context,
    guides: readonly NodeId[] = [],
): Satisfiability {
    const whole = simulateAllRows(network, asked, CHEAP_SIMULATION);
    if (whole.answer !== 'undecided') return whole;
    const sampled = simulateRandomRows(network, asked);
    if (sampled.answer === 'yes') return sampled;

    const cancelling = new Budget(2e7, context.shouldStop);
    const roots = asked.filter((root) => !cancelsOut(network, root, cancelling));
    // This settles nearly all two-level covers, whose graph would be far larger than their diagram.
    const isWide = network.nodes.some(({ operands }) => operands.length > WIDE_GATE);
    const early = isWide ? solveByBdd(network, roots, 2e6, guidedOrder(network, roots, guides)) : UNDECIDED;
    if (early.answer !== 'undecided') return early;

    let xag = new Xag(network.inputCount);
    const wires = xag.addNetwork(network, roots);
    let open = roots.map((node, index) => ({ node, wire: wires[index] })).filter(({ wire }) => wire !== 0);
    let found: Satisfiability | undefined;
    /** Tries an engine on each open root, until it has failed a few times. */
    const tryEach = (engine: (node: NodeId, wire: Wire) => Satisfiability, mostFailures: number): void => {
        let failures = 0;
        open = open.filter(({ node, wire }) => {
            if (found || failures >= mostFailures || context.shouldStop()) return true;
            const result = engine(node, wire);
            if (result.answer === 'yes') found = result;
            if (result.answer === 'undecided') failures++;
            return result.answer !== 'no';
        });
    };
    const tryTogether = (engine: (nodes: NodeId[]) => Satisfiability): void => {
        if (found || open.length === 0 || context.shouldStop()) return;
        const result = engine(open.map(({ node }) => node));
        if (result.answer === 'yes') found = result;
        if (result.answer === 'no') open = [];
    };

    for (let round = 0; round < byEffort(context, 1, 3, 4) && !found && open.length > 0; round++) {
        const scale = ROUND_GROWTH ** round;
        tryTogether((nodes) => simulateAllRows(network, nodes, 1e8 * scale));
        tryTogether((nodes) => solveByBdd(network, nodes, 1e5 * scale));
        if (open.length <= 128) {
            tryEach((node) => simulateAllRows(network, [node], CHEAP_SIMULATION * scale), Infinity);
            if (open.length > 1) tryEach((node) => solveByBdd(network, [node], 1e5 * scale), 2);
        }
        if (found || open.length === 0 || context.shouldStop()) break;
        const budget = { conflictsPerNode: 50 * scale, propagations: 2e6 * scale, shouldStop: context.shouldStop };
        const swept = sweep(
            xag,
            open.map(({ wire }) => wire),
            budget,
        );
        xag = swept.xag;
        open = open.map(({ node }, index) => ({ node, wire: swept.roots[index] })).filter(({ wire }) => wire !== 0);
        const solver = new XagSolver(xag);
        tryEach((_, wire) => {
            const answer = solver.solve([wire], 1000 * scale, context.shouldStop);
            return answer === 'yes' ? { answer, assignment: solver.assignment() } : { answer };
        }, 2);
    }
    return found ?? (open.length === 0 ? NO : UNDECIDED);
}

function measureCone(network: Network, roots: readonly NodeId[]): { inputs: number[]; wires: number } {
    const ids = cone(network, roots);
    return {
        inputs: ids.filter((id) => network.nodes[id].op === 'input').map((id) => id - FIRST_INPUT),
        wires: ids.reduce((sum, id) => sum + 1 + network.nodes[id].operands.length, 0),
    };
}

/** Finds the lowest true row, so that small counterexamples are the ones a reader would find first. */
function simulateAllRows(network: Network, roots: readonly NodeId[], mostOperations: number): Satisfiability {
    const { inputs, wires } = measureCone(network, roots);
    const words = wordCount(inputs.length);
    if (words * wires > mostOperations && words > 8) return UNDECIDED;
    const columns = new Map(inputs.map((input, column) => [input, column]));
    return simulate(network, roots, words, (input, word) => {
        const column = columns.get(input);
        return column === undefined ? 0 : inputWord(inputs.length, column, word);
    });
}

function simulateRandomRows(network: Network, roots: readonly NodeId[]): Satisfiability {
    const words = 16;
    const random = new Random(1);
    const patterns = Int32Array.from({ length: network.inputCount * words }, () => random.word());
    return simulate(network, roots, words, (input, word) => patterns[input * words + word]);
}

/** `words` is a power of two. A no covers only these patterns. */
function simulate(
    network: Network,
    roots: readonly NodeId[],
    words: number,
    patternWord: (input: number, word: number) => number,
): Satisfiability {
    const simulator = new Simulator(network, roots, words);
    const blocks = roots.map((root) => simulator.block(root));
    for (let first = 0; first < words; first += simulator.blockWords) {
        simulator.run((input, word) => patternWord(input, first + word));
        for (let word = 0; word < simulator.blockWords; word++) {
            let hits = 0;
            for (const block of blocks) hits |= block[word];
            if (hits === 0) continue;
            const valueOf = (input: number): boolean =>
                ((patternWord(input, first + word) >>> lowestBit(hits)) & 1) === 1;
            return { answer: 'yes', assignment: range(network.inputCount).map(valueOf) };
        }
    }
    return NO;
}

function guidedOrder(network: Network, roots: readonly NodeId[], guides: readonly NodeId[]): number[] | undefined {
    const guide =
        guides.length > 0 ? withinLimits(() => sift(buildBdds(network, guides, { mostSteps: 2e6 }))) : undefined;
    return guide && [...new Set([...guide.bdd.order, ...depthFirstOrder(network, roots)])];
}

function solveByBdd(
    network: Network,
    roots: readonly NodeId[],
    searchSteps: number,
    order?: readonly number[],
): Satisfiability {
    // Even the easiest circuit takes a few steps per wire.
    const mostSteps = searchSteps + 4 * measureCone(network, roots).wires;
    const diagram = withinLimits(() => buildBdds(network, roots, { mostSteps, order }));
    if (!diagram) return UNDECIDED;
    const root = diagram.roots.find((edge) => edge !== ZERO);
    return root === undefined
        ? NO
        : { answer: 'yes', assignment: diagram.bdd.satisfyingAssignment(root, network.inputCount) };
}
