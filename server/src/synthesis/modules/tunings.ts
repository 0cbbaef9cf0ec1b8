// A tuning ties a module's pins to constants, to each other and to each other's negations. It stands for all the
// wirings that differ only in the names and polarities of the variables that are left.
import { range } from '../../logic/bits.js';
import type { WiringRules } from '../../logic/ulm.js';
import type { Wire } from '../../logic/xag.js';
import { literal } from './wiring.js';

const EVERY_TIE = { constants: true, bridging: true, notIn: true };

/**
 * The tunings that leave so many variables. With every kind of tie they are 2^(pins - variables) times a Stirling
 * number of the second kind: Artyukhov, Kopeikin and Shalyto, "Tunable modules for logic control devices".
 */
export function tuningCount(pins: number, variables: number, rules: Omit<WiringRules, 'notOut'> = EVERY_TIE): number {
    const constants = rules.constants ? 2 : 0;
    const tiesPerVariable = rules.bridging ? 1 + Number(rules.notIn) : 0;
    let counts = [1];
    for (let pin = 0; pin < pins; pin++) {
        const before = counts;
        counts = range(pin + 2).map(
            (left) => (constants + tiesPerVariable * left) * (before[left] ?? 0) + (before[left - 1] ?? 0),
        );
    }
    return counts[variables] ?? 0;
}

/** Visits each tuning, with each setting of the program bits. The array is reused. */
export function forEachTuning(
    pins: number,
    bits: number,
    variables: number,
    visit: (wires: readonly Wire[]) => void,
): void {
    const wires: Wire[] = [];
    const extend = (input: number, used: number): void => {
        if (variables - used > Math.max(0, pins - input)) return;
        if (input === pins + bits) return visit(wires);
        const last = input >= pins ? 1 : literal(used) - Number(used === variables);
        for (let wire = 0; wire <= last; wire++) {
            wires[input] = wire;
            extend(input + 1, used + Number(wire === literal(used)));
        }
    };
    extend(0, 0);
}
