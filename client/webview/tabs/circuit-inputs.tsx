import type { JSX } from 'preact';
import { groupPorts, type Port } from '../../../server/src/logic/ports.js';
import type { Subject } from '../../../server/src/lsp/view/protocol.js';
import { useInputs, withDigits } from '../inputs.js';
import { store } from '../store.js';
import { useRequest } from '../use-request.js';
import type { TabProps } from './tab.js';

const MOST_FIELDS = 512;
const WIDEST_BINARY = 8;

/** One button for each failed assertion. */
export function Counterexamples({ subject, text }: Pick<TabProps, 'subject' | 'text'>): JSX.Element {
    const failures = useRequest('counterexamples', text && { key: subject.key, ...text }).value ?? [];
    return (
        <>
            {failures.map(({ assertion, inputs }, index) => (
                <p key={index} class="banner">
                    <code>{assertion}</code> fails.{' '}
                    <button class="link" onClick={() => store('inputs', inputs)}>
                        Load counterexample
                    </button>
                </p>
            ))}
        </>
    );
}

/** Words take a number. In a folded circuit, where some inputs are not drawn, single bits get a switch too. */
export function InputFields({ subject, isFolded }: { subject: Subject; isFolded: boolean }): JSX.Element | null {
    const [inputs, setInputs] = useInputs(subject);
    const ports = groupPorts(subject.inputs).filter(({ width }) => isFolded || width !== undefined);
    if (ports.length === 0) return null;
    const field = ({ name, first, width }: Port): JSX.Element => {
        const digits = inputs.slice(first, first + (width ?? 1));
        const set = (replacement: string): void => setInputs(withDigits(inputs, first, replacement));
        if (width === undefined) {
            return (
                <button key={name} aria-pressed={digits === '1'} onClick={() => set(digits === '1' ? '0' : '1')}>
                    {name}
                </button>
            );
        }
        const shown = width <= WIDEST_BINARY ? `0b${digits}` : `0x${BigInt(`0b${digits}`).toString(16).toUpperCase()}`;
        const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
            const parsed = wordDigits(currentTarget.value, width);
            currentTarget.setCustomValidity(
                parsed ? '' : `Enter a number of at most ${width} bits, such as 1, 0x1 or 0b1.`,
            );
            if (parsed) set(parsed);
            else currentTarget.reportValidity();
        };
        return (
            <label key={name}>
                {name}{' '}
                <input value={shown} size={Math.min(20, Math.max(shown.length, 2 + width / 4))} onChange={onChange} />
            </label>
        );
    };
    return (
        <div class="toolbar fields" role="group" aria-label="Inputs">
            {ports.slice(0, MOST_FIELDS).map(field)}
        </div>
    );
}

function wordDigits(text: string, width: number): string | undefined {
    const number = text.replace(/[\s_]/g, '');
    if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(number)) return undefined;
    const digits = BigInt(number).toString(2);
    return digits.length <= width ? digits.padStart(width, '0') : undefined;
}
