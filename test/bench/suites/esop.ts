import { join } from 'node:path';
import { checkedSize, minimizeCorpusFile } from '../checked-cover.js';
import { abcStartUpSeconds, exorcism } from '../peer-exorcism.js';
import { benchFolder, geometricMean, printRow, readTsv, timedProgram, type Suite } from '../suite.js';

/** Its ESOP has 2^65 - 1 products, so the target is a quick refusal. */
const TOO_LARGE = 'o64';
const PAST_A_LIMIT = 3;
const PRINT_PEAK_MEMORY =
    'data:text/javascript,process.on("exit",()=>console.error("peak kB",process.resourceUsage().maxRSS))';

/** The whole command, start-up and proof included. */
function runCommand(file) {
    const command = ['dist/cli.mjs', 'minimize', file, '--form', 'esop', '--to', 'pla'];
    const run = timedProgram(process.execPath, ['--import', PRINT_PEAK_MEMORY, ...command]);
    return { ...run, megabytes: Number([...run.stderr.matchAll(/peak kB (\d+)/g)].at(-1)?.[1]) / 1024 };
}

/** ABC is not run on the files that the table says it gives up on. */
function peerResult(row, file, folder, startUpSeconds) {
    if (row.esop_abc === '-') return undefined;
    if (startUpSeconds === undefined)
        return { products: +row.esop_abc, literals: +row.esop_abc_literals, seconds: +row.esop_abc_s };
    const result = exorcism(file, folder);
    return result && { ...result, seconds: Math.max(0, result.seconds - startUpSeconds) };
}

function atMost(measure, value, target, digits = 3, remark = '') {
    return {
        measure,
        measured: `${value.toFixed(digits)}${remark}`,
        target: `at most ${target}`,
        met: value <= target,
    };
}

function outcomesOf(results) {
    const compared = results.filter(({ abc }) => abc);
    const ratio = (measure, rows, effort, size, target) =>
        rows.length === 0
            ? []
            : atMost(
                  measure,
                  geometricMean(rows.map((row) => row[effort][size] / row.abc[size])),
                  target,
                  3,
                  ` (${rows.length} files)`,
              );
    const highest = (measure, valueOf, target, digits) => {
        const [worst] = results.toSorted((a, b) => valueOf(b) - valueOf(a));
        return worst ? atMost(measure, valueOf(worst), target, digits, ` (${worst.name})`) : [];
    };
    const seconds = (who) => compared.reduce((sum, row) => sum + row[who].seconds, 0);
    const above = compared.filter(({ normal, abc }) => normal.products > abc.products);
    const withDontCares = (flag) => compared.filter(({ dontCares }) => dontCares === flag);
    return [
        atMost(
            'ESOP: files with more products than ABC',
            above.length,
            0,
            0,
            above.map(({ name }) => ` ${name}`).join(),
        ),
        ratio("ESOP products over ABC's, without don't-cares", withDontCares('no'), 'normal', 'products', 0.95),
        ratio("ESOP products over ABC's, with don't-cares", withDontCares('yes'), 'normal', 'products', 0.85),
        ratio("ESOP literals over ABC's", compared, 'normal', 'literals', 1),
        ratio("ESOP products over ABC's, quick effort", compared, 'quick', 'products', 1),
        compared.length > 0
            ? atMost("ESOP total time over ABC's, quick effort", seconds('quick') / seconds('abc'), 0.5)
            : [],
        highest('ESOP: most CPU seconds for a file', ({ normal }) => normal.seconds, 5, 2),
        highest('ESOP: most megabytes for a file', ({ normal }) => normal.megabytes, 500, 0),
        results
            .filter(({ abc }) => !abc)
            .map(({ name, normal }) => ({
                measure: `ESOP of ${name}, where ABC gives up`,
                measured: `${normal.products} products`,
                target: 'finishes',
                met: true,
            })),
    ].flat();
}

export const suite: Suite = {
    id: 'esop',
    needsCorpus: true,
    run({ corpus, includes, runPeers }) {
        const folder = benchFolder();
        const startUpSeconds = runPeers ? abcStartUpSeconds() : undefined;
        if (startUpSeconds === undefined) console.log("ABC's figures are the recorded ones, with its start-up.");
        printRow('', 'ABC', 'literals', 'seconds', 'quick', 'seconds', 'normal', 'literals', 'seconds', 'MB', 'ratio');
        const results = [];
        const refusals = [];
        for (const row of readTsv(join(corpus, 'two-level.tsv')).filter(({ name }) => includes(name))) {
            const { name } = row;
            const file = join(corpus, `pla/${name}.pla`);
            const { status, stdout, stderr, seconds, megabytes } = runCommand(file);
            if (name === TOO_LARGE && status === PAST_A_LIMIT) {
                refusals.push(atMost(`ESOP of ${name}: CPU seconds until it is refused`, seconds, 1, 2));
                continue;
            }
            if (status !== 0) throw new Error(`The ESOP of ${name} failed: ${stderr}`);
            const normal = { ...checkedSize(corpus, name, stdout, folder), seconds, megabytes };
            const quick = minimizeCorpusFile(corpus, name, 'esop', 'quick', folder);
            const abc = peerResult(row, file, folder, startUpSeconds);
            results.push({ name, dontCares: row.dont_cares, abc, quick, normal });
            printRow(
                name,
                ...(abc ? [abc.products, abc.literals, abc.seconds.toFixed(2)] : ['-', '-', '-']),
                ...[quick.products, quick.seconds.toFixed(2)],
                ...[normal.products, normal.literals, seconds.toFixed(2), megabytes.toFixed(0)],
                abc ? (normal.products / abc.products).toFixed(3) : '-',
            );
        }
        return [...outcomesOf(results), ...refusals];
    },
};
