import { reportRows, type ReportRow } from '../../facts/report.js';
import { FACTS } from '../../facts/table.js';
import type { Finding } from '../../facts/fact.js';
import type { Findings } from '../../facts/findings.js';
import { joinLines } from '../../formats/text.js';
import type { Design } from '../../logic/design.js';
import { findEntry } from '../../logic/method.js';
import { alignedLines } from '../../logic/text-table.js';
import type { CliCommand } from '../command.js';
import { SUCCESS, UNDECIDED } from '../exit-status.js';
import { addInputOptions, addNameOption, chooseDesigns, collect, loadOnlyInput, type InputOptions } from '../input.js';
import { printMessage } from '../messages.js';
import { addResultOptions, writeAnswer, type OutputOptions } from '../output.js';
import { addParameterOptions, helpSection, parameterValues } from '../parameters.js';
import { addSearchOptions } from '../runner.js';

type Options = InputOptions & OutputOptions & { fact?: string[]; all?: boolean };

export const report: CliCommand<Options> = {
    name: 'report',
    summary: 'print facts about each output',
    configure(command) {
        command
            .argument('[file]')
            .option('--fact <id>', 'a fact to print; repeat it for more (default: the everyday ones)', collect)
            .option('--all', 'print every fact');
        addParameterOptions(command, FACTS);
        addNameOption(command);
        addInputOptions(command);
        addResultOptions(command);
        addSearchOptions(command);
        command.addHelpText('after', helpSection('Facts', FACTS));
    },
    async run(files, options, runner) {
        const asked = options.fact?.flatMap((ids) => ids.split(',')).map((id) => findEntry(FACTS, id, 'fact'));
        const facts = options.all || !asked ? FACTS.filter((fact) => options.all || fact.menu === 'everyday') : asked;
        const parameters = parameterValues(options, FACTS, facts);
        const rows: ReportRow[] = [];
        const sections: string[] = [];
        for (const design of chooseDesigns(await loadOnlyInput(files, options), options.name)) {
            const findings = await runner.job('facts', { design, facts: facts.map((fact) => fact.id) }, parameters);
            for (const row of reportRows(design, findings)) rows.push(row);
            sections.push(describeFindings(design, findings));
        }
        runner.keepBestResult();
        await writeAnswer(options, rows, sections.join('\n'));

        const missing = rows.flatMap((row) => asked?.flatMap((fact) => row.unavailable?.[fact.id] ?? []) ?? []);
        if (options.json) for (const message of new Set(missing)) printMessage('warning', { message });
        return missing.length > 0 ? UNDECIDED : SUCCESS;
    },
};

function describeFindings(design: Design, { outputs, module }: Findings): string {
    const isFunction = design.outputs.length === 1 && design.outputs[0].name === design.name;
    const sections = outputs.map((findings, index) =>
        isFunction
            ? section(design.name, { ...findings, ...module })
            : section(`${design.name}.${design.outputs[index].name}`, findings),
    );
    if (!isFunction) sections.push(section(design.name, module));
    return sections.filter(Boolean).join('\n');
}

function section(heading: string, findings: Record<string, Finding>): string {
    const rows = Object.entries(findings).map(([id, finding]) => [
        findEntry(FACTS, id, 'fact').title,
        'text' in finding ? finding.text : `not available. ${finding.unavailable}`,
    ]);
    return rows.length === 0 ? '' : joinLines([heading, ...alignedLines(rows).map((line) => `  ${line}`)]);
}
