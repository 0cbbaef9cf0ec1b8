import { posix } from 'node:path';
import { MessageType } from 'vscode-languageserver';
import type { Subject } from '../formats/format.js';
import { FORMATS, formatOfFile } from '../formats/table.js';
import { FORMS } from '../forms/table.js';
import type { RunOptions } from '../jobs/pool.js';
import { ulmsInScope } from '../language/compile.js';
import type { Design } from '../logic/design.js';
import { formatPlace, InputError, type Warning } from '../logic/errors.js';
import { findEntry, type Entry } from '../logic/method.js';
import type { Ulm } from '../logic/ulm.js';
import { TARGETS } from '../synthesis/table.js';
import { abortOn, choose, reportingErrors, variantsOf, withProgress } from './dialogs.js';
import { EXPORT, IMPORT, type Choice, type ExportParams } from './protocol.js';
import type { Server, Snapshot } from './server-state.js';
import { TEST_BENCH, writeTestBench } from './testing/test-bench.js';

const MOST_WARNINGS = 3;

/** "Import as .bool", "Export…" and "Copy as…". The client reads and writes the files. */
export function registerExchange(server: Server): void {
    server.connection.onRequest(IMPORT, ({ name, base64 }, token) =>
        reportingErrors(server, () => importFile(server, name, Buffer.from(base64, 'base64'), abortOn(token).signal)),
    );
    server.connection.onRequest(EXPORT, (params, token) =>
        reportingErrors(server, () => exportDefinition(server, params, abortOn(token).signal)),
    );
}

async function importFile(
    server: Server,
    name: string,
    bytes: Uint8Array,
    cancel: AbortSignal,
): Promise<{ text: string } | undefined> {
    const readable = FORMATS.filter((format) => format.read);
    const known = readable.find((format) => format === formatOfFile(name));
    const format = known ?? (await choose(server, `Read ${name} as`, menuOf(readable)))?.entry;
    if (!format) return undefined;
    const read = (parameters: Record<string, string>): Promise<{ text: string; warnings: Warning[] }> =>
        withProgress(server, `Importing ${name}`, cancel, (options) =>
            server.pool.run(
                'import',
                { file: { name, bytes }, format: format.id, spelling: server.settings.spelling },
                { ...options, parameters },
            ),
        );
    let imported = await read({});
    // A warning says what the reader had to guess, so this is the moment to offer its options.
    if (imported.warnings.length > 0 && format.parameters) {
        const variants = [
            { label: 'Import it like this', values: async () => ({}) },
            ...variantsOf(server, format.parameters),
        ];
        const parameters = await (await choose(server, imported.warnings[0].message, variants))?.values();
        if (!parameters) return undefined;
        if (Object.keys(parameters).length > 0) imported = await read(parameters);
    }
    warn(server, imported.warnings);
    return { text: imported.text };
}

async function exportDefinition(
    server: Server,
    params: ExportParams,
    cancel: AbortSignal,
): Promise<{ fileName: string; base64: string } | undefined> {
    const snapshot = await server.snapshot(params.uri);
    const design = snapshot && (await chooseDesign(server, snapshot, snapshot.document.offsetAt(params.position)));
    if (!design) return undefined;
    const writable = [...FORMATS.filter((each) => each.write && !(params.textOnly && each.binary)), TEST_BENCH];
    const format = params.format
        ? findEntry(writable, params.format, 'format')
        : (await choose(server, `Write ${design.name} as`, menuOf(writable)))?.entry;
    const shape =
        format &&
        (await choose(
            server,
            `What the ${format.title} holds`,
            shapesOf(server, snapshot, design, format !== TEST_BENCH),
        ));
    if (!shape) return undefined;
    const { content, warnings } = await withProgress(
        server,
        `Writing ${design.name} as ${format.title}`,
        cancel,
        async (options) => {
            const subject = await shape.make(options);
            if (format === TEST_BENCH) return writeTestBench(server, subject, options);
            return server.pool.run(
                'write',
                { subject, format: format.id },
                { ...options, effort: server.settings.effort },
            );
        },
    );
    warn(server, warnings);
    const stem = design.name.replace(/[^\p{L}\p{N}_-]/gu, '_');
    const isSource = posix.basename(params.uri) === stem + format.extensions[0];
    const fileName = `${stem}${isSource ? '-exported' : ''}${format.extensions[0]}`;
    return { fileName, base64: Buffer.from(content).toString('base64') };
}

async function chooseDesign(server: Server, { model }: Snapshot, offset: number): Promise<Design | undefined> {
    const here = model.definitions.find(({ span }) => span.start <= offset && offset <= span.end);
    if (here && !here.design) throw new InputError(`${here.name} has errors, or takes its widths from each use.`);
    const choices = (here ? [here] : model.definitions).flatMap(({ name, design }) =>
        design ? { label: name, design } : [],
    );
    if (choices.length === 0) throw new InputError('This file has no complete definition.');
    return (await choose(server, 'Definition', choices))?.design;
}

function shapesOf(
    server: Server,
    snapshot: Snapshot,
    design: Design,
    withForms: boolean,
): (Choice & { make(options: RunOptions): Promise<Subject> })[] {
    const onto = (target: string | Ulm) => async (options: RunOptions) => ({
        design,
        netlist: (await server.results.netlist(design, target, options)).netlist,
    });
    const forms = FORMS.filter((form) => withForms && !form.obstacle?.(design)).map((form) => ({
        ...form,
        make: async (options: RunOptions) => ({ design, form: await server.results.form(design, form.id, options) }),
    }));
    const targets = TARGETS.filter((target) => target.id !== 'written' && !target.obstacle?.(design)).map((target) => ({
        ...target,
        make: onto(target.id),
    }));
    return [
        { label: 'As written', make: async () => ({ design }) },
        ...menuOf([...forms, ...targets]).map(({ entry, ...choice }) => ({ ...choice, make: entry.make })),
        ...ulmsInScope(snapshot.model).map((ulm) => ({ label: `${ulm.name} modules`, make: onto(ulm) })),
    ];
}

function menuOf<T extends Entry>(entries: readonly T[]): (Choice & { entry: T })[] {
    return entries
        .toSorted((a, b) => Number(a.menu === 'more') - Number(b.menu === 'more'))
        .map((entry) => ({ label: entry.title, detail: entry.summary, entry }));
}

function warn(server: Server, warnings: readonly Warning[]): void {
    const lines = warnings.map(({ message, place }) => (place ? `${formatPlace(place)}: ${message}` : message));
    for (const line of lines) server.connection.console.warn(line);
    const rest = lines.length > MOST_WARNINGS ? ` (${lines.length - MOST_WARNINGS} more in the log)` : '';
    if (lines.length > 0) server.tell(MessageType.Warning, lines.slice(0, MOST_WARNINGS).join(' ') + rest);
}
