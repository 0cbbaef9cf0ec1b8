import { decodeText } from '../../formats/text.js';
import { formatOfFile } from '../../formats/table.js';
import { UsageError } from '../../logic/errors.js';
import type { CliCommand } from '../command.js';
import { NO, SUCCESS } from '../exit-status.js';
import { readSource, STANDARD_STREAM, writeResult } from '../files.js';
import { printNote } from '../messages.js';
import { formatProblem, locateProblems, statusOfProblems } from '../problems.js';

export const format: CliCommand<{ check?: boolean }> = {
    name: 'format',
    summary: 'format .bool files in place',
    configure(command) {
        command
            .argument('<files...>', 'with -, standard input goes to standard output')
            .option('--check', 'change nothing, and name the files that would change');
    },
    async run(files, { check = false }) {
        const foreign = files.find((path) => (formatOfFile(path)?.id ?? 'bool') !== 'bool');
        if (foreign) throw new UsageError(`${foreign} is not a .bool file.`);
        let status = SUCCESS;
        for (const path of files) status = Math.max(status, await formatFile(path, check));
        return status;
    },
};

async function formatFile(path: string, isCheck: boolean): Promise<number> {
    const [{ formatText }, { parseSource }] = await Promise.all([
        import('../../language/format.js'),
        import('../../language/syntax/parse.js'),
    ]);
    const { name, bytes } = await readSource(path);
    const text = decodeText(bytes);
    const errors = parseSource(text, name).problems.filter((problem) => problem.severity === 'error');
    for (const problem of locateProblems(errors, { source: name, name, text })) printNote(formatProblem(problem));
    if (errors.length > 0) return statusOfProblems(errors);

    const formatted = formatText(text);
    if (isCheck && formatted !== text) await writeResult(undefined, `${name}\n`);
    if (!isCheck && (formatted !== text || path === STANDARD_STREAM)) await writeResult(path, formatted);
    return isCheck && formatted !== text ? NO : SUCCESS;
}
