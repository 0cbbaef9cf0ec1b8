import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../logic/errors.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import type { SourceFile } from '../format.js';
import { numberedLines, sourceText } from '../text.js';

export interface CsvRecord {
    cells: string[];
    line: number;
}

const DELIMITERS = [',', ';', '\t'];
const SNIFFED_LINES = 200;
const SNIFFED_CHARACTERS = 10_000;

/** The rows that hold anything, with their cells trimmed. The delimiter is found, or given by a `sep=` line. */
export function readRecords(file: SourceFile): CsvRecord[] {
    const text = sourceText(file);
    const declared = /^"?sep=([^"\n])"?\n/i.exec(text)?.[1];
    const delimiter = declared ?? findDelimiter(text);
    // Counted before parsing, since one endless row would fill the heap.
    let cellCount = 0;
    for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) cellCount++;
    checkLimit(LIMITS.csvCells, cellCount, 'This table', { file: file.name, line: 1 });

    const records: CsvRecord[] = [];
    const keep = (record: string[], { lines: line }: { lines: number }): null => {
        const cells = record.map((cell) => cell.trim());
        if (cells.some((cell) => cell !== '') && !(declared && line === 1)) {
            checkLimit(LIMITS.csvRows, records.push({ cells, line }), 'This table', { file: file.name, line });
        }
        return null;
    };
    try {
        parse(text, {
            delimiter,
            record_delimiter: '\n',
            relax_column_count: true,
            relax_quotes: true,
            skip_empty_lines: true,
            on_record: keep,
        });
    } catch (error) {
        if (!(error instanceof CsvError)) throw error;
        const line = (records.at(-1)?.line ?? 0) + 1;
        throw new InputError('A quoted cell from here on is not closed properly.', { file: file.name, line });
    }
    return records;
}

/** The one that most lines have, so that a comma in a title does not decide. */
function findDelimiter(text: string): string {
    const scores = DELIMITERS.map(() => 0);
    let seen = 0;
    for (const line of numberedLines(text)) {
        const bare = line.text
            .trim()
            .slice(0, SNIFFED_CHARACTERS)
            .replace(/"[^"]*"/g, '');
        DELIMITERS.forEach((delimiter, index) => (scores[index] += bare.includes(delimiter) ? 1 : 0));
        if (bare && ++seen === SNIFFED_LINES) break;
    }
    return DELIMITERS[scores.indexOf(Math.max(...scores))];
}
