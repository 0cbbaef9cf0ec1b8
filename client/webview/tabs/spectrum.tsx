import type { JSX } from 'preact';
import type { Choice } from '../../../server/src/lsp/view/protocol.js';
import { Counts, Picker, Status, useOutput } from '../controls.js';
import { PictureView } from '../picture-view.js';
import { useStored } from '../store.js';
import { useRequest } from '../use-request.js';
import type { TabProps } from './tab.js';

const ORDERINGS: Choice[] = [
    { id: 'hadamard', title: 'Hadamard order', summary: 'The bits of an index select the inputs.', menu: 'everyday' },
    { id: 'sequency', title: 'sequency order', summary: 'By the number of changes of sign.', menu: 'everyday' },
    { id: 'paley', title: 'Paley order', summary: 'Hadamard order with the index reversed.', menu: 'everyday' },
    { id: 'harmuth', title: 'Harmuth order', summary: 'Sequency order, with time from the middle.', menu: 'everyday' },
];

const CODINGS: Choice[] = [
    { id: 'binary', title: 'values 0 and 1', summary: 'False counts as 0, and true as 1.', menu: 'everyday' },
    { id: 'signed', title: 'values +1 and −1', summary: 'False counts as +1, and true as −1.', menu: 'everyday' },
];

export function SpectrumTab({ subject }: TabProps): JSX.Element {
    const [ordering, setOrdering] = useStored('ordering', ORDERINGS[0].id);
    const [coding, setCoding] = useStored('coding', CODINGS[0].id);
    const [output, outputPicker] = useOutput(subject);
    const answer = useRequest('spectrum', { key: subject.key, output, ordering, coding });
    return (
        <>
            <div class="toolbar">
                <Picker label="Ordering" value={ordering} choices={ORDERINGS} onPick={setOrdering} />
                <Picker label="Coding" value={coding} choices={CODINGS} onPick={setCoding} />
                {outputPicker}
                <Counts items={answer.value?.notes ?? []} />
                <Status answer={answer} />
            </div>
            {answer.value && <PictureView picture={answer.value.picture} name="spectrum" scope={subject.name} />}
        </>
    );
}
