import type { NodeId } from '../../logic/network.js';
import { anyOf, equalWords, inRange, lessThan } from '../built-ins/word-logic.js';
import type { Fix } from '../model.js';
import { Mistake, type Reporter } from '../problems.js';
import { operatorOf } from '../syntax/operators.js';
import type { Chain, Expression } from '../syntax/tree.js';
import { equalWidths, groupings } from './chains.js';
import type { Evaluator } from './evaluator.js';
import { applyToIntegers } from './integers.js';
import { bitLength, isList, type Value } from './values.js';

const PRECEDENCE = 'A comparison binds looser than &, ^ and |, so as their operand it needs brackets.';

export function evaluateComparison(evaluator: Evaluator, chain: Chain): Value {
    const { reporter } = evaluator;
    const { operands, operators } = chain;
    if (operators.length > 1) {
        // `x == 1 & y == 2` is far more often meant as two comparisons than as a chain of them.
        const isJoined = operands.slice(1, -1).every((operand) => operand.$type === 'Chain');
        const message = isJoined ? PRECEDENCE : 'Comparisons cannot be chained. Join them with &, or add brackets.';
        throw reporter.mistake('needs-brackets', operators[1], message, {
            fixes: isJoined ? [tightened(reporter, chain)] : groupings(reporter, chain),
        });
    }
    try {
        if (operatorOf(operators[0]).meaning === 'in') return evaluateMembership(evaluator, chain);
        const [left, right] = operands.map((operand) => evaluator.value(operand));
        if (typeof left === 'bigint' && typeof right === 'bigint')
            return applyToIntegers(operators[0], left, right, reporter);
        return compare(evaluator, chain, left, right);
    } catch (error) {
        const problem = error instanceof Mistake ? error.problem : undefined;
        const mayBeMisgrouped =
            operands.some((operand) => operand.$type === 'Chain') &&
            /^(?:width-mismatch|wrong-kind)$/.test(problem?.code ?? '');
        if (!problem || !mayBeMisgrouped || problem.message.endsWith(PRECEDENCE)) throw error;
        throw new Mistake({
            ...problem,
            message: `${problem.message} ${PRECEDENCE}`,
            fixes: [tightened(reporter, chain), ...(problem.fixes ?? [])],
        });
    }
}

/** Brackets around each comparison and its nearest two operands. */
function tightened(reporter: Reporter, { operands, operators }: Chain): Fix {
    const nearest = (operand: Expression, side: 0 | -1): Expression =>
        operand.$type === 'Chain' ? nearest(operand.operands.at(side) as Expression, side) : operand;
    const extents = operators.map((_, index) => ({
        start: nearest(operands[index], -1).start,
        end: nearest(operands[index + 1], 0).end,
    }));
    return reporter.bracketing('Put brackets around the comparison', extents);
}

function compare(evaluator: Evaluator, chain: Chain, leftValue: Value, rightValue: Value): NodeId {
    const { meaning } = operatorOf(chain.operators[0]);
    const values = [leftValue, rightValue];
    let left: NodeId[], right: NodeId[];
    const number = values.find((value) => typeof value === 'bigint');
    if (meaning === 'equal' || meaning === 'unequal' || number === undefined)
        [left, right] = equalWidths(evaluator, chain.operands, values);
    else {
        // In `x < 16`, the bound may be just out of the word's reach.
        const words = values.map((value, index) => evaluator.bits(chain.operands[index], undefined, value));
        const width = Math.max(words[0].length, words[1].length, bitLength(number));
        [left, right] = words.map((word) => new Array<NodeId>(width - word.length).fill(0).concat(word));
    }
    const draft = evaluator.at(chain);
    if (meaning === 'equal') return equalWords(draft, left, right);
    if (meaning === 'unequal')
        return left.length === 1 ? draft.xor([left[0], right[0]]) : draft.not(equalWords(draft, left, right));
    const less =
        meaning === 'less' || meaning === 'atLeast' ? lessThan(draft, left, right) : lessThan(draft, right, left);
    return meaning === 'less' || meaning === 'greater' ? less : draft.not(less);
}

function evaluateMembership(evaluator: Evaluator, chain: Chain): Value {
    const [subject, set] = chain.operands;
    if (set.$type !== 'List')
        throw evaluator.reporter.mistake('wrong-kind', set, "'in' takes one list, such as {1, 3..6}.");
    const value = evaluator.value(subject);
    const ranges = set.items.flatMap((item) => rangesOf(evaluator, item).map((range) => ({ item, range })));
    if (typeof value === 'bigint') return BigInt(ranges.some(({ range }) => range[0] <= value && value <= range[1]));
    const word = evaluator.bits(subject, undefined, value);
    for (const { item, range } of ranges) for (const bound of range) evaluator.bits(item, word.length, bound);
    const draft = evaluator.at(chain);
    return anyOf(
        draft,
        ranges.map(({ range }) => inRange(draft, word, range[0], range[1])),
    );
}

/** The numbers that `3`, `3..6` or a constant list stands for, as pairs of lowest and highest. */
export function rangesOf(evaluator: Evaluator, item: Expression): [bigint, bigint][] {
    if (item.$type === 'Range') {
        const [first, last] = [evaluator.integer(item.first), evaluator.integer(item.last)];
        return [first <= last ? [first, last] : [last, first]];
    }
    const value = evaluator.arithmetic(item);
    return (isList(value) ? value.items : [value])
        .map((each) => evaluator.integer(item, each))
        .map((each) => [each, each]);
}
