import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expressionSize } from '../../../server/src/forms/form.js';
import { minimize } from '../../../server/src/forms/table.js';
import { popcount, range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { MINIMUM_SOPS } from '../../forms/sop/arithmetic-functions.js';
import { designOfFunction, randomDesign } from '../../support/functions.js';
import { benchFolder, geometricMean, printRow, readTsv, timed, timedProgram, type Suite } from '../suite.js';

const REPORT_MEMORY = 'process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS}`))';

export const suite: Suite = {
    id: 'sop',
    needsCorpus: true,
    run(options) {
        printRow('file', 'products', 'literals', 'proved', 'Espresso', 'ratio', 'minimum', 'CPU s', 'Espresso s', 'MB');
        const folder = benchFolder();
        const files = readTsv(join(options.corpus, 'two-level.tsv'))
            .filter(({ name }) => options.includes(name))
            .map((row) => minimizeFile(options.corpus, row, folder));
        return [
            ...(files.length > 0 ? corpusOutcomes(files) : []),
            ...(options.includes('table-6.1') ? [tableOutcome()] : []),
            ...(options.includes('eight-inputs') ? [smallFunctionOutcome()] : []),
        ];
    },
};

/** Runs the whole command, proof and start-up included, and checks its cover with the corpus's own checker. */
function minimizeFile(corpus, { name, sop_espresso, sop_espresso_s, sop_minimum }, folder) {
    const [specification, cover] = [join(corpus, 'pla', `${name}.pla`), join(folder, `${name}.pla`)];
    const command = ['dist/cli.mjs', 'minimize', specification, '--form', 'sop', '--to', 'pla', '-o', cover];
    const { status, stderr, seconds } = timedProgram(process.execPath, [
        '--import',
        `data:text/javascript,${REPORT_MEMORY}`,
        ...command,
    ]);
    if (status !== 0) throw new Error(`${name}: ${stderr}`);
    const check = spawnSync('python3', [join(corpus, '../tools/cover_check.py'), specification, cover], {
        encoding: 'utf8',
    });
    if (check.status !== 0) throw new Error(`${name}: ${check.stdout}${check.stderr}`);
    const [products, literals] = check.stdout.match(/\d+/g).map(Number);
    const megabytes = Math.round(
        Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map((match) => Number(match[1]))) / 1024,
    );
    const isProved = stderr.includes('minimal in products');
    const [espresso, minimum] = [Number(sop_espresso), Number(sop_minimum)];
    const ratio = espresso ? (products / espresso).toFixed(3) : '-';
    printRow(
        name,
        products,
        literals,
        isProved ? 'yes' : 'no',
        sop_espresso,
        ratio,
        sop_minimum,
        seconds.toFixed(2),
        sop_espresso_s,
        megabytes,
    );
    return { name, products, isProved, espresso, minimum, seconds, megabytes };
}

function corpusOutcomes(files) {
    const compared = files.filter(({ espresso }) => espresso);
    const count = (list, test) => list.filter(test).length;
    const above = count(compared, ({ products, espresso }) => products > espresso);
    const below = count(compared, ({ products, espresso }) => products < espresso);
    const ratio = geometricMean(compared.map(({ products, espresso }) => products / espresso));
    const known = files.filter(({ minimum }) => minimum);
    const reached = count(known, ({ products, minimum }) => products === minimum);
    const worst = (key) => files.reduce((a, b) => (b[key] > a[key] ? b : a));
    return [
        {
            measure: 'SOP products against Espresso',
            measured: `above on ${above} and below on ${below} of ${compared.length} files; ratio ${ratio.toFixed(3)}`,
            target: 'above on none',
            met: above === 0,
        },
        {
            measure: 'SOP equals the published minimum',
            measured: `${reached} of ${known.length} files; own proof on ${count(files, (file) => file.isProved)} of all ${files.length}`,
            target: '90%',
            met: reached >= 0.9 * known.length,
        },
        {
            measure: 'SOP, CPU time of the command',
            measured: `at most ${worst('seconds').seconds.toFixed(2)} s (${worst('seconds').name})`,
            target: '5 s',
            met: worst('seconds').seconds <= 5,
        },
        {
            measure: 'SOP, peak memory',
            measured: `at most ${worst('megabytes').megabytes} MB (${worst('megabytes').name})`,
            target: '500 MB',
            met: worst('megabytes').megabytes <= 500,
        },
    ];
}

function tableOutcome() {
    const reached = MINIMUM_SOPS.filter(([name, products, design]) => {
        const { expression, minimalIn } = minimize(design(), 'sop', createContext());
        const { terms, letters } = expressionSize(expression);
        printRow(name, terms, letters, minimalIn ? 'yes' : 'no', '-', '-', products);
        return terms <= products;
    });
    const { length } = MINIMUM_SOPS;
    return {
        measure: "SOP sizes of Sasao's Table 6.1",
        measured: `${reached.length} of ${length}`,
        target: 'all',
        met: reached.length === length,
    };
}

/** Random functions of several densities, and symmetric ones, which have the most primes. */
function smallFunctionOutcome() {
    const designs = [
        ...range(120).map((seed) => randomDesign(seed, 8, 1, [0, 0.3, 0.6][seed % 3], [0.3, 0.5, 0.7, 0.9][seed % 4])),
        ...range(256).map((counts) => designOfFunction(8, 1, (row) => ((2 * counts) >> popcount(row)) & 1)),
    ];
    const run = (design) => 1000 * timed(() => minimize(design, 'sop', createContext())).seconds;
    // The first round warms up the compiler, as the editor's workers are warm.
    designs.forEach(run);
    const times = designs.map((design) => Math.min(run(design), run(design))).sort((a, b) => a - b);
    return {
        measure: 'SOP of one output of 8 inputs, with its proof',
        measured: `median ${times[times.length >> 1].toFixed(1)} ms, at most ${times.at(-1).toFixed(1)} ms`,
        target: '50 ms',
        met: times.at(-1) < 50,
    };
}
