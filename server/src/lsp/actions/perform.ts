import { MessageType, type WorkspaceEdit } from 'vscode-languageserver';
import { textOf } from '../../checks/text-changes.js';
import type { TextChange } from '../../language/model.js';
import { InputError, LimitError } from '../../logic/errors.js';
import { counted } from '../../logic/wording.js';
import { canChoose, choose, withProgress } from '../dialogs.js';
import type { Server } from '../server-state.js';
import { rangeOf, type Snapshot } from '../snapshots.js';
import type { Action, Place, Task } from './action.js';
import { limitPassedBy } from './source-limits.js';

/** A longer edit is announced first. */
const LONGEST_UNANNOUNCED = 100_000;

/** One edit, so one undo step. It names the version where the client can check that. */
export function workspaceEdit(server: Server, snapshot: Snapshot, changes: readonly TextChange[]): WorkspaceEdit {
    const { uri, version } = snapshot;
    const edits = changes.map(({ span, text }) => ({ range: rangeOf(snapshot, span), newText: text }));
    return server.client.workspace?.workspaceEdit?.documentChanges
        ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
        : { changes: { [uri]: edits } };
}

/** Refuses a request that was made for another version of the text. */
export async function snapshotAt(server: Server, uri: string, version: number): Promise<Snapshot> {
    const snapshot = await server.snapshot(uri);
    if (snapshot?.version !== version) throw new InputError('The text has changed, so nothing was rewritten.');
    return snapshot;
}

/** Runs an action and applies its edit, unless the text changed meanwhile. Tells whether it was applied. */
export async function perform(place: Place, action: Action, cancel: AbortController): Promise<boolean> {
    const { server, snapshot } = place;
    const name = action.title.replace(/(: .*|…)$/, '');
    const task: Task = { search: (work) => withProgress(server, name, cancel.signal, work) };
    const unwatch = cancelWhenChanged(place, () => {
        if (!cancel.signal.aborted) server.tell(MessageType.Warning, `${name}: cancelled, because the text changed.`);
        cancel.abort();
    });
    const changes = await (action.run ? action.run(task) : Promise.resolve(action.changes?.())).finally(unwatch);
    if (!changes || cancel.signal.aborted) return false;
    const limit = await limitPassedBy(snapshot.model, changes);
    if (limit) throw new LimitError(`${name}: not applied, because the new text could not be read. ${limit.message}`);
    if (!(await isWanted(server, action, changes))) return false;

    // The model is another one also where only an imported file has changed.
    if ((await server.snapshot(snapshot.uri))?.model !== snapshot.model || !server.isCurrent(snapshot)) {
        server.tell(MessageType.Warning, `${name}: not applied, because the text changed meanwhile. Choose it again.`);
        return false;
    }
    if (changes.every(({ span, text }) => textOf(snapshot.model.text, span) === text)) {
        server.tell(MessageType.Info, `${name}: it is written like that already.`);
        return false;
    }
    const edit = workspaceEdit(server, snapshot, changes);
    return (await server.connection.workspace.applyEdit({ label: name, edit })).applied;
}

/** An edit elsewhere lets the search finish, so that its result is in the cache for a second try. */
function cancelWhenChanged({ server, snapshot, start, end, definition }: Place, cancel: () => void): () => void {
    const watched = textOf(snapshot.model.text, definition?.span ?? { start, end });
    const stops = [
        server.onSnapshot(({ uri, model }) => {
            if (uri === snapshot.uri && !model.text.includes(watched)) cancel();
        }),
        server.onClose((uri) => {
            if (uri === snapshot.uri) cancel();
        }),
    ];
    return () => stops.forEach((stop) => stop());
}

async function isWanted(server: Server, action: Action, changes: readonly TextChange[]): Promise<boolean> {
    const length = changes.reduce((sum, { text }) => sum + text.length, 0);
    if (length <= LONGEST_UNANNOUNCED || !canChoose(server)) return true;
    const choices = [{ label: 'Insert it' }, { label: 'Leave the text as it is' }];
    const question = `${action.describeResult?.() ?? action.title}. That is ${counted(length, 'character')} of text.`;
    return (await choose(server, question, choices)) === choices[0];
}
