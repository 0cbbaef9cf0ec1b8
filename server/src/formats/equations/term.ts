import type { ChainOp } from '../../logic/formula.js';

/** A formula that may also hold choices. Every `Formula` is a term. */
export type Term =
    | { readonly op: 'constant'; readonly value: boolean }
    | { readonly op: 'variable'; readonly index: number }
    | { readonly op: 'not'; readonly operand: Term }
    | { readonly op: ChainOp; readonly operands: readonly Term[] }
    | { readonly op: 'mux'; readonly select: Term; readonly whenFalse: Term; readonly whenTrue: Term };

/** A universal module, with its pins and then its program bits as operands. */
interface Instance {
    readonly op: 'instance';
    readonly module: number;
    readonly operands: readonly Term[];
}

export interface Equation<Value = Term | Instance> {
    variable: number;
    value: Value;
    dontCare?: Term;
}

/**
 * Logic as text formats write it. Variables are the inputs, then the outputs, then the inner signals.
 * Each equation comes after those that it reads.
 */
export interface Equations<Value = Term | Instance> {
    equations: Equation<Value>[];
    /** One per inner signal: the user's name for it, if any. */
    innerNames: (string | undefined)[];
}

export function negateTerm(term: Term): Term {
    if (term.op === 'constant') return { op: 'constant', value: !term.value };
    return term.op === 'not' ? term.operand : { op: 'not', operand: term };
}

export function isLetter(term: Term): boolean {
    const { op } = term.op === 'not' ? term.operand : term;
    return op === 'variable' || op === 'constant';
}
