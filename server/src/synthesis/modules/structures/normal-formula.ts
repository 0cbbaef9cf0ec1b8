import { minimizeCover } from '../../../forms/sop/sop.js';
import { factorCover } from '../../../forms/multilevel/factoring.js';
import { buildBdds } from '../../../logic/bdd-builder.js';
import { innerContext, type Context } from '../../../logic/context.js';
import { outputNodes, selectOutputs, type Design } from '../../../logic/design.js';
import { LimitError, withinLimits } from '../../../logic/errors.js';
import type { ChainOp, Formula } from '../../../logic/formula.js';
import { sumOf } from '../../../logic/lists.js';
import { readOnceFormula } from '../../../logic/read-once-recognition.js';
import { writtenFormula } from '../../../logic/written-formula.js';
import type { Wire } from '../../../logic/xag.js';
import { literal } from '../wiring.js';

/** A formula with flat operators, and negations only on its letters. A constant stands only for a whole formula. */
export type Tree = Wire | { op: ChainOp; parts: Tree[]; letters: number };

const MOST_WRITTEN_LETTERS = 200_000;
const MOST_RECOGNIZED_INPUTS = 200;
const MOST_MINIMIZED_INPUTS = 32;

export function lettersOf(tree: Tree): number {
    return typeof tree === 'number' ? Number(tree > 1) : tree.letters;
}

export function usesXor(tree: Tree): boolean {
    return typeof tree !== 'number' && (tree.op === 'xor' || tree.parts.some(usesXor));
}

function treeOf(formula: Formula, isNegated: boolean = false): Tree {
    if (formula.op === 'constant') return Number(formula.value !== isNegated);
    if (formula.op === 'variable') return literal(formula.index, isNegated);
    if (formula.op === 'not') return treeOf(formula.operand, !isNegated);
    const { op, operands } = formula;
    const trees = operands.map((operand) => treeOf(operand));
    const parts = trees
        .filter((tree) => lettersOf(tree) > 0)
        .flatMap((tree) => (typeof tree !== 'number' && tree.op === op ? tree.parts : [tree]));
    if (op !== 'xor' && trees.includes(Number(op === 'or'))) return Number((op === 'or') !== isNegated);
    const letters = sumOf(parts, lettersOf);
    const tree = parts.length > 1 ? { op, parts, letters } : (parts[0] ?? Number(op === 'and'));
    const ones = op === 'xor' ? trees.filter((each) => each === 1).length : 0;
    return (ones + Number(isNegated)) % 2 === 1 ? complement(tree) : tree;
}

function complement(tree: Tree): Tree {
    if (typeof tree === 'number') return tree ^ 1;
    if (tree.op === 'xor') return { ...tree, parts: tree.parts.with(0, complement(tree.parts[0])) };
    return { ...tree, op: tree.op === 'and' ? 'or' : 'and', parts: tree.parts.map(complement) };
}

/** Ways to write an output: as the user did, without a repeated variable, and factored from its SOP and its POS. */
export function treesFor(design: Design, output: number, context: Context, allowsXor: boolean = true): Tree[] {
    const own = selectOutputs(design, [output]);
    const written = withinLimits(() => writtenFormula(own.network, own.outputs[0].node, MOST_WRITTEN_LETTERS));
    const diagram = withinLimits(() => buildBdds(own.network, outputNodes(own), { mostSteps: 1_000_000 }));
    const width = diagram?.bdd.order.length ?? Infinity;
    const readOnce =
        diagram && width <= MOST_RECOGNIZED_INPUTS
            ? withinLimits(() => readOnceFormula(diagram.bdd, diagram.roots[0], allowsXor))
            : undefined;
    const isAllowed = (tree: Tree): boolean => allowsXor || !usesXor(tree);
    const trees = [written, readOnce].flatMap((formula) => (formula ? [treeOf(formula)] : [])).filter(isAllowed);
    const isSettled = readOnce !== undefined && own.outputs[0].dontCare === undefined;
    for (const kind of !isSettled && (width <= MOST_MINIMIZED_INPUTS || trees.length === 0)
        ? (['sop', 'pos'] as const)
        : []) {
        const factored = withinLimits(
            () => factorCover(minimizeCover(own, kind, innerContext(context, { effort: 'quick' })).cover)[0],
        );
        if (factored) trees.push(treeOf(factored));
    }
    if (trees.length === 0) throw new LimitError(`${own.outputs[0].name} is too large to write as one formula.`);
    return trees;
}
