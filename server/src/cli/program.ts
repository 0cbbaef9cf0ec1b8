import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { asBoolsmithError } from '../logic/errors.js';
import { packagePath } from '../package-root.js';
import type { CliCommand } from './command.js';
import { atpg } from './commands/atpg.js';
import { check } from './commands/check.js';
import { convert } from './commands/convert.js';
import { design } from './commands/design.js';
import { diagnose } from './commands/diagnose.js';
import { equiv } from './commands/equiv.js';
import { format } from './commands/format.js';
import { locate } from './commands/locate.js';
import { lsp } from './commands/lsp.js';
import { minimize } from './commands/minimize.js';
import { moduleCommand } from './commands/module.js';
import { report } from './commands/report.js';
import { synth } from './commands/synth.js';
import { ternary } from './commands/ternary.js';
import { ReportedFailure, STATUS_OF_FAILURE, SUCCESS, WRONG_USAGE } from './exit-status.js';
import { printMessage } from './messages.js';
import { Runner } from './runner.js';

const COMMANDS: readonly CliCommand<never>[] = [
    check,
    report,
    minimize,
    synth,
    convert,
    equiv,
    format,
    moduleCommand,
    design,
    ternary,
    atpg,
    locate,
    diagnose,
    lsp,
];

const CLOSING_HELP = `
FILE is any readable format, or - for standard input. Try:
  boolsmith minimize -e "A'B + AB + C" --form sop

Exit status: 0 success, 1 the input has errors or the answer is no,
2 wrong usage, 3 undecided or past a limit.`;

/** Returns the exit status. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
    let status = SUCCESS;
    const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
    const program = new Command('boolsmith').description(description).version(version).exitOverride();
    program.configureOutput({ outputError: (text, write) => write(`boolsmith: ${text}`) });
    program.addHelpText('after', CLOSING_HELP);
    for (const { name, summary, configure, run } of COMMANDS) {
        const command = program.command(name).description(summary);
        configure(command);
        command.action(async () => {
            const runner = new Runner(command.opts());
            try {
                status = await run(command.args, command.opts() as never, runner);
            } finally {
                await runner.close();
            }
        });
    }

    try {
        await program.parseAsync(args, { from: 'user' });
        return status;
    } catch (thrown) {
        if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? SUCCESS : WRONG_USAGE;
        if (thrown instanceof ReportedFailure) return thrown.status;
        const error = asBoolsmithError(thrown);
        printMessage('error', error);
        return STATUS_OF_FAILURE[error.kind];
    }
}
