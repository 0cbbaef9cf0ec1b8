import { range } from '../../logic/bits.js';
import { Budget } from '../../logic/budget.js';
import { byEffort, type Context } from '../../logic/context.js';
import { fragmentsOf } from '../../logic/fragments.js';
import { sumOf } from '../../logic/lists.js';
import {
    andTables,
    isZero,
    notTable,
    selectInputs,
    tableFromRows,
    tablesEqual,
    getRow,
    type TruthTable,
} from '../../logic/truth-table.js';
import type { Wire } from '../../logic/xag.js';
import { absorbBlocks } from './absorption.js';
import { composeTables, wireTable, type BlockCircuit } from './blocks.js';
import { FittingBuilder, MUX_TABLE, type Fitter } from './fitting-builder.js';
import { goalCofactor, goalKey, goalOf, isComplete, neededVariables, withFewVariables, type Goal } from './goal.js';
import { imageSteps, narrowedByTable, selectorGoal, variableSplits, type Step } from './image-steps.js';
import type { Matcher } from './matcher.js';
import { literal, variableOf } from './wiring.js';

/** Wider functions are split on one variable after another first. */
export const MOST_TOP_DOWN_VARIABLES = 8;
const STEPS_PER_FUNCTION = 40_000;

/** No circuit of modules with `pins` pins that depends on so many variables is smaller. */
export function fewestModules(variables: number, pins: number): number {
    return variables <= 1 ? 0 : Math.ceil((variables - 1) / (pins - 1));
}

/**
 * Shalyto, "The multiplexer method of realizing Boolean functions by circuits of arbitrary logic elements": put one
 * module at the top with some variables on its pins, and do the same for the functions that its other pins need.
 * The module must give a two-input AND, up to negations.
 */
export class TopDown implements Fitter {
    private readonly solved = new Map<string, BlockCircuit>();
    private readonly breadth: number;

    constructor(
        readonly matcher: Matcher,
        private readonly context: Context,
    ) {
        this.breadth = byEffort(context, 3, 6, 24);
    }

    decompose(table: TruthTable): BlockCircuit {
        return this.solve(goalOf(table), this.budget(0.2));
    }

    /** `share` is the part of the steps that a whole design may take. */
    budget(share: number): Budget {
        return new Budget(share * byEffort(this.context, 5e4, 1.5e5, 1e7), this.context.shouldStop);
    }

    solve(goal: Goal, budget: Budget): BlockCircuit {
        const key = goalKey(goal);
        let circuit = this.solved.get(key);
        if (circuit === undefined) this.solved.set(key, (circuit = this.search(goal, budget)));
        return circuit;
    }

    private search(given: Goal, budget: Budget): BlockCircuit {
        const count = given.on.inputCount;
        const goal = withFewVariables(given);
        const support = neededVariables(goal);
        const single = this.asOneModule(support.length <= 1 ? goal : given, budget);
        if (single) return single;
        if (support.length < count) {
            const own = { on: selectInputs(goal.on, support), off: selectInputs(goal.off, support) };
            return this.circuit(count, (builder) => this.include(builder, own, support, budget)) as BlockCircuit;
        }

        const enough = Math.max(2, fewestModules(count, this.matcher.essentialPins));
        const attempts: (() => BlockCircuit | undefined)[] = [];
        if (count <= MOST_TOP_DOWN_VARIABLES && !budget.isSpent) {
            attempts.push(() => this.byInnerFunction(goal, budget));
            const steps = imageSteps(goal, this.matcher, budget.share(0.5, (STEPS_PER_FUNCTION * this.breadth) / 6));
            for (const step of steps.slice(0, this.breadth)) attempts.push(() => this.byStep(step, count, budget));
        }
        for (const variable of this.splittingOrder(goal).slice(0, this.breadth / 3))
            attempts.push(() => this.byExpansion(goal, variable, budget));
        let best: BlockCircuit | undefined;
        for (const attempt of attempts) {
            const circuit = attempt();
            if (circuit && circuit.blocks.length < (best?.blocks.length ?? Infinity)) best = circuit;
            if (best && (best.blocks.length <= enough || budget.isSpent)) break;
        }
        return best as BlockCircuit;
    }

    private asOneModule(goal: Goal, budget: Budget): BlockCircuit | undefined {
        const count = goal.on.inputCount;
        let table: TruthTable | undefined = goal.on;
        if (!isComplete(goal) && neededVariables(withFewVariables(goal)).length > 1) {
            const wiring = this.matcher.quickMatch(goal, 2000);
            table = wiring && this.matcher.tableOf(wiring, count);
            budget.spend(1000);
        }
        budget.spend(200);
        return table && this.circuit(count, (builder) => builder.placeWhole(table, builder.inputs));
    }

    /** A simple disjoint decomposition: the left variables matter only through one function of them. */
    private byInnerFunction(goal: Goal, budget: Budget): BlockCircuit | undefined {
        const count = goal.on.inputCount;
        if (!isComplete(goal)) return undefined;
        for (let rightCount = Math.min(count - 2, this.matcher.width - 1); rightCount >= 1; rightCount--) {
            for (const { left, right } of variableSplits(count, rightCount)) {
                budget.spend(2 ** count / 4);
                const fragments = fragmentsOf(selectInputs(goal.on, [...left, ...right]), rightCount);
                const others = fragments.filter((fragment) => !tablesEqual(fragment, fragments[0]));
                if (!others.every((fragment) => tablesEqual(fragment, others[0]))) continue;
                const slots = [fragments[0], others[0]];
                const outer = tableFromRows(rightCount + 1, (row) =>
                    getRow(slots[row >>> rightCount], row % 2 ** rightCount),
                );
                if (!this.matcher.fits(outer)) continue;
                const inner = goalOf(tableFromRows(left.length, (row) => others.includes(fragments[row])));
                return this.circuit(count, (builder) =>
                    builder.placeWhole(outer, [
                        this.include(builder, inner, left, budget),
                        ...right.map((each) => literal(each)),
                    ]),
                );
            }
        }
        return undefined;
    }

    private byStep(step: Step, count: number, budget: Budget): BlockCircuit | undefined {
        const { image, left, right, selectors } = step;
        let { choices } = step;
        return this.circuit(count, (builder) => {
            const built: { table: TruthTable; wire: Wire }[] = [];
            const wires = selectors.map((settled, selector): Wire => {
                if (settled !== undefined)
                    return settled <= 1 ? settled : literal(left[variableOf(settled)]) + (settled & 1);
                const bit = selectors.length - 1 - selector;
                let source = this.matcher.rules.bridging
                    ? built.find(({ table }) => narrowedByTable(choices, bit, table))
                    : undefined;
                if (source === undefined) {
                    const goal = selectorGoal(choices, bit);
                    source = {
                        table: tableOfCircuit(this.solve(goal, budget)),
                        wire: this.include(builder, goal, left, budget),
                    };
                    built.push(source, { table: notTable(source.table), wire: source.wire ^ 1 });
                }
                choices = narrowedByTable(choices, bit, source.table) as number[][];
                return source.wire;
            });
            const table = step.negated ? notTable(image.table) : image.table;
            return builder.placeWhole(table, [...wires, ...right.map((each) => literal(each))]);
        });
    }

    /** Shannon's expansion, which always succeeds. A cofactor that implies the other needs no gate of its own. */
    private byExpansion(goal: Goal, variable: number, budget: Budget): BlockCircuit {
        const count = goal.on.inputCount;
        const halves = [false, true].map((value) => goalCofactor(goal, variable, value));
        const [lowTable, highTable] = halves.map((half) => tableOfCircuit(this.solve(half, budget)));
        const circuit = this.circuit(count, (builder) => {
            const [low, high] = halves.map((half) => this.include(builder, half, range(count), budget));
            const select = literal(variable);
            const rises = isZero(andTables(lowTable, notTable(highTable)));
            const falls = isZero(andTables(highTable, notTable(lowTable)));
            return (
                builder.placeWhole(MUX_TABLE, [select, low, high]) ??
                builder.or(
                    rises ? low : builder.and(select ^ 1, low),
                    falls && !rises ? high : builder.and(select, high),
                )
            );
        });
        return absorbBlocks(circuit as BlockCircuit, this.matcher);
    }

    /** Variables whose cofactors need the fewest others come first. */
    private splittingOrder(goal: Goal): number[] {
        const sizes = range(goal.on.inputCount).map((variable) =>
            sumOf([false, true], (value) => 2 ** neededVariables(goalCofactor(goal, variable, value)).length),
        );
        return range(sizes.length).sort((a, b) => sizes[a] - sizes[b]);
    }

    private include(builder: FittingBuilder, goal: Goal, variables: readonly number[], budget: Budget): Wire {
        const inputs = variables.map((variable) => literal(variable));
        return builder.insert(this.solve(goal, budget), inputs)[0];
    }

    private circuit(count: number, build: (builder: FittingBuilder) => Wire | undefined): BlockCircuit | undefined {
        const builder = new FittingBuilder(count, this);
        const output = build(builder);
        return output === undefined ? undefined : builder.build([output]);
    }
}

function tableOfCircuit({ inputCount, blocks, outputs }: BlockCircuit): TruthTable {
    const nodes = range(inputCount).map((input) => input + 1);
    const tables = [0, ...nodes].map((node) => wireTable(2 * node, nodes));
    for (const { table, fanins } of blocks) {
        const operands = fanins.map((fanin) => tables[fanin]);
        tables.push(composeTables(table, operands, inputCount));
    }
    return outputs[0] & 1 ? notTable(tables[outputs[0] >>> 1]) : tables[outputs[0] >>> 1];
}
