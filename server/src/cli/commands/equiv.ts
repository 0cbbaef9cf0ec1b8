import { comparisonOf, describeComparison } from '../../logic/comparison.js';
import type { Design } from '../../logic/design.js';
import { UsageError } from '../../logic/errors.js';
import { matchPorts } from '../../logic/port-matching.js';
import type { CliCommand } from '../command.js';
import { NO, SUCCESS, UNDECIDED } from '../exit-status.js';
import {
    addInputOptions,
    chooseDesigns,
    collect,
    inputArguments,
    loadInput,
    onlyDesign,
    type Input,
    type InputOptions,
} from '../input.js';
import { addResultOptions, writeAnswer, type OutputOptions } from '../output.js';
import { addSearchOptions } from '../runner.js';

type Options = InputOptions & OutputOptions & { byOrder?: boolean; exact?: boolean };

const STATUS = { equal: SUCCESS, different: NO, undecided: UNDECIDED };

export const equiv: CliCommand<Options> = {
    name: 'equiv',
    summary: 'prove two designs equal, or print a counterexample',
    configure(command) {
        command
            .argument('[files...]')
            .option('--name <definition>', 'which definition; give it twice for a different one on each side', collect)
            .option('--by-order', 'match ports by position, whatever their names')
            .option('--exact', "the don't-cares must be the same too (default: compare where both sides care)");
        addInputOptions(command);
        addResultOptions(command);
        addSearchOptions(command);
    },
    async run(files, options, runner) {
        const names = options.name ?? [];
        const given = inputArguments(files, options);
        if (names.length > 2 || (given.length !== 2 && (given.length !== 1 || names.length !== 2))) {
            throw new UsageError('Give two files or formulas, or one file and --name twice.');
        }
        const first = await loadInput(given[0], options);
        const second = given[1] ? await loadInput(given[1], options) : first;
        const [left, right] = matchPorts(...chooseSides(first, second, names), {
            byOrder: options.byOrder,
            anyInputs: first.isFormula && second.isFormula,
        });
        const verdict = await runner.job('compare', { left, right, care: options.exact ? 'exact' : 'both' });
        const comparison = comparisonOf(left, right, verdict);
        await writeAnswer(options, comparison, `${describeComparison(left, right, comparison)}\n`);
        return STATUS[verdict.answer];
    },
};

/** One name serves each side that has it. Without names, a side with one design tells the other which to take. */
function chooseSides(first: Input, second: Input, names: readonly string[]): [Design, Design] {
    const has = (input: Input, name?: string): boolean => input.designs.some((design) => design.name === name);
    const choose = (input: Input, other: Input, name: string | undefined): Design => {
        const isOnlyForOther = names.length === 1 && !has(input, name) && has(other, name);
        const designs = chooseDesigns(input, name === undefined || isOnlyForOther ? [] : [name]);
        const partner =
            other.designs.length === 1 ? designs.find((design) => design.name === other.designs[0].name) : undefined;
        return partner ?? onlyDesign(input, designs);
    };
    return [choose(first, second, names[0]), choose(second, first, names.at(-1))];
}
