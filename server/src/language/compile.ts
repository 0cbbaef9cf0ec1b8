/** From text to a model, for callers that have no editor. */
import { resolve } from 'node:path';
import { URI } from 'vscode-uri';
import type { Ulm } from '../logic/ulm.js';
import { LIBRARY } from './library.js';
import { ulmOf } from './lowering/circuit.js';
import { fileBehind, lowerFile } from './lowering/file.js';
import type { FileModel } from './model.js';
import type { SourceFile } from './source-file.js';
import { parseSource } from './syntax/parse.js';
import { Workspace } from './workspace.js';

/** Imports are read from disk, relative to `path`. */
export async function compileText(text: string, path: string = 'untitled.bool'): Promise<FileModel> {
    return compile(new Workspace().fileOf(parseSource(text, URI.file(resolve(path)).toString())));
}

/** A formula becomes the function `f` of the names in it. A whole definition is taken as it is. */
export async function compileFormula(text: string): Promise<FileModel> {
    return compile(new Workspace().fileOf(parseSource(text, URI.file(resolve('formula')).toString(), true)));
}

/** Every library file, with its assertions. */
export async function loadLibrary(): Promise<FileModel[]> {
    return Promise.all(LIBRARY.files().map(compile));
}

/** Among the model's own modules, then its imports, then the library. */
export function findUlm(name: string, model?: FileModel): Ulm | undefined {
    const unit = model ? fileBehind(model).find(name) : LIBRARY.find(name);
    return unit && ulmOf(unit);
}

/** The model's own and imported modules first. Without a model, those of the library. */
export function ulmsInScope(model?: FileModel): Ulm[] {
    const file = model ? fileBehind(model) : LIBRARY.files().at(0);
    return file?.visibleNames().flatMap((name) => findUlm(name, model) ?? []) ?? [];
}

async function compile(file: SourceFile): Promise<FileModel> {
    // The table of targets brings every method with it, and most files name none.
    const namesTargets = file.units.some(({ declaration }) => 'target' in declaration);
    const targets = namesTargets ? (await import('../synthesis/table.js')).TARGETS : [];
    return lowerFile(
        file,
        targets.map((target) => target.id),
    );
}
