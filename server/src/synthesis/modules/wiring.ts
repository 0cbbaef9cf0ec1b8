import { inputWord } from '../../logic/truth-table.js';
import type { Ulm, WiringRules } from '../../logic/ulm.js';
import type { Wire } from '../../logic/xag.js';

/** How one instance of a module is connected to give a function. Plain data. */
export interface Wiring {
    /** Per pin and then per program bit: 0, 1, or a literal as `literal` numbers it. */
    inputs: readonly Wire[];
    /** Set where the function is the complement of the module's output. */
    negated: boolean;
}

/** Numbered as wires of a graph are: twice (variable + 1), plus 1 if negated. */
export function literal(variable: number, negated: boolean = false): Wire {
    return 2 * (variable + 1) + Number(negated);
}

/** -1 for a constant. */
export function variableOf(wire: Wire): number {
    return (wire >>> 1) - 1;
}

/** One word of a wire's column in a truth table. */
export function wireWord(wire: Wire, variableCount: number, word: number): number {
    return (wire <= 1 ? 0 : inputWord(variableCount, variableOf(wire), word)) ^ -(wire & 1);
}

export function withNegations(rules: WiringRules): WiringRules {
    return { ...rules, notIn: true, notOut: true };
}

export function programBitCount(ulm: Ulm): number {
    return ulm.design.inputs.length - ulm.pinCount;
}

/** a to z, then x27 and so on. */
export function letterName(variable: number): string {
    return variable < 26 ? String.fromCharCode(97 + variable) : `x${variable + 1}`;
}

export function describeWire(wire: Wire, nameOf: (variable: number) => string = letterName): string {
    return wire <= 1 ? `${wire}` : `${wire & 1 ? '!' : ''}${nameOf(variableOf(wire))}`;
}

/** As after `allow`: "constants, not_in". */
export function describeRules({ constants, bridging, notIn, notOut }: WiringRules): string {
    const names = [constants && 'constants', bridging && 'bridging', notIn && 'not_in', notOut && 'not_out'];
    return names.filter(Boolean).join(', ');
}
