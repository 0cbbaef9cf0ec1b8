import { commentsIn, textOf } from '../../../checks/text-changes.js';
import { withoutBrackets, type Call, type Expression } from '../../../language/syntax/tree.js';
import type { RowValue } from '../protocol.js';
import { literalRange, replacing, type Edit, type RowEditor } from './edit.js';

/** A call that gives a function row by row. */
interface Rows {
    /** Only a truth string can hold a don't-care itself. */
    takesDontCare: boolean;
    /** The value of a row that is not mentioned. */
    blank: RowValue;
    set: RowEditor;
    /** Whether this row is the only true one. */
    isOnly?(row: number): boolean;
}

/** For `minterms(...)`, `maxterms(...)` or `truth(...)`, with or without another of them after `dontcare`. */
export function formulaEditor(text: string, formula: Expression): RowEditor | undefined {
    const whole = withoutBrackets(formula);
    const hasDontCare =
        whole.$type === 'Chain' && whole.operators.length === 1 && whole.operators[0].text === 'dontcare';
    const parts = hasDontCare ? whole.operands : [whole];
    const [values, free] = parts.map((part) => rowsOf(text, withoutBrackets(part)));
    if (!values || (hasDontCare && !free)) return undefined;

    return (row, value) => {
        if (value === '-' && !free && values.takesDontCare) return values.set(row, value);
        if (value === '-') {
            const added = free?.set(row, '1') ?? [
                { start: whole.end, end: whole.end, text: ` dontcare minterms(${row})` },
            ];
            return [...values.set(row, values.blank), ...added];
        }
        const clause = { start: parts[0].end, end: whole.end };
        const dropsClause = free?.isOnly?.(row) && commentsIn(textOf(text, clause)).length === 0;
        return [...values.set(row, value), ...(dropsClause ? [replacing(clause, '')] : (free?.set(row, '0') ?? []))];
    };
}

function rowsOf(text: string, call: Expression): Rows | undefined {
    if (call.$type !== 'Call') return undefined;
    const kind = call.callee.text;
    if (kind === 'minterms' || kind === 'maxterms') return listedRows(text, call, kind === 'minterms' ? '1' : '0');
    const [table] = call.arguments;
    if (kind !== 'truth' || call.arguments.length !== 1) return undefined;
    if (table.$type === 'Text') {
        const set: RowEditor = (row, value) => {
            const digits = textOf(text, table).matchAll(/[01-]/g);
            for (let skipped = 0; skipped < row; skipped++) digits.next();
            const start = table.start + (digits.next().value?.index ?? 0);
            return [{ start, end: start + 1, text: value }];
        };
        return { takesDontCare: true, blank: '0', set };
    }
    if (table.$type !== 'Numeral') return undefined;
    return {
        takesDontCare: false,
        blank: '0',
        set: (row, value) => [replacing(table, withBit(table.text, row, value === '1'))],
    };
}

/** Keeps the base, the leading zeros and the separators. */
function withBit(numeral: string, bit: number, isSet: boolean): string {
    const mask = 1n << BigInt(bit);
    const value = (BigInt(numeral.replaceAll('_', '')) & ~mask) | (isSet ? mask : 0n);
    const prefix = /^0[xb]/i.exec(numeral)?.[0];
    // A decimal number of only zeros and ones could be taken for a truth string without its quotation marks.
    if (!prefix) return /^[01]{2,}$/.test(`${value}`) ? `0x${value.toString(16).toUpperCase()}` : `${value}`;
    const old = numeral.slice(prefix.length);
    const count = old.replaceAll('_', '').length;
    const plain = value.toString(/x/i.test(prefix) ? 16 : 2).padStart(count, '0');
    const digits = /[a-f]/.test(old) ? plain : plain.toUpperCase();
    let next = digits.length - count;
    return prefix + digits.slice(0, next) + old.replace(/[^_]/g, () => digits[next++]);
}

function listedRows(text: string, call: Call, listedValue: '0' | '1'): Rows | undefined {
    const ranges = call.arguments.map(literalRange);
    if (!ranges.every((each): each is [number, number] => each !== undefined && each[0] <= each[1])) return undefined;
    const items = call.arguments;

    const add = (row: number): Edit[] => {
        if (ranges.some(([first, last]) => first <= row && row <= last)) return [];
        const later = items[ranges.findIndex(([first]) => first > row)] as Expression | undefined;
        const comma =
            items.length > 1 && textOf(text, { start: items[0].end, end: items[1].start }) === ',' ? ',' : ', ';
        const at = later?.start ?? items.at(-1)?.end ?? call.end - 1;
        return [
            { start: at, end: at, text: later ? `${row}${comma}` : items.length > 0 ? `${comma}${row}` : `${row}` },
        ];
    };
    const remove = (row: number): Edit[] => {
        const lastKept = ranges.findLastIndex(([first, last]) => first !== row || last !== row);
        return ranges.flatMap(([first, last], index) => {
            if (row < first || row > last) return [];
            const rest = [rangeText(first, row - 1), rangeText(row + 1, last)].filter(Boolean).join(', ');
            if (rest !== '') return [replacing(items[index], rest)];
            const gap = index < lastKept ? index : index - 1;
            return [
                replacing(items[index], ''),
                ...(gap < 0 ? [] : [withoutComma(text, items[gap].end, items[gap + 1].start)]),
            ];
        });
    };
    return {
        takesDontCare: false,
        blank: listedValue === '1' ? '0' : '1',
        set: (row, value) => (value === listedValue ? add(row) : remove(row)),
        isOnly: (row) => listedValue === '1' && ranges.every(([first, last]) => first === row && last === row),
    };
}

function rangeText(first: number, last: number): string {
    return first > last ? '' : first === last ? `${first}` : `${first}..${last}`;
}

/** What stands between two items goes, unless there is a comment in it. */
function withoutComma(text: string, start: number, end: number): Edit {
    const gap = text.slice(start, end);
    const kept = gap.replace(/\/\/.*|\/\*[^]*?\*\/|,/g, (match) => (match === ',' ? '' : match));
    return { start, end, text: kept.trim() === '' ? '' : kept };
}
