import { buildBdds } from '../../logic/bdd-builder.js';
import { output, type Output } from '../../logic/design.js';
import { InputError, UsageError, withinLimits, type Place, type Warning } from '../../logic/errors.js';
import { chosen, type Parameter } from '../../logic/method.js';
import { FALSE, NetworkBuilder } from '../../logic/network.js';
import { counted, listed } from '../../logic/wording.js';
import type { ReadResult, SourceFile } from '../format.js';
import { numberedNames } from '../names.js';
import { checkRowsAgree, listsEveryRow, RowProducts, rowsOverlap, tableName, type Row } from '../rows.js';
import { located, quoted } from '../text.js';
import { cellMark, cellName, findLayout, type Column, type TableLayout } from './layout.js';
import { readRecords } from './records.js';

const MOST_LISTED_INPUTS = 12;

export const OUTPUTS: Parameter = {
    name: 'outputs',
    action: 'Choose the output columns',
    summary: 'The output columns of a CSV table: their names with commas between, or how many of the last columns.',
};
export const MISSING: Parameter = {
    name: 'missing',
    action: "Read the rows left out as don't-cares",
    summary: 'What the rows that a CSV table leaves out stand for.',
    choices: ['zero', 'dontcare'],
};

export function readCsv(file: SourceFile, parameters: Readonly<Record<string, string>>): ReadResult {
    const missingAreFree = parameters[MISSING.name] !== '0' && chosen(MISSING, parameters) === 'dontcare';
    const layout = findLayout(readRecords(file), file.name);
    const place = { file: file.name, line: layout.line };
    const warnings = layout.skipped.map((name): Warning => ({
        message: `The column ${quoted(name)} is skipped, since it holds more than truth values.`,
        place,
    }));
    return located(
        () => place,
        () => {
            checkNames(layout, place);
            const marks = layout.rows.map((row) => rowMarks(row, layout.columns, file.name));
            const isOutput = chooseOutputs(layout.columns, marks, parameters[OUTPUTS.name], (message) =>
                warnings.push({ message, place }),
            );
            const side = <T>(items: readonly T[], outputs: boolean): T[] =>
                items.filter((_, column) => isOutput[column] === outputs);
            const [inputs, names] = [false, true].map((outputs) => {
                const columns = side(layout.columns, outputs);
                const generated = numberedNames(outputs ? 'z' : 'x', columns.length);
                return columns.map(({ name }, index) => name ?? generated[index]);
            });
            const rows = marks.map((row, index): Row => {
                const [given, wanted] = [false, true].map((outputs) => side([...row], outputs).join(''));
                return { inputs: given, outputs: wanted, line: layout.rows[index].line };
            });
            checkRowsAgree(rows, names, file.name);

            const missing = countMissing(rows, inputs.length);
            if (missing !== 0n && !missingAreFree) warnings.push({ message: missingMessage(missing), place });
            const builder = new NetworkBuilder(inputs.length);
            const outputs = buildOutputs(rows, names, missingAreFree && missing !== 0n, builder);
            const isUnnamed = layout.columns[0].name === undefined;
            if (isUnnamed) warnings.push({ message: 'The table has no header, so its columns are numbered.', place });
            const generatedNames = { inputs: isUnnamed, outputs: isUnnamed };
            const design = {
                name: tableName(file, isUnnamed ? [] : names),
                inputs,
                outputs,
                network: builder.build(),
                generatedNames,
                isListOfRows:
                    inputs.length > 0 &&
                    inputs.length <= MOST_LISTED_INPUTS &&
                    !rows.some((row) => row.inputs.includes('-')),
            };
            return { designs: [design], warnings };
        },
    );
}

function checkNames({ columns }: TableLayout, place: Place): void {
    const seen = new Set<string>();
    for (const { name, index } of columns) {
        if (name === undefined) continue;
        if (seen.has(name))
            throw new InputError(`Two columns are called ${quoted(name)}.`, { ...place, column: index + 1 });
        seen.add(name);
    }
}

function rowMarks({ cells, line }: TableLayout['rows'][number], columns: readonly Column[], file: string): string {
    const marks = columns.map(({ name, index }) => {
        const cell = cells[index] ?? '';
        const mark = cellMark(cell);
        if (mark !== undefined) return mark;
        const subject = `The cell ${cellName(index, line)}${name === undefined ? '' : `, under ${quoted(name)},`}`;
        throw new InputError(
            `${subject} ${cell ? `holds ${quoted(cell)}` : 'is empty'}. Use 0, 1, T, F, TRUE, FALSE, or X for a don't-care.`,
            { file, line, column: index + 1 },
        );
    });
    return marks.join('');
}

/** For each column, whether it is an output. */
function chooseOutputs(
    columns: readonly Column[],
    rows: readonly string[],
    requested: string | undefined,
    warn: (message: string) => void,
): boolean[] {
    const from = (first: number): boolean[] => columns.map((_, index) => index >= first);
    const names = columns.map(({ name }, index) => name ?? `column ${index + 1}`);
    if (requested !== undefined) {
        const known = new Set(names);
        const wanted = new Set(known.has(requested) ? [requested] : requested.split(',').map((name) => name.trim()));
        const unknown = [...wanted].find((name) => !known.has(name));
        if (unknown === undefined) return names.map((name) => wanted.has(name));
        if (/^[1-9]\d*$/.test(requested) && Number(requested) <= names.length)
            return from(names.length - Number(requested));
        throw new UsageError(`--outputs names ${quoted(unknown)}, but the columns are ${listed(names)}.`);
    }
    const after = (gap: Column['gap']): number[] =>
        columns.flatMap((column, index) => (column.gap === gap ? index : []));
    const bars = after('bar').filter((index, _, all) => index > 0 || all.length === 1);
    const gaps = bars.length > 0 ? bars : after('empty').filter((index) => index > 0);
    if (gaps.length === 1) return from(gaps[0]);
    if (gaps.length > 1)
        throw new InputError(
            'Several empty or | columns could start the outputs. Keep one, or name the outputs with --outputs.',
        );

    const leading = Math.log2(rows.length);
    const prefixes = (): string[] => rows.map((row) => row.slice(0, leading));
    const isInferred =
        Number.isInteger(leading) && leading > 0 && leading < columns.length && listsEveryRow(prefixes(), leading);
    const first = isInferred ? leading : columns.length - 1;
    const reason = isInferred ? `the columns before ${names[first]} list every row once` : 'it is the last column';
    warn(
        `Taking ${listed(names.slice(first))} as the ${names.length - first === 1 ? 'output' : 'outputs'}, since ${reason}. ` +
            'To choose, put an empty column before the outputs, or use --outputs.',
    );
    return from(first);
}

/** `undefined` where the rows overlap in too many ways to count. */
function countMissing(rows: readonly Row[], inputCount: number): bigint | undefined {
    const total = 1n << BigInt(inputCount);
    if (!rows.some((row) => row.inputs.includes('-')))
        return total - BigInt(new Set(rows.map((row) => row.inputs)).size);
    return withinLimits(() => {
        const builder = new NetworkBuilder(inputCount);
        const listedRows = builder.or(new RowProducts(builder, rows).marked(0, '01-'));
        const { bdd, roots } = buildBdds(builder.build(), [listedRows]);
        return total - (bdd.countOnes(roots[0]) << BigInt(inputCount - bdd.order.length));
    });
}

function missingMessage(count: bigint | undefined): string {
    const subject =
        count === undefined
            ? 'Any row left out is'
            : `${counted(count, 'row')} left out ${count === 1n ? 'is' : 'are'}`;
    return `${subject} read as 0. With --missing dontcare, such rows are don't-cares.`;
}

function buildOutputs(
    rows: readonly Row[],
    names: string[],
    unlistedAreFree: boolean,
    builder: NetworkBuilder,
): Output[] {
    const products = new RowProducts(builder, rows);
    return names.map((name, index) => {
        const setOf = (mark: string): number => builder.or(products.marked(index, mark));
        const on = setOf('1');
        const unfixed = (): number => builder.not(builder.or([on, setOf('0')]));
        if (unlistedAreFree) return output(name, on, unfixed());
        const free = setOf('-');
        // Where one row gives a value and another leaves it open, only the value satisfies both.
        const isContested = free !== FALSE && rowsOverlap(rows, index, '-', '01');
        return output(name, on, isContested ? builder.and([free, unfixed()]) : free);
    });
}
