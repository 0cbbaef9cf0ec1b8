import { UsageError } from '../../logic/errors.js';
import { tableLines } from '../../logic/text-table.js';
import { programBitCount } from '../../synthesis/modules/wiring.js';
import type { CliCommand } from '../command.js';
import { SUCCESS } from '../exit-status.js';
import { collect } from '../input.js';
import { addResultOptions, writeAnswer, type OutputOptions } from '../output.js';
import { addSearchOptions } from '../runner.js';
import { libraryModels, type TargetOptions } from '../targets.js';

export const moduleCommand: CliCommand<OutputOptions & TargetOptions & { tuning?: boolean }> = {
    name: 'module',
    summary: 'list the universal modules, or show what one covers',
    configure(command) {
        command
            .argument('[name]')
            .option('--library <file>', 'a .bool file with modules of your own', collect)
            .option('--tuning', "print the module's tuning table");
        addResultOptions(command);
        addSearchOptions(command);
    },
    async run([name], options, runner) {
        const print = async (value: unknown, lines: readonly string[]): Promise<number> => {
            await writeAnswer(options, value, `${lines.join('\n')}\n`);
            return SUCCESS;
        };
        const { findUlm, ulmsInScope } = await import('../../language/compile.js');
        const models = [...(await libraryModels(options)), undefined];
        if (name === undefined) {
            const names = new Set<string>();
            const ulms = models
                .flatMap((model) => ulmsInScope(model))
                .filter((ulm) => names.size < names.add(ulm.name).size);
            const listing = ulms.map((ulm) => ({
                name: ulm.name,
                pins: ulm.pinCount,
                programBits: programBitCount(ulm),
            }));
            return print(
                listing,
                tableLines({
                    header: ['Module', 'Pins', 'Program bits'],
                    rows: listing.map((entry) => Object.values(entry).map(String)),
                }),
            );
        }
        const ulm = models.map((model) => findUlm(name, model)).find(Boolean);
        if (!ulm) throw new UsageError(`There is no module '${name}'. Without a name, this command lists them.`);
        if (options.tuning) {
            const table = await runner.job('tuningTable', { ulm });
            return print(table, [table.caption, ...tableLines(table)]);
        }
        const profile = await runner.job('moduleProfile', { ulm });
        return print(profile, tableLines({ header: [ulm.name, ''], rows: profile.rows }));
    },
};
