import type { Budget } from '../../logic/budget.js';
import { literal, literalFormula, type Literal } from '../../logic/cover.js';
import { chain, negate, substitute, variable, type Formula } from '../../logic/formula.js';
import { extractSums } from './extraction.js';
import { tidyLets, type SharedFormulas } from './lets.js';
import { pushNegations, xorOperands } from './negations.js';

/** An OR is held as a negated AND, so that a chain is found again under De Morgan's laws. */
interface Gate {
    op: 'and' | 'xor';
    operands: readonly Literal[];
}

/** Names the subformulas that occur more than once, and the operands that several chains have in common. */
export function shareSubformulas(
    inputCount: number,
    { lets, outputs }: SharedFormulas,
    budget: Budget,
): SharedFormulas {
    const gates: Gate[] = [];
    const gatesByKey = new Map<string, Literal>();
    const gateOf = (op: Gate['op'], parts: Literal[]): Literal => {
        const counts = new Map<Literal, number>();
        for (const part of parts) counts.set(part, (counts.get(part) ?? 0) + 1);
        const operands = [...counts.keys()]
            .filter((part) => op === 'and' || (counts.get(part) as number) % 2 === 1)
            .sort((a, b) => a - b);
        if (operands.length === 1) return operands[0];
        const key = `${op} ${operands}`;
        if (!gatesByKey.has(key)) gatesByKey.set(key, literal(inputCount + gates.push({ op, operands }) - 1, false));
        return gatesByKey.get(key) as Literal;
    };
    const named: Literal[] = [];
    const literalOf = (formula: Formula): Literal => {
        if (formula.op === 'constant') return gateOf('and', []) ^ Number(!formula.value);
        if (formula.op === 'variable')
            return formula.index < inputCount ? literal(formula.index, false) : named[formula.index - inputCount];
        if (formula.op === 'not') return literalOf(formula.operand) ^ 1;
        const flip = Number(formula.op === 'or');
        if (formula.op !== 'xor')
            return (
                gateOf(
                    'and',
                    formula.operands.map((operand) => literalOf(operand) ^ flip),
                ) ^ flip
            );
        const { operands, isInverted } = xorOperands(formula);
        const parts = operands.map(literalOf);
        return (
            gateOf(
                'xor',
                parts.map((part) => part & ~1),
            ) ^ parts.reduce((sign, part) => sign ^ (part & 1), Number(isInverted))
        );
    };
    for (const formula of lets) named.push(literalOf(formula));
    const roots = outputs.map(literalOf);

    // To the extraction, each chain is an output with one product. Its divisors are further gates of the same kind.
    for (const op of ['and', 'xor'] as const) {
        const own = gates.filter((gate) => gate.op === op);
        const cubes = own.map((gate, index) => ({ literals: gate.operands, outputs: [index] }));
        const sums = extractSums(
            { kind: 'esop', inputCount: inputCount + gates.length, outputCount: own.length, cubes },
            budget.share(0.6),
        );
        sums.forEach(([operands], index) =>
            index < own.length ? (own[index].operands = operands) : gates.push({ op, operands }),
        );
    }
    const formulas = gates.map(({ op, operands }) => chain(op, operands.map(literalFormula)));
    return withPlainLets(inputCount, tidyLets(inputCount, { lets: formulas, outputs: roots.map(literalFormula) }));
}

/** Gives each `let` the sign in which it is mostly read, and pushes all negations in. */
function withPlainLets(inputCount: number, { lets, outputs }: SharedFormulas): SharedFormulas {
    const balance = new Int32Array(inputCount + lets.length);
    const vote = (formula: Formula, sign: number): void => {
        if (formula.op === 'variable') balance[formula.index] += sign;
        else if (formula.op === 'not') vote(formula.operand, -sign);
        else if (formula.op !== 'constant') for (const operand of formula.operands) vote(operand, sign);
    };
    for (const formula of outputs) vote(formula, 1);
    const isFlipped = (index: number): boolean => index >= inputCount && balance[index] < 0;
    for (let index = balance.length - 1; index >= inputCount; index--)
        vote(lets[index - inputCount], isFlipped(index) ? -1 : 1);
    const signed = (formula: Formula, flip: boolean): Formula =>
        pushNegations(
            substitute(formula, (index) => (isFlipped(index) ? negate(variable(index)) : variable(index))),
            flip,
        );
    return {
        lets: lets.map((formula, index) => signed(formula, isFlipped(inputCount + index))),
        outputs: outputs.map((formula) => signed(formula, false)),
    };
}
