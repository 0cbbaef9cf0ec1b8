/** `table`: an output is 1 on the rows that say so, and free where a row leaves it open and none fixes it. */
import { lowestBit } from '../../logic/bits.js';
import { FALSE, type NodeId } from '../../logic/network.js';
import { allOf, anyOf } from '../built-ins/word-logic.js';
import type { Fix } from '../model.js';
import { Mistake } from '../problems.js';
import type { Row, Table } from '../syntax/tree.js';
import type { Body, Clash } from './body.js';
import { readCells } from './cells.js';
import type { Evaluator } from './evaluator.js';
import { spend } from './work.js';

interface ReadRow {
    row: Row;
    inputs: string;
    outputs: string;
}

/** Each clash that is listed costs a search. */
export const MOST_CLASHES = 200;

export function lowerTable(body: Body, table: Table): void {
    const { evaluator } = body;
    const { reporter } = evaluator;
    const columns = table.inputs.map((input) => evaluator.bits(input));
    const targets = table.targets.map((target) => body.targetWires(target));
    const [inputs, wires] = [columns.flat(), targets.flat()];
    const [inputWidths, outputWidths] = [columns, targets].map((words) => words.map((word) => word.length));

    const read = table.body.items.map((row, index) =>
        reporter.attempt((): ReadRow => {
            if (row.isElse && index < table.body.items.length - 1)
                throw reporter.mistake('bad-row', row, "'else' must be the last row.");
            return {
                row,
                inputs: row.isElse ? '' : readCells(row.inputs, inputWidths, row, 'input', reporter),
                outputs: readCells(row.outputs, outputWidths, row, 'output', reporter),
            };
        }),
    );
    if (!read.every((row) => row !== undefined)) throw new Mistake();
    spend(read.length * (inputs.length + wires.length));
    const rows = read.filter(({ row }) => !row.isElse);
    const matches = rows.map(({ row, inputs: pattern }) => {
        const draft = evaluator.at(row);
        return allOf(
            draft,
            inputs.flatMap((input, bit) =>
                pattern[bit] === '-' ? [] : pattern[bit] === '1' ? input : draft.not(input),
            ),
        );
    });
    if (read.length > rows.length)
        matches.push(evaluator.at(read[rows.length].row).not(anyOf(evaluator.draft, matches)));
    else hintIfIncomplete(evaluator, table, rows, inputs.length, outputWidths);

    const draft = evaluator.at(table);
    const overlaps = overlappingRows(rows, inputs.length);
    const bits = wires.map((_, bit) => {
        const where = (digits: string): NodeId =>
            anyOf(
                draft,
                matches.filter((_, index) => digits.includes(read[index].outputs[bit])),
            );
        const open = where('-');
        return draft.dontCare(
            where('1'),
            open === FALSE || !overlaps.exist ? open : allOf(draft, [open, draft.not(where('01'))]),
        );
    });
    let first = 0;
    targets.forEach((target, index) =>
        body.drive(target, bits.slice(first, (first += target.length)), table.targets[index]),
    );
    const clashes = overlaps.clashes.map(([earlier, later, bit]): Clash => ({
        node: allOf(draft, [matches[earlier], matches[later]]),
        first: rows[earlier].row,
        second: rows[later].row,
        output: draft.wireAt(wires[bit])?.name ?? '',
    }));
    body.claimExclusive('table-conflict', table, clashes);
}

/** Finds the pairs of rows whose patterns meet, 32 rows at a time, and among them those whose outputs differ. */
function overlappingRows(
    rows: readonly ReadRow[],
    columns: number,
): { exist: boolean; clashes: [number, number, number][] } {
    const result = { exist: false, clashes: [] as [number, number, number][] };
    const patterns = new Set(rows.map((row) => row.inputs));
    if (patterns.size === rows.length && rows.every((row) => !row.inputs.includes('-'))) return result;
    const outputCount = rows[0].outputs.length;
    // For each block of rows and each column, the rows that hold a 0 there, and those that hold a 1.
    const stride = 2 * (columns + outputCount);
    const holding = new Int32Array(Math.ceil(rows.length / 32) * stride);
    rows.forEach(({ inputs, outputs }, later) => {
        const slots = Array.from(inputs + outputs).flatMap((digit, column) =>
            digit === '-' ? [] : 2 * column + Number(digit),
        );
        const inputSlots = slots.filter((slot) => slot < 2 * columns).length;
        spend(later / 128);
        for (let block = 0; 32 * block < later && result.clashes.length < MOST_CLASHES; block++) {
            let meeting = later - 32 * block >= 32 ? -1 : (1 << (later & 31)) - 1;
            for (let at = 0; at < inputSlots && meeting !== 0; at++)
                meeting &= ~holding[block * stride + (slots[at] ^ 1)];
            result.exist ||= meeting !== 0;
            for (let at = inputSlots; at < slots.length && meeting !== 0; at++) {
                const clashing = meeting & holding[block * stride + (slots[at] ^ 1)];
                for (let rest = clashing; rest !== 0; rest &= rest - 1)
                    result.clashes.push([32 * block + lowestBit(rest), later, (slots[at] >> 1) - columns]);
                meeting &= ~clashing;
            }
        }
        for (const slot of slots) holding[(later >> 5) * stride + slot] |= 1 << (later & 31);
    });
    return result;
}

/** Speaks up only where counting alone shows that rows are missing. */
function hintIfIncomplete(
    { reporter }: Evaluator,
    table: Table,
    rows: readonly ReadRow[],
    columns: number,
    outputWidths: readonly number[],
): void {
    const share = rows.reduce((sum, { inputs }) => sum + 2 ** (inputs.split('-').length - 1 - columns), 0);
    if (share >= 1) return;
    const end = table.body.items.at(-1)?.end ?? table.body.start + 1;
    const withElse = (title: string, digit: string): Fix =>
        reporter.replacement(
            title,
            { start: end, end },
            `\n        else -> ${outputWidths.map((width) => digit.repeat(width)).join(' ')}`,
        );
    reporter.report(
        'incomplete-table',
        { start: table.start, end: table.start + 'table'.length },
        'The rows that this table leaves out give 0.',
        {
            severity: 'hint',
            fixes: [withElse('Say so with an else row', '0'), withElse("Make them don't-cares", '-')],
        },
    );
}
