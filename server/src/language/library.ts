/** The `.bool` files of server/library. Each is parsed when a name in it is first needed. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { packagePath } from '../package-root.js';
import { SourceFile, type Library, type Unit } from './source-file.js';
import { parseSource } from './syntax/parse.js';

/** Library declarations start their line, so they can be found without parsing. */
const DECLARED_NAME = /^(?:(?:module|ulm|const) +)?(\w+|`[^`\n]+`) *[(=]/gm;

class FolderLibrary implements Library {
    private entries?: { names: Set<string>; open: () => SourceFile }[];

    find(name: string): Unit | undefined {
        return this.load()
            .find((entry) => entry.names.has(name))
            ?.open()
            .findHere(name);
    }

    files(): SourceFile[] {
        return this.load().map((entry) => entry.open());
    }

    private load(): NonNullable<FolderLibrary['entries']> {
        if (this.entries) return this.entries;
        const folder = packagePath('server', 'library');
        const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.bool')) : [];
        return (this.entries = names.sort().map((name) => {
            const path = join(folder, name);
            const text = readFileSync(path, 'utf8');
            let file: SourceFile | undefined;
            return {
                names: new Set(Array.from(text.matchAll(DECLARED_NAME), (match) => match[1].replaceAll('`', ''))),
                open: () => (file ??= new SourceFile(parseSource(text, URI.file(path).toString()), this)),
            };
        }));
    }
}

export const LIBRARY: Library = new FolderLibrary();
