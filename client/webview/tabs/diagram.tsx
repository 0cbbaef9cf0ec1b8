import type { JSX } from 'preact';
import { Counts, Picker, Status, useOutput } from '../controls.js';
import { PictureView } from '../picture-view.js';
import { useStored } from '../store.js';
import { useRequest } from '../use-request.js';
import type { TabProps } from './tab.js';

export function DiagramTab({ subject, catalogue }: TabProps): JSX.Element {
    const [diagram, setDiagram] = useStored('diagram', catalogue.diagrams[0].id);
    const [output, outputPicker] = useOutput(subject, 'All outputs');
    const answer = useRequest('diagram', { key: subject.key, diagram, output: output < 0 ? undefined : output });
    return (
        <>
            <div class="toolbar">
                <Picker label="Diagram" value={diagram} choices={catalogue.diagrams} onPick={setDiagram} />
                {outputPicker}
                <Counts items={answer.value?.notes ?? []} />
                <Status answer={answer} />
            </div>
            {answer.value && (
                <PictureView
                    picture={answer.value.picture}
                    name="diagram"
                    scope={`${subject.name} ${diagram} ${output}`}
                />
            )}
        </>
    );
}
