/** Time and memory of reading long `.bool` files, each in a process of its own with a 512 MB heap. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { range } from '../../../server/src/logic/bits.js';
import { Random } from '../../../server/src/logic/random.js';
import { benchFolder, printRow, timedProgram, type Suite } from '../suite.js';

const INPUTS = range(24).map((index) => `x${index}`);

function formulaOf(terms) {
    const random = new Random(1);
    const literal = (input) => (random.fraction() < 0.5 ? '!' : '') + INPUTS[input];
    const product = () =>
        range(4)
            .map((group) => literal(6 * group + Math.floor(6 * random.fraction())))
            .join(' & ');
    return `f(${INPUTS.join(', ')}) =\n      ${range(terms).map(product).join('\n    | ')}\n`;
}

function chainOf(gates, isReversed) {
    const lets = range(gates).map(
        (index) => `    let t${index + 1} = t${index} ${'&^|'[index % 3]} ${INPUTS[index % INPUTS.length]}\n`,
    );
    return `module Chain(t0, ${INPUTS.join(', ')}) -> (y) {\n${(isReversed ? lets.reverse() : lets).join('')}    y = t${gates}\n}\n`;
}

const CASES = [
    { name: 'formula', unit: 'terms', sizes: [10_000, 100_000], textOf: formulaOf },
    { name: 'chain', unit: 'gates', sizes: [5_000, 50_000], textOf: (gates) => chainOf(gates, false) },
    { name: 'reversed-chain', unit: 'gates', sizes: [5_000, 50_000], textOf: (gates) => chainOf(gates, true) },
];

/** Start-up is left out, since it would flatter the ratio. */
const MEASURE = `
const { compileText } = await import(process.argv[2]);
const text = (await import('node:fs')).readFileSync(process.argv[1], 'utf8');
const heap = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
await compileText('f(a) = a');
const [heapBefore, before] = [heap(), process.cpuUsage()];
const model = await compileText(text);
const { user, system } = process.cpuUsage(before);
const megabytes = heap() - heapBefore;
if (!model.definitions[0].design) throw new Error(model.problems[0].message);
console.log(JSON.stringify({ seconds: (user + system) / 1e6, megabytes }));`;

function measure(path, compiler) {
    const options = ['--max-old-space-size=512', '--expose-gc', '--input-type=module'];
    const { status, stdout, stderr } = timedProgram(process.execPath, [
        ...options,
        '-e',
        MEASURE,
        path,
        pathToFileURL(compiler).href,
    ]);
    if (status !== 0) throw new Error(`${path} was not read: ${stderr}`);
    return JSON.parse(stdout);
}

export const suite: Suite = {
    id: 'scaling',
    run({ includes }) {
        const folder = benchFolder();
        const compiler = join(folder, 'compile.mjs');
        const banner = { js: "const require = (await import('node:module')).createRequire(import.meta.url);" };
        buildSync({
            entryPoints: ['server/src/language/compile.ts'],
            outfile: compiler,
            bundle: true,
            platform: 'node',
            format: 'esm',
            banner,
        });
        printRow('case', 'size', 'CPU s', 'kept MB');
        return CASES.filter(({ name }) => includes(name)).map(({ name, unit, sizes, textOf }) => {
            const [small, large] = sizes.map((size) => {
                const path = join(folder, `${name}-${size}.bool`);
                writeFileSync(path, textOf(size));
                const result = measure(path, compiler);
                printRow(name, size, result.seconds.toFixed(2), result.megabytes.toFixed(1));
                return result;
            });
            const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
            return {
                measure: `${name} of ${sizes[1]} ${unit} against ${sizes[0]}, in a 512 MB heap`,
                measured: `${time.toFixed(1)} times the time, ${memory.toFixed(1)} times the memory`,
                target: 'about 10 times each',
                met: time <= 15 && memory <= 15,
            };
        });
    },
};
