import { ONE, type Edge } from '../../logic/bdd.js';
import { withinLimits } from '../../logic/errors.js';
import { chain, formulaVariables, letterCount, negate, type ChainOp, type Formula } from '../../logic/formula.js';
import type { FormulaSearch } from './formula-search.js';

/** Longer chains are not searched for pairs of operands that shrink together. */
const MOST_PAIRED_OPERANDS = 12;
/** The operands of a chain with more inputs learn nothing from each other, since their diagrams may be huge. */
const WIDEST_OBSERVED = 24;

/**
 * Replaces subformulas of at most `mostInputs` inputs by shorter ones that agree with them wherever the whole formula
 * can tell, on `care`. When the steps run out, it keeps what it has gained.
 */
export function refine(
    search: FormulaSearch,
    formula: Formula,
    care: Edge,
    mostInputs: number,
    lookAhead: number,
): Formula {
    const { algebra } = search;
    const { bdd } = algebra;
    let isOver = false;
    const attempt = (work: () => void): void => {
        if (!isOver) isOver = !withinLimits(() => (work(), true));
    };

    const replacement = (part: Formula, observed: Edge): Formula => {
        const inputs = new Set(formulaVariables(part));
        algebra.spend(letterCount(part));
        if (inputs.size > mostInputs) return part;
        const others = algebra.measure({ ones: observed, zeros: ONE }).inputs.filter((input) => !inputs.has(input));
        const value = algebra.valueOf(part);
        const goal = algebra.within({ ones: value, zeros: value ^ 1 }, algebra.exists(observed, others.reverse()));
        const found = search.solve(goal, lookAhead);
        return found.letters < letterCount(part) ? found.formula : part;
    };

    /** Where a chain shows a change of an operand, as far as this other operand decides. */
    const passes = (op: ChainOp, operand: Formula): Edge =>
        op === 'xor' ? ONE : algebra.valueOf(operand) ^ Number(op === 'or');

    const joinPairs = (op: ChainOp, operands: Formula[], observed: Edge): void => {
        const passing = operands.map((operand) => passes(op, operand));
        for (let second = 1; second < operands.length; second++) {
            for (let first = 0; first < second; first++) {
                const pair = chain(op, [operands[first], operands[second]]);
                if (formulaVariables(pair).length === letterCount(pair)) continue;
                const shown = passing.reduce(
                    (all, edge, index) => (index === first || index === second ? all : bdd.and(all, edge)),
                    observed,
                );
                const joined = replacement(pair, shown);
                if (joined === pair) continue;
                [operands[first], operands[second]] = [chain(op, []), joined];
                [passing[first], passing[second]] = [ONE, passes(op, joined)];
            }
        }
    };

    const visit = (part: Formula, observed: Edge): Formula => {
        if (part.op === 'not') return negate(visit(part.operand, observed));
        attempt(() => (part = replacement(part, observed)));
        if (!('operands' in part)) return part;
        const { op } = part;
        if (isOver) return part;
        if (formulaVariables(part).length > WIDEST_OBSERVED)
            return chain(
                op,
                part.operands.map((operand) => visit(operand, observed)),
            );
        const operands = [...part.operands];
        attempt(() => {
            const after = [observed];
            for (const operand of operands.slice(1).reverse())
                after.push(bdd.and(after[after.length - 1], passes(op, operand)));
            let before = ONE;
            for (let index = 0; index < operands.length; index++) {
                operands[index] = visit(operands[index], bdd.and(before, after.pop() as Edge));
                before = bdd.and(before, passes(op, operands[index]));
            }
            if (operands.length > 2 && operands.length <= MOST_PAIRED_OPERANDS) joinPairs(op, operands, observed);
        });
        return chain(op, operands);
    };

    return visit(formula, care);
}
