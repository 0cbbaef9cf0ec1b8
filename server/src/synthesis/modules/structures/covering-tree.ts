// A covering tree turns into any binary tree of h leaves when some of its cells act as wires, so one such tree of
// tunable cells gives every formula of h letters. Artyukhov, Kopeikin and Shalyto, "Tunable modules for logic control devices".
import { LimitError } from '../../../logic/errors.js';
import type { ChainOp } from '../../../logic/formula.js';
import { cheapest } from '../../../logic/lists.js';
import type { Signal } from '../../../logic/netlist.js';
import { counted } from '../../../logic/wording.js';
import type { Wire } from '../../../logic/xag.js';
import type { Target } from '../../target.js';
import { lettersOf, treesFor, usesXor, type Tree } from './normal-formula.js';
import { CellBuilder } from './tunable-cells.js';

/** `null` is a pin. */
type Shape = { sides: [Shape, Shape]; cells: number } | null;
type Binary = Wire | { op: ChainOp; sides: [Binary, Binary] };

/** The smallest covering trees for 1 to 8 leaves, from exhaustive search. The book's last two have 10 and 15 cells. */
const SMALLEST = [
    '.',
    '(..)',
    '(.(..))',
    '(.((..)(..)))',
    '(.((..)(.(..))))',
    '(.((..)((.(..))(.(..)))))',
    '(.((.(..))(.((..)(.(..))))))',
    '(.((..)((.(.((..)(..))))((..)(.(..))))))',
];
/** The tree for this many has about 2,000 cells. */
const MOST_LETTERS = 40;

function fork(left: Shape, right: Shape): Shape {
    return { sides: [left, right], cells: 1 + (left?.cells ?? 0) + (right?.cells ?? 0) };
}

/** Past the table: one side of a tree has fewer leaves than the whole, and the other at most half as many. */
function coveringShape(leaves: number): Shape {
    if (leaves > SMALLEST.length) return fork(coveringShape(leaves - 1), coveringShape(Math.floor(leaves / 2)));
    const symbols = [...SMALLEST[Math.max(1, leaves) - 1].replaceAll(')', '')];
    const read = (): Shape => (symbols.shift() === '.' ? null : fork(read(), read()));
    return read();
}

function binary(tree: Tree): Binary {
    return typeof tree === 'number'
        ? tree
        : tree.parts.map(binary).reduce((left, right) => ({ op: tree.op, sides: [left, right] }));
}

/** Tunes each cell of the shape. One that is not needed is an OR whose other side is all zeros. */
function embed(formula: Binary, shape: Shape, builder: CellBuilder): Signal {
    const answers = new Map<Shape, Map<Binary, boolean>>();
    const split = (part: Binary, place: NonNullable<Shape>): { op: ChainOp; sides: Binary[] } | undefined => {
        const whole = { op: 'or' as const, sides: [part, 0] };
        const ways = (typeof part === 'number' ? [whole] : [part, whole]).flatMap(({ op, sides }) => [
            { op, sides },
            { op, sides: sides.toReversed() },
        ]);
        return ways.find(({ sides }) => sides.every((side, index) => fits(side, place.sides[index])));
    };
    const fits = (part: Binary, place: Shape): boolean => {
        if (typeof part === 'number' || place === null) return typeof part === 'number';
        const known = answers.get(place) ?? new Map<Binary, boolean>();
        if (!known.has(part)) answers.set(place, known.set(part, split(part, place) !== undefined));
        return known.get(part) as boolean;
    };
    const build = (part: Binary, place: Shape): Signal => {
        if (place === null) return builder.letter(part as Wire);
        const { op, sides } = split(part, place) as NonNullable<ReturnType<typeof split>>;
        return builder.tuned(op, build(sides[0], place.sides[0]), build(sides[1], place.sides[1]));
    };
    return build(formula, shape);
}

export const COVERING_TREE: Target = {
    id: 'covering-tree',
    title: 'covering tree',
    summary: 'The fixed tree of tunable cells that gives every formula of that many letters, tuned to this one.',
    menu: 'more',
    cost: 'search',
    papers: ['tunableModules', 'formulaClasses'],
    run(design, context) {
        const trees = design.outputs.map(({ name }, output) => {
            const tree = cheapest(treesFor(design, output, context), (each) => [
                lettersOf(each),
                Number(usesXor(each)),
            ]);
            if (lettersOf(tree) <= MOST_LETTERS) return tree;
            throw new LimitError(
                `A covering tree takes at most ${MOST_LETTERS} letters, and the shortest formula found for ${name} has ${lettersOf(tree)}.`,
            );
        });
        const builder = new CellBuilder(design, trees.some(usesXor));
        const shapes = trees.map((tree) => coveringShape(lettersOf(tree)));
        const netlist = builder.build(trees.map((tree, output) => embed(binary(tree), shapes[output], builder)));
        const notes = shapes.flatMap((shape, output) => {
            if (shape === null) return [];
            const size = `${counted(shape.cells, 'cell')} and ${counted((1 + builder.bitsPerCell) * shape.cells + 2, 'pin')}`;
            return `${design.outputs[output].name}: the tree for ${counted(lettersOf(trees[output]), 'letter')} has ${size}.`;
        });
        return { netlist, cellNoun: builder.cellNoun, canonical: true, notes };
    },
};
