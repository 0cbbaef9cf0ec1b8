import { PROGRAM_CODES } from '../../checks/codes.js';
import { checkModel } from '../../jobs/check.js';
import { BoolsmithError } from '../../logic/errors.js';
import type { CliCommand } from '../command.js';
import { addInputOptions, inputArguments, readInput, type InputArgument, type InputOptions } from '../input.js';
import { addResultOptions, writeAnswer, type OutputOptions } from '../output.js';
import { formatProblem, locateProblems, statusOfProblems, type LocatedProblem } from '../problems.js';
import { addSearchOptions, type Runner } from '../runner.js';

type Options = InputOptions & OutputOptions & { hints?: boolean; programs?: boolean };

export const check: CliCommand<Options> = {
    name: 'check',
    summary: 'print diagnostics, and prove the assertions',
    configure(command) {
        command
            .argument('[files...]')
            .option('--hints', 'also print hints, such as that a formula has a shorter form')
            .option('--programs', 'also check formulas as branching code, for repeated reads and needless paths');
        addInputOptions(command);
        addResultOptions(command);
        addSearchOptions(command);
    },
    async run(files, options, runner) {
        const found: LocatedProblem[][] = [];
        for (const argument of inputArguments(files, options)) found.push(await problemsOf(argument, options, runner));
        const problems = found.flat().filter(({ severity }) => options.hints || severity !== 'hint');
        await writeAnswer(options, problems, problems.map((problem) => `${formatProblem(problem)}\n`).join(''));
        return statusOfProblems(problems);
    },
};

/** A file that cannot be read is one more problem, so that the other files are still checked. */
async function problemsOf(argument: InputArgument, options: Options, runner: Runner): Promise<LocatedProblem[]> {
    const file = 'path' in argument ? argument.path : '<formula>';
    // These hints cost a search, so they are not looked for unless they will be shown.
    const isEnabled = (code: string): boolean =>
        PROGRAM_CODES.has(code)
            ? options.programs === true
            : options.hints === true || (code !== 'shorter-form' && code !== 'same-function');
    try {
        const { program, warnings } = await readInput(argument, options);
        if (!program)
            return warnings.map(({ message, place }) => ({
                file,
                ...place,
                severity: 'warning',
                code: 'format',
                message,
            }));
        return locateProblems(
            await runner.watch((run) => checkModel(runner.pool, program.model, { ...run, isEnabled })),
            program.known,
        );
    } catch (error) {
        if (!(error instanceof BoolsmithError) || (error.kind !== 'input' && error.kind !== 'limit')) throw error;
        const code = error.kind === 'limit' ? 'limit' : 'unreadable';
        return [{ file, ...error.place, severity: 'error', code, message: error.message }];
    }
}
