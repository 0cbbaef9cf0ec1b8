import type { CodeLens } from 'vscode-languageserver';
import type { Server, Snapshot } from '../server-state.js';
import { rangeOf } from '../snapshots.js';
import type { Lens } from './lens.js';
import { LENSES } from './table.js';

/** Further down a long file, a lens gets its title when it scrolls into view. */
const TITLED_AT_ONCE = 100;

export function registerCodeLenses(server: Server): void {
    const listed = new WeakMap<Snapshot, Lens[]>();
    const lensesOf = (snapshot: Snapshot): Lens[] => {
        const lenses = listed.get(snapshot) ?? LENSES.flatMap((source) => source.lenses(server, snapshot));
        listed.set(snapshot, lenses);
        return lenses;
    };
    server.connection.onCodeLens(async ({ textDocument: { uri } }) => {
        const snapshot = await server.snapshot(uri);
        return (
            snapshot &&
            lensesOf(snapshot).map(({ span, command }, index): CodeLens => {
                const range = rangeOf(snapshot, { start: span.start, end: span.start });
                return index < TITLED_AT_ONCE
                    ? { range, command: command() }
                    : { range, data: { uri, version: snapshot.version, index } };
            })
        );
    });
    server.connection.onCodeLensResolve(async (lens) => {
        if (lens.command) return lens;
        const snapshot = await server.snapshot(lens.data.uri);
        const current =
            snapshot && snapshot.version === lens.data.version ? lensesOf(snapshot)[lens.data.index] : undefined;
        return { ...lens, command: current?.command() ?? { title: '…', command: '' } };
    });
}
