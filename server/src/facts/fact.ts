import type { Context } from '../logic/context.js';
import type { Design } from '../logic/design.js';
import type { Method } from '../logic/method.js';

/** A count past 2^53 is a string of digits. */
export type FactValue = number | string | boolean | null | readonly FactValue[] | { readonly [key: string]: FactValue };

export interface Fact<Value extends FactValue = FactValue> extends Method<Value> {
    /** An `output` fact gets a design with one output; a `module` fact gets all of them. */
    scope: 'output' | 'module';
    /** Set where the value comes from the formula as written, and not from its function alone. */
    structural?: boolean;
    run(design: Design, context: Context): Value;
    /** The value as one line of plain text. */
    describe(value: Value): string;
    /** A few words for the hover, where this value is remarkable: "bent". */
    notable?(value: Value, design: Design): string | undefined;
}

/** A fact's value with its wording, or the reason why there is none. */
export type Finding = { value: FactValue; text: string; notable?: string } | { unavailable: string };
