import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface BenchOptions {
    /** The folder with pla/, blif/ and the peers' tables. Always set for a suite that `needsCorpus`. */
    corpus: string;
    /** Whether `--only` lets this file or case through. */
    includes(name: string): boolean;
    /** False with `--recorded`: take the peers' figures from the corpus tables instead of running them. */
    runPeers: boolean;
}

/** One line of the closing summary. A missed target is reported; a wrong result throws. */
export interface Outcome {
    measure: string;
    measured: string;
    target: string;
    met: boolean;
}

export interface Suite {
    id: string;
    needsCorpus?: boolean;
    run(options: BenchOptions): Promise<Outcome[]> | Outcome[];
}

/** The rows of a tab-separated file, keyed by its header. */
export function readTsv(file) {
    const [header, ...rows] = readFileSync(file, 'utf8')
        .trim()
        .split('\n')
        .map((line) => line.split('\t'));
    return rows.map((row) => Object.fromEntries(header.map((column, index) => [column, row[index]])));
}

export function geometricMean(values) {
    return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** CPU seconds of this process, which a busy machine disturbs far less than elapsed time. */
export function timed(work) {
    const before = process.cpuUsage();
    const value = work();
    const { user, system } = process.cpuUsage(before);
    return { value, seconds: (user + system) / 1e6 };
}

/** Runs a program and gives its output and its CPU seconds, or a status of 124 after `timeoutSeconds`. */
export function timedProgram(command, args, timeoutSeconds = 600) {
    const script = 'TIMEFORMAT="%3U %3S"; time timeout "$@"';
    const { status, stdout, stderr } = spawnSync(
        'bash',
        ['-c', script, 'bash', String(timeoutSeconds), command, ...args],
        {
            encoding: 'utf8',
            maxBuffer: 2 ** 28,
        },
    );
    const lines = stderr.trimEnd().split('\n');
    const [user, system] = lines.pop().split(' ').map(Number);
    return { status, stdout, stderr: lines.join('\n'), seconds: user + system };
}

/** Prints one row as soon as it is known, in columns of a fixed width. */
export function printRow(name, ...cells) {
    console.log([String(name).padEnd(16), ...cells.map((cell) => String(cell).padStart(10))].join(' '));
}

/** A folder that is removed when the benchmark ends. */
export function benchFolder() {
    const folder = mkdtempSync(join(tmpdir(), 'boolsmith-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
    return folder;
}
