import type { FormResult } from '../forms/form.js';
import type { Context } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import type { Warning } from '../logic/errors.js';
import type { Entry } from '../logic/method.js';
import type { Netlist } from '../logic/netlist.js';

export interface SourceFile {
    /** As messages should show it. */
    name: string;
    bytes: Uint8Array;
}

export interface ReadResult {
    /** The top design first. */
    designs: Design[];
    warnings: Warning[];
}

/** What is written: a design, or else the form or netlist that was made from it. */
export interface Subject {
    design: Design;
    form?: FormResult;
    netlist?: Netlist;
}

export interface WriteResult {
    content: string | Uint8Array;
    warnings: Warning[];
}

export interface Format extends Entry {
    /** In lower case with the dot, the usual one first. */
    extensions: readonly string[];
    binary?: boolean;
    /** Throws an InputError or a LimitError with a place. Absent for `.bool`, which the language reads. */
    read?(file: SourceFile, parameters: Readonly<Record<string, string>>): ReadResult;
    /** Derives what it needs and the subject lacks, such as the ESOP behind a Toffoli cascade. */
    write?(subject: Subject, context: Context): WriteResult | Promise<WriteResult>;
}
