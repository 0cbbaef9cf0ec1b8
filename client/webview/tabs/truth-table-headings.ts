import { range } from '../../../server/src/logic/bits.js';
import { groupPorts } from '../../../server/src/logic/ports.js';

/** A single bit, or a word with its indices below its name. */
export interface Heading {
    name: string;
    side: 'input' | 'output';
    indices: number[];
    /** Of each column, in characters. */
    widths: number[];
}

export function headingsOf(bits: readonly string[], side: Heading['side']): Heading[] {
    return groupPorts(bits).map(({ name, width }) => {
        const length = [...name].length;
        if (width === undefined) return { name, side, indices: [], widths: [length] };
        const indices = range(width).reverse();
        return { name, side, indices, widths: indices.map((index) => Math.max(`${index}`.length, length / width)) };
    });
}
