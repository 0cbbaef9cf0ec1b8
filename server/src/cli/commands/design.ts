import { InvalidArgumentError } from 'commander';
import { UsageError } from '../../logic/errors.js';
import type { FunctionSet } from '../../logic/function-set.js';
import { findEntry } from '../../logic/method.js';
import { tableLines } from '../../logic/text-table.js';
import { BEST_METHOD, DESIGN_METHODS } from '../../synthesis/modules/design/table.js';
import { programBitCount } from '../../synthesis/modules/wiring.js';
import type { CliCommand } from '../command.js';
import { SUCCESS } from '../exit-status.js';
import { writeJson, writeResult } from '../files.js';
import {
    addInputOptions,
    addNameOption,
    chooseDesigns,
    inputArguments,
    loadInput,
    type InputOptions,
} from '../input.js';
import { printNote } from '../messages.js';
import { addResultOptions, type OutputOptions } from '../output.js';
import { helpSection } from '../parameters.js';
import { addSearchOptions } from '../runner.js';

type Options = InputOptions & OutputOptions & { for?: FunctionSet; method: string; as?: string };

export const design: CliCommand<Options> = {
    name: 'design',
    summary: 'design a universal module for a set of functions',
    configure(command) {
        command
            .argument('[files...]', 'every output of their definitions is a function to realize')
            .option('--for <set>', 'in place of files: functions(n), readonce(k) or symmetric(n)', parseSet)
            .option('--method <method>', 'one of the methods below', BEST_METHOD.id)
            .option('--as <name>', "the new module's name");
        command.addHelpText('after', helpSection('Methods', DESIGN_METHODS));
        addNameOption(command);
        addInputOptions(command);
        addResultOptions(command);
        addSearchOptions(command);
    },
    async run(files, options, runner) {
        const method = findEntry(DESIGN_METHODS, options.method, 'method').id;
        if (options.for && (files.length > 0 || options.formula))
            throw new UsageError('Give --for or a file, not both.');
        const functions = options.for ?? (await namedFunctions(files, options));
        const { text, ulm, summary, compared, ...result } = await runner.job('designModule', {
            functions,
            method,
            name: options.as,
        });
        runner.keepBestResult();
        if (options.json) {
            const programBits = programBitCount(ulm);
            await writeJson(options.output, {
                name: ulm.name,
                method: result.method,
                pins: ulm.pinCount,
                programBits,
                text,
            });
            return SUCCESS;
        }
        await writeResult(options.output, text.endsWith('\n') ? text : `${text}\n`);
        for (const line of [summary, ...(compared.rows.length > 1 ? tableLines(compared) : [])]) printNote(line);
        return SUCCESS;
    },
};

async function namedFunctions(files: readonly string[], options: Options): Promise<FunctionSet> {
    const designs = [];
    for (const argument of inputArguments(files, options))
        designs.push(chooseDesigns(await loadInput(argument, options), options.name));
    return { kind: 'named', designs: designs.flat() };
}

function parseSet(text: string): FunctionSet {
    const [, kind, size] = /^(functions|readonce|symmetric)[(:= ]?([1-9]\d*)\)?$/.exec(text.trim()) ?? [];
    if (!kind) throw new InvalidArgumentError('Give functions(n), readonce(k) or symmetric(n).');
    return { kind: kind as 'functions' | 'readonce' | 'symmetric', size: Number(size) };
}
