import type { NodeId } from '../../logic/network.js';
import type { Evaluator } from '../lowering/evaluator.js';
import type { Value } from '../lowering/values.js';
import type { Call } from '../syntax/tree.js';

/** A name that every file knows. Completion, signature help and the manual read these. */
export interface BuiltIn {
    /** The name, with its parameters if it is a function: `mul(a, b)`. */
    signature: string;
    summary: string;
    /** The fewest and the most arguments. */
    arity?: readonly [number, number];
    /** `width` is what the place of the call asks for, where that is known. */
    apply?(evaluator: Evaluator, call: Call, width?: number): Value;
    value?: NodeId;
}
