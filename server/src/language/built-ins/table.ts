import { FALSE, TRUE } from '../../logic/network.js';
import type { BuiltIn } from './built-in.js';
import { ROW_BUILT_INS } from './rows.js';
import { WORD_BUILT_INS } from './words.js';

let table: Map<string, BuiltIn> | undefined;

/** Made on first use, because the built-ins and the evaluator import each other. */
export function builtIns(): ReadonlyMap<string, BuiltIn> {
    table ??= new Map(
        [
            ...ROW_BUILT_INS,
            ...WORD_BUILT_INS,
            { signature: 'true', summary: 'The bit 1.', value: TRUE },
            { signature: 'false', summary: 'The bit 0.', value: FALSE },
        ].map((builtIn) => [builtIn.signature.split('(')[0], builtIn]),
    );
    return table;
}

export function isBuiltIn(name: string): boolean {
    return builtIns().has(name);
}
