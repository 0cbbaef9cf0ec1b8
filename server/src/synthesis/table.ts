import { TESTABLE_TARGETS } from '../faults/table.js';
import type { Context } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import { proveImplements } from '../logic/equivalence.js';
import { findEntry, runMethod } from '../logic/method.js';
import type { Ulm } from '../logic/ulm.js';
import { GATE_TARGETS } from './gates/table.js';
import { STRUCTURE_TARGETS } from './modules/table.js';
import { ulmTarget } from './modules/ulm-target.js';
import { inNormalUse, type Target, type TargetResult } from './target.js';
import { LITERAL_TARGETS } from './literal.js';

/** The fixed targets. Every module in scope is one more. */
export const TARGETS: readonly Target[] = [
    ...LITERAL_TARGETS,
    ...GATE_TARGETS,
    ...STRUCTURE_TARGETS,
    ...TESTABLE_TARGETS,
];

/** The only way for a netlist to reach a user: it is proved equal to the design on its care set. */
export function synthesize(design: Design, onto: string | Ulm, context: Context): TargetResult {
    const target = typeof onto === 'string' ? findEntry(TARGETS, onto, 'target') : ulmTarget(onto);
    const result = runMethod(target, design, context);
    context.report({ message: 'Proving the circuit equal to its source', fraction: 1 });
    proveImplements(design, inNormalUse(design, result), `${design.name} on ${target.title}`);
    return result;
}
