import { join } from 'node:path';
import { diagnoseRam } from '../../../server/src/faults/ram/diagnosis.js';
import { readFailMap } from '../../../server/src/faults/ram/fail-map.js';
import { printRow, timed, timedProgram, type Suite } from '../suite.js';

export const suite: Suite = {
    id: 'faults',
    needsCorpus: true,
    run({ corpus, includes }) {
        printRow('file', 'faults', 'redundant', 'undecided', 'tests', 'at least', 'seconds');
        const runs = ['ctrl', 'int2float', 'i2c'].filter(includes).map((name) => {
            const { stdout, stderr, seconds } = timedProgram(process.execPath, [
                'dist/cli.mjs',
                'atpg',
                join(corpus, 'blif', `${name}.blif`),
                '--json',
            ]);
            if (!stdout) throw new Error(stderr);
            const report = JSON.parse(stdout);
            printRow(
                name,
                report.faults,
                report.redundant,
                report.undecidedFaults.length,
                report.tests.length,
                report.independentFaults.length,
                seconds.toFixed(2),
            );
            return { seconds, open: report.faults - report.detected - report.redundant };
        });
        const open = runs.reduce((sum, run) => sum + run.open, 0);
        const slowest = Math.max(0, ...runs.map((run) => run.seconds));
        const ram = diagnoseDeadRam();
        return [
            {
                measure: 'Faults of ctrl, int2float and i2c neither detected nor proved redundant',
                measured: `${open}`,
                target: '0',
                met: open === 0,
            },
            {
                measure: 'Slowest of those test sets',
                measured: `${slowest.toFixed(1)} s`,
                target: '10 s',
                met: slowest <= 10,
            },
            {
                measure: 'Reading and diagnosing 2^20 failing RAM cells',
                measured: `${ram.toFixed(2)} s`,
                target: '1 s',
                met: ram <= 1,
            },
        ];
    },
};

/** A stuck address line fails every cell, half in each map. */
function diagnoseDeadRam() {
    const fields = Object.entries({ block: 4, subblock: 3, bitline: 4, row: 9 }).map(([role, width]) => ({
        role,
        width,
    }));
    const memory = { name: 'Ram', fields };
    const addresses = Array.from({ length: 2 ** 20 }, (_, address) => address);
    const files = [1, 0].map((bit) => ({
        name: 'map.csv',
        bytes: Buffer.from(addresses.filter((address) => ((address >> 7) & 1) === bit).join('\n')),
    }));
    const { value, seconds } = timed(() => diagnoseRam(memory, ...files.map((file) => readFailMap(file, memory))));
    if (value.faults[0]?.addressBit !== 7) throw new Error('The RAM was misdiagnosed.');
    return seconds;
}
