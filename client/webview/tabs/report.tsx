import type { JSX } from 'preact';
import type { Choice } from '../../../server/src/lsp/view/protocol.js';
import { capitalized, Status, useOutput } from '../controls.js';
import { useRequest } from '../use-request.js';
import type { TabProps } from './tab.js';

export function ReportTab({ subject, catalogue }: TabProps): JSX.Element {
    const [output, outputPicker] = useOutput(subject);
    return (
        <>
            {outputPicker && <div class="toolbar">{outputPicker}</div>}
            <div class="scrolling" tabIndex={0}>
                <table aria-label="Facts" class="facts">
                    <tbody>
                        {catalogue.facts.map((fact) => (
                            <FactRow key={fact.id} subject={subject} fact={fact} output={output} />
                        ))}
                    </tbody>
                </table>
            </div>
        </>
    );
}

function FactRow({ subject, fact, output }: Pick<TabProps, 'subject'> & { fact: Choice; output: number }): JSX.Element {
    const answer = useRequest('fact', { key: subject.key, fact: fact.id, output }, { queued: true });
    return (
        <tr data-fact={fact.id} aria-busy={answer.isPending}>
            <th scope="row" title={fact.summary}>
                {capitalized(fact.title)}{' '}
                {answer.value?.isAboutAll && subject.outputs.length > 1 && <span class="faint">all outputs</span>}
            </th>
            <td>
                {answer.value?.text} <Status answer={answer} />
            </td>
        </tr>
    );
}
