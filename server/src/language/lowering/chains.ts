/** Binary operators. Each chain holds the operators of one level. */
import type { NodeId } from '../../logic/network.js';
import { anyOf, equalWords, inRange, lessThan } from '../built-ins/word-logic.js';
import { operatorOf, type Meaning } from '../syntax/operators.js';
import { levelOf, withoutBrackets, type Chain, type Expression } from '../syntax/tree.js';
import type { Draft } from './draft.js';
import type { Evaluator } from './evaluator.js';
import { applyToIntegers } from './integers.js';
import { bitLength, isList, signalOf, widthOf, type Value } from './values.js';

const FOR_NUMBERS_ONLY: Partial<Record<Meaning, string>> = {
    minus: 'Words are subtracted with sub(a, b).',
    divide: 'A slice such as x[7..1] halves a word.',
    remainder: 'A slice such as x[1..0] gives the low bits of a word.',
    power: 'Words are multiplied with mul(a, b).',
    shiftLeft: 'A word is shifted with concat and a slice.',
    shiftRight: 'A word is shifted with concat and a slice.',
};

export function evaluateChain(evaluator: Evaluator, chain: Chain, width?: number): Value {
    const level = levelOf(chain);
    if (level === 'choice') return evaluateChoice(evaluator, chain, width);
    if (level === 'dontcare') return evaluateDontCare(evaluator, chain, width);
    requireGrouping(evaluator, chain);
    if (operatorOf(chain.operators[0]).meaning === 'in') return evaluateMembership(evaluator, chain);
    const { operands, operators } = chain;
    const values = operands.map((operand) => evaluator.value(operand, level === 'equals' ? undefined : width));
    const numeric = operators.find((operator) => FOR_NUMBERS_ONLY[operatorOf(operator).meaning]);
    if (
        values.every((value) => typeof value === 'bigint') &&
        (evaluator.isArithmetic || numeric || !operands.every(isBitLiteral))
    ) {
        const { reporter } = evaluator;
        if (level === 'power')
            return values.reduceRight((exponent, base, index) =>
                applyToIntegers(operators[index], base, exponent, reporter),
            );
        return values.reduce((left, right, index) => applyToIntegers(operators[index - 1], left, right, reporter));
    }
    if (numeric) {
        const advice = FOR_NUMBERS_ONLY[operatorOf(numeric).meaning];
        throw evaluator.reporter.mistake(
            'wrong-kind',
            numeric,
            `'${numeric.text}' works only on constant numbers. ${advice}`,
        );
    }
    if (level === 'equals') return compare(evaluator, chain, values[0], values[1]);
    if (level === 'or') checkOrChain(evaluator, chain, values);
    if (values.every((value) => typeof value === 'number')) return combine(evaluator.at(chain), chain, values);
    const words = equalWidths(evaluator, operands, values, 1);
    const draft = evaluator.at(chain);
    return signalOf(
        words[0].map((_, bit) =>
            combine(
                draft,
                chain,
                words.map((word) => word[bit]),
            ),
        ),
    );
}

function isBitLiteral(expression: Expression): boolean {
    const inner = withoutBrackets(expression);
    return inner.$type === 'Numeral' && (inner.text === '0' || inner.text === '1');
}

/** The operands at the width of the widest signal among them. */
export function equalWidths(
    evaluator: Evaluator,
    operands: readonly Expression[],
    values: readonly Value[],
    fallback?: number,
): NodeId[][] {
    const widest = (measure: (value: Value, index: number) => number): number =>
        values.reduce<number>((most, value, index) => Math.max(most, measure(value, index)), 0);
    const width =
        widest((value) => widthOf(value) ?? 0) ||
        (fallback ?? widest((value, index) => evaluator.bits(operands[index], undefined, value).length));
    return values.map((value, index) => evaluator.bits(operands[index], width, value));
}

function combine(draft: Draft, { operators }: Chain, bits: NodeId[]): NodeId {
    const { meaning, level } = operatorOf(operators[0]);
    if (level === 'implies')
        return draft.or(bits.map((bit, index) => (index < operators.length ? draft.not(bit) : bit)));
    const gate = draft.gate(level as 'and' | 'or' | 'xor', bits);
    if (level !== 'xor') return meaning === level ? gate : draft.not(gate);
    const negations = operators.reduce((count, operator) => count + Number(operatorOf(operator).meaning === 'xnor'), 0);
    return negations % 2 === 0 ? gate : draft.not(gate);
}

function requireGrouping(evaluator: Evaluator, { operands, operators }: Chain): void {
    if (operators.length < 2) return;
    const culprit = operators.find((operator) => {
        const { meaning, level } = operatorOf(operator);
        return level === 'equals' || meaning === 'nand' || meaning === 'nor';
    });
    if (!culprit) return;
    const { reporter } = evaluator;
    const position = operators.indexOf(culprit);
    const isComparison = operatorOf(culprit).level === 'equals';
    const fromLeft = operands.slice(1, -1).map((operand) => ({ start: operands[0].start, end: operand.end }));
    const fromRight = operands
        .slice(1, -1)
        .map((operand) => ({ start: operand.start, end: operands[operators.length].end }));
    const message = isComparison
        ? 'Comparisons cannot be chained. Join them with &, or add brackets.'
        : `'${culprit.text}' is not associative, so a chain that holds it needs brackets.`;
    throw reporter.mistake('needs-brackets', operators[Math.max(position, isComparison ? 1 : 0)], message, {
        fixes: [
            reporter.bracketing('Group from the left', fromLeft),
            reporter.bracketing('Group from the right', fromRight),
        ],
    });
}

function checkOrChain(evaluator: Evaluator, chain: Chain, values: readonly Value[]): void {
    const { reporter } = evaluator;
    const pluses = values.some((value) => Array.isArray(value))
        ? chain.operators.filter((operator) => operator.text === '+')
        : [];
    if (pluses.length > 0) {
        const sum = `add(${chain.operands.map((operand) => evaluator.textOf(operand)).join(', ')})`;
        const asOr = {
            title: 'Change to |',
            changes: pluses.map((plus) => ({ span: reporter.span(plus), text: '|' })),
        };
        const fixes =
            pluses.length === chain.operators.length
                ? [reporter.replacement('Change to add(...)', chain, sum), asOr]
                : [asOr];
        throw reporter.mistake(
            'plus-on-words',
            pluses[0],
            "'+' is always OR. Write add(...) to add words, or | to OR them bit by bit.",
            { fixes },
        );
    }
    for (const operand of chain.operands) {
        if (operand.$type !== 'Chain' || levelOf(operand) !== 'xor') continue;
        reporter.report('mixed-xor-or', operand, 'XOR binds tighter than OR here, but other tools differ.', {
            severity: 'hint',
            fixes: [reporter.bracketing('Add brackets', [operand])],
        });
    }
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

/** `a ? b : c ? d : e`. A constant condition picks its branch, and the other is never looked at. */
function evaluateChoice(evaluator: Evaluator, chain: Chain, width?: number): Value {
    const { operands, operators } = chain;
    const selects: { node: NodeId; start: number }[] = [];
    const branches: Expression[] = [];
    let last = operands[operators.length];
    for (let position = 0; position < operators.length; position += 2) {
        const condition = operands[position];
        const value = evaluator.value(condition);
        if (typeof value !== 'bigint') {
            selects.push({ node: evaluator.bit(condition, value), start: condition.start });
            branches.push(operands[position + 1]);
        } else if (value !== 0n) {
            last = operands[position + 1];
            break;
        }
    }
    if (selects.length === 0) return evaluator.value(last, width);
    branches.push(last);
    const words = equalWidths(
        evaluator,
        branches,
        branches.map((branch) => evaluator.value(branch, width)),
        width,
    );
    return signalOf(
        selects.reduceRight((otherwise, { node, start }, index) => {
            const draft = evaluator.at({ start, end: chain.end });
            return otherwise.map((bit, position) => draft.mux(node, bit, words[index][position]));
        }, words[selects.length]),
    );
}

/** One bit of don't-cares frees a whole word. */
function evaluateDontCare(evaluator: Evaluator, chain: Chain, width?: number): Value {
    const [first, ...conditions] = chain.operands;
    const value = evaluator.value(first, width);
    let bits = evaluator.bits(first, typeof value === 'bigint' ? width : undefined, value);
    for (const condition of conditions) {
        const given = evaluator.value(condition);
        const free = evaluator.bits(condition, Array.isArray(given) ? bits.length : 1, given);
        const draft = evaluator.at(chain);
        bits = bits.map((bit, position) => draft.dontCare(bit, free[position] ?? free[0]));
    }
    return signalOf(bits);
}
