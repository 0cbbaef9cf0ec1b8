/** The names that one file declares and sees. */
import { bind, type Binding } from './binder.js';
import { isBuiltIn } from './built-ins/table.js';
import type { Lowered } from './lowering/circuit.js';
import type { FileModel } from './model.js';
import { Reporter, type Extent } from './problems.js';
import type { Syntax } from './syntax/parse.js';
import type { Declaration, Import, Name } from './syntax/tree.js';

/** What is in scope everywhere. */
export interface Library {
    find(name: string): Unit | undefined;
    files(): readonly SourceFile[];
}

/** The file that an import leads to, or why it leads to none. */
export type Imported = SourceFile | { code: 'missing-import' | 'circular-import' | 'limit'; message: string };

/** One declaration of a file, with what has been worked out about it so far. */
export class Unit {
    /** The result of lowering, for each list of widths and constants that it has been used with. */
    readonly lowered = new Map<string, Lowered>();
    /** Set once all that it uses is lowered, or cannot be. */
    isPrepared = false;
    isRecursive = false;
    private bound?: Binding;

    constructor(
        readonly file: SourceFile,
        readonly declaration: Declaration,
    ) {}

    get name(): Name | undefined {
        return 'name' in this.declaration ? this.declaration.name : undefined;
    }

    get binding(): Binding {
        return (this.bound ??= bind(this));
    }

    /** The text of the doc comment just before it. */
    get documentation(): string | undefined {
        const { text, comments } = this.file.syntax;
        const comment = comments[countBefore(comments, this.declaration.start) - 1] as Extent | undefined;
        if (
            !comment ||
            !text.startsWith('/**', comment.start) ||
            text.slice(comment.end, this.declaration.start).trim()
        )
            return undefined;
        return (
            text
                .slice(comment.start + 3, comment.end - 2)
                .replace(/^[ \t]*\*? ?/gm, '')
                .trim() || undefined
        );
    }
}

export class SourceFile {
    readonly units: Unit[];
    /** For imports and the names of declarations. */
    readonly reporter: Reporter;
    /** Names whose declaration or import is broken. Their uses are not reported again. */
    readonly doubtful = new Set<string>();
    unknownNames = 0;
    /** The version before the last edits, until this one has taken over what it can. */
    previous?: SourceFile;
    /** Set by lowering. */
    model?: FileModel;
    private readonly named = new Map<string, Unit>();

    constructor(
        readonly syntax: Syntax,
        readonly library: Library,
        readonly imports: ReadonlyMap<Import, Imported> = new Map(),
    ) {
        this.reporter = new Reporter(syntax.source);
        this.units = syntax.root.declarations.map((declaration) => new Unit(this, declaration));
        const places = new Map<string, Name>();
        const declare = (name: Name, unit: Unit | undefined): void => {
            const earlier = places.get(name.text);
            if (earlier) {
                const related = [{ span: this.reporter.span(earlier), message: 'The first one is here.' }];
                return this.reporter.report('duplicate-name', name, `'${name.text}' is declared twice.`, { related });
            }
            places.set(name.text, name);
            if (unit) this.named.set(name.text, unit);
            else this.doubtful.add(name.text);
        };
        for (const unit of this.units) {
            const { declaration, name } = unit;
            if (name) declare(name, unit);
            if (declaration.$type === 'Import')
                for (const each of declaration.names) declare(each, this.resolveImport(declaration, each));
        }
        for (const statement of syntax.broken) {
            const around = syntax.root.declarations[countBefore(syntax.root.declarations, statement.start + 1) - 1] as
                Declaration | undefined;
            if (!around || around.end <= statement.start) for (const name of statement.names) this.doubtful.add(name);
        }
    }

    /** Among its own declarations and its imports. */
    findHere(name: string): Unit | undefined {
        return this.named.get(name);
    }

    /** Its own names shadow the built-in functions, and those the library. */
    find(name: string): Unit | undefined {
        return (
            this.named.get(name) ?? (this.doubtful.has(name) || isBuiltIn(name) ? undefined : this.library.find(name))
        );
    }

    visibleNames(): string[] {
        return [...new Set([this, ...this.library.files()].flatMap((file) => [...file.named.keys()]))];
    }

    /** The declaration around an offset, its end included. */
    unitAt(offset: number): Unit | undefined {
        const unit = this.units[countBefore(this.syntax.root.declarations, offset + 1) - 1] as Unit | undefined;
        return unit && offset <= unit.declaration.end ? unit : undefined;
    }

    brokenWithin({ start, end }: Extent): Syntax['broken'] {
        const { broken } = this.syntax;
        return broken.slice(countBefore(broken, start), countBefore(broken, end));
    }

    private resolveImport(statement: Import, name: Name): Unit | undefined {
        const imported = this.imports.get(statement);
        if (!(imported instanceof SourceFile)) {
            if (imported) this.reporter.report(imported.code, statement.path, imported.message);
            return undefined;
        }
        const unit = imported.findHere(name.text);
        if (unit) return unit;
        const path = statement.path.text;
        if (imported.doubtful.has(name.text))
            this.reporter.report('broken-definition', name, `'${name.text}' has errors in ${path}.`);
        else {
            const fixes = this.reporter.respellings(name, name.text, imported.named.keys());
            this.reporter.report('missing-import', name, `${path} has no '${name.text}'.`, { fixes });
        }
        return undefined;
    }
}

/** How many of some extents in source order start before an offset. */
export function countBefore(extents: readonly Extent[], offset: number): number {
    let low = 0;
    for (let high = extents.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (extents[middle].start < offset) low = middle + 1;
        else high = middle;
    }
    return low;
}
