import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import './generate.mjs';
import { writeNotices } from './notices.mjs';

const common = {
    bundle: true,
    minify: !process.argv.includes('--debug'),
    outdir: 'dist',
    logLevel: 'warning',
    metafile: true,
};

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
    // Split into chunks, so that a command loads the parser or the layout engine only when it needs them.
    build({
        ...common,
        entryPoints: {
            cli: 'server/src/cli/main.ts',
            server: 'server/src/lsp/main.ts',
            worker: 'server/src/jobs/worker.ts',
            api: 'server/src/api.ts',
        },
        platform: 'node',
        target: 'node20',
        format: 'esm',
        splitting: true,
        chunkNames: 'chunks/[name]-[hash]',
        outExtension: { '.js': '.mjs' },
        // The CommonJS dependencies expect `require` and `__filename`.
        define: { __filename: 'import.meta.filename' },
        banner: {
            js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
        },
    }),
    build({
        ...common,
        entryPoints: { extension: 'client/extension/main.ts' },
        platform: 'node',
        target: 'node20',
        format: 'cjs',
        external: ['vscode'],
        outExtension: { '.js': '.cjs' },
    }),
    build({ ...common, entryPoints: { webview: 'client/webview/main.ts' }, format: 'iife', target: 'es2022' }),
]);
writeNotices(
    results.map((result) => result.metafile),
    'THIRD-PARTY-NOTICES.txt',
);
if (process.argv.includes('--types'))
    (await import('./declarations.mjs')).writeDeclarations('server/src/api.ts', 'dist/types');
