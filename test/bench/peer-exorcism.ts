import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parsePla } from '../../server/src/formats/pla/parse.js';
import { timedProgram } from './suite.js';

const ABC = 'berkeley-abc';
const TIMEOUT_SECONDS = 120;

/** The CPU seconds that ABC takes to start and end, or `undefined` if it is not installed. */
export function abcStartUpSeconds() {
    const runs = [1, 2, 3].map(() => timedProgram(ABC, ['-c', 'quit']));
    return runs[0].status === 0 ? Math.min(...runs.map(({ seconds }) => seconds)) : undefined;
}

/** ABC's EXORCISM-4 on a copy of a PLA's ON-set with one row per line, which is all that it reads. */
export function exorcism(file, folder) {
    const { inputCount, outputCount, rows } = parsePla({ name: file, bytes: readFileSync(file) });
    const [input, output] = [join(folder, 'on-set.pla'), join(folder, 'abc.pla')];
    const lines = rows.map((row) => `${row.inputs} ${row.outputs.replace(/[^1]/g, '0')}`);
    writeFileSync(input, [`.i ${inputCount}`, `.o ${outputCount}`, ...lines, '.e', ''].join('\n'));
    rmSync(output, { force: true });
    const script = `read_pla ${input}; strash; &get -n; &exorcism ${output}`;
    const { status, seconds } = timedProgram(ABC, ['-c', script], TIMEOUT_SECONDS);
    return status === 0 ? { ...plaSize(readFileSync(output, 'utf8')), seconds } : undefined;
}

export function plaSize(text) {
    const products = text.match(/^[01-]+(?=\s)/gm) ?? [];
    return { products: products.length, literals: products.join('').replaceAll('-', '').length };
}
