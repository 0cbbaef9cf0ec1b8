import { depthFirstOrder } from '../../logic/bdd-builder.js';
import { Bdd, ONE, type Edge } from '../../logic/bdd.js';
import { byEffort, innerContext, type Context } from '../../logic/context.js';
import { writtenCover, type Cover } from '../../logic/cover.js';
import { usedInputs, withInputs, type Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { letterCount, negate, nestingOf, substitute, variable, type Formula } from '../../logic/formula.js';
import { LIMITS } from '../../logic/limits.js';
import { readOnceFormula } from '../../logic/read-once-recognition.js';
import { writtenFormula } from '../../logic/written-formula.js';
import { designIntervals } from '../sop/intervals.js';
import { minimizeCover } from '../sop/sop.js';
import { esop } from '../xor/esop.js';
import { primeCover } from './expansion-moves.js';
import { factorCover, factorProducts } from './factoring.js';
import { complement, FormulaAlgebra, isComplete, type Goal } from './formula-algebra.js';
import { FormulaSearch } from './formula-search.js';
import { pushNegations, withoutXor } from './negations.js';
import { refine } from './refinement.js';

export interface ShortFormula {
    formula: Formula;
    letters: number;
    /** Proved: no formula over the same operators has fewer letters. */
    isMinimal: boolean;
}

export interface ShorteningOptions {
    withXor: boolean;
    /** A second is about 4e6 steps. */
    steps: number;
}

/** What the shortest formulas of a design may take, all outputs together. */
export function shorteningSteps(context: Context): number {
    return byEffort(context, 1e5, 4e6, 4e7);
}

/** Enough for the exact table, however many formulas share a budget. */
const FEWEST_STEPS = 2000;
const RIVALS = 4;
const MOST_SEARCHED_INPUTS = 40;
/** The two-level minimizers join in only where the budget is large beside the cost of their quick effort. */
const STEPS_FOR_MINIMIZERS = 3e5;
const MOST_MINIMIZED_LETTERS = 20_000;
const MOST_ESOP_INPUTS = 16;
const DEEPEST_RESULT = LIMITS.nesting.maximum - 20;

/** A short formula of a design's only output; `undefined` where none within the limits on results was found. */
export function shorten(whole: Design, options: ShorteningOptions, context: Context): ShortFormula | undefined {
    const inputs = usedInputs(whole);
    const found = new Shortening(withInputs(whole, inputs), options, context).run();
    return found && { ...found, formula: pushNegations(substitute(found.formula, (index) => variable(inputs[index]))) };
}

class Shortening {
    private best?: ShortFormula;
    /** Formulas that were nearly as short as the best when they came. */
    private readonly candidates: { formula: Formula; letters: number }[] = [];
    /** The inputs that no formula can do without. */
    private fewestLetters = 0;
    private readonly withXor: boolean;
    private readonly steps: number;

    constructor(
        private readonly design: Design,
        options: ShorteningOptions,
        private readonly context: Context,
    ) {
        this.withXor = options.withXor;
        this.steps = Math.max(FEWEST_STEPS, options.steps);
    }

    run(): ShortFormula | undefined {
        const { design, steps, context } = this;
        const { network, outputs } = design;
        const wires = network.nodes.reduce((sum, node) => sum + node.operands.length, 1);
        const isTiny = design.inputs.length <= 4;
        this.offer(
            withinLimits(() =>
                writtenFormula(network, outputs[0].node, Math.min(LIMITS.resultLetters.maximum, steps + 4 * wires)),
            ),
        );
        if (!isTiny && context.shouldStop()) return this.best;
        const diagrams = withinLimits(() => designIntervals(design, false, isTiny ? Infinity : 2e4 + steps / 2));
        // What is written may be too long for a diagram, or better than the cover that the diagram gives.
        for (const kind of isTiny ? [] : (['sop', 'pos', 'esop'] as const))
            this.offerCover(writtenCover(network, [outputs[0].node], kind));
        if (!diagrams) {
            const bdd = withinLimits(() => new Bdd(depthFirstOrder(network, [outputs[0].node])));
            if (bdd)
                this.polish(new FormulaSearch(new FormulaAlgebra(bdd, context.shouldStop), this.withXor), ONE, 6, 1);
            return this.best;
        }
        const { bdd, intervals } = diagrams;
        const goal = { ones: intervals[0].lower, zeros: intervals[0].upper ^ 1 };
        bdd.mostSteps = Infinity;
        const care = withinLimits(() => bdd.or(goal.ones, goal.zeros)) ?? ONE;
        const search = new FormulaSearch(
            new FormulaAlgebra(bdd, isTiny ? () => false : context.shouldStop),
            this.withXor,
        );
        let inputs: number[] = [];
        this.spending(search, 0.2, () => {
            const size = search.algebra.measure(goal);
            inputs = size.inputs;
            if (inputs.length <= 4) this.offer(search.solve(goal, 0).formula, true);
            const needed = isComplete(goal) ? inputs : inputs.filter((input) => !search.algebra.without(goal, input));
            this.fewestLetters = needed.length;
            if (!this.isSettled() && isComplete(goal) && inputs.length ** 2 * size.nodes <= 10 * steps)
                this.offer(readOnceFormula(bdd, goal.ones, true));
        });
        if (!this.isSettled()) this.factorCovers(search, goal);
        if (!this.isSettled() && !this.withXor)
            this.offer(shorten(design, { withXor: true, steps: steps / 4 }, context)?.formula);
        this.polish(search, care, 4, 0);
        if (inputs.length <= MOST_SEARCHED_INPUTS) {
            this.spending(search, 0.5, () => {
                for (let lookAhead = 0; lookAhead <= byEffort(context, 1, 2, 3) && !this.isSettled(); lookAhead++)
                    this.offer(search.solve(goal, lookAhead).formula, search.isProved(goal));
            });
            this.offer(search.known(goal)?.formula);
        }
        for (const mostInputs of [4, 6, 9]) this.polish(search, care, mostInputs, 1);
        return this.best && { ...this.best, isMinimal: this.isSettled() };
    }

    private isSettled(): boolean {
        return this.best !== undefined && (this.best.isMinimal || this.best.letters <= this.fewestLetters);
    }

    private factorCovers(search: FormulaSearch, goal: Goal): void {
        const { design, steps } = this;
        const quick = innerContext(this.context, { effort: 'quick' });
        for (const [kind, side] of [
            ['sop', goal],
            ['pos', complement(goal)],
        ] as const) {
            this.spending(search, 0.2, () => {
                const products = primeCover(search.algebra, side, steps / 50);
                if (!products) return;
                this.offer(kind === 'sop' ? factorProducts(products) : negate(factorProducts(products)));
                if (steps >= STEPS_FOR_MINIMIZERS && products.flat().length <= MOST_MINIMIZED_LETTERS)
                    this.offerCover(minimizeCover(design, kind, quick).cover);
            });
        }
        if (
            !this.withXor ||
            steps < STEPS_FOR_MINIMIZERS ||
            design.inputs.length > MOST_ESOP_INPUTS ||
            quick.shouldStop()
        )
            return;
        const expression = withinLimits(() => esop.run(design, quick))?.expression;
        if (expression?.kind === 'cover') this.offerCover(expression.cover);
    }

    /** Refines the shortest candidates, since the second best may have more to give than the best. */
    private polish(search: FormulaSearch, care: Edge, mostInputs: number, lookAhead: number): void {
        this.spending(search, 0.1, () => {
            const rivals = this.candidates
                .sort((a, b) => a.letters - b.letters)
                .splice(0)
                .slice(0, RIVALS);
            for (let { formula } of rivals) {
                for (let before = Infinity; letterCount(formula) < before && !this.isSettled();) {
                    before = letterCount(formula);
                    formula = refine(search, pushNegations(formula), care, mostInputs, lookAhead);
                }
                this.offer(formula);
            }
        });
    }

    /** Gives some work a share of the steps, and ends it when they are used up. */
    private spending({ algebra }: FormulaSearch, share: number, work: () => void): void {
        if (this.isSettled()) return;
        algebra.bdd.mostSteps = algebra.bdd.steps + Math.max(FEWEST_STEPS, share * this.steps);
        withinLimits(work);
    }

    private offerCover(cover: Cover | undefined): void {
        if (cover && cover.cubes.length > 1) this.offer(factorCover(cover)[0]);
    }

    /** Of equally short formulas the earliest stays, so that what is written is not changed for nothing. */
    private offer(candidate: Formula | undefined, isMinimal: boolean = false): void {
        const most = Math.min(1.3 * (this.best?.letters ?? Infinity), LIMITS.resultLetters.maximum);
        if (!candidate || lettersUpTo(candidate, most) > most) return;
        const formula = this.withXor ? candidate : withoutXor(candidate, most);
        if (!formula || nestingOf(formula) > DEEPEST_RESULT) return;
        const letters = letterCount(formula);
        this.candidates.push({ formula, letters });
        if (!this.best || letters < this.best.letters) this.best = { formula, letters, isMinimal };
        else this.best.isMinimal ||= isMinimal;
    }
}

/** Stops counting past `most`, since a formula that shares its parts can be exponentially long. */
function lettersUpTo(formula: Formula, most: number): number {
    if (formula.op === 'not') return lettersUpTo(formula.operand, most);
    if (!('operands' in formula)) return Number(formula.op === 'variable');
    let letters = 0;
    for (const operand of formula.operands) if (letters <= most) letters += lettersUpTo(operand, most - letters);
    return letters;
}
