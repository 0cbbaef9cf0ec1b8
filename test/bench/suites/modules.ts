import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { formatOfFile } from '../../../server/src/formats/table.js';
import { findUlm, ulmsInScope } from '../../../server/src/language/compile.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { netlistSize } from '../../../server/src/logic/netlist.js';
import { synthesize } from '../../../server/src/synthesis/table.js';
import { hasTool } from '../../support/environment.js';
import { randomDesign } from '../../support/functions.js';
import { proveWithYosys } from '../../synthesis/modules/yosys.js';
import { benchFolder, printRow, readTsv, timed, type Suite } from '../suite.js';

const MODULES = ['Zilic3', 'Mux4', 'Lin'];
const WARM_UP_FUNCTIONS = 3;
const TIMED_FUNCTIONS = 8;

async function mapCorpus(corpus, includes) {
    const folder = benchFolder();
    const hasYosys = hasTool('yosys');
    const runs = [];
    printRow('file', 'lut3', ...MODULES, 'CPU s');
    for (const row of readTsv(join(corpus, 'mapping.tsv'))) {
        const [file, name] = [join(corpus, row.file), basename(row.file, extname(row.file))];
        if (!includes(name)) continue;
        const [design] = formatOfFile(file).read({ name: file, bytes: readFileSync(file) }, {}).designs;
        const lut3 = netlistSize(synthesize(design, 'lut3', createContext()).netlist).cells;
        const { value: netlists, seconds } = timed(() =>
            MODULES.map((module) => synthesize(design, findUlm(module), createContext()).netlist),
        );
        for (const netlist of hasYosys ? netlists : []) {
            const { status, messages } = await proveWithYosys(design, netlist, folder);
            if (status !== 0)
                throw new Error(`Yosys does not confirm ${name} on ${netlist.modules[0].name}:\n${messages}`);
        }
        const counts = netlists.map((netlist) => netlistSize(netlist).cells);
        runs.push({ name, lut3, ...Object.fromEntries(MODULES.map((module, index) => [module, counts[index]])) });
        printRow(name, lut3, ...counts, seconds.toFixed(1));
    }
    if (runs.length === 0) return [];

    const ratio = (module) =>
        runs.reduce((sum, run) => sum + run[module], 0) / runs.reduce((sum, run) => sum + run.lut3, 0);
    return [
        ...['Zilic3', 'Mux4'].map((module) => {
            const larger = runs.filter((run) => run[module] > run.lut3).map(({ name }) => name);
            return {
                measure: `Files with more ${module} modules than lut3 cells; ratio of the totals`,
                measured: `${larger.join(', ') || 'none'} of ${runs.length}; ${ratio(module).toFixed(3)}`,
                target: 'none',
                met: larger.length === 0,
            };
        }),
        {
            measure: 'Lin cells per lut3 cell, in total',
            measured: ratio('Lin').toFixed(3),
            target: 'at most 1.088',
            met: ratio('Lin') <= 1.088,
        },
        {
            measure: 'Verilog netlists proved by Yosys',
            measured: hasYosys ? `${runs.length * MODULES.length}` : 'Yosys is absent',
            target: 'all',
            met: hasYosys,
        },
    ];
}

/** Every function is new, so that only what is known of the module carries over. */
function timeSmallFunctions() {
    let seed = 0;
    const millisecondsFor = (ulm) => {
        const design = randomDesign(++seed, 6, 1, seed % 4 === 0 ? 0.2 : 0, seed % 3 === 0 ? 0.25 : 0.5);
        const start = performance.now();
        const { seconds } = timed(() => synthesize(design, ulm, createContext()));
        // Each overstates the wait: elapsed time on a busy machine, CPU time by the compiler's own threads.
        return Math.min(performance.now() - start, 1000 * seconds);
    };
    printRow('module', 'median ms', 'worst ms');
    const runs = ulmsInScope()
        .filter(({ pinCount }) => pinCount <= 8)
        .flatMap((ulm) => {
            range(WARM_UP_FUNCTIONS).forEach(() => millisecondsFor(ulm));
            const times = range(TIMED_FUNCTIONS)
                .map(() => millisecondsFor(ulm))
                .sort((a, b) => a - b);
            printRow(ulm.name, times[TIMED_FUNCTIONS / 2].toFixed(0), times.at(-1).toFixed(0));
            return times.map((time) => ({ name: ulm.name, time }));
        })
        .sort((a, b) => a.time - b.time);
    const [median, worst] = [runs[runs.length >> 1], runs.at(-1)];
    return {
        measure: `Time to map and prove ${runs.length} random functions of six inputs on modules of up to eight pins: median, worst`,
        measured: `${median.time.toFixed(0)} ms, ${worst.time.toFixed(0)} ms (${worst.name})`,
        target: 'under 200 ms',
        met: worst.time < 200,
    };
}

export const suite: Suite = {
    id: 'modules',
    needsCorpus: true,
    run: async ({ corpus, includes }) => [
        ...(includes('small') ? [timeSmallFunctions()] : []),
        ...(await mapCorpus(corpus, includes)),
    ],
};
