import { EXDC, writeBlif } from './blif/write.js';
import { readBlif } from './blif/read.js';
import { SPELLING, writeBool } from './bool/write.js';
import type { Format } from './format.js';
import { readPla } from './pla/read.js';
import { writePla } from './pla/write.js';

export const FORMATS: readonly Format[] = [
    {
        id: 'bool',
        title: 'Boolsmith source',
        summary: "A function or module in Boolsmith's own language, with its don't-cares.",
        menu: 'everyday',
        extensions: ['.bool'],
        parameters: [SPELLING],
        write: writeBool,
    },
    {
        id: 'pla',
        title: 'PLA',
        summary: "A two-level cover in Espresso's format, with .type esop for XOR forms.",
        menu: 'everyday',
        extensions: ['.pla', '.esop'],
        read: readPla,
        write: writePla,
    },
    {
        id: 'blif',
        title: 'BLIF',
        summary: 'A netlist with one .names per cell. Hierarchy and .exdc are read.',
        menu: 'everyday',
        extensions: ['.blif', '.eblif'],
        parameters: [EXDC],
        read: readBlif,
        write: writeBlif,
    },
];

/** The format that a file's extension stands for, in any case. */
export function formatOfFile(name: string): Format | undefined {
    const lowered = name.toLowerCase();
    return FORMATS.find((format) => format.extensions.some((extension) => lowered.endsWith(extension)));
}
