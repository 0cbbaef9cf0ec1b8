import { counted } from '../../logic/wording.js';
import type { Extent, Reporter } from '../problems.js';
import type { Cell } from '../syntax/tree.js';
import { bitLength } from './values.js';

/**
 * One side of a row as a string of 0, 1 and -, one for each bit of the columns.
 * Digits may be grouped at will; a hexadecimal number fills one whole column.
 */
export function readCells(
    cells: readonly Cell[],
    widths: readonly number[],
    row: Extent,
    side: 'input' | 'output',
    reporter: Reporter,
): string {
    let digits = '';
    let column = 0;
    let columnStart = 0;
    for (const cell of cells) {
        while (column < widths.length && columnStart < digits.length) columnStart += widths[column++];
        const text = cell.text.replaceAll('_', '');
        if (/^[01-]*$/.test(text)) digits += text;
        else if (/^0x[\da-f]+$/i.test(text) && columnStart === digits.length && column < widths.length) {
            if (bitLength(BigInt(text)) > widths[column]) {
                throw reporter.mistake(
                    'bad-row',
                    cell,
                    `${cell.text} does not fit in this column of ${counted(widths[column], 'bit')}.`,
                );
            }
            digits += BigInt(text).toString(2).padStart(widths[column], '0');
        } else {
            const dashed = cell.text.replace(/[xXdD?*–—]/g, '-');
            const fixes = /^[01_-]*$/.test(dashed) ? [reporter.replacement(`Change to ${dashed}`, cell, dashed)] : [];
            const message = `'${cell.text}' cannot be read. A row holds 0, 1 and - for either, or a number such as 0xC for a whole column.`;
            throw reporter.mistake('bad-row', cell, message, { fixes });
        }
    }
    const total = widths.reduce((sum, width) => sum + width, 0);
    if (digits.length === total) return digits;
    const where = cells.length > 0 ? { start: cells[0].start, end: cells[cells.length - 1].end } : row;
    throw reporter.mistake(
        'bad-row',
        where,
        `This row has ${counted(digits.length, `${side} bit`)}, and needs ${total}.`,
    );
}
