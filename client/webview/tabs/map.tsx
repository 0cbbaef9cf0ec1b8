import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { drawKarnaughMap } from '../../../server/src/drawing/karnaugh-map.js';
import { Counts, Status, useOutput } from '../controls.js';
import { rowDigits, useInputs, withDigits } from '../inputs.js';
import { PictureView } from '../picture-view.js';
import { useStored } from '../store.js';
import { useRequest } from '../use-request.js';
import { useRowEditing } from '../use-row-editing.js';
import type { TabProps } from './tab.js';

const GROUPINGS = { sop: 'SOP cubes', esop: 'ESOP cubes', '': 'No cubes' };

export function MapTab(props: TabProps): JSX.Element {
    const { subject } = props;
    const [form, setForm] = useStored('mapForm', 'sop');
    const [output, outputPicker] = useOutput(subject);
    const [inputs, setInputs] = useInputs(subject);
    const editing = useRowEditing(props);
    const answer = useRequest('map', { key: subject.key, output, form });
    const { map, columns = [], size } = answer.value ?? {};
    const markedRow = parseInt(`0${columns.map((input) => inputs[input]).join('')}`, 2);
    const picture = useMemo(() => map && drawKarnaughMap(map, markedRow), [map, markedRow]);
    // A cell of a map that leaves inputs out stands for many rows.
    const isEditable = editing.isEditable(output) && columns.length === subject.inputs.length;

    const press = (id: string, key: string, withShift: boolean): void => {
        if (!map || answer.isPending) return;
        const row = Number(id);
        const digits = rowDigits(row, columns.length);
        if (key === 'Enter')
            setInputs(columns.reduce((all, input, column) => withDigits(all, input, digits[column]), inputs));
        if (isEditable) editing.press(output, row, map.values[row], key, withShift);
    };

    return (
        <>
            <div class="toolbar">
                {outputPicker}
                <select aria-label="Cubes" value={form} onChange={(event) => setForm(event.currentTarget.value)}>
                    {Object.entries(GROUPINGS).map(([id, title]) => (
                        <option key={id} value={id}>
                            {title}
                        </option>
                    ))}
                </select>
                <Counts items={[size]} />
                <Status answer={answer} />
            </div>
            {editing.refusal}
            {picture && <PictureView picture={picture} name="map" scope={subject.name} onPress={press} />}
            {picture && (
                <p class="notes" data-editable={isEditable && !answer.isPending}>
                    {isEditable
                        ? 'Click a cell to change it in the source; Shift+click for a don’t-care.'
                        : 'Cells can be edited where the source is a table, a truth string or a list of minterms.'}
                </p>
            )}
        </>
    );
}
