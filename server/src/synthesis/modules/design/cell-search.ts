// Lin, Marek-Sadowska and Gatlin, "Universal Logic Gate for FPGA Design": the cells of a given size that give every
// target. Up to four pins, trying one cell of each class is simpler than the paper's expansion of the targets.
import { range } from '../../../logic/bits.js';
import { byEffort, type Context } from '../../../logic/context.js';
import { Random } from '../../../logic/random.js';
import { getRow, tableFromWords, type TruthTable } from '../../../logic/truth-table.js';
import { classify, MOST_CLASSIFIED_VARIABLES, type Negations } from '../function-classes.js';
import { goalOf } from '../goal.js';
import { shortest, shortFormula } from '../short-formula.js';
import { forEachTuning } from '../tunings.js';
import { wireWord } from '../wiring.js';
import { moduleOfFormula, numberedNames, TUNING_RULES, widthOf, type DesignMethod } from './draft.js';

const SAMPLED_PINS = 5;

/** Counts the classes of the targets that no tuning of a cell gives. A cell is the word of its table. */
function missCounter(targets: readonly TruthTable[], pins: number, negations: Negations): (cell: number) => number {
    const groups = [...new Set(targets.map(({ inputCount }) => inputCount))].map((variables) => {
        const { classOf, representatives } = classify(variables, negations);
        const wanted = new Set(
            targets.filter(({ inputCount }) => inputCount === variables).map(({ words }) => classOf[words[0]]),
        );
        /** For each tuning in turn, the row of the cell that each row of the function reads. */
        const rows: number[] = [];
        forEachTuning(pins, 0, variables, (wires) => {
            const columns = wires.map((wire) => tableFromWords(variables, () => wireWord(wire, variables, 0)));
            for (const row of range(2 ** variables))
                rows.push(columns.reduce((sum, column) => 2 * sum + Number(getRow(column, row)), 0));
        });
        return {
            classOf,
            wanted: [...wanted],
            rows,
            rowCount: 2 ** variables,
            given: new Uint8Array(representatives.length),
        };
    });
    return (cell) =>
        groups.reduce((missed, { classOf, wanted, rows, rowCount, given }) => {
            given.fill(0);
            for (let first = 0; first < rows.length; first += rowCount) {
                let word = 0;
                for (let row = 0; row < rowCount; row++) word |= ((cell >>> rows[first + row]) & 1) << row;
                given[classOf[word]] = 1;
            }
            return missed + wanted.filter((each) => !given[each]).length;
        }, 0);
}

/** One cell per class of those with up to four pins that give all the targets. */
export function allCells(targets: readonly TruthTable[], pins: number, negations: Negations): TruthTable[] {
    const misses = missCounter(targets, pins, negations);
    return classify(pins, negations).representatives.filter(({ words }) => misses(words[0]) === 0);
}

/** Five pins have too many cells to try, so rows of one are flipped until it serves: Susskind's search, in Shay's survey. */
function sampledCells(targets: readonly TruthTable[], negations: Negations, context: Context): TruthTable[] {
    const misses = missCounter(targets, SAMPLED_PINS, negations);
    const random = new Random(context.seed);
    const found = new Set<number>();
    let cell = random.word();
    let missed = misses(cell);
    for (
        let move = byEffort(context, 2000, 10_000, 200_000);
        move > 0 && found.size < 50 && !context.shouldStop();
        move--
    ) {
        const next = cell ^ (1 << random.below(32));
        const nextMissed = misses(next);
        if (nextMissed <= missed || random.fraction() < 0.05 ** (nextMissed - missed))
            [cell, missed] = [next, nextMissed];
        if (missed === 0) found.add(cell);
    }
    return [...found].map((word) => tableFromWords(SAMPLED_PINS, () => word));
}

export const CELL_SEARCH: DesignMethod = {
    id: 'lin',
    title: "Lin's search for a cell",
    summary: 'Tries every cell of up to four pins, and samples those of five, for targets of up to four variables.',
    menu: 'everyday',
    papers: ['lin', 'shay'],
    propose(targets, context) {
        if (widthOf(targets) > MOST_CLASSIFIED_VARIABLES) return [];
        for (let pins = widthOf(targets); pins <= SAMPLED_PINS; pins++) {
            for (const notOut of [false, true]) {
                const rules = { ...TUNING_RULES, notOut };
                const cells =
                    pins < SAMPLED_PINS ? allCells(targets, pins, rules) : sampledCells(targets, rules, context);
                if (cells.length === 0) continue;
                return [
                    moduleOfFormula(
                        numberedNames('x', pins),
                        shortest(cells.map((cell) => shortFormula(goalOf(cell)))),
                        rules,
                    ),
                ];
            }
        }
        return [];
    },
};
