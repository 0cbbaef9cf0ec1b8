import { Option } from 'commander';
import { nameText } from '../../formats/bool/names.js';
import { joinLines } from '../../formats/text.js';
import { InputError, UsageError } from '../../logic/errors.js';
import type { TernaryFunction } from '../../logic/ternary-function.js';
import { alignedLines } from '../../logic/text-table.js';
import { counted, listed } from '../../logic/wording.js';
import { simulateTernary, ternaryWiring } from '../../ternary/circuit.js';
import { describeTernaryMapping, ORDER } from '../../ternary/mapping.js';
import { ternaryCoefficients } from '../../ternary/polynomial.js';
import type { CliCommand } from '../command.js';
import { SUCCESS } from '../exit-status.js';
import { writeJson, writeResult } from '../files.js';
import { addNameOption, loadInput, type Input, type InputOptions } from '../input.js';
import { printNote } from '../messages.js';
import { addResultOptions, type OutputOptions } from '../output.js';
import { addSearchOptions, type Runner } from '../runner.js';

const RESULTS = ['report', 'values', 'polynomial', 'modules', 'svg'] as const;

type Options = InputOptions & OutputOptions & { to?: (typeof RESULTS)[number]; order: string; at?: string };

export const ternary: CliCommand<Options> = {
    name: 'ternary',
    summary: 'convert functions over GF(3), and map them onto modules U_h',
    configure(command) {
        command
            .argument('<file>')
            .addOption(
                new Option('--to <result>', 'what to print (default: report, or svg for such an output)').choices(
                    RESULTS,
                ),
            )
            .option(`--${ORDER.name} <order>`, ORDER.summary, 'best')
            .option('--at <digits>', 'simulate the modules for these inputs, such as 012');
        addNameOption(command);
        addResultOptions(command);
        addSearchOptions(command);
    },
    async run([path], options, runner) {
        const result = options.to ?? (options.output?.toLowerCase().endsWith('.svg') ? 'svg' : 'report');
        if (options.json && result !== 'report')
            throw new UsageError('--json prints the report, so it takes no other --to.');
        const input = await loadInput({ path }, options);
        const chosen = chooseTernaries(input, options.name);
        if (result === 'svg' && chosen.length > 1) {
            const names = chosen.map(({ name }) => name);
            throw new UsageError(
                `This takes one definition of ${input.name}. Choose with --name: ${listed(names, 'or')}.`,
            );
        }
        const products = [];
        for (const specification of chosen) products.push(await productOf(specification, result, options, runner));
        runner.keepBestResult();
        if (options.json)
            await writeJson(
                options.output,
                products.map(({ json }) => json),
            );
        else await writeResult(options.output, products.map(({ text }) => text).join('\n'));
        for (const { note } of products) if (note) printNote(note);
        return SUCCESS;
    },
};

function chooseTernaries({ name: file, program }: Input, names: readonly string[] = []): TernaryFunction[] {
    const all = program?.model.ternaries.map((definition) => definition.function) ?? [];
    if (all.length === 0) throw new InputError('There is no ternary function here.', { file });
    const named = (name: string): TernaryFunction => {
        const found = all.find((each) => each.name === name);
        if (found) return found;
        const known = all.map((each) => each.name);
        throw new UsageError(`${file} has no ternary function '${name}'. Choose ${listed(known, 'or')}.`);
    };
    return names.length > 0 ? names.map(named) : all;
}

async function productOf(
    specification: TernaryFunction,
    result: (typeof RESULTS)[number],
    { order, at }: Options,
    runner: Runner,
): Promise<{ text: string; json?: object; note?: string }> {
    const { name, inputs, values } = specification;
    if (result === 'values' || result === 'polynomial') {
        const source = await runner.job('ternarySource', { ternary: specification, notation: result });
        return { text: `ternary ${nameText(name)}(${inputs.map(nameText).join(', ')}) = ${source}\n` };
    }
    if (at !== undefined && (at.length !== inputs.length || /[^012]/.test(at)))
        throw new UsageError(`--at takes ${counted(inputs.length, 'digit')} from 0 to 2 for ${name}.`);
    const digits = at === undefined ? undefined : [...at].map(Number);
    const { rows, terms, degree, mapping } = await runner.job('ternaryReport', { ternary: specification, order });
    const { circuit } = mapping;
    const note = `${name} on U_h: ${describeTernaryMapping(mapping)}`;
    if (result === 'svg') return { text: await runner.job('ternarySvg', { circuit, inputs: digits }), note };

    const signals = digits && simulateTernary(circuit, digits);
    const value = signals?.[circuit.output];
    if (result === 'modules') {
        const shown = signals && [...signals.slice(signals.length - circuit.modules.length), value];
        return {
            text: joinLines(ternaryWiring(circuit).map((line, index) => (shown ? `${line} = ${shown[index]}` : line))),
            note,
        };
    }
    if (signals) rows.push([`at ${at}`, `${value}`]);
    return {
        text: joinLines([name, ...alignedLines(rows).map((line) => `  ${line}`)]),
        json: {
            name,
            inputs,
            values: values.join(''),
            coefficients: ternaryCoefficients(values).join(''),
            terms,
            degree,
            modules: circuit.modules.length,
            order: circuit.order.map((input) => inputs[input]),
            chosenBy: mapping.chosenBy,
            value,
        },
    };
}
