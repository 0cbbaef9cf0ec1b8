// Artyukhov, Kopeikin and Shalyto, "Tunable modules for logic control devices", chapter 6: a row of identical cells
// that pass running values, the channels, from left to right, and take one letter each from outside.
import type { Context } from '../../../logic/context.js';
import type { Design } from '../../../logic/design.js';
import { InputError } from '../../../logic/errors.js';
import type { ChainOp } from '../../../logic/formula.js';
import { cheapest } from '../../../logic/lists.js';
import type { Signal } from '../../../logic/netlist.js';
import { counted, listed } from '../../../logic/wording.js';
import type { Wire } from '../../../logic/xag.js';
import type { Target, TargetResult } from '../../target.js';
import { describeWire } from '../wiring.js';
import { lettersOf, treesFor, usesXor, type Tree } from './normal-formula.js';
import { CellBuilder } from './tunable-cells.js';

/** `extend`: the channel takes `op` with the letter. `merge`: it takes `op` with the channel below, which then takes the letter. */
interface Setting {
    kind: 'extend' | 'merge';
    channel: number;
    op: ChainOp;
    letter: Wire;
}

interface Row {
    /** What enters each channel from the side. The result leaves on the last one. */
    entering: Wire[];
    settings: Setting[];
}

const SYMBOLS = { and: '&', or: '|', xor: '^' };
const MOST_CELLS_LISTED = 64;

/** The channels that a formula needs; 0 for a letter. It is at most log2 of the letters. */
function levelOf(tree: Tree): number {
    if (typeof tree === 'number') return 0;
    const [highest, second] = tree.parts.map(levelOf).sort((a, b) => b - a);
    return Math.max(highest, second + 1);
}

function rowOf(tree: Tree): Row {
    const row: Row = { entering: new Array<Wire>(Math.max(1, levelOf(tree))).fill(0), settings: [] };
    /** Per channel, the merge that last emptied it. */
    const emptiedBy: Setting[] = [];
    const emit = (part: Tree, channel: number): void => {
        if (typeof part === 'number') {
            if (emptiedBy[channel]) emptiedBy[channel].letter = part;
            else row.entering[channel] = part;
            return;
        }
        const ordered = part.parts.map((each) => ({ each, level: levelOf(each) })).sort((a, b) => b.level - a.level);
        emit(ordered[0].each, channel);
        for (const { each } of ordered.slice(1)) {
            if (typeof each === 'number') row.settings.push({ kind: 'extend', channel, op: part.op, letter: each });
            else {
                emit(each, channel - 1);
                row.settings.push((emptiedBy[channel - 1] = { kind: 'merge', channel, op: part.op, letter: 0 }));
            }
        }
    };
    emit(tree, row.entering.length - 1);
    return row;
}

function buildRow({ entering, settings }: Row, builder: CellBuilder): Signal {
    const channels = entering.map((wire) => builder.letter(wire));
    for (const { kind, channel, op, letter } of settings) {
        const outside = builder.letter(letter);
        channels[channel] = builder.tuned(op, channels[channel], kind === 'extend' ? outside : channels[channel - 1]);
        if (kind === 'merge') channels[channel - 1] = outside;
    }
    return channels[channels.length - 1];
}

function describeRow({ entering, settings }: Row, name: string, design: Design): string[] {
    const text = (wire: Wire): string => describeWire(wire, (input) => design.inputs[input]);
    const size = `${name}: ${counted(settings.length, 'cell')} on ${counted(entering.length, 'channel')}`;
    if (entering.length === 1 || settings.length > MOST_CELLS_LISTED) return [`${size}.`];
    return [
        `${size}, entered by ${listed(entering.map((wire, channel) => `y${channel + 1} = ${text(wire)}`))}.`,
        ...settings.map(({ kind, channel, op, letter }, cell) => {
            const operand = kind === 'extend' ? text(letter) : `y${channel}, y${channel} = ${text(letter)}`;
            return `Cell ${cell + 1}: y${channel + 1} = y${channel + 1} ${SYMBOLS[op]} ${operand}`;
        }),
    ];
}

function cascade(design: Design, context: Context, isSingle: boolean): TargetResult {
    const trees = design.outputs.map(({ name }, output) => {
        const tree = cheapest(treesFor(design, output, context), (each) => [
            Number(isSingle && levelOf(each) > 1),
            lettersOf(each),
            levelOf(each),
            Number(usesXor(each)),
        ]);
        if (!isSingle || levelOf(tree) <= 1) return tree;
        throw new InputError(
            `No one-channel cascade was found for ${name}: it needs a formula in which each operator has at most one operand that is not a letter. ` +
                `The target multi-cascade builds it on ${levelOf(tree)} channels.`,
        );
    });
    const builder = new CellBuilder(design, trees.some(usesXor));
    const rows = trees.map(rowOf);
    const netlist = builder.build(rows.map((row) => buildRow(row, builder)));
    const notes = rows.flatMap((row, output) => describeRow(row, design.outputs[output].name, design));
    return { netlist, cellNoun: builder.cellNoun, notes };
}

export const CASCADE: Target = {
    id: 'cascade',
    title: 'one-channel cascade',
    summary: "A row of Mukhopadhyay's or Maitra's cells, each of which takes its neighbour's output and one letter.",
    menu: 'more',
    cost: 'search',
    papers: ['tunableModules'],
    run: (design, context) => cascade(design, context, true),
};

export const MULTI_CASCADE: Target = {
    id: 'multi-cascade',
    title: 'multi-channel cascade',
    summary: 'A row of one cell per operator, which carries as many running values as the formula needs.',
    menu: 'more',
    cost: 'search',
    papers: ['tunableModules'],
    run: (design, context) => cascade(design, context, false),
};
