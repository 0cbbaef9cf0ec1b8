import type { Design } from '../logic/design.js';
import { largestOf } from '../logic/lists.js';
import { cone, structuralSupport, type NetworkNode } from '../logic/network.js';
import { counted } from '../logic/wording.js';
import type { Fact } from './fact.js';

/** Folds the cone of the design's only output from the inputs up. */
function measure(design: Design, combine: (node: NetworkNode, operands: number[]) => number): number {
    const root = design.outputs[0].node;
    const values = new Map<number, number>();
    for (const id of cone(design.network, [root])) {
        const node = design.network.nodes[id];
        values.set(
            id,
            combine(
                node,
                node.operands.map((operand) => values.get(operand) as number),
            ),
        );
    }
    return values.get(root) as number;
}

export const letters: Fact<number> = {
    id: 'letters',
    title: 'letters',
    summary: 'Occurrences of inputs in the formula as written, with every `let` and instance written out.',
    menu: 'everyday',
    papers: ['formulaClasses'],
    scope: 'output',
    cost: 'linear',
    structural: true,
    run: (design) =>
        measure(design, ({ op }, operands) =>
            op === 'input'
                ? 1
                : Math.min(
                      Number.MAX_VALUE,
                      operands.reduce((sum, count) => sum + count, 0),
                  ),
        ),
    describe: (count) => counted(count, 'letter'),
};

export const depth: Fact<number> = {
    id: 'depth',
    title: 'depth',
    summary: 'Levels of operators as written. A chain of one operator is one level, and a negation is none.',
    menu: 'everyday',
    scope: 'output',
    cost: 'linear',
    structural: true,
    run: (design) =>
        measure(design, ({ op }, operands) => largestOf(operands, (levels) => levels + (op === 'not' ? 0 : 1))),
    describe: (levels) => counted(levels, 'level'),
};

export const repetition: Fact<number> = {
    id: 'repetition',
    title: 'repetition',
    summary: 'The letters as written, divided by the inputs among them. It is 1 where no input repeats.',
    menu: 'more',
    papers: ['tunableModules'],
    scope: 'output',
    cost: 'linear',
    structural: true,
    run(design, context) {
        const inputs = structuralSupport(design.network, [design.outputs[0].node]);
        return inputs.length === 0 ? 1 : letters.run(design, context) / inputs.length;
    },
    describe: (ratio) => `${Number(ratio.toPrecision(3))} ${ratio === 1 ? 'letter' : 'letters'} per input`,
};
