import type { SourceFile } from '../../formats/format.js';
import { decodeText } from '../../formats/text.js';
import { InputError, LimitError } from '../../logic/errors.js';
import type { Memory } from '../../logic/memory.js';
import { formatCount, listed } from '../../logic/wording.js';
import { addressWidth, type FailMap } from './diagnosis.js';

export const RADIXES = ['2', '10', '16'] as const;
export type Radix = (typeof RADIXES)[number];

const MOST_ADDRESS_BITS = 32;
const DIGITS: Record<Radix, RegExp> = { 2: /^[01]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/i };
export const RADIX_NAMES: Record<Radix, string> = { 2: 'binary', 10: 'decimal', 16: 'hexadecimal' };
export const RADIX_ADVICE = ' For another base, write 0x or 0b in front, or set the radix.';
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])/;
/** Where a number was meant, and no title. */
const SPOILED_NUMBER = /^(#.*|nan|-?inf(inity)?|n\/?a|null|none|[-–?]+|\S* ?\p{Nd}+)$/iu;
/** Stands for a line break inside a quoted cell. */
const INNER_BREAK = '\v';

/** A part of an address and the column that holds it. */
interface Column {
    index: number;
    title: string;
    width: number;
}

/**
 * Reads a CSV list of failing addresses: one per row, under an optional header that may name an `address`
 * column or one column per field. Cells hold only numbers, so splitting at separators is enough; a CSV
 * parser would take seconds on the million rows of a dead memory.
 */
export function readFailMap(file: SourceFile, memory: Memory, radix?: Radix): FailMap {
    const width = addressWidth(memory);
    if (width > MOST_ADDRESS_BITS)
        throw new LimitError(`${memory.name} has ${width} address bits, past the limit of ${MOST_ADDRESS_BITS}.`);
    const lines = withPlainCells(decodeText(file.bytes)).split(/\r\n?|\n/);
    const { firstRow, named } = findHeader(lines, memory, file);
    const columns = named ?? [
        { index: Math.max(0, cellsOf(lines[firstRow] ?? '').findIndex(Boolean)), title: 'address', width },
    ];
    // Nobody pads a decimal number to as many digits as it has bits.
    const looksBinary = (): boolean =>
        lines.every((line, row) => {
            const cells = row < firstRow ? [] : cellsOf(line);
            return (
                !cells.some(Boolean) ||
                columns.every(({ index, width: bits }) => cells[index]?.length === bits && DIGITS[2].test(cells[index]))
            );
        });
    const plainRadix = radix ?? (looksBinary() ? '2' : '10');

    const addresses = new Uint32Array(lines.length);
    let count = 0;
    const isBareList = plainRadix === '10' && columns.length === 1 && columns[0].index === 0;
    const size = 2 ** width;
    for (let row = firstRow; row < lines.length; row++) {
        // The common row needs no cells.
        const bare = isBareList && DIGITS[10].test(lines[row]) ? Number(lines[row]) : size;
        if (bare < size) {
            addresses[count++] = bare;
            continue;
        }
        const cells = cellsOf(lines[row]);
        const filled = cells.reduce((sum, cell) => sum + (cell ? 1 : 0), 0);
        if (filled === 0) continue;
        const refuse = (message: string): never => {
            throw new InputError(message, {
                file: file.name,
                line: lines.slice(0, row).join('').split(INNER_BREAK).length + row,
            });
        };
        if (!named && filled > 1) {
            const roles = memory.fields.map((field) => field.role);
            refuse(
                `This row has several cells. Give one address per row, or a header that names an 'address' column or the columns ${listed(roles)}.`,
            );
        }
        addresses[count++] = columns.reduce(
            (high, column) =>
                high * 2 ** column.width + numberIn(cells[column.index] ?? '', column, plainRadix, refuse),
            0,
        );
    }
    return addresses
        .slice(0, count)
        .sort()
        .filter((address, index, sorted) => address !== sorted[index - 1]);
}

/** A quoted remark may hold separators and line breaks, which must not start a cell or a row. */
function withPlainCells(text: string): string {
    if (!text.includes('"')) return text;
    return text.replace(/(?<=^|[,;\t])"(?!sep=)(?:[^"]|""){0,2000}"(?=[,;\t]|$)/gm, (cell) =>
        cell.replace(/[,;\t]/g, ' ').replace(/\r\n?|\n/g, INNER_BREAK),
    );
}

function findHeader(
    lines: readonly string[],
    memory: Memory,
    file: SourceFile,
): { firstRow: number; named?: Column[] } {
    // Anything like a number counts as one, so that a bad first row is refused and not taken for a header.
    const found = lines.findIndex((line) => cellsOf(line).some((cell) => /^([-+]?\d\S*|[\da-f]+)$/i.test(cell)));
    const firstNumber = found < 0 ? lines.length : found;
    const header = lines
        .slice(0, firstNumber)
        .flatMap((line, row) => (cellsOf(line).some(Boolean) ? { row, cells: cellsOf(line) } : []));
    if (header.length > (found < 0 ? 2 : 5))
        throw new InputError('This is not a list of addresses: it starts with rows that hold no number.', {
            file: file.name,
            line: 1,
        });
    for (const { row, cells } of header.toReversed()) {
        const named = namedColumns(cells, memory);
        if (named) return { firstRow: row + 1, named };
    }
    const last = header.at(-1);
    return { firstRow: last?.cells.some((cell) => SPOILED_NUMBER.test(cell)) ? last.row : firstNumber };
}

function cellsOf(line: string): string[] {
    if (/^\w*$/.test(line)) return [line];
    if (/^\s*(#|\/\/|```|"?sep=)/.test(line) && !SPREADSHEET_ERROR.test(line)) return [];
    return line.split(/[,;\t]/).map((cell) => cell.replace(/^[\s"'=]+|[\s"']+$/g, ''));
}

function namedColumns(header: readonly string[], memory: Memory): Column[] | undefined {
    const titles = header.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
    const address = titles.findIndex((title) => title.includes('addr'));
    if (address >= 0) return [{ index: address, title: 'address', width: addressWidth(memory) }];
    const fields = memory.fields.map(({ role, width }) => ({ index: titles.indexOf(role), title: role, width }));
    return fields.every(({ index }) => index >= 0) ? fields : undefined;
}

function numberIn(
    cell: string,
    { title, width }: Column,
    plainRadix: Radix,
    refuse: (message: string) => never,
): number {
    const prefix = cell[0] === '0' ? cell[1]?.toLowerCase() : undefined;
    const marked = prefix === 'x' ? '16' : prefix === 'b' && plainRadix !== '16' ? '2' : undefined;
    const digits = marked ? cell.slice(2) : plainRadix === '10' ? wholeNumber(cell) : cell;
    const radix = marked ?? plainRadix;
    const advice = marked ? '' : RADIX_ADVICE;
    if (!DIGITS[radix].test(digits))
        refuse(`The ${title} '${cell.slice(0, 40)}' is not a ${RADIX_NAMES[radix]} number.${advice}`);
    const value = parseInt(digits, Number(radix));
    if (value >= 2 ** width)
        refuse(`The ${title} ${cell.slice(0, 40)} is past the last one, ${formatCount(2 ** width - 1)}.${advice}`);
    return value;
}

/** Spreadsheets write 208.0 and 2.08E+02. In 1.05E+06 they have dropped digits, so it stays as it is, and is refused. */
function wholeNumber(cell: string): string {
    if (!cell.includes('.')) return cell;
    const [, whole, fraction, exponent = 0] = /^(\d+)\.(\d+)(?:E\+?(\d+))?$/i.exec(cell) ?? [];
    const shift = Number(exponent);
    // And 1.000 may be a thousand.
    const isExact =
        whole && fraction.length >= shift && /^0*$/.test(fraction.slice(shift)) && (shift > 0 || fraction.length !== 3);
    return isExact ? whole + fraction.slice(0, shift) : cell;
}
