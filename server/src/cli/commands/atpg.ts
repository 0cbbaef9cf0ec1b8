import { Option } from 'commander';
import {
    describeCoverage,
    describeMinimality,
    FAULT_MODELS,
    type FaultModel,
    type TestReport,
} from '../../faults/test-report.js';
import { testBlock } from '../../faults/test-block.js';
import { testBench } from '../../faults/test-bench.js';
import { writeVerilog } from '../../formats/verilog/write.js';
import { UsageError } from '../../logic/errors.js';
import { listed } from '../../logic/wording.js';
import type { CliCommand } from '../command.js';
import { SUCCESS, UNDECIDED } from '../exit-status.js';
import { writeJson, writeResult } from '../files.js';
import { addInputOptions, addNameOption, loadOnlyInput, type InputOptions } from '../input.js';
import { printNote } from '../messages.js';
import { addResultOptions, type OutputOptions } from '../output.js';
import { addSearchOptions } from '../runner.js';
import { addTargetOptions, circuitUnderTest, type TargetOptions } from '../targets.js';

type Options = InputOptions & OutputOptions & TargetOptions & { faults: FaultModel; builtIn?: boolean };

export const atpg: CliCommand<Options> = {
    name: 'atpg',
    summary: 'generate tests for stuck-at faults',
    configure(command) {
        command
            .argument('[file]')
            .addOption(
                new Option('--faults <model>', 'one stuck line at a time, or any number')
                    .choices(FAULT_MODELS)
                    .default('single'),
            )
            .addOption(
                new Option('--built-in', 'measure the tests that come with a testable array').conflicts('faults'),
            )
            .addOption(
                new Option(
                    '--to <format>',
                    'a test block, the circuit with a self-checking test bench, or that bench alone',
                ).choices(['bool', 'verilog', 'testbench']),
            );
        addTargetOptions(command, 'test the circuit on this target (default: as written)');
        addNameOption(command);
        addInputOptions(command);
        addResultOptions(command);
        addSearchOptions(command);
    },
    async run(files, options, runner) {
        const { design, result } = await circuitUnderTest(await loadOnlyInput(files, options), options, runner);
        const { netlist, testPlan } = result;
        if (options.builtIn && !testPlan?.tests)
            throw new UsageError('--built-in needs a target that comes with tests, such as pprm-array.');
        const format = options.to ?? (/\.s?v$/i.test(options.output ?? '') ? 'verilog' : 'bool');
        // A test block must check clean beside its definition.
        const use = format === 'bool' && !options.json ? { design, normalMode: testPlan?.normalMode } : undefined;
        const report = options.builtIn
            ? await runner.job('faultCoverage', {
                  netlist,
                  vectors: testPlan?.tests?.map((inputs) => ({ inputs })) ?? [],
              })
            : await runner.job('generateTests', { netlist, use, model: options.faults });
        runner.keepBestResult();

        const circuit = format === 'verilog' ? `${writeVerilog({ design, netlist }).content}\n` : '';
        const bench = format === 'bool' ? undefined : circuit + testBench(netlist, report);
        if (options.json) await writeJson(options.output, { ...report, testBench: bench });
        else {
            // Built-in tests drive test ports that the definition lacks, so they cannot stand beside it as a block.
            const rows = report.tests.map((test, index) => `${test} -> ${report.responses[index]}\n`);
            await writeResult(
                options.output,
                bench ?? (options.builtIn ? rows.join('') : testBlock(report, options.onto)),
            );
            for (const line of summaryOf(report, options)) printNote(line);
        }
        return report.undecidedFaults.length > 0 || report.detectsMultipleFaults === false ? UNDECIDED : SUCCESS;
    },
};

function summaryOf(report: TestReport, { builtIn }: Options): string[] {
    const { independentFaults, detectsMultipleFaults } = report;
    const label = builtIn ? '' : `; ${describeMinimality(report)}`;
    const list = (heading: string, names: readonly string[]): string[] =>
        names.length > 0 ? [`  ${heading}: ${listed(names)}`] : [];
    const multiple = detectsMultipleFaults ? 'It is proved that none escapes.' : 'Whether one escapes is undecided.';
    return [
        `${report.name}: ${describeCoverage(report)}${label}`,
        ...list('no test detects two of', independentFaults.length > 1 ? independentFaults : []),
        ...list('redundant', report.redundantFaults),
        ...list('hidden, but tested by --json and --to verilog', report.hiddenFaults ?? []),
        ...list('undetected', report.undetectedFaults),
        ...list('undecided', report.undecidedFaults),
        ...(detectsMultipleFaults === undefined ? [] : [`  Multiple faults: ${multiple}`]),
    ];
}
