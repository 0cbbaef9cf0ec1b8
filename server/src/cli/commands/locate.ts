import { InvalidArgumentError, Option } from 'commander';
import { explanationLead } from '../../faults/explanation.js';
import { describeLocation } from '../../faults/module-location.js';
import { UsageError } from '../../logic/errors.js';
import type { CliCommand } from '../command.js';
import { NO, SUCCESS } from '../exit-status.js';
import { readSource } from '../files.js';
import {
    addInputOptions,
    addNameOption,
    chooseDesigns,
    loadOnlyInput,
    onlyDesign,
    type InputOptions,
} from '../input.js';
import { addResultOptions, writeAnswer, type OutputOptions } from '../output.js';
import { addSearchOptions } from '../runner.js';
import { addTargetOptions, circuitUnderTest, type TargetOptions } from '../targets.js';

type Options = InputOptions & OutputOptions & TargetOptions & { observed?: string; inject?: string; marks?: number[] };

export const locate: CliCommand<Options> = {
    name: 'locate',
    summary: 'find the faults or the modules that explain wrong responses',
    configure(command) {
        command
            .argument('[file]')
            .option('--observed <file>', "a file of responses, one per line, such as '011 -> 10'")
            .addOption(
                new Option('--marks <terminals>', 'the terminals of a module-tree that fail, such as 0,4,31')
                    .argParser(parseMarks)
                    .conflicts(['observed', 'inject', 'onto']),
            )
            .addOption(
                new Option(
                    '--inject <faults>',
                    'run the procedure on a module-tree with these faults, such as M2/0,M17/1',
                ).conflicts(['observed', 'onto']),
            );
        addTargetOptions(command, 'the circuit that gave the responses (default: as written)');
        addNameOption(command);
        addInputOptions(command);
        addResultOptions(command);
        addSearchOptions(command);
    },
    async run(files, options, runner) {
        const { observed, inject, marks } = options;
        if (!observed && !inject && !marks) throw new UsageError('Give --observed, --marks or --inject.');
        const input = await loadOnlyInput(files, options);
        const print = (value: unknown, lines: string[]): Promise<void> =>
            writeAnswer(options, value, `${lines.join('\n')}\n`);
        if (observed) {
            const file = await readSource(observed);
            const { netlist } = (await circuitUnderTest(input, options, runner)).result;
            const explanation = await runner.job('explainResponses', { netlist, file });
            await print(explanation, [`${explanationLead(explanation)} ${explanation.faults.join(', ')}`.trimEnd()]);
            return explanation.failing > 0 && explanation.faults.length === 0 ? NO : SUCCESS;
        }
        const design = onlyDesign(input, chooseDesigns(input, options.name));
        const steps = await runner.job(
            'locateModules',
            marks ? { design, marks } : { design, faults: inject?.split(/\s*,\s*/) ?? [] },
        );
        await print(steps, describeLocation(steps));
        return SUCCESS;
    },
};

function parseMarks(text: string): number[] {
    const marks = text.split(',').map((mark) => mark.trim().replace(/^P/i, ''));
    if (!marks.every((mark) => /^\d+$/.test(mark)))
        throw new InvalidArgumentError('Give terminal numbers, such as 0,4,31.');
    return marks.map(Number);
}
