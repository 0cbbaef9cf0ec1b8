import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { drawCircuit } from '../../../server/src/drawing/circuit/draw.js';
import { Counts, Picker, Status, useAction } from '../controls.js';
import { request, send } from '../host.js';
import { useInputs, withDigits } from '../inputs.js';
import { PictureView } from '../picture-view.js';
import { useScoped, useStored } from '../store.js';
import { useRequest } from '../use-request.js';
import { Counterexamples, InputFields } from './circuit-inputs.js';
import { ModuleDetails } from './circuit-module.js';
import type { TabProps } from './tab.js';

const ARRAY = 'array:';

export function CircuitTab({ subject, catalogue, text, offset }: TabProps): JSX.Element {
    const { key } = subject;
    const [chosen, setOnto] = useStored('onto', '');
    const arrays = catalogue.arrays.map((form) => ({ ...form, id: ARRAY + form.id, title: `${form.title} array` }));
    const groups = { 'Universal modules': subject.modules, 'PLA arrays': arrays };
    const choices = [...subject.modules, ...catalogue.targets, ...arrays];
    const onto = (choices.find(({ id }) => id === chosen) ?? catalogue.targets[0]).id;
    const isArray = onto.startsWith(ARRAY);
    const scope = `${subject.name} ${onto}`;
    const revision = subject.modules.find(({ id }) => id === onto)?.key;
    const [unfolded, setUnfolded] = useScoped<string[]>('unfolded', scope, []);
    const [selected, select] = useScoped('selectedPart', `${key} ${onto}`, '');
    const [inputs, setInputs] = useInputs(subject);
    const [run, refusal] = useAction();

    const answer = useRequest('circuit', isArray ? undefined : { key, onto, unfolded }, { revision });
    const array = useRequest('array', isArray ? { key, form: onto.slice(ARRAY.length) } : undefined);
    const view = answer.value;
    const circuit = view && !answer.isPending ? view.id : undefined;
    const simulation = useRequest('simulate', view && { circuit: view.id, inputs });
    const litParts = useRequest(
        'partsAt',
        text && circuit !== undefined && offset !== undefined ? { circuit, offset, ...text } : undefined,
    ).value;
    const { value: values } = simulation;
    const picture = useMemo(
        () => view && drawCircuit(view.scene, { values, lit: new Set(litParts), selected }),
        [view, values, litParts, selected],
    );
    const selectedPart = view?.scene.parts.find(({ id }) => id === selected);

    const press = (id: string, pressed: string): void => {
        const part = view?.scene.parts.find((each) => each.id === id);
        if (!part || circuit === undefined || pressed !== 'Enter') return;
        if (part.kind === 'folded') return setUnfolded([...unfolded, id]);
        if (part.kind === 'input') {
            const input = Number(id.slice('input:'.length));
            return setInputs(withDigits(inputs, input, inputs[input] === '1' ? '0' : '1'));
        }
        select(id);
        if (text)
            run(
                request('sourceOf', { circuit, part: id }).then(
                    (source) => source && send({ type: 'reveal', ...source }),
                ),
            );
    };

    return (
        <>
            <div class="toolbar">
                <Picker label="Target" value={onto} choices={catalogue.targets} groups={groups} onPick={setOnto} />
                <Counts items={view?.counts ?? array.value?.notes ?? []} />
                {unfolded.length > 0 && <button onClick={() => setUnfolded([])}>Fold all</button>}
                <Status answer={isArray ? array : answer} />
            </div>
            {refusal}
            <Counterexamples subject={subject} text={text} />
            <InputFields
                subject={subject}
                isFolded={view?.scene.parts.some(({ kind }) => kind === 'folded') ?? false}
            />
            {array.value && <PictureView picture={array.value.picture} name="circuit" scope={scope} />}
            {picture && (
                <PictureView picture={picture} name="circuit" scope={`${scope} ${unfolded.length}`} onPress={press} />
            )}
            {circuit !== undefined && selectedPart?.kind === 'block' && selectedPart.cell !== undefined && (
                <ModuleDetails circuit={circuit} cell={selectedPart.cell} values={values} onClose={() => select('')} />
            )}
            {view && view.notes.length > 0 && (
                <ul class="notes" tabIndex={0} aria-label="Notes">
                    {view.notes.map((note) => (
                        <li key={note}>{note}</li>
                    ))}
                </ul>
            )}
        </>
    );
}
