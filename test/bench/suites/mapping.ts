import { readFileSync, writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { formatOfFile, writeSubject } from '../../../server/src/formats/table.js';
import { createContext } from '../../../server/src/logic/context.js';
import { synthesize } from '../../../server/src/synthesis/table.js';
import { hasTool } from '../../support/environment.js';
import { benchFolder, geometricMean, printRow, readTsv, timed, timedProgram, type Suite } from '../suite.js';

const ABC = 'berkeley-abc';
const TARGETS = ['lut2', 'lut3', 'lut4', 'lut6'];

/** The `.names` of a BLIF file that have two or more inputs. */
function countCells(blif) {
    const lines = blif.replaceAll('\\\n', ' ').split('\n');
    return lines.filter((line) => line.startsWith('.names') && line.trim().split(/\s+/).length > 3).length;
}

function runAbc(file, target, folder) {
    const result = join(folder, 'peer.blif');
    const script = `read ${file}; strash; dc2; dc2; dch; if -K ${target.slice(3)} -a; mfs2; write_blif ${result}`;
    const { seconds } = timedProgram(ABC, ['-c', script]);
    return { cells: countCells(readFileSync(result, 'utf8')), seconds };
}

function checkWithAbc(file, blif, folder) {
    const result = join(folder, 'ours.blif');
    writeFileSync(result, blif);
    const { stdout } = timedProgram(ABC, ['-c', `cec -n ${file} ${result}`]);
    if (!stdout.includes('Networks are equivalent'))
        throw new Error(`ABC does not confirm the result for ${file}:\n${stdout}`);
}

async function runCase(file, target) {
    // Read anew for each run, so that none profits from the one before.
    const [design] = formatOfFile(file).read({ name: file, bytes: readFileSync(file) }, {}).designs;
    const { value, seconds } = timed(() => synthesize(design, target, createContext()));
    const { content } = await writeSubject({ design, netlist: value.netlist }, 'blif', createContext());
    return { blif: content, cells: countCells(content), seconds };
}

export const suite: Suite = {
    id: 'mapping',
    needsCorpus: true,
    async run({ corpus, includes, runPeers }) {
        const folder = benchFolder();
        const hasAbc = hasTool(ABC);
        const runs = [];
        printRow('file', 'target', 'cells', 'CPU s', 'ABC', 'ABC s', 'ratio');
        for (const row of readTsv(join(corpus, 'mapping.tsv'))) {
            const [file, name] = [join(corpus, row.file), basename(row.file, extname(row.file))];
            for (const target of includes(name) ? TARGETS : []) {
                const { blif, cells, seconds } = await runCase(file, target);
                if (hasAbc) checkWithAbc(file, blif, folder);
                const peer = hasAbc && runPeers ? runAbc(file, target, folder) : { cells: Number(row[target]) };
                const ratio = cells / peer.cells;
                runs.push({ name, target, ratio, seconds });
                printRow(
                    name,
                    target,
                    cells,
                    seconds.toFixed(2),
                    peer.cells,
                    peer.seconds?.toFixed(2) ?? '-',
                    ratio.toFixed(2),
                );
            }
        }
        return runs.length === 0 ? [] : summarize(runs, hasAbc);
    },
};

function summarize(runs, isChecked) {
    const highest = (list, field) => list.reduce((a, b) => (b[field] > a[field] ? b : a));
    const sizes = TARGETS.map((target) => {
        const own = runs.filter((run) => run.target === target);
        const [mean, worst] = [geometricMean(own.map((run) => run.ratio)), highest(own, 'ratio')];
        return {
            measure: `${target} cells against ABC: geometric mean, worst file`,
            measured: `${mean.toFixed(2)}, ${worst.ratio.toFixed(2)} (${worst.name})`,
            target: 'at most 0.85, 1.25',
            met: mean <= 0.85 && worst.ratio <= 1.25,
        };
    });
    const slowest = highest(runs, 'seconds');
    const megabytes = process.resourceUsage().maxRSS / 1024;
    return [
        ...sizes,
        {
            measure: 'Slowest mapping with its proof, CPU',
            measured: `${slowest.seconds.toFixed(1)} s (${slowest.name}, ${slowest.target})`,
            target: 'at most 10 s',
            met: slowest.seconds <= 10,
        },
        {
            measure: 'Peak memory of the process so far',
            measured: `${megabytes.toFixed(0)} MB`,
            target: 'at most 1 GB',
            met: megabytes <= 1024,
        },
        {
            measure: "Mappings confirmed by ABC's cec",
            measured: isChecked ? `${runs.length} of ${runs.length}` : 'none: ABC is not installed',
            target: 'all',
            met: isChecked,
        },
    ];
}
