/** Yau and Tang, "Universal logic circuits and their modular realizations". */
import { range } from '../../logic/bits.js';
import { designTables, selectOutputs, usedInputs, type Design } from '../../logic/design.js';
import { NetlistBuilder } from '../../logic/netlist-builder.js';
import type { Netlist, Signal } from '../../logic/netlist.js';
import { inputNode } from '../../logic/network.js';
import { getRow, selectInputs, tableSupport, type TruthTable } from '../../logic/truth-table.js';
import type { Target } from '../../synthesis/target.js';

/** A tree doubles with each input: this many take 1,365 modules. */
const MOST_INPUTS = 13;

/** One output's tree. Terminal i holds the residue of rows 2i and 2i + 1 of `table`. */
export interface ModuleTree {
    table: TruthTable;
    /** The design's input for each of the table's. */
    inputs: readonly number[];
    /** The signals of its modules, level by level from the root. A level's modules split the terminals evenly. */
    levels: Signal[][];
    root: Signal;
}

export function treeObstacle(design: Design): string | undefined {
    const wide = design.outputs.find((_, output) => usedInputs(selectOutputs(design, [output])).length > MOST_INPUTS);
    return wide && `A full module tree takes at most ${MOST_INPUTS} inputs, and ${wide.name} reads more.`;
}

/** An output's table over the inputs that matter. */
export function essentialTable(design: Design, output: number): Pick<ModuleTree, 'table' | 'inputs'> {
    const single = selectOutputs(design, [output]);
    const read = usedInputs(single);
    const [{ value }] = designTables(single, read);
    const support = tableSupport(value);
    return { table: selectInputs(value, support), inputs: support.map((position) => read[position]) };
}

/** Nothing is shared, so that each terminal has a path of its own. Modules are named from the leaves up. */
export function buildTree(
    builder: NetlistBuilder,
    table: TruthTable,
    inputs: readonly number[],
    instance?: string,
): ModuleTree {
    const selects = inputs.map(inputNode);
    const last = selects.pop();
    if (last === undefined) return { table, inputs, levels: [], root: Number(getRow(table, 0)) };
    let negation: Signal | undefined;
    let signals = range(2 ** selects.length).map((terminal) => {
        const [low, high] = [getRow(table, 2 * terminal), getRow(table, 2 * terminal + 1)];
        if (low === high) return Number(low);
        return high ? last : (negation ??= builder.add({ kind: 'not' }, [last], { instance }));
    });
    const levels: Signal[][] = [];
    let modules = 0;
    const addModule = (pins: Signal[]): Signal =>
        builder.add({ kind: 'mux' }, pins, { name: `M${++modules}`, instance });
    while (selects.length > 0) {
        const [below, pair] = [signals, selects.splice(-2)];
        signals =
            pair.length === 2
                ? range(below.length / 4).map((module) =>
                      addModule([...pair, ...below.slice(4 * module, 4 * module + 4)]),
                  )
                : [addModule([pair[0], pair[0], below[0], 0, 0, below[1]])];
        levels.unshift(signals);
    }
    return { table, inputs, levels, root: signals[0] };
}

export function buildTrees(design: Design): { netlist: Netlist; trees: ModuleTree[] } {
    const builder = new NetlistBuilder(design);
    const trees = design.outputs.map(({ name }, output) => {
        const { table, inputs } = essentialTable(design, output);
        return buildTree(builder, table, inputs, design.outputs.length > 1 ? name : undefined);
    });
    return { netlist: builder.build(trees.map((tree) => tree.root)), trees };
}

export const moduleTree: Target = {
    id: 'module-tree',
    title: 'full multiplexer tree',
    summary: 'A tree of 4-way multiplexers with nothing shared, in which faulty modules can be located from outside.',
    menu: 'more',
    papers: ['yauTang'],
    cost: 'bounded',
    obstacle: treeObstacle,
    run: (design) => ({ netlist: buildTrees(design).netlist, cellNoun: 'module', canonical: true }),
};
