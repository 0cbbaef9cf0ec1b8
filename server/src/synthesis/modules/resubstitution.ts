import type { Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { MOST_SMALL_INPUTS, SmallTable } from '../../logic/small-table.js';
import type { TruthTable } from '../../logic/truth-table.js';
import { anneal } from '../gates/annealing/anneal.js';
import { logicOf, type CellLogic } from '../gates/cell-logic.js';
import { circuitStructure, type Circuit } from '../gates/circuit.js';
import { Search } from '../gates/search.js';
import { absorbBlocks } from './absorption.js';
import type { BlockCircuit } from './blocks.js';
import { mapCuts } from './cut-mapping.js';
import { FittingBuilder, type Fitter } from './fitting-builder.js';

/** The most inputs of a new cell, in each round. Wider ones seldom fit by chance; covering the result again finds those. */
const ROUNDS = [3, 4, 3];

/** The lookup-table optimizer, held to the functions that the module gives. The result has no more blocks. */
export function resubstitute(start: BlockCircuit, design: Design, fitter: Fitter, context: Context): BlockCircuit {
    const { matcher } = fitter;
    if (context.shouldStop() || start.blocks.some(({ fanins }) => fanins.length > MOST_SMALL_INPUTS)) return start;
    const search = new Search(design, context, () => undefined);
    search.allows = (logic, inputCount) => matcher.fits(tableOf(logic, inputCount));
    const steps = search.stepsFor(2 * start.blocks.length) / ROUNDS.length;
    let best = start;
    for (const width of ROUNDS) {
        const annealed = anneal(cellsOf(best), Math.min(width, matcher.width), steps, search, 'area', 0);
        for (const circuit of [blocksOf(annealed, fitter), ...mapCuts([circuitStructure(annealed)], fitter)]) {
            const absorbed = absorbBlocks(circuit, matcher);
            const isNarrow = absorbed.blocks.every(({ fanins }) => fanins.length <= MOST_SMALL_INPUTS);
            if (isNarrow && absorbed.blocks.length <= best.blocks.length) best = absorbed;
        }
        if (context.shouldStop()) break;
    }
    return best;
}

function tableOf({ low, high }: CellLogic, inputCount: number): TruthTable {
    return new SmallTable(low, high).toTable(inputCount);
}

/** A small table numbers its variables from the last input. */
function cellsOf({ inputCount, blocks, outputs }: BlockCircuit): Circuit {
    const cells = blocks.map(({ table, fanins }) => ({
        logic: logicOf(SmallTable.of(table)),
        wires: fanins.map((fanin) => 2 * fanin).reverse(),
    }));
    return { inputCount, cells, outputs };
}

function blocksOf({ inputCount, cells, outputs }: Circuit, fitter: Fitter): BlockCircuit {
    const builder = new FittingBuilder(inputCount, fitter);
    const copies = [0, ...builder.inputs];
    const copyOf = (wire: number): number => copies[wire >>> 1] ^ (wire & 1);
    for (const { logic, wires } of cells)
        copies.push(builder.place(tableOf(logic, wires.length), wires.map(copyOf).reverse()));
    return builder.build(outputs.map(copyOf));
}
