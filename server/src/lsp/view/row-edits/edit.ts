import type { Expression } from '../../../language/syntax/tree.js';
import { range } from '../../../logic/bits.js';
import { bitName, groupPorts } from '../../../logic/ports.js';
import type { RowValue } from '../protocol.js';

export interface Edit {
    start: number;
    end: number;
    text: string;
}

/** The edits that give one output this value on this row, and change nothing else of the function. */
export type RowEditor = (row: number, value: RowValue) => Edit[];

export function replacing({ start, end }: { start: number; end: number }, text: string): Edit {
    return { start, end, text };
}

/** The ends of `3` or `4..7`; `undefined` for anything that would have to be computed. */
export function literalRange(item: Expression): [number, number] | undefined {
    const ends = item.$type === 'Range' ? [item.first, item.last] : [item, item];
    const [first, last] = ends.map((end) => (end.$type === 'Numeral' ? Number(end.text.replaceAll('_', '')) : NaN));
    return Number.isNaN(first + last) ? undefined : [first, last];
}

/** The bits that `a`, `x`, `x[2]` or `x[3..0]` stands for, if all of them are among `ports`. */
export function bitsNamedBy(expression: Expression, ports: readonly string[]): string[] {
    if (expression.$type === 'Name') {
        const port = groupPorts(ports).find(({ name }) => name === expression.text);
        return port ? ports.slice(port.first, port.first + (port.width ?? 1)) : [];
    }
    if (expression.$type !== 'Index' || expression.word.$type !== 'Name') return [];
    const word = expression.word.text;
    const [first, last] = literalRange(expression.index) ?? [NaN, NaN];
    const bits = range(Math.abs(last - first) + 1 || 0).map((step) =>
        bitName(word, first + Math.sign(last - first) * step),
    );
    return bits.every((bit) => ports.includes(bit)) ? bits : [];
}
