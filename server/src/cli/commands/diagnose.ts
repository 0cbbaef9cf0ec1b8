import { Option } from 'commander';
import { describeRamDiagnosis } from '../../faults/ram/diagnosis.js';
import { RADIXES, type Radix } from '../../faults/ram/fail-map.js';
import { InputError, UsageError } from '../../logic/errors.js';
import { counted, listed } from '../../logic/wording.js';
import type { CliCommand } from '../command.js';
import { NO, SUCCESS } from '../exit-status.js';
import { readSource } from '../files.js';
import { loadInput } from '../input.js';
import { addResultOptions, writeAnswer, type OutputOptions } from '../output.js';

export const diagnose: CliCommand<OutputOptions & { name?: string; radix?: Radix }> = {
    name: 'diagnose',
    summary: "find a RAM's faulty part from the two fail maps of a MATS+ test",
    configure(command) {
        command
            .argument(
                '<file>',
                'a .bool file with a line such as: memory Ram { block 2, subblock 1, bitline 2, row 3 }',
            )
            .argument('<up>', 'CSV of the addresses that did not read 0 on the way up')
            .argument('<down>', 'CSV of the addresses that did not read 1 on the way down')
            .option('--name <memory>', 'which memory of the file')
            .addOption(new Option('--radix <base>', 'the base of addresses without 0x or 0b').choices(RADIXES));
        addResultOptions(command);
    },
    async run([path, up, down], options, runner) {
        const input = await loadInput({ path }, {});
        const memories = input.program?.model.memories ?? [];
        if (memories.length === 0)
            throw new InputError(
                'No memory is declared here. Write one as: memory Ram { block 2, subblock 1, bitline 2, row 3 }',
                { file: input.name },
            );
        const chosen = memories.filter(({ name }) => name === (options.name ?? name));
        if (chosen.length !== 1)
            throw new UsageError(
                `Choose a memory with --name: ${listed(
                    memories.map(({ name }) => name),
                    'or',
                )}.`,
            );

        const files = [await readSource(up), await readSource(down)] as const;
        const diagnosis = await runner.job('diagnoseRam', { memory: chosen[0].memory, files, radix: options.radix });
        const maps = diagnosis.spectra.map(([size, ...coefficients], pass) => {
            const shape =
                size === 0
                    ? ''
                    : `, ${diagnosis.cubes[pass] ?? 'not a cube'}; Walsh coefficients ${size}; ${coefficients.join(', ')}`;
            return `${files[pass].name}: ${counted(size, 'address', 'addresses')}${shape}\n`;
        });
        const text = describeRamDiagnosis(diagnosis);
        await writeAnswer(options, { ...diagnosis, text }, `${maps.join('')}${text}\n`);
        return diagnosis.verdict === 'unexplained' ? NO : SUCCESS;
    },
};
