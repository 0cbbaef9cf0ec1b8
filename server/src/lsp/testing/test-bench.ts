import { describeCoverage } from '../../faults/test-report.js';
import type { Format, Subject } from '../../formats/format.js';
import type { RunOptions } from '../../jobs/pool.js';
import type { Warning } from '../../logic/errors.js';
import type { Server } from '../server-state.js';
import { AS_WRITTEN } from '../view/circuits.js';

/** Among the exports, but no format of the engine's: it takes a search for tests. */
export const TEST_BENCH: Format = {
    id: 'testbench',
    title: 'Verilog test bench',
    summary: 'The circuit and a self-checking bench, with generated tests for its stuck-at faults.',
    menu: 'everyday',
    extensions: ['_tb.v'],
};

export async function writeTestBench(
    server: Server,
    subject: Subject,
    options: RunOptions,
): Promise<{ content: string; warnings: readonly Warning[] }> {
    const { design } = subject;
    const { netlist = (await server.results.netlist(design, AS_WRITTEN, options)).netlist } = subject;
    const { effort, seed } = server.settings;
    const { content, warnings, report } = await server.pool.run(
        'testBench',
        { design, netlist },
        { ...options, effort, seed },
    );
    const gap =
        report.undecidedFaults.length > 0
            ? [{ message: `The bench may miss faults: ${describeCoverage(report)}.` }]
            : [];
    return { content, warnings: [...warnings, ...gap] };
}
