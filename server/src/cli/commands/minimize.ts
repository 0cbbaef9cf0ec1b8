import { describeResult, expressionSize } from '../../forms/form.js';
import { FORMS } from '../../forms/table.js';
import { minimizeInPool } from '../../jobs/minimize.js';
import { findEntry } from '../../logic/method.js';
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
import {
    addFormatOptions,
    outputFormat,
    takesSeveral,
    writeProducts,
    type OutputOptions,
    type Product,
} from '../output.js';
import { addParameterOptions, helpSection, parameterValues } from '../parameters.js';
import { addSearchOptions } from '../runner.js';

export const minimize: CliCommand<InputOptions & OutputOptions & { form: string }> = {
    name: 'minimize',
    summary: 'rewrite into a smaller or canonical form',
    configure(command) {
        command.argument('[file]').option('--form <form>', 'one of the forms below', 'sop');
        command.addHelpText('after', helpSection('Forms', FORMS));
        addParameterOptions(command, FORMS);
        addNameOption(command);
        addInputOptions(command);
        addFormatOptions(command);
        addSearchOptions(command);
    },
    async run(files, options, runner) {
        const form = findEntry(FORMS, options.form, 'form');
        const parameters = parameterValues(options, FORMS, [form]);
        const format = outputFormat(options);
        const input = await loadOnlyInput(files, options);
        const designs = chooseDesigns(input, options.name);
        const products: Product[] = [];
        for (const design of takesSeveral(format, options) ? designs : [onlyDesign(input, designs)]) {
            const result = await runner.watch((run) =>
                minimizeInPool(runner.pool, design, form.id, { ...run, parameters }),
            );
            const { terms, letters } = expressionSize(result.expression);
            const { minimalIn, canonical = false, notes = [] } = result;
            products.push({
                subject: { design, form: result },
                summary: [[`${design.name} as ${form.title}: ${describeResult(result)}`, ...notes].join('; ')],
                json: {
                    form: form.id,
                    products: terms,
                    literals: letters,
                    minimal: minimalIn !== undefined,
                    minimalIn,
                    canonical,
                    notes,
                },
            });
        }
        runner.keepBestResult();
        await writeProducts(products, format, options, runner);
        return SUCCESS;
    },
};
