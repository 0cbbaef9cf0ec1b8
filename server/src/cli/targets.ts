import type { Command } from 'commander';
import type { FileModel } from '../language/model.js';
import type { Design } from '../logic/design.js';
import { UsageError } from '../logic/errors.js';
import type { Entry } from '../logic/method.js';
import type { Ulm } from '../logic/ulm.js';
import { listed } from '../logic/wording.js';
import { MAPPER_PARAMETER } from '../synthesis/modules/mapping-methods.js';
import { ulmTarget } from '../synthesis/modules/ulm-target.js';
import { TARGETS } from '../synthesis/table.js';
import type { TargetResult } from '../synthesis/target.js';
import { chooseDesigns, collect, loadInput, onlyDesign, type Input, type InputOptions } from './input.js';
import { addParameterOptions, helpSection, parameterValues, type ParameterOptions } from './parameters.js';
import type { Runner } from './runner.js';

export type TargetOptions = ParameterOptions & { onto?: string; library?: string[] };

/** Stands for every module in the help and among the flags. */
const ANY_MODULE: Entry = {
    id: 'a ulm',
    title: 'modules',
    summary: '',
    menu: 'everyday',
    parameters: [MAPPER_PARAMETER],
};

export function addTargetOptions(command: Command, description: string): void {
    command
        .option('--onto <target>', description)
        .option('--library <file>', 'a .bool file with more modules for --onto', collect);
    addParameterOptions(command, [...TARGETS, ANY_MODULE]);
    command.addHelpText(
        'after',
        `${helpSection('Targets', TARGETS)}\n\nEvery ulm in scope is a target too: \`boolsmith module\` lists them.`,
    );
}

export async function libraryModels({ library = [] }: TargetOptions): Promise<FileModel[]> {
    const models: FileModel[] = [];
    for (const path of library) {
        const { program } = await loadInput({ path }, { from: 'bool' });
        if (program) models.push(program.model);
    }
    return models;
}

/** The user's own modules come first, as they do in `map ... onto`. */
export async function resolveTarget(name: string, input: Input, options: TargetOptions): Promise<string | Ulm> {
    const models = [...(input.program ? [input.program.model] : []), ...(await libraryModels(options))];
    const own = models.flatMap((model) => model.definitions).find((definition) => definition.name === name)?.ulm;
    if (own) return own;
    if (TARGETS.some((target) => target.id === name)) return name;
    const { findUlm } = await import('../language/compile.js');
    const ulm = findUlm(name, input.program?.model);
    if (ulm) return ulm;
    const ids = TARGETS.map((target) => target.id);
    throw new UsageError(
        `There is no target '${name}'. Choose ${listed([...ids, 'a ulm that `boolsmith module` lists'], 'or', Infinity)}.`,
    );
}

export function targetEntry(onto: string | Ulm): Entry {
    return typeof onto === 'string' ? (TARGETS.find((target) => target.id === onto) as Entry) : ulmTarget(onto);
}

export function targetParameters(onto: string | Ulm, options: TargetOptions): Record<string, string> {
    return parameterValues(options, [...TARGETS, ANY_MODULE], [targetEntry(onto)]);
}

/** The one design of an input and its circuit: as written, unless `--onto` says otherwise. */
export async function circuitUnderTest(
    input: Input,
    options: TargetOptions & InputOptions,
    runner: Runner,
): Promise<{ design: Design; result: TargetResult }> {
    const design = onlyDesign(input, chooseDesigns(input, options.name));
    const onto = await resolveTarget(options.onto ?? 'written', input, options);
    return { design, result: await runner.job('synthesize', { design, onto }, targetParameters(onto, options)) };
}
