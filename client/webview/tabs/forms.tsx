import type { JSX } from 'preact';
import type { Choice } from '../../../server/src/lsp/view/protocol.js';
import { capitalized, Status, useAction } from '../controls.js';
import { request } from '../host.js';
import { useRequest } from '../use-request.js';
import type { TabProps } from './tab.js';

export function FormsTab({ subject: { key }, catalogue, text }: TabProps): JSX.Element {
    const [run, refusal] = useAction();
    const apply = text && ((form: string) => run(request('applyForm', { key, form, ...text })));
    return (
        <>
            {refusal}
            <div class="scrolling">
                <table aria-label="Forms" class="forms">
                    <thead>
                        <tr>
                            <th>Form</th>
                            <th class="number">Terms</th>
                            <th class="number">Letters</th>
                            <th>Result is</th>
                            <td />
                        </tr>
                    </thead>
                    {catalogue.forms.map((form) => (
                        <FormRows key={form.id} subjectKey={key} form={form} apply={apply} />
                    ))}
                </table>
            </div>
        </>
    );
}

interface RowProps {
    subjectKey: string;
    form: Choice;
    apply?(form: string): void;
}

function FormRows({ subjectKey, form, apply }: RowProps): JSX.Element {
    const answer = useRequest('form', { key: subjectKey, form: form.id }, { queued: true });
    const result = answer.value;
    return (
        <tbody data-form={form.id} aria-busy={answer.isPending}>
            <tr>
                <th scope="row" title={form.summary}>
                    {capitalized(form.title)}
                </th>
                <td class="number">{result?.terms}</td>
                <td class="number">{result?.letters}</td>
                <td class={result?.label.startsWith('minimal') ? 'label proved' : 'label faint'}>{result?.label}</td>
                <td class="number">
                    {result && (
                        <button
                            aria-label={`Apply ${form.title}`}
                            disabled={!apply || answer.isPending}
                            onClick={() => apply?.(form.id)}
                        >
                            Apply
                        </button>
                    )}
                </td>
            </tr>
            <tr>
                <td colSpan={5}>
                    {result && <pre>{result.text}</pre>}
                    {result && result.notes.length > 0 && <div class="faint">{result.notes.join(' · ')}</div>}
                    <Status answer={answer} />
                </td>
            </tr>
        </tbody>
    );
}
