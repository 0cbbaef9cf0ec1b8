import { MOST_MAP_INPUTS } from '../../drawing/karnaugh-map.js';
import { signalTexts } from '../../formats/bool/names.js';
import { printFormula } from '../../formats/bool/print-formula.js';
import { describeResult } from '../../forms/form.js';
import { range } from '../../logic/bits.js';
import { literalFormula } from '../../logic/cover.js';
import { selectOutputs, usedInputs, withInputs } from '../../logic/design.js';
import { InputError } from '../../logic/errors.js';
import { chain } from '../../logic/formula.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { counted } from '../../logic/wording.js';
import { workspaceEdit } from '../actions/perform.js';
import type { Handlers } from './session.js';
import { rowEditors } from './row-edits/row-editor.js';

/** The truth table and the Karnaugh map, and the edits made through them. */
export const TABLE_REQUESTS: Handlers<'rows' | 'map' | 'editable' | 'editRow'> = {
    rows(session, { key, first, count }, options) {
        const { design } = session.subject(key);
        checkLimit(LIMITS.truthTable, design.inputs.length, design.name);
        return session.server.pool.run('tableRows', { design, first, count }, options);
    },

    async map(session, { key, output, form }, options) {
        const { design: whole, spelling } = session.subject(key);
        const single = selectOutputs(whole, [output]);
        const { name } = single.outputs[0];
        const isSmall = whole.inputs.length <= MOST_MAP_INPUTS;
        const columns = isSmall ? range(whole.inputs.length) : usedInputs(single);
        if (columns.length > MOST_MAP_INPUTS)
            throw new InputError(
                `${name} reads ${counted(columns.length, 'input')}. A Karnaugh map has at most ${MOST_MAP_INPUTS}.`,
            );

        const design = isSmall ? single : withInputs(single, columns);
        const { pool, results } = session.server;
        const [values] = await pool.run('tableRows', { design, first: 0, count: 2 ** columns.length }, options);
        const result =
            form === '' ? undefined : (await session.searches.run(results.lazyForm(design, form), options)).value;
        const texts = signalTexts(whole.inputs);
        const names = columns.map((input) => texts[input]);
        const cubes = (result?.expression.kind === 'cover' ? result.expression.cover.cubes : []).map(
            ({ literals }) => ({
                literals,
                text: printFormula(chain('and', literals.map(literalFormula)), names, spelling),
            }),
        );
        return { map: { name, inputs: design.inputs, values, cubes }, columns, size: result && describeResult(result) };
    },

    async editable(session, { key, version }) {
        const current = await session.inText(key, version);
        if (!current || current.design.inputs.length > LIMITS.truthTable.maximum) return [];
        return rowEditors(current.snapshot.model, current.definition, current.design).map(Boolean);
    },

    async editRow(session, { key, version, output, row, value }) {
        const current = await session.inText(key, version);
        const stale = new InputError('The text has changed since this was drawn, so it was not edited.');
        if (!current) throw stale;
        const { snapshot, definition, design } = current;
        const edit = rowEditors(snapshot.model, definition, design)[output];
        if (!edit) throw new InputError('Only a table, a truth string or a list of minterms can be edited by row.');
        const { server } = session;
        const { text, source } = snapshot.model;
        const lineBreak = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
        const changes = edit(row, value).map((each) => ({
            span: { source, start: each.start, end: each.end },
            text: each.text.replace(/\r\n?|\n/g, lineBreak),
        }));
        const change = { label: `Set row ${row}`, edit: workspaceEdit(server, snapshot, changes) };
        if (!server.isCurrent(snapshot) || !(await server.connection.workspace.applyEdit(change)).applied) throw stale;
        return null;
    },
};
