import type { Command } from 'commander';
import type { Format, Subject } from '../formats/format.js';
import { formatOfFile, FORMATS } from '../formats/table.js';
import { UsageError } from '../logic/errors.js';
import { findEntry } from '../logic/method.js';
import { STANDARD_STREAM, writeJson, writeResult } from './files.js';
import { printMessage, printNote } from './messages.js';
import { addParameterOptions, helpSection, parameterValues, type ParameterOptions } from './parameters.js';
import type { Runner } from './runner.js';

export type OutputOptions = ParameterOptions & { to?: string; output?: string; json?: boolean };

/** One design's result. */
export interface Product {
    subject: Subject;
    /** Lines for a person, printed to standard error. */
    summary: readonly string[];
    /** The same for a script. */
    json: Record<string, unknown>;
}

const WRITERS = FORMATS.filter((format) => format.write);

export function addResultOptions(command: Command): void {
    command.option('-o, --output <file>', 'write the result here, whole or not at all').option('--json', 'print JSON');
}

export function addFormatOptions(command: Command): void {
    command.option('--to <format>', "the result's format (default: by the output's extension, or bool)");
    addParameterOptions(command, WRITERS);
    addResultOptions(command);
    command.addHelpText('after', helpSection('Formats', WRITERS));
}

export function outputFormat({ to, output, json }: OutputOptions): Format {
    const isByExtension = to === undefined && output !== undefined && output !== STANDARD_STREAM && !json;
    const format = findEntry(WRITERS, (isByExtension ? formatOfFile(output)?.id : to) ?? 'bool', 'writable format');
    if (format.binary && (json || (output === undefined && process.stdout.isTTY))) {
        throw new UsageError(`${format.title} is binary. Write it to a file with -o, and without --json.`);
    }
    return format;
}

/** Whether one result can hold several designs. */
export function takesSeveral(format: Format, options: OutputOptions): boolean {
    return format.id === 'bool' || options.json === true;
}

/** One answer, as JSON for a script or else as text. */
export function writeAnswer({ json, output }: OutputOptions, value: unknown, text: string): Promise<void> {
    return json ? writeJson(output, value) : writeResult(output, text);
}

export async function writeProducts(
    products: readonly Product[],
    format: Format,
    options: OutputOptions,
    runner: Runner,
): Promise<void> {
    const contents: (string | Uint8Array)[] = [];
    for (const { subject } of products) {
        const { content, warnings } = await runner.job(
            'write',
            { subject, format: format.id },
            parameterValues(options, WRITERS, WRITERS),
        );
        for (const warning of warnings) printMessage('warning', warning);
        contents.push(content);
    }
    runner.keepBestResult();
    if (options.json) {
        const entries = products.map(({ subject, json }, index) => ({
            name: subject.design.name,
            ...json,
            format: format.id,
            text: contents[index],
        }));
        return writeJson(options.output, entries);
    }
    await writeResult(options.output, contents.length === 1 ? contents[0] : contents.join('\n'));
    for (const line of products.flatMap((product) => product.summary)) printNote(line);
}
