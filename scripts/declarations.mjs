// Writes the type declarations that a user of the API can reach, and no others.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

export function writeDeclarations(entry, folder) {
    const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
    const overrides = {
        noEmit: false,
        declaration: true,
        emitDeclarationOnly: true,
        rootDir: dirname(entry),
        outDir: folder,
    };
    const program = ts.createProgram([entry], ts.parseJsonConfigFileContent(config, ts.sys, '.', overrides).options);
    const reached = new Set([resolve(entry)]);
    for (const source of reached) {
        program.emit(program.getSourceFile(source), (file, text) => {
            mkdirSync(dirname(file), { recursive: true });
            writeFileSync(file, text);
            for (const { fileName } of ts.preProcessFile(text).importedFiles) {
                if (!fileName.startsWith('.')) throw new Error(`The API's types must not need ${fileName}.`);
                reached.add(join(dirname(source), fileName.replace(/\.js$/, '.ts')));
            }
        });
    }
}
