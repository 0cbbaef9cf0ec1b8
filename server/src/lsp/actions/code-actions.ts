import type { CodeAction, CodeActionParams } from 'vscode-languageserver';
import type { TextChange } from '../../language/model.js';
import { BoolsmithError, withinLimits } from '../../logic/errors.js';
import { Lane } from '../background.js';
import { diagnosticOf } from '../diagnostics.js';
import { abortOn, canChoose, choose, reportingErrors } from '../dialogs.js';
import { OPEN_VIEW_COMMAND } from '../protocol.js';
import type { Server } from '../server-state.js';
import { placeAt, type Action, type Place } from './action.js';
import { perform, snapshotAt, workspaceEdit } from './perform.js';
import { ACTION_SOURCES } from './table.js';

export const RUN_ACTION_COMMAND = 'boolsmith.runAction';

interface ActionArgument {
    uri: string;
    version: number;
    start: number;
    end: number;
    id: string;
}

const MORE = 'more';

/** An action carries its edit where that is known, and otherwise a command that ends in `workspace/applyEdit`. */
export function registerCodeActions(server: Server): void {
    const sizes = new Lane();
    server.connection.onCodeAction(async ({ textDocument, range, context }: CodeActionParams) => {
        const snapshot = await server.snapshot(textDocument.uri);
        if (!snapshot) return [];
        const { document } = snapshot;
        const place = placeAt(server, snapshot, document.offsetAt(range.start), document.offsetAt(range.end));
        const actions = actionsAt(place);
        const anticipated = actions.flatMap((action) => action.anticipate ?? []);
        void sizes.follow(anticipated, 100);

        const isAsked = (action: Action): boolean =>
            context.only?.some((kind) => `${action.kind}.${action.id}.`.startsWith(`${kind}.`)) ?? true;
        const asked = actions
            .map((action): Action => (action.isAlsoFix && !isAsked(action) ? { ...action, kind: 'quickfix' } : action))
            .filter(isAsked);
        const everyday = asked.filter((action) => action.menu === 'everyday');
        const more = asked.filter((action) => action.menu === 'more');
        const folded: Action = { id: MORE, title: 'More…', menu: 'more', kind: 'refactor.rewrite' };
        const isFolded = more.length > 1 && canChoose(server) && isAsked(folded);
        return [...everyday, ...(isFolded ? [folded] : more)].map((action) => codeActionOf(place, action));
    });
    server.onClose(() => sizes.stop());
    server.connection.onExecuteCommand(({ command, arguments: given }, token) =>
        reportingErrors(server, async () => {
            if (command !== RUN_ACTION_COMMAND || !given?.[0]) return false;
            const { uri, version, start, end, id } = given[0] as ActionArgument;
            const place = placeAt(server, await snapshotAt(server, uri, version), start, end);
            const actions = actionsAt(place);
            const action = id === MORE ? await chooseMore(server, actions) : actions.find((each) => each.id === id);
            return action !== undefined && perform(place, action, abortOn(token));
        }),
    );
}

function actionsAt(place: Place): Action[] {
    return ACTION_SOURCES.flatMap((source) => withinLimits(() => source(place)) ?? []);
}

async function chooseMore(server: Server, actions: readonly Action[]): Promise<Action | undefined> {
    const choices = actions
        .filter((action) => action.menu === 'more')
        .map((action) => ({ label: action.title, detail: action.detail, action }));
    return (await choose(server, 'More rewrites', choices))?.action;
}

/** An action that is refused stays in the menu, and says why when it is chosen. */
function knownChanges(action: Action): TextChange[] | undefined {
    try {
        return action.changes?.();
    } catch (error) {
        if (error instanceof BoolsmithError) return undefined;
        throw error;
    }
}

function codeActionOf({ server, snapshot, start, end }: Place, action: Action): CodeAction {
    const { id, title, fixes, view } = action;
    const kind = action.kind === 'quickfix' ? action.kind : `${action.kind}.${id}`;
    const diagnostics = fixes && [diagnosticOf(snapshot, fixes)];
    if (view) return { title, kind, diagnostics, command: { title, command: OPEN_VIEW_COMMAND, arguments: [view] } };
    const changes = knownChanges(action);
    const isPreferred = fixes?.fixes?.length === 1 || undefined;
    if (changes) return { title, kind, diagnostics, isPreferred, edit: workspaceEdit(server, snapshot, changes) };
    const argument: ActionArgument = { uri: snapshot.uri, version: snapshot.version, start, end, id };
    return { title, kind, diagnostics, command: { title, command: RUN_ACTION_COMMAND, arguments: [argument] } };
}
