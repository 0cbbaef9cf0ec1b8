import { byEffort, type Context } from '../../logic/context.js';
import { Random } from '../../logic/random.js';
import type { WiringRules } from '../../logic/ulm.js';
import type { Wire } from '../../logic/xag.js';
import type { BlockCircuit } from './blocks.js';
import type { Matcher } from './matcher.js';
import { variableOf, type Wiring } from './wiring.js';

/** Even an inversion that the rules allow is a part to draw, and one of an input is the likeliest to be at hand. */
const FREE_INPUT_INVERSION = 2;
const FREE_INNER_INVERSION = 3;
const PAID_INVERSION = 40;

/** Whether the rules give the opposite phase of a node for nothing, at a pin or at an output of the circuit. */
export function isInversionFree(rules: WiringRules, isInput: boolean, isForPin: boolean): boolean {
    return isInput ? rules.notIn : rules.notOut || (isForPin && rules.notIn);
}

/**
 * One wiring per block, chosen so that few signals are needed in a phase that their driver does not give.
 * The problem and its annealing are from Lin, Marek-Sadowska and Gatlin, "Universal Logic Gate for FPGA Design".
 */
export function assignPhases(circuit: BlockCircuit, matcher: Matcher, rules: WiringRules, context: Context): Wiring[] {
    const { blocks, inputCount } = circuit;
    const first = inputCount + 1;
    const options = blocks.map(({ table, fanins }) =>
        matcher.variants(table).map((wiring) => {
            const literals = new Set(wiring.inputs.filter((wire) => wire > 1));
            return { wiring, needs: [...literals].map((wire): Wire => 2 * fanins[variableOf(wire)] + (wire & 1)) };
        }),
    );
    const pinReaders = new Int32Array(2 * (first + blocks.length));
    const isOutput = new Uint8Array(pinReaders.length);
    for (const wire of circuit.outputs) isOutput[wire] = 1;
    /** Per node, the phase that its driver gives; -1 while that is open. */
    const phases = new Int8Array(first + blocks.length).fill(-1, first);
    options.forEach((own, block) => {
        if (own.every(({ wiring }) => wiring.negated === own[0].wiring.negated))
            phases[first + block] = Number(own[0].wiring.negated);
    });

    const costIn = (node: number, phase: number): number => {
        const other = 2 * node + (phase ^ 1);
        if (!isOutput[other] && pinReaders[other] === 0) return 0;
        if (!isInversionFree(rules, node < first, !isOutput[other])) return PAID_INVERSION;
        return node < first ? FREE_INPUT_INVERSION : FREE_INNER_INVERSION;
    };
    const costAt = (node: number): number =>
        phases[node] < 0 ? Math.min(costIn(node, 0), costIn(node, 1)) : costIn(node, phases[node]);
    const costAround = (block: number): number =>
        blocks[block].fanins.reduce((sum, fanin) => sum + costAt(fanin), costAt(first + block));
    const choices = new Int32Array(blocks.length).fill(-1);
    const choose = (block: number, option: number): void => {
        if (choices[block] >= 0) for (const wire of options[block][choices[block]].needs) pinReaders[wire]--;
        choices[block] = option;
        for (const wire of options[block][option].needs) pinReaders[wire]++;
        phases[first + block] = Number(options[block][option].wiring.negated);
    };
    const chooseBest = (block: number): void => {
        const costs = options[block].map((_, option) => (choose(block, option), costAround(block)));
        choose(block, costs.indexOf(Math.min(...costs)));
    };
    const totalCost = (): number => phases.reduce((sum, _, node) => sum + (node > 0 ? costAt(node) : 0), 0);

    // From the outputs back, as the polarity pass of Artyukhov, Kopeikin and Shalyto goes: exact on most trees.
    for (let block = blocks.length - 1; block >= 0; block--) chooseBest(block);
    const greedy = { cost: totalCost(), choices: choices.slice() };

    const random = new Random(context.seed);
    const moves = Math.min(byEffort(context, 30, 100, 2000) * blocks.length, byEffort(context, 2e5, 1.5e6, 1e7));
    const hottest = (rules.notIn ? FREE_INNER_INVERSION : PAID_INVERSION) / 2;
    for (let move = 0; greedy.cost > 0 && move < moves && !context.shouldStop(); move++) {
        const block = random.below(blocks.length);
        const [before, cost] = [choices[block], costAround(block)];
        choose(block, random.below(options[block].length));
        const loss = costAround(block) - cost;
        if (loss > 0 && random.fraction() >= Math.exp(-loss / (hottest * (1 - move / moves)))) choose(block, before);
    }
    for (let block = 0; block < blocks.length; block++) chooseBest(block);
    const best = totalCost() < greedy.cost ? choices : greedy.choices;
    return options.map((own, block) => own[best[block]].wiring);
}
