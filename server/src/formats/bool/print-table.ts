import { range } from '../../logic/bits.js';
import type { PartialTable } from '../../logic/design.js';
import type { Port } from '../../logic/ports.js';
import { getRow } from '../../logic/truth-table.js';
import { nameText } from './names.js';

/** A module body that is one `table`. The rows that are all 0, or all don't-cares if those are more, become its `else`. */
export function tableBody(inputs: readonly Port[], outputs: readonly Port[], tables: readonly PartialTable[]): string {
    const { inputCount } = tables[0].value;
    const results = range(2 ** inputCount).map((row) =>
        tables.map(({ value, dontCare }) => (getRow(dontCare, row) ? '-' : Number(getRow(value, row)))).join(''),
    );
    const [zeros, free] = ['0', '-'].map((mark) => results.filter((result) => result === mark.repeat(tables.length)));
    const rest = free.length > zeros.length ? free[0] : zeros[0];

    const rows = results.flatMap((result, row) =>
        result === rest
            ? []
            : `${cells(row.toString(2).padStart(inputCount, '0'), inputs)} -> ${cells(result, outputs)}`,
    );
    const width = cells('0'.repeat(inputCount), inputs).length;
    if (rest !== undefined) rows.push(`${'else'.padEnd(width)} -> ${cells(rest, outputs)}`);
    const names = (ports: readonly Port[]): string => ports.map(({ name }) => nameText(name)).join(', ');
    return `{\n    table ${names(inputs)} -> ${names(outputs)} {\n${rows.map((row) => `        ${row}\n`).join('')}    }\n}`;
}

function cells(digits: string, ports: readonly Port[]): string {
    return ports.map(({ first, width = 1 }) => digits.slice(first, first + width)).join(' ');
}
