import type { Command } from 'commander';
import type { Runner } from './runner.js';

export interface CliCommand<Options> {
    name: string;
    summary: string;
    /** Declares the arguments and options. */
    configure(command: Command): void;
    /** Returns the exit status, or throws a BoolsmithError. */
    run(files: readonly string[], options: Options, runner: Runner): Promise<number>;
}
