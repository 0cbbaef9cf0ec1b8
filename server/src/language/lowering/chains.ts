/** Binary operators. Each chain holds the operators of one level. */
import type { NodeId } from '../../logic/network.js';
import type { Fix } from '../model.js';
import type { Reporter } from '../problems.js';
import { operatorOf, type Meaning } from '../syntax/operators.js';
import { levelOf, withoutBrackets, type Chain, type Expression } from '../syntax/tree.js';
import { evaluateComparison } from './comparisons.js';
import type { Draft } from './draft.js';
import type { Evaluator } from './evaluator.js';
import { applyToIntegers } from './integers.js';
import { signalOf, widthOf, type Value } from './values.js';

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
    if (level === 'equals') return evaluateComparison(evaluator, chain);
    requireGrouping(evaluator, chain);
    const { operands, operators } = chain;
    const values = operands.map((operand) => evaluator.value(operand, width));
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
    if (level === 'or') checkOrChain(evaluator, chain, values);
    if (values.every((value) => typeof value === 'number')) return combine(evaluator.at(chain), chain, values);
    const words = equalWidths(evaluator, operands, values, 1);
    if (words[0].length > 1) warnOfProduct(evaluator, chain);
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

function requireGrouping({ reporter }: Evaluator, chain: Chain): void {
    const culprit = chain.operators.find((operator) => /^n(?:and|or)$/.test(operatorOf(operator).meaning));
    if (!culprit || chain.operators.length < 2) return;
    const message = `'${culprit.text}' is not associative, so a chain that holds it needs brackets.`;
    throw reporter.mistake('needs-brackets', culprit, message, { fixes: groupings(reporter, chain) });
}

export function groupings(reporter: Reporter, { operands, start, end }: Chain): Fix[] {
    const inner = operands.slice(1, -1);
    return [
        reporter.bracketing(
            'Group from the left',
            inner.map((operand) => ({ start, end: operand.end })),
        ),
        reporter.bracketing(
            'Group from the right',
            inner.map((operand) => ({ start: operand.start, end })),
        ),
    ];
}

function warnOfProduct(evaluator: Evaluator, chain: Chain): void {
    const { reporter } = evaluator;
    const { operands, operators } = chain;
    const star = operators.find(
        ({ text }, index) => text === '*' || (text === '' && operands[index].$type === 'Numeral'),
    );
    if (!star) return;
    const fixes = [reporter.replacement('Change to &', star, star.text ? '&' : ' & ')];
    if (operands.length === 2)
        fixes.push(
            reporter.replacement(
                'Change to mul(...)',
                chain,
                `mul(${operands.map((operand) => evaluator.textOf(operand)).join(', ')})`,
            ),
        );
    reporter.report(
        'times-on-words',
        star.text ? star : chain,
        'This is an AND, bit by bit. Words are multiplied with mul(a, b).',
        { severity: 'warning', fixes },
    );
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
