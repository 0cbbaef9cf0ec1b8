/** Joins files by their imports, and keeps each for as long as neither it nor what it imports changes. */
import { readFileSync, statSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { URI, Utils } from 'vscode-uri';
import { decodeText } from '../formats/text.js';
import { LimitError } from '../logic/errors.js';
import { checkLimit, LIMITS } from '../logic/limits.js';
import { LIBRARY } from './library.js';
import { describeCycle } from './post-order.js';
import { SourceFile, type Imported } from './source-file.js';
import { parseSource, type Syntax } from './syntax/parse.js';
import type { Import } from './syntax/tree.js';

type Failure = Exclude<Imported, SourceFile>;

const MOST_KEPT_FILES = 200;

export class Workspace {
    private readonly files = new LRUCache<string, SourceFile>({ max: MOST_KEPT_FILES });

    /** `openSyntax` gives the files that an editor holds, which may differ from those on disk. */
    constructor(private readonly openSyntax: (uri: string) => Syntax | undefined = () => undefined) {}

    /** Parses the next version of a text that is being edited. */
    reparse(text: string, uri: string): Syntax {
        return parseSource(text, uri, false, this.files.get(uri)?.syntax.statements ?? new Map());
    }

    fileOf(root: Syntax): SourceFile {
        const syntaxes = new Map<string, Syntax | Failure>([[root.source, root]]);
        // A Map's iterator also visits what is added on the way.
        for (const syntax of syntaxes.values()) {
            if ('root' in syntax)
                for (const uri of importsOf(syntax).values()) if (!syntaxes.has(uri)) syntaxes.set(uri, this.read(uri));
        }
        const built = new Map<string, SourceFile>();
        const build = (syntax: Syntax, depth: number): SourceFile => {
            const imports = new Map<Import, Imported>();
            for (const [statement, uri] of importsOf(syntax)) {
                const target = syntaxes.get(uri) as Syntax | Failure;
                if (!('root' in target)) imports.set(statement, target);
                else
                    imports.set(
                        statement,
                        refusal(syntax, target, syntaxes, depth) ?? built.get(uri) ?? build(target, depth + 1),
                    );
            }
            const kept = this.files.get(syntax.source);
            const isCurrent =
                kept?.syntax === syntax &&
                [...imports].every(([statement, now]) => isSame(kept.imports.get(statement), now));
            const file = isCurrent ? kept : new SourceFile(syntax, LIBRARY, imports);
            if (kept && !isCurrent) [file.previous, kept.previous] = [kept.previous ?? kept, undefined];
            this.files.set(syntax.source, file);
            built.set(syntax.source, file);
            return file;
        };
        return build(root, 0);
    }

    private read(uri: string): Syntax | Failure {
        const open = this.openSyntax(uri);
        if (open) return open;
        const { scheme, fsPath } = URI.parse(uri);
        try {
            const status = scheme === 'file' ? statSync(fsPath, { throwIfNoEntry: false }) : undefined;
            if (!status?.isFile()) return { code: 'missing-import', message: `There is no file ${fsPath}.` };
            checkLimit(LIMITS.fileSize, status.size, 'The imported file');
            const text = decodeText(readFileSync(fsPath));
            const kept = this.files.get(uri)?.syntax;
            return kept?.text === text ? kept : parseSource(text, uri);
        } catch (error) {
            if (error instanceof LimitError) return { code: 'limit', message: error.message };
            return { code: 'missing-import', message: `The file ${fsPath} cannot be read.` };
        }
    }
}

/** The URI of each import of a file. */
export function importsOf({ root, source }: Syntax): Map<Import, string> {
    const statements = root.declarations.filter((declaration) => declaration.$type === 'Import');
    const resolve = (path: string): string =>
        Utils.resolvePath(Utils.dirname(URI.parse(source)), path.replaceAll('\\', '/')).toString();
    return new Map(statements.map((statement) => [statement, resolve(statement.path.text)]));
}

function isSame(before: Imported | undefined, now: Imported): boolean {
    return (
        before === now ||
        (before !== undefined && 'message' in before && 'message' in now && before.message === now.message)
    );
}

/** Every import on a cycle is refused, so that a file means the same wherever the reading starts. */
function refusal(
    from: Syntax,
    to: Syntax,
    syntaxes: ReadonlyMap<string, Syntax | Failure>,
    depth: number,
): Failure | undefined {
    const { maximum } = LIMITS.nesting;
    if (depth >= maximum) return { code: 'limit', message: `Imports go deeper than the nesting limit of ${maximum}.` };
    const paths = new Map([[to.source, [from.source]]]);
    for (const [uri, path] of paths) {
        const syntax = syntaxes.get(uri) as Syntax | Failure;
        if (syntax === from) {
            const names = path.map((each) => Utils.basename(URI.parse(each)));
            return { code: 'circular-import', message: `These files import each other: ${describeCycle(names)}.` };
        }
        if ('root' in syntax)
            for (const next of importsOf(syntax).values()) if (!paths.has(next)) paths.set(next, [...path, uri]);
    }
    return undefined;
}
