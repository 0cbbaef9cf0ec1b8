import { range } from '../../logic/bits.js';
import { designTables } from '../../logic/design.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { getRow, rowToAssignment } from '../../logic/truth-table.js';
import type { Subject, WriteResult } from '../format.js';
import { NameScope } from '../names.js';
import { subjectDesign } from '../subject.js';
import { joinLines } from '../text.js';

/** The full truth table, with an empty column before the outputs and `X` for a don't-care. */
export function writeCsv(subject: Subject): WriteResult {
    const design = subjectDesign(subject);
    const inputCount = design.inputs.length;
    const what = `The truth table of ${design.name}`;
    checkLimit(LIMITS.truthTable, inputCount, what);
    checkLimit(LIMITS.csvRows, 2 ** inputCount, what);
    checkLimit(LIMITS.fileSize, 2 ** inputCount * 2 * (inputCount + design.outputs.length + 1), what);

    const scope = new NameScope((name) => name.replace(/\p{Cc}/gu, ' ').trim() || '_');
    const names = scope.keep([...design.inputs, ...design.outputs.map(({ name }) => name)]).map(textCell);
    // An empty first column would only look like a margin.
    const line = (inputs: unknown[], outputs: unknown[]): string =>
        [...inputs, inputCount ? '' : '|', ...outputs].join(',');
    const tables = designTables(design);
    const rows = range(2 ** inputCount).map((row) =>
        line(
            rowToAssignment(inputCount, row).map(Number),
            tables.map(({ value, dontCare }) => (getRow(dontCare, row) ? 'X' : Number(getRow(value, row)))),
        ),
    );
    const header = line(names.slice(0, inputCount), names.slice(inputCount));
    return { content: joinLines([header, ...rows]), warnings: scope.warnings('CSV') };
}

/** A leading apostrophe keeps a spreadsheet from reading a name as a formula or a value. */
function textCell(name: string): string {
    const text = /^[\p{L}_]/u.test(name) && !/^(true|false)$/i.test(name) ? name : `'${name}`;
    return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
