import { output, type Output } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import { FALSE, NetworkBuilder } from '../../logic/network.js';
import { counted } from '../../logic/wording.js';
import type { ReadResult, SourceFile } from '../format.js';
import { NameScope, numberedNames } from '../names.js';
import { checkRowsAgree, listsEveryRow, RowProducts, tableName } from '../rows.js';
import { located } from '../text.js';
import { parsePla, type PlaFile } from './parse.js';

export const UNNAMED_PREFIXES = { '.ilb': 'x', '.ob': 'z' } as const;

/** One shared AND per row and one OR or XOR per output. No complement is ever expanded. */
export function readPla(file: SourceFile): ReadResult {
    const pla = parsePla(file);
    const inputs = portNames(pla, '.ilb', file.name);
    const names = portNames(pla, '.ob', file.name);
    const builder = new NetworkBuilder(pla.inputCount);
    const outputs = located(
        () => ({ file: file.name, line: pla.rows.at(-1)?.line ?? 1 }),
        () => {
            if (pla.type === 'fr' || pla.type === 'fdr') checkRowsAgree(pla.rows, names, file.name);
            return buildOutputs(pla, names, builder);
        },
    );
    const generatedNames = { inputs: !pla.labels['.ilb'], outputs: !pla.labels['.ob'] };
    const design = {
        name: pla.name ?? tableName(file, generatedNames.outputs ? [] : names),
        inputs,
        outputs,
        network: builder.build(),
        generatedNames,
    };
    return { designs: [design], warnings: pla.warnings };
}

function buildOutputs({ type, rows, inputCount }: PlaFile, names: string[], builder: NetworkBuilder): Output[] {
    const products = new RowProducts(builder, rows);
    const patterns = rows.map((row) => row.inputs);
    const isFullTable = type.includes('r') && listsEveryRow(patterns, inputCount);
    return names.map((name, index) => {
        if (type === 'esop') return output(name, builder.xor(products.marked(index, '1')));
        const setOf = (mark: string): number => builder.or(products.marked(index, mark));
        const free = type.includes('d') ? setOf('-') : FALSE;
        if (!type.includes('f')) return output(name, builder.not(setOf('0')), free);
        const on = setOf('1');
        if (!type.includes('r')) return output(name, on, free);
        const spoken = type === 'fdr' ? '01-' : '01';
        if (isFullTable && rows.every((row) => spoken.includes(row.outputs[index]))) return output(name, on, free);
        const unlisted = builder.not(builder.or([on, setOf('0')]));
        return output(name, on, free === FALSE ? unlisted : builder.or([free, unlisted]));
    });
}

function portNames(pla: PlaFile, keyword: '.ilb' | '.ob', file: string): string[] {
    const [count, noun] = keyword === '.ilb' ? [pla.inputCount, 'input'] : [pla.outputCount, 'output'];
    const generated = numberedNames(UNNAMED_PREFIXES[keyword], count);
    const labels = pla.labels[keyword];
    if (!labels) return generated;
    const place = { file, line: labels.line };
    const mismatch = `${keyword} has ${counted(labels.names.length, 'name')} for ${counted(count, noun)}.`;
    if (labels.names.length > count) throw new InputError(mismatch, place);
    const scope = new NameScope();
    const given = scope.keep(labels.names);
    const rest = generated.slice(given.length).map((name) => scope.fresh(name));
    if (rest.length > 0) pla.warnings.push({ message: `${mismatch} The rest get names from ${rest[0]} on.`, place });
    for (const warning of scope.warnings(keyword)) pla.warnings.push({ ...warning, place });
    return [...given, ...rest];
}
