import { readRecords, type CsvRecord } from '../formats/csv/records.js';
import type { SourceFile } from '../formats/format.js';
import { quoted, sourceText } from '../formats/text.js';
import { InputError } from '../logic/errors.js';
import type { Netlist } from '../logic/netlist.js';
import { counted } from '../logic/wording.js';
import type { Test } from './fault-simulation.js';

/** What a real circuit answered to one test. A `-` is an output that was not looked at. */
export interface Observation {
    test: Test;
    response: string;
}

const ARROW = /[-–—−=]>|[→⇒=:|]/;
const PADDING = /[\s_,;"']/g;
const UNSEEN = /[xX–—−]/g;
/** A comment, a Markdown fence, or the first or the last line of a `test` block that was pasted whole. */
const NO_RESPONSE = /(\/\/|#|```).*|^\s*test\s[^{]*\{|\}/g;
const MOST_TITLE_ROWS = 10;

/** Reads lines such as `011 -> 10`, or a CSV table whose header names every input. */
export function readObservations(file: SourceFile, netlist: Netlist): Observation[] {
    const text = sourceText(file);
    const records = /\d\s*(->|→)/.test(text) ? [] : readRecords(file);
    const header = records
        .slice(0, MOST_TITLE_ROWS)
        .findIndex(({ cells }) => netlist.inputs.every((name) => columnOf(cells, name) >= 0));
    const isTable = header >= 0 && netlist.inputs.length > 0;
    const observations = isTable
        ? readTable(records.slice(header), netlist, file.name)
        : readLines(text, netlist, file.name);
    if (observations.length === 0) throw new InputError('There is no response here.', { file: file.name });
    return observations;
}

function columnOf(titles: readonly string[], port: string): number {
    return titles.includes(port)
        ? titles.indexOf(port)
        : titles.findIndex((title) => title.toLowerCase() === port.toLowerCase());
}

/** An output with an empty cell was not looked at. */
function readTable([header, ...rows]: readonly CsvRecord[], { inputs, outputs }: Netlist, file: string): Observation[] {
    const columns = [...inputs, ...outputs.map(({ name }) => name)].map((name) => {
        const index = columnOf(header.cells, name);
        if (index < 0)
            throw new InputError(`There is no column for ${name}. Leave its cells empty if it was not observed.`, {
                file,
                line: header.line,
            });
        return { name, index };
    });
    return rows
        .filter(({ cells }) => !cells[0].startsWith('```'))
        .map(({ cells, line }) => {
            const digits = columns.map(({ name, index }, port) => {
                const cell = cells[index] ?? '';
                if (/^[01](\.0*)?(E\+0+)?$/i.test(cell)) return cell[0];
                if (port >= inputs.length && /^-?$/.test(cell.replace(UNSEEN, '-'))) return '-';
                throw new InputError(`The value of ${name} is ${quoted(cell)}, and must be 0 or 1.`, { file, line });
            });
            return { test: digits.slice(0, inputs.length).join(''), response: digits.slice(inputs.length).join('') };
        });
}

/** An `=`, `:` or `|` may stand for the arrow, or it may be left out. A line with several has `;` between its responses. */
function readLines(text: string, { name, inputs, outputs }: Netlist, file: string): Observation[] {
    return text.split('\n').flatMap((written, index) => {
        // A spreadsheet's #N/A is no comment.
        const line = /^#[A-Z/0]+[!?]?[,;\t]/.test(written) ? written : written.replace(NO_RESPONSE, '');
        return (line.split(ARROW).length > 2 ? line.split(';') : [line]).flatMap((entry) => {
            const sides = entry.split(ARROW).map((side) => side.replace(PADDING, '').replace(UNSEEN, '-'));
            if (sides.length === 1 && sides[0] === '') return [];
            const [test, response] =
                sides.length === 1 ? [sides[0].slice(0, inputs.length), sides[0].slice(inputs.length)] : sides;
            const isWellFormed = /^[01]*$/.test(test) && /^[01-]*$/.test(response) && sides.length <= 2;
            if (isWellFormed && test.length === inputs.length && response.length === outputs.length)
                return { test, response };
            const shape = `${counted(inputs.length, 'input digit')}, '->' and ${counted(outputs.length, 'output digit')}`;
            throw new InputError(`${quoted(entry.trim())} is not a response of ${name}: write ${shape}.`, {
                file,
                line: index + 1,
            });
        });
    });
}
