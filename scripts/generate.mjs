// Produces the sources that are not checked in: the parser and the WebAssembly kernels.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const PARSER = 'server/src/language/generated/grammar.ts';
const KERNELS = 'server/src/logic/generated/kernels.ts';

function isStale(product, folder) {
    if (!existsSync(folder)) return false;
    if (!existsSync(product)) return true;
    return readdirSync(folder).some((file) => statSync(join(folder, file)).mtimeMs > statSync(product).mtimeMs);
}

function generateParser() {
    const args = ['node_modules/langium-cli/bin/langium.js', 'generate', '--file', 'grammar/langium-config.json'];
    // Standard output stays clean for `npm pack --json`.
    execFileSync(process.execPath, args, { stdio: ['ignore', process.stderr, process.stderr] });
    utimesSync(PARSER, new Date(), new Date());
}

async function generateKernels() {
    const { default: asc } = await import('assemblyscript/asc');
    let binary;
    const { error, stderr } = await asc.main(
        ['server/assembly/index.ts', '-O3', '--enable', 'simd', '--runtime', 'stub', '--outFile', 'kernels.wasm'],
        { writeFile: (_name, contents) => (binary = contents) },
    );
    if (error) throw new Error(stderr.toString());
    mkdirSync(dirname(KERNELS), { recursive: true });
    writeFileSync(KERNELS, `export const KERNELS_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`);
}

if (isStale(PARSER, 'grammar')) generateParser();
if (isStale(KERNELS, 'server/assembly')) await generateKernels();
