import { fileBehind } from '../../../language/lowering/file.js';
import type { Definition, FileModel } from '../../../language/model.js';
import type { Design } from '../../../logic/design.js';
import { bitsNamedBy, type RowEditor } from './edit.js';
import { formulaEditor } from './formula-rows.js';
import { tableEditor } from './table-rows.js';

/** For each output that is written as a table, a truth string or a list of rows, the way to change one row. */
export function rowEditors(model: FileModel, { span }: Definition, design: Design): (RowEditor | undefined)[] {
    const declaration = fileBehind(model).syntax.root.declarations.find(({ start }) => start === span.start);
    if (declaration?.$type !== 'LogicDefinition') return [];
    if (declaration.formula) return design.outputs.length === 1 ? [formulaEditor(model.text, declaration.formula)] : [];

    const outputs = design.outputs.map(({ name }) => name);
    const editors = new Map<string, RowEditor | undefined>();
    for (const statement of declaration.body?.items ?? []) {
        if (statement.$type === 'Table') {
            for (const [name, editor] of tableEditor(model.text, statement, design.inputs, outputs))
                editors.set(name, editor);
        } else if (statement.$type === 'Assignment' && statement.targets.length === 1) {
            const editor = formulaEditor(model.text, statement.value);
            const bits = editor ? bitsNamedBy(statement.targets[0], outputs) : [];
            if (bits.length === 1) editors.set(bits[0], editor);
        }
    }
    return outputs.map((name) => editors.get(name));
}
