import type { FormResult } from '../../forms/form.js';
import { FORMS } from '../../forms/table.js';
import { InputError } from '../../logic/errors.js';
import { findEntry } from '../../logic/method.js';
import { reportingErrors } from '../dialogs.js';
import type { Server } from '../server-state.js';
import { placeAt } from './action.js';
import { applies, formAction } from './forms.js';
import { perform, snapshotAt } from './perform.js';
import { definitionTarget } from './targets.js';

export interface FormRequest {
    uri: string;
    version: number;
    /** Of the definition. */
    name: string;
    form: string;
    /** The result to write, in place of a new search. */
    result?: FormResult;
}

/** Rewrites a whole definition, as its code action does. Tells the user why where it gives false. */
export async function applyForm(
    server: Server,
    { uri, version, name, form: id, result }: FormRequest,
): Promise<boolean> {
    const applied = await reportingErrors(server, async () => {
        const snapshot = await snapshotAt(server, uri, version);
        const form = findEntry(FORMS, id, 'form');
        const definition = snapshot.model.definitions.find((each) => each.name === name);
        if (!definition) throw new InputError(`${name} is not defined in this file.`);
        const place = placeAt(server, snapshot, definition.span.start, definition.span.end);
        const target = definitionTarget(place, definition);
        if (!target || !applies(form, target)) throw new InputError(`${name} cannot be written as ${form.title}.`);
        const action = formAction(server, target, form);
        const run = result ? async () => target.write(result.expression) : action.run;
        return perform(place, { ...action, run }, new AbortController());
    });
    return applied === true;
}
