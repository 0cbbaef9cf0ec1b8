import type { Command } from 'commander';
import type { Format, SourceFile } from '../formats/format.js';
import { formatOfFile, FORMATS } from '../formats/table.js';
import { decodeText } from '../formats/text.js';
import type { FileModel } from '../language/model.js';
import type { Design } from '../logic/design.js';
import { InputError, UsageError, type Warning } from '../logic/errors.js';
import { findEntry } from '../logic/method.js';
import { listed } from '../logic/wording.js';
import { ReportedFailure } from './exit-status.js';
import { readSource, STANDARD_STREAM } from './files.js';
import { printMessage, printNote } from './messages.js';
import { addParameterOptions, parameterValues, type ParameterOptions } from './parameters.js';
import { formatProblem, locateProblems, statusOfProblems, type KnownSource } from './problems.js';

export type InputOptions = ParameterOptions & { formula?: string[]; from?: string; name?: string[] };

/** A file's path, or the text of a `-e` formula. */
export type InputArgument = { path: string } | { formula: string };

export interface Input {
    /** As messages show it. */
    name: string;
    isFormula: boolean;
    designs: Design[];
    warnings: Warning[];
    /** Present for the `.bool` language. */
    program?: { model: FileModel; known: KnownSource };
}

const READERS = FORMATS.filter((format) => format.read || format.id === 'bool');

const TERNARY_ADVICE = 'Ternary functions have a command of their own: boolsmith ternary.';

export function collect(value: string, earlier: string[] = []): string[] {
    return [...earlier, value];
}

export function addInputOptions(command: Command): void {
    command
        .option('-e, --formula <formula>', 'a formula in place of a file; its inputs are inferred', collect)
        .option(
            '--from <format>',
            `the input's format, where its extension does not tell: ${READERS.map(({ id }) => id).join(', ')}`,
        );
    addParameterOptions(command, READERS);
}

export function addNameOption(command: Command): void {
    command.option('--name <definition>', 'which definition of the file', collect);
}

export function inputArguments(files: readonly string[], options: InputOptions): InputArgument[] {
    const inputs = [...files.map((path) => ({ path })), ...(options.formula ?? []).map((formula) => ({ formula }))];
    if (inputs.length === 0) throw new UsageError("Give a file, - for standard input, or a formula as in -e 'a & b'.");
    if (files.filter((path) => path === STANDARD_STREAM).length > 1)
        throw new UsageError('Standard input can be read only once.');
    return inputs;
}

/** Reads the one input of a command. */
export async function loadOnlyInput(files: readonly string[], options: InputOptions): Promise<Input> {
    const [argument, ...others] = inputArguments(files, options);
    if (others.length > 0) throw new UsageError('Give one file or one formula.');
    return loadInput(argument, options);
}

/** Reads an input and prints its warnings. Errors end the command. */
export async function loadInput(argument: InputArgument, options: InputOptions): Promise<Input> {
    const input = await readInput(argument, options);
    for (const warning of input.warnings) printMessage('warning', warning);
    if (input.program) {
        const errors = input.program.model.problems.filter((problem) => problem.severity === 'error');
        for (const problem of locateProblems(errors, input.program.known)) printNote(formatProblem(problem));
        if (errors.length > 0) throw new ReportedFailure(statusOfProblems(errors));
    }
    if (input.isFormula && input.designs.length === 1)
        printNote(`inputs: ${input.designs[0].inputs.join(', ') || 'none'}`);
    return input;
}

/** Reads an input and prints nothing. A `.bool` file's errors are in its model; other formats throw theirs. */
export async function readInput(argument: InputArgument, options: InputOptions): Promise<Input> {
    if ('formula' in argument) {
        const { compileFormula } = await import('../language/compile.js');
        return {
            ...programInput(await compileFormula(argument.formula), '<formula>', argument.formula),
            isFormula: true,
        };
    }
    const named = options.from === undefined ? undefined : findEntry(READERS, options.from, 'readable format');
    const file = await readSource(argument.path);
    const format = named ?? formatOfFile(file.name) ?? formatOfContent(file, argument.path);
    if (format.read) {
        return { name: file.name, isFormula: false, ...format.read(file, parameterValues(options, READERS, READERS)) };
    }
    if (format.id !== 'bool')
        throw new UsageError(`${file.name} is ${format.title}, which can be written but not read.`);
    const { compileText } = await import('../language/compile.js');
    const text = decodeText(file.bytes);
    return programInput(
        await compileText(text, argument.path === STANDARD_STREAM ? undefined : argument.path),
        file.name,
        text,
    );
}

function programInput(model: FileModel, name: string, text: string): Input {
    const designs = model.definitions.flatMap((definition) => definition.design ?? []);
    return {
        name,
        isFormula: false,
        designs,
        warnings: [],
        program: { model, known: { source: model.source, name, text } },
    };
}

/** Only keywords that no other format can start a line with decide this, so nothing is misread. */
function formatOfContent(file: SourceFile, path: string): Format {
    const start = decodeText(file.bytes.subarray(0, 65_536));
    const signatures = {
        pla: /^[ \t]*\.i[ \t]+\d/m,
        blif: /^[ \t]*\.(model|names)\b/m,
        aag: /^aag \d/,
        aig: /^aig \d/,
    };
    const id = Object.entries(signatures).find(([, signature]) => signature.test(start))?.[0];
    if (id || path === STANDARD_STREAM) return findEntry(READERS, id ?? 'bool', 'readable format');
    const ids = READERS.map((format) => format.id);
    throw new UsageError(`The extension of ${file.name} does not tell its format. Give --from ${listed(ids, 'or')}.`);
}

/** The named designs. Without a name: the top design of a netlist file, or the definitions of a `.bool` file. */
export function chooseDesigns(input: Input, names: readonly string[] = []): Design[] {
    if (names.length > 0) return names.map((name) => namedDesign(input, name));
    if (!input.program) return input.designs.slice(0, 1);
    if (input.designs.length === 0) {
        const advice = input.program.model.ternaries.length > 0 ? ` ${TERNARY_ADVICE}` : '';
        throw new InputError(`There is no function or module of fixed widths here.${advice}`, { file: input.name });
    }
    // Declared cells are usually what a file maps onto, not what it asks about.
    const specifications = input.program.model.definitions.flatMap(({ kind, design }) =>
        kind !== 'ulm' && design ? [design] : [],
    );
    return specifications.length > 0 ? specifications : input.designs;
}

export function onlyDesign(input: Input, designs: readonly Design[]): Design {
    if (designs.length === 1) return designs[0];
    const names = designs.map((design) => design.name);
    throw new UsageError(`This takes one definition of ${input.name}. Choose with --name: ${listed(names, 'or')}.`);
}

function namedDesign(input: Input, name: string): Design {
    const design = input.designs.find((candidate) => candidate.name === name);
    if (design) return design;
    if (input.program?.model.definitions.some((definition) => definition.name === name)) {
        throw new UsageError(`${name} takes its widths from each use. Name a module that uses it.`);
    }
    if (input.program?.model.ternaries.some((definition) => definition.name === name))
        throw new UsageError(`${name} is not Boolean. ${TERNARY_ADVICE}`);
    const known = input.designs.map((candidate) => candidate.name);
    throw new UsageError(
        `${input.name} has no definition '${name}'.${known.length > 0 ? ` Choose ${listed(known, 'or')}.` : ''}`,
    );
}
