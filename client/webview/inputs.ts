import type { Subject } from '../../server/src/lsp/view/protocol.js';
import { useStored } from './store.js';

/**
 * The simulated inputs as a string of 0 and 1, which is also the number of a row. They are kept by name,
 * so they survive an edit, and the circuit, the table and the map agree on them.
 */
export function useInputs({ inputs }: Subject): [string, (digits: string) => void] {
    const [values, setValues] = useStored<Record<string, boolean>>('inputs', {});
    return [
        inputs.map((name) => (values[name] === true ? '1' : '0')).join(''),
        (digits) =>
            setValues(
                Object.fromEntries(inputs.flatMap((name, index) => (digits[index] === '1' ? [[name, true]] : []))),
            ),
    ];
}

export function withDigits(digits: string, first: number, replacement: string): string {
    return digits.slice(0, first) + replacement + digits.slice(first + replacement.length);
}

export function rowDigits(row: number, inputCount: number): string {
    return inputCount === 0 ? '' : row.toString(2).padStart(inputCount, '0');
}
