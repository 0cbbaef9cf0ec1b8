/** What BLIF models and Verilog modules have in common: they instantiate each other. */
import type { Design } from '../logic/design.js';
import { InputError, withinLimits, type Place } from '../logic/errors.js';
import { checkLimit, LIMITS } from '../logic/limits.js';
import { STEPS_PER_GATE, type Wiring } from './wiring.js';

export interface Flattened {
    design: Design;
    /** The work that it took, in gates and signals. */
    size: number;
}

/** The top design, then as many of the others as fit within the size limit together. */
export function flattenAll<T>(top: T, all: Iterable<T>, flatten: (part: T) => Flattened): Design[] {
    const designs: Design[] = [];
    let size = 0;
    for (const part of new Set([top, ...all])) {
        const flattened = part === top ? flatten(part) : withinLimits(() => flatten(part));
        if (!flattened) break;
        if (part === top || flattened.design.outputs.length > 0) designs.push(flattened.design);
        size += flattened.size;
        if (size > LIMITS.elaboratedSize.maximum / 2) break;
    }
    return designs;
}

/** Runs `addParts` for one instance of `name`. `ancestors` are the models around it, outermost first. */
export function withinInstance(
    wiring: Wiring,
    instance: { name: string; label: string; ancestors: readonly string[]; place: Place },
    addParts: (ancestors: readonly string[]) => void,
): void {
    const { name, label, ancestors, place } = instance;
    if (ancestors.includes(name)) {
        const circle = [...ancestors.slice(ancestors.indexOf(name)), name];
        throw new InputError(`${name} contains itself: ${circle.join(' → ')}.`, place);
    }
    checkLimit(LIMITS.nesting, ancestors.length, 'This hierarchy', place);
    wiring.spend(STEPS_PER_GATE);
    const outer = wiring.instance;
    wiring.instance = outer ? `${outer}/${label}` : label;
    addParts([...ancestors, name]);
    wiring.instance = outer;
}
