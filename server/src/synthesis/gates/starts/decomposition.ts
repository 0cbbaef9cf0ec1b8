import { codeWidth, popcount, range } from '../../../logic/bits.js';
import type { Budget } from '../../../logic/budget.js';
import { designTables, selectOutputs, usedInputs, type Design } from '../../../logic/design.js';
import { cheapest } from '../../../logic/lists.js';
import { SmallTable } from '../../../logic/small-table.js';
import type { Wire } from '../../../logic/xag.js';
import type { Structure } from '../../mapping/structure.js';
import {
    boundSets,
    classify,
    columnOf,
    FREE,
    gather,
    MOST_COLUMN_INPUTS,
    variablesOf,
    withoutIdleVariables,
    type Column,
} from '../bound-sets.js';
import { logicOf, partialLogic, type CellLogic } from '../cell-logic.js';
import { CircuitBuilder, circuitStructure } from '../circuit.js';

const MULTIPLEXER = logicOf(new SmallTable(0xcacacaca | 0));

/** Each output decomposed into cells of `cellSize` inputs; `undefined` if one is too wide or the budget runs out. */
export function decomposedStructure(design: Design, cellSize: number, budget: Budget): Structure | undefined {
    const decomposer = new Decomposer(design.inputs.length, cellSize, budget);
    const outputs: Wire[] = [];
    for (const output of range(design.outputs.length)) {
        const single = selectOutputs(design, [output]);
        const inputs = usedInputs(single);
        budget.spend(design.network.nodes.length * (100 + 2 ** inputs.length / 16) + 20 * 2 ** inputs.length);
        if (inputs.length > MOST_COLUMN_INPUTS || budget.isSpent) return undefined;
        const wires = inputs.map((input) => 2 * (input + 1)).reverse();
        outputs.push(decomposer.build(columnOf(designTables(single, inputs)[0]), wires));
    }
    return budget.isSpent ? undefined : circuitStructure(decomposer.builder.build(outputs));
}

interface Step {
    bound: number;
    /** Per fragment: its code, or -1 where it is free. */
    codes: number[];
    /** The cells that compute the low bits of a code. */
    cells: number;
    /** A bound variable that is itself the top bit of the code. */
    shared?: number;
    /** Variables saved per cell. */
    merit: number;
}

/**
 * Shalyto's multiplexer decomposition, repeated: the selectors of the best bound set take the place of its
 * variables. A function with no such set is expanded on one variable.
 */
export class Decomposer {
    readonly builder: CircuitBuilder;
    private readonly cells = new Map<string, Wire>();

    constructor(
        inputCount: number,
        private readonly cellSize: number,
        private readonly budget: Budget,
    ) {
        this.builder = new CircuitBuilder(inputCount);
    }

    /** The result means nothing once the budget is spent. */
    build(given: Column, givenWires: readonly Wire[]): Wire {
        if (this.budget.isSpent) return 0;
        const [column, wires] = withoutIdleVariables(given, givenWires, this.budget);
        if (wires.length <= this.cellSize) {
            const [off, on] = [new SmallTable(), new SmallTable()];
            column.forEach((value, row) => value !== FREE && (value ? on : off).setRow(row));
            return this.cell(partialLogic(on.repeat(wires.length), off.repeat(wires.length)), wires);
        }
        const step = this.bestStep(column, wires.length);
        if (!step) return this.expand(column, wires);
        const { bound, codes, cells, shared } = step;
        const boundWires = variablesOf(bound).map((variable) => wires[variable]);
        const selectors = range(cells).map((bit) =>
            this.build(
                Uint8Array.from(codes, (code) => (code < 0 ? FREE : (code >>> bit) & 1)),
                boundWires,
            ),
        );
        if (shared !== undefined) selectors.push(boundWires[shared]);
        const rest = wires.filter((_, variable) => ((bound >>> variable) & 1) === 0);
        return this.build(gather(column, bound, codes, 1 << selectors.length), [...rest, ...selectors]);
    }

    private bestStep(column: Column, count: number): Step | undefined {
        const budget = this.budget.share(0.25, 2e5 + 600 * column.length);
        let best: Step | undefined;
        const consider = (step: Omit<Step, 'merit'>): void => {
            const merit = (popcount(step.bound) - step.cells - Number(step.shared !== undefined)) / step.cells;
            if (merit > (best?.merit ?? 0)) best = { ...step, merit };
        };
        for (let size = 2; size <= this.cellSize; size++) {
            for (const bound of boundSets(count, size)) {
                if (budget.isSpent) return best;
                const mostCells = Math.ceil(size / (1 + (best?.merit ?? 0))) - 1;
                const found = classify(column, bound, 1 << Math.min(size - 1, mostCells + 1), budget);
                if (!found) continue;
                const cells = Math.max(1, codeWidth(found.count));
                consider({ bound, codes: found.classes, cells });
                for (let shared = 0; cells > 1 && shared < size; shared++) {
                    const codes = codesBeside(found.classes, shared, cells - 1);
                    if (codes) consider({ bound, codes, cells: cells - 1, shared });
                }
                budget.spend(10 * size * found.classes.length);
            }
        }
        return best;
    }

    /** Shannon's expansion on the variable whose cofactors read the fewest others. */
    private expand(column: Column, wires: readonly Wire[]): Wire {
        const options = wires.map((select, variable) => {
            const others = wires.toSpliced(variable, 1);
            const cofactors = [
                [0, -1],
                [-1, 0],
            ].map((codes) => withoutIdleVariables(gather(column, 1 << variable, codes, 1), others, this.budget));
            return { select, cofactors, rows: cofactors[0][0].length + cofactors[1][0].length };
        });
        this.budget.spend(10 * wires.length * column.length);
        const { select, cofactors } = cheapest(options, ({ rows }) => rows);
        return this.cell(MULTIPLEXER, [...cofactors.map((cofactor) => this.build(...cofactor)), select]);
    }

    private cell(logic: CellLogic, wires: readonly Wire[]): Wire {
        const key = `${logic.low} ${logic.high} ${wires.join()}`;
        if (!this.cells.has(key)) this.cells.set(key, this.builder.add(logic, wires));
        this.budget.spend(10_000);
        return this.cells.get(key) as Wire;
    }
}

/** Codes whose top bit is one of the bound variables, if `bits` more are enough on both sides of it. */
function codesBeside(classes: readonly number[], variable: number, bits: number): number[] | undefined {
    const seen: number[][] = [[], []];
    const codes: number[] = [];
    for (const [fragment, kind] of classes.entries()) {
        const side = (fragment >>> variable) & 1;
        if (kind >= 0 && !seen[side].includes(kind) && seen[side].push(kind) > 1 << bits) return undefined;
        codes.push(kind < 0 ? -1 : (side << bits) | seen[side].indexOf(kind));
    }
    return codes;
}
