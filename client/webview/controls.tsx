import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Choice, Subject } from '../../server/src/lsp/view/protocol.js';
import { useScoped } from './store.js';
import type { Answer } from './use-request.js';

export function capitalized(title: string): string {
    return title.charAt(0).toUpperCase() + title.slice(1);
}

interface PickerProps {
    label: string;
    value: string;
    choices: readonly Choice[];
    /** Further groups, by heading, with their titles as they are. What is not everyday goes after "More". */
    groups?: Record<string, readonly Choice[]>;
    onPick(id: string): void;
}

export function Picker({ label, value, choices, groups, onPick }: PickerProps): JSX.Element {
    const option = ({ id, title, summary }: Choice): JSX.Element => (
        <option key={id} value={id} title={summary}>
            {groups && !choices.some((choice) => choice.id === id) ? title : capitalized(title)}
        </option>
    );
    const onMenu = (wanted: Choice['menu'], members: readonly Choice[]): Choice[] =>
        members.filter(({ menu }) => menu === wanted);
    const further = Object.entries(groups ?? {});
    const headed = [
        ...further.map(([heading, members]) => [heading, onMenu('everyday', members)] as const),
        ['More', onMenu('more', choices)] as const,
        ...further.map(([heading, members]) => [`More: ${heading}`, onMenu('more', members)] as const),
    ];
    return (
        <select aria-label={label} value={value} onChange={(event) => onPick(event.currentTarget.value)}>
            {onMenu('everyday', choices).map(option)}
            {headed.map(
                ([heading, members]) =>
                    members.length > 0 && (
                        <optgroup key={heading} label={heading}>
                            {members.map(option)}
                        </optgroup>
                    ),
            )}
        </select>
    );
}

/** The chosen output, and the picker for it. With `allLabel`, -1 stands for all outputs, and is the default. */
export function useOutput({ name, outputs }: Subject, allLabel?: string): [number, ComponentChildren] {
    const [chosen, choose] = useScoped(allLabel ? 'outputOrAll' : 'output', name, '');
    const output = allLabel ? outputs.indexOf(chosen) : Math.max(0, outputs.indexOf(chosen));
    const picker = outputs.length > 1 && (
        <select
            aria-label="Output"
            value={outputs[output] ?? ''}
            onChange={(event) => choose(event.currentTarget.value)}
        >
            {allLabel && <option value="">{allLabel}</option>}
            {outputs.map((each) => (
                <option key={each} value={each}>
                    {each}
                </option>
            ))}
        </select>
    );
    return [output, picker];
}

/** The progress or the failure of a request; nothing once it has been answered in full. */
export function Status({ answer }: { answer: Answer<unknown> }): JSX.Element | null {
    if (answer.isPending) {
        return (
            <span class="status working" role="status">
                {answer.progress ?? '…'}{' '}
                {answer.progress !== undefined && (
                    <button class="link" onClick={answer.stop ?? answer.cancel}>
                        {answer.stop ? 'Stop' : 'Cancel'}
                    </button>
                )}
            </span>
        );
    }
    if (answer.error === undefined && !answer.wasStopped) return null;
    const message = answer.error ?? 'Stopped early.';
    return (
        <span class="status" role="status">
            {message}{' '}
            {/^(Cancelled|Stopped)\b/.test(message) && (
                <button class="link" onClick={answer.retry}>
                    Run again
                </button>
            )}
        </span>
    );
}

export function Counts({ items }: { items: readonly (string | undefined)[] }): JSX.Element {
    return <span class="counts">{items.filter(Boolean).join(' · ')}</span>;
}

/** Runs an action that may be refused, and gives the banner that says why it was. */
export function useAction(): [(action: Promise<unknown>) => void, ComponentChildren] {
    const [refusal, setRefusal] = useState<string>();
    const run = (action: Promise<unknown>): void => {
        setRefusal(undefined);
        action.catch((error: Error) => setRefusal(error.message));
    };
    const banner = refusal && (
        <p class="banner" role="alert">
            {refusal}{' '}
            <button class="link" onClick={() => setRefusal(undefined)}>
                Dismiss
            </button>
        </p>
    );
    return [run, banner];
}
