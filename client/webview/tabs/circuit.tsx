import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { drawCircuit } from '../../../server/src/drawing/circuit/draw.js';
import { drawFaults } from '../../../server/src/drawing/circuit/faults.js';
import { Counts, Picker, Status, useAction } from '../controls.js';
import { request, send } from '../host.js';
import { useInputs, withDigits } from '../inputs.js';
import { PictureView } from '../picture-view.js';
import { useScoped, useStored } from '../store.js';
import { useRequest } from '../use-request.js';
import { FaultPanel } from './circuit-faults.js';
import { Counterexamples, InputFields } from './circuit-inputs.js';
import { ModuleDetails } from './circuit-module.js';
import { useSimulation } from './circuit-simulation.js';
import type { TabProps } from './tab.js';
import { useFaults } from './use-faults.js';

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
    const [selected, select] = useScoped('selectedPart', `${key} ${onto} ${revision}`, '');
    const [lastUnfolded, setLastUnfolded] = useScoped<number | undefined>('unfoldedSignal', scope, undefined);
    const [showsFaults, setShowsFaults] = useStored('showsFaults', false);
    const [run, refusal] = useAction();

    const array = useRequest('array', isArray ? { key, form: onto.slice(ARRAY.length) } : undefined);
    const answer = useRequest('circuit', isArray ? undefined : { key, onto, unfolded }, { revision });
    const [inputs, setInputs] = useInputs(subject);
    const [testInputs, setTestInputs] = useScoped('testInputs', scope, answer.value?.testInputs ?? '');
    const { view, values } = useSimulation(answer, inputs + testInputs);
    const faults = useFaults(
        subject,
        showsFaults ? view : undefined,
        `${key} ${onto} ${revision}`,
        inputs + testInputs,
    );
    const circuit = answer.isPending ? undefined : answer.value?.id;
    const cursor = circuit && text && offset !== undefined ? { circuit, offset, ...text } : undefined;
    const lit = useRequest('partsAt', cursor).value;
    const picture = useMemo(() => {
        const marks = { values, lit: new Set(lit), selected };
        return (
            view &&
            (showsFaults ? drawFaults(view.scene, { ...marks, ...faults.marks }) : drawCircuit(view.scene, marks))
        );
    }, [view, values, lit, selected, showsFaults, faults.marks]);
    const parts = view?.scene.parts ?? [];
    const selectedPart = parts.find(({ id }) => id === selected);

    const anchor = parts.find(
        ({ outputs }) => unfolded.length > 0 && outputs.some(({ signal }) => signal === lastUnfolded),
    );
    const hasDetails = circuit !== undefined && selectedPart?.kind === 'block';

    const turnOver = (digits: string, index: number): string =>
        withDigits(digits, index, digits[index] === '1' ? '0' : '1');
    const load = (test: string): void => {
        setInputs(test.slice(0, inputs.length));
        setTestInputs(test.slice(inputs.length));
    };
    const press = (id: string, pressed: string): void => {
        faults.press(id, pressed);
        const part = parts.find((each) => each.id === id);
        if (!part || !circuit || pressed !== 'Enter') return;
        const input = Number(id.slice('input:'.length));
        if (part.kind === 'folded') {
            setUnfolded([...unfolded, id]);
            setLastUnfolded(part.outputs.at(0)?.signal);
        } else if (part.kind === 'input' && input < inputs.length) setInputs(turnOver(inputs, input));
        else if (part.kind === 'input') setTestInputs(turnOver(testInputs, input - inputs.length));
        else {
            select(id);
            run(
                request('sourceOf', { circuit, part: id }).then(
                    (source) => source && send({ type: 'reveal', ...source }),
                ),
            );
        }
    };

    return (
        <>
            <div class="toolbar">
                <Picker label="Target" value={onto} choices={catalogue.targets} groups={groups} onPick={setOnto} />
                {!isArray && (
                    <button
                        aria-pressed={showsFaults}
                        title="Mark stuck-at faults, and inject one"
                        onClick={() => setShowsFaults(!showsFaults)}
                    >
                        Faults
                    </button>
                )}
                <Counts items={view ? [view.size] : (array.value?.notes ?? [])} />
                {unfolded.length > 0 && <button onClick={() => setUnfolded([])}>Fold all</button>}
                <Status answer={isArray ? array : answer} />
            </div>
            {refusal}
            <Counterexamples subject={subject} text={text} />
            {view && <InputFields subject={subject} isFolded={parts.some(({ kind }) => kind === 'folded')} />}
            {array.value && <PictureView picture={array.value.picture} name="circuit" scope={scope} />}
            {picture && (
                <PictureView
                    picture={picture}
                    name="circuit"
                    scope={`${scope} ${view?.id.unfolded.length}`}
                    anchor={anchor}
                    onPress={press}
                />
            )}
            {hasDetails && selectedPart.cell !== undefined && (
                <ModuleDetails circuit={circuit} cell={selectedPart.cell} values={values} onClose={() => select('')} />
            )}
            {!hasDetails && faults.view && <FaultPanel faults={faults} scope={scope} onLoad={load} />}
            {!hasDetails && view && view.notes.length > 0 && (
                <ul class="notes" tabIndex={0} aria-label="Notes">
                    {view.notes.map((note) => (
                        <li key={note}>{note}</li>
                    ))}
                </ul>
            )}
        </>
    );
}
