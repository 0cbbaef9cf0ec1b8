import { endWithComment, indentAt, textOf } from '../../../checks/text-changes.js';
import { readCells } from '../../../language/lowering/cells.js';
import { Reporter } from '../../../language/problems.js';
import type { Cell, Row, Table } from '../../../language/syntax/tree.js';
import { bitsNamedBy, replacing, type Edit, type RowEditor } from './edit.js';

type Side = 'inputs' | 'outputs';
type Digits = Record<Side, string>;
type Widths = Record<Side, number[]>;

/** An editor for each output of a table, by name, provided that its columns are all the inputs, and only outputs. */
export function tableEditor(
    text: string,
    table: Table,
    inputs: readonly string[],
    outputs: readonly string[],
): [string, RowEditor][] {
    const columns = table.inputs.map((column) => bitsNamedBy(column, inputs));
    const targets = table.targets.map((column) => bitsNamedBy(column, outputs));
    const inputOrder = columns.flat().map((name) => inputs.indexOf(name));
    const isWhole = inputOrder.length === inputs.length && new Set(inputOrder).size === inputs.length;
    if (!isWhole || [...columns, ...targets].some((bits) => bits.length === 0)) return [];

    const widths = { inputs: columns.map((bits) => bits.length), outputs: targets.map((bits) => bits.length) };
    const patternOf = (row: number): string =>
        inputOrder.map((input) => (row >> (inputs.length - 1 - input)) & 1).join('');
    return targets
        .flat()
        .map((name, column) => [name, (row, value) => setRow(text, table, widths, patternOf(row), column, value)]);
}

function setRow(text: string, { body }: Table, widths: Widths, point: string, column: number, value: string): Edit[] {
    const reporter = new Reporter('');
    const rows = body.items.map((row) => ({
        row,
        inputs: row.isElse ? '' : readCells(row.inputs, widths.inputs, row, 'input', reporter),
        outputs: readCells(row.outputs, widths.outputs, row, 'output', reporter),
    }));
    const withValue = (digits: string): string => digits.slice(0, column) + value + digits.slice(column + 1);
    const lineBreakBefore = ({ start }: Row): string => `\n${indentAt(text, start)}`;

    const covering = rows.filter(
        ({ row, inputs }) => !row.isElse && [...inputs].every((digit, bit) => digit === '-' || digit === point[bit]),
    );
    if (covering.length > 0) {
        return covering.flatMap(({ row, inputs, outputs }) => {
            if (outputs[column] === value) return [];
            const pieces = withoutPoint(inputs, point).map((rest): Digits => ({ inputs: rest, outputs }));
            pieces.push({ inputs: point, outputs: withValue(outputs) });
            pieces.sort((a, b) => (a.inputs < b.inputs ? -1 : 1));
            return [
                replacing(row, pieces.map((piece) => rowLike(text, row, widths, piece)).join(lineBreakBefore(row))),
            ];
        });
    }

    const otherwise =
        rows.find(({ row }) => row.isElse)?.outputs ?? widths.outputs.map((width) => '0'.repeat(width)).join('');
    const digits = { inputs: point, outputs: withValue(otherwise) };
    const model = body.items.find((row) => !row.isElse);
    const line = model ? rowLike(text, model, widths, digits) : `${digits.inputs} -> ${digits.outputs}`;
    const later = rows.find(({ row, inputs }) => row.isElse || inputs > point)?.row;
    if (later) return [{ start: later.start, end: later.start, text: line + lineBreakBefore(later) }];
    const last = body.items.at(-1);
    const end = last ? endWithComment(text, { source: '', start: last.start, end: last.end }) : body.start + 1;
    return [{ start: end, end, text: last ? lineBreakBefore(last) + line : ` ${line}` }];
}

/** Disjoint patterns that together match all that `pattern` does, but for one point. */
function withoutPoint(pattern: string, point: string): string[] {
    return [...pattern].flatMap((digit, bit) =>
        digit === '-' ? [point.slice(0, bit) + (point[bit] === '1' ? '0' : '1') + pattern.slice(bit + 1)] : [],
    );
}

/** A row with other digits, but with the spacing, the grouping and the hexadecimal cells of `model`. */
function rowLike(text: string, model: Row, widths: Widths, digits: Digits): string {
    let line = '';
    let copied = model.start;
    for (const side of ['inputs', 'outputs'] as const) {
        let used = 0;
        for (const cell of model[side]) {
            const { spelled, width } = cellLike(cell, digits[side].slice(used), columnWidthAt(widths[side], used));
            line += text.slice(copied, cell.start) + spelled;
            copied = cell.end;
            used += width;
        }
    }
    return line + textOf(text, { start: copied, end: model.end });
}

function columnWidthAt(widths: readonly number[], bit: number): number {
    let end = 0;
    return widths.find((width) => (end += width) > bit) ?? 0;
}

function cellLike({ text }: Cell, digits: string, columnWidth: number): { spelled: string; width: number } {
    if (/^0x/i.test(text)) {
        const bits = digits.slice(0, columnWidth);
        if (bits.includes('-')) return { spelled: bits, width: columnWidth };
        const hexadecimal = BigInt(`0b${bits}`).toString(16).toUpperCase();
        return { spelled: `0x${hexadecimal.padStart(text.length - 2, '0')}`, width: columnWidth };
    }
    let width = 0;
    return { spelled: text.replace(/[01-]/g, () => digits[width++]), width };
}
