/** Boolsmith for scripts. The work runs on the caller's thread, and every result is proved as in the editor. */
import { findFacts } from './facts/findings.js';
import { reportRows, type ReportRow } from './facts/report.js';
import { FACTS } from './facts/table.js';
import type { Subject } from './formats/format.js';
import { formatOfFile, FORMATS, writeSubject } from './formats/table.js';
import { decodeText } from './formats/text.js';
import { expressionSize, type ExpressionSize, type FormResult } from './forms/form.js';
import { minimize as runForm } from './forms/table.js';
import { compileFormula, compileText, findUlm } from './language/compile.js';
import type { FileModel } from './language/model.js';
import { comparisonOf, type Comparison } from './logic/comparison.js';
import { createContext, DEFAULT_SETTINGS, type Context, type Settings } from './logic/context.js';
import type { Design } from './logic/design.js';
import { compareDesigns } from './logic/equivalence.js';
import { BoolsmithError, UsageError, type Warning } from './logic/errors.js';
import { findEntry } from './logic/method.js';
import { netlistSize, type NetlistSize } from './logic/netlist.js';
import { matchPorts, type MatchOptions } from './logic/port-matching.js';
import type { Ulm } from './logic/ulm.js';
import { synthesize as runTarget, TARGETS } from './synthesis/table.js';
import type { TargetResult } from './synthesis/target.js';

export { BoolsmithError };
export type { Comparison, Design, FormResult, ReportRow, Settings, Subject, TargetResult, Ulm, Warning };

export interface ParseOptions {
    /** A format's id, or `formula` for a bare formula. The default follows `path`, or else is `bool`. */
    format?: string;
    /** Names the source in errors. Imports are resolved from it. */
    path?: string;
    parameters?: Settings['parameters'];
}

export interface Parsed {
    designs: Design[];
    /** The universal modules that the source declares. */
    modules: Ulm[];
    warnings: Warning[];
}

/** Reads designs from text or bytes. Rejects with a BoolsmithError that places the first error. */
export async function parse(source: string | Uint8Array, options: ParseOptions = {}): Promise<Parsed> {
    const { path, parameters = {} } = options;
    const id = options.format ?? (path && formatOfFile(path)?.id) ?? 'bool';
    if (id === 'bool' || id === 'formula') {
        const text = typeof source === 'string' ? source : decodeText(source);
        return parsedModel(await (id === 'bool' ? compileText(text, path) : compileFormula(text)), text, path);
    }
    const format = findEntry(FORMATS, id, 'format');
    if (!format.read) throw new UsageError(`${format.title} can be written but not read.`);
    const bytes = typeof source === 'string' ? new TextEncoder().encode(source) : source;
    return { ...format.read({ name: path ?? '<text>', bytes }, parameters), modules: [] };
}

/** One row per output. Without `facts`, the everyday ones. */
export function report(design: Design, facts?: readonly string[], settings?: Partial<Settings>): ReportRow[] {
    const ids = facts ?? FACTS.filter((fact) => fact.menu === 'everyday').map((fact) => fact.id);
    return reportRows(design, findFacts(design, ids, contextOf(settings)));
}

export function minimize(
    design: Design,
    form: string,
    settings?: Partial<Settings>,
): { design: Design; form: FormResult; size: ExpressionSize } {
    const result = runForm(design, form, contextOf(settings));
    return { design, form: result, size: expressionSize(result.expression) };
}

/** `onto` is a target's id, the name of a library module, or a parsed module. */
export function synthesize(
    design: Design,
    onto: string | Ulm,
    settings?: Partial<Settings>,
): TargetResult & { design: Design; size: NetlistSize } {
    const libraryModule =
        typeof onto === 'string' && !TARGETS.some(({ id }) => id === onto) ? findUlm(onto) : undefined;
    const result = runTarget(design, libraryModule ?? onto, contextOf(settings));
    return { ...result, design, size: netlistSize(result.netlist) };
}

/** Matches ports by name, and compares wherever both designs are specified. */
export function checkEquivalence(
    first: Design,
    second: Design,
    options: MatchOptions & Partial<Settings> = {},
): Comparison {
    const [left, right] = matchPorts(first, second, options);
    return comparisonOf(left, right, compareDesigns(left, right, contextOf(options)));
}

/** Writes `{ design }`, or a result of `minimize` or `synthesize`. */
export async function write(
    subject: Subject,
    format: string,
    settings?: Partial<Settings>,
): Promise<{ content: string | Uint8Array; warnings: Warning[] }> {
    return writeSubject(subject, format, contextOf(settings));
}

function contextOf({ effort, seed, parameters }: Partial<Settings> = {}): Context {
    return createContext({
        effort: effort ?? DEFAULT_SETTINGS.effort,
        seed: seed ?? DEFAULT_SETTINGS.seed,
        parameters: parameters ?? {},
    });
}

function parsedModel({ definitions, problems, source }: FileModel, text: string, file?: string): Parsed {
    const warnings: Warning[] = [];
    for (const { severity, code, message, span } of problems) {
        if (severity !== 'error' && severity !== 'warning') continue;
        const lines = text.slice(0, span.start).split(/\r\n?|\n/);
        const place =
            span.source === source
                ? { file, line: lines.length, column: lines[lines.length - 1].length + 1 }
                : { file: span.source };
        if (severity === 'error') throw new BoolsmithError(code === 'limit' ? 'limit' : 'input', message, place);
        warnings.push({ message, place });
    }
    return {
        designs: definitions.flatMap(({ design }) => design ?? []),
        modules: definitions.flatMap(({ ulm }) => ulm ?? []),
        warnings,
    };
}
