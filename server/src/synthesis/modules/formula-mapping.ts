// The formula method of Artyukhov, Kopeikin and Shalyto, "Tunable modules for logic control devices": a module that
// gives every formula of K letters replaces one fragment after another. The book takes the largest fragment first,
// which can cost a module more than the packing used here.
import { range } from '../../logic/bits.js';
import { outputNodes, type Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { chain, letterCount, negate, variable, type ChainOp, type Formula } from '../../logic/formula.js';
import { sumOf } from '../../logic/lists.js';
import { cone } from '../../logic/network.js';
import { readOnceTypes } from '../../logic/read-once.js';
import { writtenFormula } from '../../logic/written-formula.js';
import type { Wire } from '../../logic/xag.js';
import type { Structure } from '../mapping/structure.js';
import type { BlockCircuit } from './blocks.js';
import { FittingBuilder, type Fitter } from './fitting-builder.js';
import { formulaTable, typeTable } from './formula-tables.js';
import type { Matcher } from './matcher.js';
import { Packer } from './packing.js';

const MOST_FRAGMENT_LETTERS = 8;
/** Deeper trees are cut, so that walks may recurse. */
const MOST_TREE_DEPTH = 100;

/** The largest K for which the module gives every read-once formula of K letters, given inverters. */
export function universalLetters(matcher: Matcher, withXor: boolean = false): number {
    const fitsAll = (letters: number): boolean =>
        readOnceTypes(letters, withXor).every((type) => matcher.fits(typeTable(type)));
    let letters = 1;
    while (letters < MOST_FRAGMENT_LETTERS && fitsAll(letters + 1)) letters++;
    return letters;
}

/** The book's bounds on the modules that its method takes, for formulas with `letters` letters in all. */
export function formulaBounds(letters: number, formulas: number, capacity: number): [number, number] {
    const operators = letters - formulas;
    return [Math.ceil(operators / (capacity - 1)), Math.ceil((2 * operators) / capacity) + formulas - 1];
}

/** The outputs as they are written, unless writing out their shared parts makes them much longer. */
export function writtenFormulas(design: Design): Formula[] | undefined {
    const { network } = design;
    const size = sumOf(cone(network, outputNodes(design)), (id) => network.nodes[id].operands.length);
    let lettersLeft = 2 * size + design.outputs.length;
    return withinLimits(() =>
        outputNodes(design).map((node) => {
            const formula = writtenFormula(network, node, lettersLeft);
            lettersLeft -= letterCount(formula);
            return formula;
        }),
    );
}

/** Formulas over the inputs, each with the fewest fragments of at most `capacity` letters. */
export function mapFormulas(
    formulas: readonly Formula[],
    inputCount: number,
    fitter: Fitter,
    capacity: number,
): BlockCircuit {
    const mapper = new FormulaMapper(new FittingBuilder(inputCount, fitter), capacity);
    const { inputs } = mapper.builder;
    return mapper.builder.build(formulas.map((formula) => mapper.map(formula, inputs)));
}

/** The same for a graph, which is cut into formulas at the nodes that several others read. */
export function mapTrees({ xag, outputs }: Structure, fitter: Fitter, capacity: number): BlockCircuit {
    const mapper = new FormulaMapper(new FittingBuilder(xag.inputCount, fitter), capacity);
    const gates = xag.gatesUnder(outputs);
    const readers = new Int32Array(xag.size);
    for (const node of gates) for (const wire of [xag.left(node), xag.right(node)]) readers[wire >>> 1]++;
    for (const wire of outputs) readers[wire >>> 1] += 2;
    const wires = range(xag.size).map((node): Wire => 2 * node);
    const trees = new Map<number, Formula>();
    const depths = new Int32Array(xag.size);
    const formulaOf = (wire: Wire): Formula => {
        const formula = trees.get(wire >>> 1) ?? variable(wire >>> 1);
        return wire & 1 ? negate(formula) : formula;
    };
    for (const node of gates) {
        const fanins = [xag.left(node), xag.right(node)];
        const tree: Formula = { op: xag.isXor(node) ? 'xor' : 'and', operands: fanins.map(formulaOf) };
        const depth = 1 + Math.max(depths[fanins[0] >>> 1], depths[fanins[1] >>> 1]);
        if (readers[node] > 1 || depth === MOST_TREE_DEPTH) wires[node] = mapper.map(tree, wires);
        else {
            trees.set(node, tree);
            depths[node] = depth;
        }
    }
    return mapper.builder.build(outputs.map((wire) => wires[wire >>> 1] ^ (wire & 1)));
}

/** Part of a formula that no module has taken yet. Its variables are wires. */
interface Fragment {
    formula: Formula;
    width: number;
}

class FormulaMapper {
    private readonly packer: Packer;

    constructor(
        readonly builder: FittingBuilder,
        private readonly capacity: number,
    ) {
        this.packer = new Packer(capacity);
    }

    map(formula: Formula, wires: readonly Wire[]): Wire {
        return this.close(this.open(formula, false, wires));
    }

    private open(formula: Formula, isNegated: boolean, wires: readonly Wire[]): Fragment {
        if (formula.op === 'constant') return letter(Number(formula.value !== isNegated));
        if (formula.op === 'variable') return letter(wires[formula.index] ^ Number(isNegated));
        if (formula.op === 'not') return this.open(formula.operand, !isNegated, wires);
        const op = operatorOf(formula.op, isNegated);
        const queues = range(this.capacity + 1).map(() => ({ fragments: [] as Fragment[], taken: 0 }));
        const collect = (part: Formula, isPartNegated: boolean): void => {
            if (part.op === 'not') collect(part.operand, !isPartNegated);
            else if ('operands' in part && operatorOf(part.op, isPartNegated) === op) {
                part.operands.forEach((operand, index) =>
                    collect(operand, isPartNegated && (op !== 'xor' || index === 0)),
                );
            } else {
                const fragment = this.open(part, isPartNegated, wires);
                queues[fragment.width].fragments.push(fragment);
            }
        };
        collect(formula, isNegated);

        // Operands are taken in the order of their arrival, which keeps a long chain shallow.
        const take = (counts: readonly number[]): Fragment => {
            const parts = queues.flatMap((queue, width) =>
                queue.fragments.slice(queue.taken, (queue.taken += counts[width])),
            );
            const operands = parts.map((part) => part.formula);
            return { formula: chain(op, operands), width: sumOf(parts, (part) => part.width) };
        };
        for (;;) {
            const counts = queues.map(({ fragments, taken }) => fragments.length - taken);
            const filling = this.packer.next(counts);
            if (filling === undefined) return take(counts);
            queues[1].fragments.push(letter(this.close(take(filling))));
        }
    }

    private close({ formula, width }: Fragment): Wire {
        const wires: Wire[] = [];
        const numbered = (part: Formula): Formula =>
            'operands' in part
                ? { op: part.op, operands: part.operands.map(numbered) }
                : variable(wires.push((part as { index: Wire }).index) - 1);
        return this.builder.place(formulaTable(numbered(formula), width), wires);
    }
}

function letter(wire: Wire): Fragment {
    return { formula: variable(wire), width: 1 };
}

function operatorOf(op: ChainOp, isNegated: boolean): ChainOp {
    return op === 'xor' || !isNegated ? op : op === 'and' ? 'or' : 'and';
}
