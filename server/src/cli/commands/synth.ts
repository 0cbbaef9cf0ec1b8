import type { Design } from '../../logic/design.js';
import { netlistSize } from '../../logic/netlist.js';
import type { Ulm } from '../../logic/ulm.js';
import { describeNetlist } from '../../synthesis/target.js';
import type { CliCommand } from '../command.js';
import { SUCCESS } from '../exit-status.js';
import {
    addInputOptions,
    addNameOption,
    chooseDesigns,
    loadOnlyInput,
    onlyDesign,
    type Input,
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
import { addSearchOptions } from '../runner.js';
import { addTargetOptions, resolveTarget, targetEntry, targetParameters, type TargetOptions } from '../targets.js';

type Options = InputOptions & OutputOptions & TargetOptions;

export const synth: CliCommand<Options> = {
    name: 'synth',
    summary: 'build a netlist of gates, lookup tables or universal modules',
    configure(command) {
        command.argument('[file]');
        addTargetOptions(command, "a target below (default: the file's `map` statements, or else gates)");
        addNameOption(command);
        addInputOptions(command);
        addFormatOptions(command);
        addSearchOptions(command);
    },
    async run(files, options, runner) {
        const format = outputFormat(options);
        const input = await loadOnlyInput(files, options);
        const mappings = await chooseMappings(input, options);
        // A netlist of modules declares them, so two such results would not make one valid file.
        const canShareFile =
            options.json || (takesSeveral(format, options) && mappings.every(({ onto }) => typeof onto === 'string'));
        if (!canShareFile)
            onlyDesign(
                input,
                mappings.map(({ design }) => design),
            );

        const products: Product[] = [];
        for (const { design, onto } of mappings) {
            const result = await runner.job('synthesize', { design, onto }, targetParameters(onto, options));
            const { netlist, minimalIn, notes = [] } = result;
            const target = targetEntry(onto);
            products.push({
                subject: { design, netlist },
                summary: [
                    `${design.name} on ${target.title}: ${describeNetlist(result)}`,
                    ...notes.map((note) => `  ${note}`),
                ],
                json: {
                    target: target.id,
                    ...netlistSize(netlist),
                    minimal: minimalIn !== undefined,
                    minimalIn,
                    notes,
                },
            });
        }
        runner.keepBestResult();
        await writeProducts(products, format, options, runner);
        return SUCCESS;
    },
};

async function chooseMappings(input: Input, options: Options): Promise<{ design: Design; onto: string | Ulm }[]> {
    const written = (input.program?.model.mappings ?? []).filter(
        ({ design }) => options.name?.includes(design.name) ?? true,
    );
    if (options.onto === undefined && written.length > 0) return written;
    const onto = await resolveTarget(options.onto ?? 'gates', input, options);
    return chooseDesigns(input, options.name).map((design) => ({ design, onto }));
}
