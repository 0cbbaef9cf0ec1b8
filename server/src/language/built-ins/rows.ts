/** Functions given row by row. The first input is the highest bit of the row number. */
import { checkLimit, LIMITS } from '../../logic/limits.js';
import type { NodeId } from '../../logic/network.js';
import { tableFromRows } from '../../logic/truth-table.js';
import { counted, formatCount } from '../../logic/wording.js';
import { equalWidths } from '../lowering/chains.js';
import { rangesOf } from '../lowering/comparisons.js';
import type { Evaluator } from '../lowering/evaluator.js';
import { bitLength, constantBits, isList, signalOf, type Value } from '../lowering/values.js';
import { spend } from '../lowering/work.js';
import type { Call, Expression, Text } from '../syntax/tree.js';
import type { BuiltIn } from './built-in.js';
import { allOf, anyOf, inRange, selectAmong } from './word-logic.js';

/** A longer range of rows becomes two comparisons. */
const LONGEST_LISTED_RANGE = 64n;

function listRows(evaluator: Evaluator, call: Call, kind: 'minterms' | 'maxterms'): NodeId {
    const inputs = evaluator.rowInputs;
    const rowCount = 2n ** BigInt(inputs.length);
    const isSum = kind === 'minterms';
    const seen = new Set<bigint>();
    const terms: NodeId[] = [];
    for (const item of call.arguments) {
        for (const [first, last] of rangesOf(evaluator, item)) {
            if (first < 0n || last >= rowCount) {
                const rows = `${counted(inputs.length, 'input')} ${inputs.length === 1 ? 'has' : 'have'} the rows 0 to ${rowCount - 1n}`;
                throw evaluator.reporter.mistake(
                    'out-of-range',
                    item,
                    `There is no row ${first < 0n ? first : last}: ${rows}.`,
                );
            }
            const draft = evaluator.at(item);
            if (last - first >= LONGEST_LISTED_RANGE) {
                const inside = inRange(draft, inputs, first, last);
                terms.push(isSum ? inside : draft.not(inside));
                continue;
            }
            for (let row = first; row <= last; row++) {
                if (seen.size === seen.add(row).size) continue;
                const digits = constantBits(row, inputs.length);
                terms.push(
                    (isSum ? allOf : anyOf)(
                        draft,
                        inputs.map((input, bit) => (digits[bit] === Number(isSum) ? input : draft.not(input))),
                    ),
                );
            }
        }
    }
    return (isSum ? anyOf : allOf)(evaluator.at(call), terms);
}

function readTruthString(evaluator: Evaluator, { text, start, end }: Text, inputCount: number): string {
    const { reporter } = evaluator;
    const wrong = text.search(/[^-01\s_]/);
    if (wrong >= 0) {
        const where = { start: start + 1 + wrong, end: start + 2 + wrong };
        const fixes = /[xXdD]/.test(text[wrong])
            ? [reporter.replacement("Write don't-cares as -", { start, end }, `"${text.replace(/[xXdD]/g, '-')}"`)]
            : [];
        throw reporter.mistake(
            'truth-table',
            where,
            `A truth string holds 0, 1 and - for a don't-care, and this is '${text[wrong]}'.`,
            { fixes },
        );
    }
    const digits = text.replace(/[\s_]/g, '');
    if (digits.length === 2 ** inputCount) return digits;
    const needed = `${counted(inputCount, 'input')} ${inputCount === 1 ? 'needs' : 'need'} ${formatCount(2 ** inputCount)}`;
    throw reporter.mistake(
        'truth-table',
        { start, end },
        `This truth string has ${counted(digits.length, 'digit')}, and ${needed}.`,
    );
}

function readTruthNumber(evaluator: Evaluator, expression: Expression, inputCount: number): string {
    // Decimal 1001 would be read as a thousand and one.
    if (
        expression.$type === 'Numeral' &&
        /^[01]{2,}$/.test(expression.text) &&
        expression.text.length === 2 ** inputCount
    ) {
        const fixes = [evaluator.reporter.replacement('Put it in quotation marks', expression, `"${expression.text}"`)];
        throw evaluator.reporter.mistake(
            'truth-table',
            expression,
            'A truth string stands in quotation marks, with row 0 first.',
            { fixes },
        );
    }
    const value = evaluator.integer(expression);
    if (value < 0n || bitLength(value) > 2 ** inputCount) {
        const message = `This table has a 1 in row ${bitLength(value) - 1}, and the rows of ${counted(inputCount, 'input')} end at ${2 ** inputCount - 1}.`;
        throw evaluator.reporter.mistake(
            'truth-table',
            expression,
            value < 0n ? 'A truth table cannot be negative.' : message,
        );
    }
    return Array.from(value.toString(2)).reverse().join('');
}

function truth(evaluator: Evaluator, call: Call): NodeId {
    const table = call.arguments[call.arguments.length - 1];
    const inputs =
        call.arguments.length > 1
            ? call.arguments.slice(0, -1).flatMap((argument) => evaluator.bits(argument))
            : evaluator.rowInputs;
    checkLimit(LIMITS.truthTable, inputs.length, 'This truth table');
    const digits =
        table.$type === 'Text'
            ? readTruthString(evaluator, table, inputs.length)
            : readTruthNumber(evaluator, table, inputs.length);
    spend(2 ** inputs.length / 2);
    const draft = evaluator.at(call);
    const rowsWith = (digit: string): NodeId =>
        digits.includes(digit)
            ? draft.table(
                  tableFromRows(inputs.length, (row) => digits[row] === digit),
                  inputs,
              )
            : 0;
    return draft.dontCare(rowsWith('1'), rowsWith('-'));
}

function lookup(evaluator: Evaluator, call: Call, width?: number): Value {
    const [subject, entries] = call.arguments;
    const { reporter } = evaluator;
    const given = evaluator.value(subject);
    const list = evaluator.arithmetic(entries);
    if (!isList(list)) throw reporter.mistake('wrong-kind', entries, 'A list such as [3, 0, 1, 2] is needed here.');
    const { items } = list;
    const address = evaluator.bits(
        subject,
        typeof given === 'bigint' ? bitLength(BigInt(items.length - 1)) : undefined,
        given,
    );
    if (items.length !== 2 ** address.length) {
        const message = `This list has ${counted(items.length, 'entry', 'entries')}, and an address of ${counted(address.length, 'bit')} needs ${formatCount(2 ** address.length)}.`;
        throw reporter.mistake('truth-table', entries, message);
    }
    const places =
        entries.$type === 'List' && entries.items.length === items.length ? entries.items : items.map(() => entries);
    const isConstant = items.every((item) => typeof item === 'bigint');
    const fewest = isConstant ? items.reduce((most, item) => Math.max(most, bitLength(item)), 1) : undefined;
    spend(items.length * (width ?? fewest ?? 1));
    const words = equalWidths(evaluator, places, items, width ?? fewest);
    const draft = evaluator.at(call);
    if (!isConstant) return signalOf(selectAmong(draft, address, words));
    return signalOf(
        words[0].map((_, bit) =>
            draft.table(
                tableFromRows(address.length, (row) => words[row][bit] === 1),
                address,
            ),
        ),
    );
}

export const ROW_BUILT_INS: readonly BuiltIn[] = [
    {
        signature: 'minterms(row, ...)',
        summary: 'True on just these rows of the inputs. The first input is the highest bit, and 4..7 is a range.',
        arity: [0, Infinity],
        apply: (evaluator, call) => listRows(evaluator, call, 'minterms'),
    },
    {
        signature: 'maxterms(row, ...)',
        summary: 'False on just these rows of the inputs.',
        arity: [0, Infinity],
        apply: (evaluator, call) => listRows(evaluator, call, 'maxterms'),
    },
    {
        signature: 'truth(table)',
        summary:
            'A truth table of the inputs: "0001 01-1" lists row 0 first, and in 0xE8 bit i is row i. Signals before the table take the place of the inputs.',
        arity: [1, Infinity],
        apply: truth,
    },
    {
        signature: 'lookup(x, list)',
        summary: 'The entry of the list at position x, counted from 0.',
        arity: [2, 2],
        apply: lookup,
    },
];
