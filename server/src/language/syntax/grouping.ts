import { LEVELS, operatorOf } from './operators.js';
import type { Chain, Expression, Operator } from './tree.js';

const CHOICE = LEVELS.indexOf('choice');
const POWER = LEVELS.indexOf('power');

/** Nests a flat run of operands by precedence. Each chain of the result has the operators of one level. */
export function groupByPrecedence({ operands, operators }: Chain): Expression {
    const ranks = operators.map((operator) => operatorOf(operator).rank);

    /** The operands from `first` to `last`, both included. */
    const group = (first: number, last: number): Expression => {
        if (first === last) return operands[first];
        let loosest = POWER;
        for (let position = first; position < last; position++) loosest = Math.min(loosest, ranks[position]);
        const parts: Expression[] = [];
        const joints: Operator[] = [];
        let from = first;
        let openChoices = 0;
        for (let position = first; position < last; position++) {
            if (ranks[position] !== loosest) continue;
            // A choice between `?` and `:` is one operand; one after `:` goes on in the same chain.
            if (loosest === CHOICE && (operators[position].text === '?' ? openChoices++ : --openChoices) > 0) continue;
            parts.push(group(from, position));
            joints.push(operators[position]);
            from = position + 1;
        }
        parts.push(group(from, last));
        const [base] = parts;
        if (loosest !== POWER || base.$type !== 'Unary' || base.operators[0].text !== '-')
            return chainOf(parts, joints);
        // As in mathematics, -a ** 2 is -(a ** 2).
        const power = chainOf([base.operand, ...parts.slice(1)], joints);
        return { ...base, operand: power, end: power.end };
    };
    return group(0, operands.length - 1);
}

/** The copies shed the spare room that growing arrays keep, which is most of a short one. */
export function chainOf(operands: readonly Expression[], operators: readonly Operator[]): Chain {
    const { start } = operands[0];
    const { end } = operands[operands.length - 1];
    return { $type: 'Chain', start, end, operands: operands.slice(), operators: operators.slice() } as Chain;
}
