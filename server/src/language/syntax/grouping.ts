import { LEVELS, operatorOf } from './operators.js';
import type { Chain, Expression, Operator } from './tree.js';

interface OpenChain {
    rank: number;
    operands: Expression[];
    operators: Operator[];
}

/** Nests a flat run of operands by precedence. Each chain of the result has the operators of one level. */
export function groupByPrecedence({ operands, operators }: Chain): Expression {
    const open: OpenChain[] = [];
    let current = operands[0];
    operators.forEach((operator, position) => {
        const { rank } = operatorOf(operator);
        let top = open.at(-1);
        // A choice between `?` and `:` is one operand; one after `:` goes on in the same chain.
        while (top && (top.rank > rank || (operator.text === ':' && !awaitsColon(top)))) {
            current = close(open.pop() as OpenChain, current);
            top = open.at(-1);
        }
        if (top?.rank === rank && !(operator.text === '?' && awaitsColon(top))) {
            top.operands.push(current);
            top.operators.push(operator);
        } else open.push({ rank, operands: [current], operators: [operator] });
        current = operands[position + 1];
    });
    return open.reduceRight((last, chain) => close(chain, last), current);
}

function awaitsColon({ operators }: OpenChain): boolean {
    return operators[operators.length - 1].text === '?';
}

function close({ rank, operands, operators }: OpenChain, last: Expression): Expression {
    operands.push(last);
    const [base] = operands;
    if (LEVELS[rank] !== 'power' || base.$type !== 'Unary' || base.operators[0].text !== '-')
        return chainOf(operands, operators);
    // As in mathematics, -a ** 2 is -(a ** 2).
    return { ...base, operand: chainOf(operands.with(0, base.operand), operators), end: last.end };
}

/** The copies shed the spare room that growing arrays keep, which is most of a short one. */
export function chainOf(operands: readonly Expression[], operators: readonly Operator[]): Chain {
    const { start } = operands[0];
    const { end } = operands[operands.length - 1];
    return { $type: 'Chain', start, end, operands: operands.slice(), operators: operators.slice() } as Chain;
}
