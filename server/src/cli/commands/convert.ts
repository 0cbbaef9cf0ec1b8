import { UsageError } from '../../logic/errors.js';
import type { CliCommand } from '../command.js';
import { SUCCESS } from '../exit-status.js';
import {
    addInputOptions,
    addNameOption,
    chooseDesigns,
    loadOnlyInput,
    onlyDesign,
    type InputOptions,
} from '../input.js';
import { addFormatOptions, outputFormat, takesSeveral, writeProducts, type OutputOptions } from '../output.js';
import { addSearchOptions } from '../runner.js';

export const convert: CliCommand<InputOptions & OutputOptions> = {
    name: 'convert',
    summary: 'write a design in another format',
    configure(command) {
        command.argument('[file]');
        addNameOption(command);
        addInputOptions(command);
        addFormatOptions(command);
        addSearchOptions(command);
    },
    async run(files, options, runner) {
        if (options.to === undefined && options.output === undefined)
            throw new UsageError('Give --to FORMAT, or -o FILE.');
        const format = outputFormat(options);
        const input = await loadOnlyInput(files, options);
        const designs = chooseDesigns(input, options.name);
        const chosen = takesSeveral(format, options) ? designs : [onlyDesign(input, designs)];
        const products = chosen.map((design) => ({ subject: { design }, summary: [], json: {} }));
        await writeProducts(products, format, options, runner);
        return SUCCESS;
    },
};
