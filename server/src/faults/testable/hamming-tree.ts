import { range } from '../../logic/bits.js';
import type { Design } from '../../logic/design.js';
import { NetlistBuilder } from '../../logic/netlist-builder.js';
import type { Signal } from '../../logic/netlist.js';
import { inputNode } from '../../logic/network.js';
import { halves, xorTables } from '../../logic/truth-table.js';
import type { Target } from '../../synthesis/target.js';
import { buildTree, essentialTable, treeObstacle } from './module-tree.js';
import { withTestPorts } from './test-ports.js';

/** Positions 1 to 7 of the code word, and the cofactors whose XOR each holds. */
const BLOCKS = [
    { name: 'p1', cofactors: [0, 1, 3] },
    { name: 'p2', cofactors: [0, 2, 3] },
    { name: 'f0', cofactors: [0] },
    { name: 'p3', cofactors: [1, 2, 3] },
    { name: 'f1', cofactors: [1] },
    { name: 'f2', cofactors: [2] },
    { name: 'f3', cofactors: [3] },
];
const SYNDROME_WEIGHTS = [4, 2, 1];

export const hammingTree: Target = {
    id: 'hamming-tree',
    title: 'Hamming-protected multiplexer tree',
    summary: 'Four subtrees and three check trees. A faulty one is corrected, and three more outputs give its number.',
    menu: 'more',
    papers: ['yauTang'],
    cost: 'bounded',
    obstacle: treeObstacle,
    run(design) {
        const syndromeNames = design.outputs.flatMap(({ name }) =>
            SYNDROME_WEIGHTS.map((weight) => `${name.replace(/\W+$/, '').replace(/\[/, '')}_syndrome${weight}`),
        );
        const builder = new NetlistBuilder(withTestPorts(design, [], syndromeNames));
        const built = design.outputs.map((_, output) => protectOutput(builder, design, output));
        const netlist = builder.build([
            ...built.map(({ value }) => value),
            ...built.flatMap(({ syndrome }) => syndrome),
        ]);
        const blocks = BLOCKS.map(({ name }, index) => `${index + 1} for ${name}`).join(', ');
        return {
            netlist,
            cellNoun: 'cell',
            canonical: true,
            notes: [`The syndrome is 0, or names the faulty block: ${blocks}.`],
            testPlan: { normalMode: [] },
        };
    },
};

function protectOutput(builder: NetlistBuilder, design: Design, output: number): { value: Signal; syndrome: Signal[] } {
    const { table, inputs } = essentialTable(design, output);
    const prefix = design.outputs.length > 1 ? `${design.outputs[output].name}/` : '';
    // With under three inputs there are no subtrees to protect.
    if (inputs.length < 3)
        return { value: buildTree(builder, table, inputs, prefix.slice(0, -1) || undefined).root, syndrome: [0, 0, 0] };

    const cofactors = halves(table).flatMap(halves);
    const word = BLOCKS.map(
        (block) =>
            buildTree(
                builder,
                block.cofactors.map((index) => cofactors[index]).reduce(xorTables),
                inputs.slice(2),
                prefix + block.name,
            ).root,
    );
    const instance = `${prefix}corrector`;
    const syndrome = SYNDROME_WEIGHTS.map((weight) =>
        builder.add(
            { kind: 'xor' },
            word.filter((_, index) => (index + 1) & weight),
            { instance },
        ),
    );
    const corrected = range(4).map((cofactor) => {
        const index = BLOCKS.findIndex(({ name }) => name === `f${cofactor}`);
        const isFaulty = syndrome.map((bit, place) =>
            (index + 1) & SYNDROME_WEIGHTS[place] ? bit : builder.shared({ kind: 'not' }, [bit], { instance }),
        );
        return builder.add({ kind: 'xor' }, [word[index], builder.add({ kind: 'and' }, isFaulty, { instance })], {
            instance,
        });
    });
    return { value: builder.add({ kind: 'mux' }, [...inputs.slice(0, 2).map(inputNode), ...corrected]), syndrome };
}
