import type { Context } from './context.js';
import type { Design } from './design.js';
import { InputError, UsageError } from './errors.js';
import type { PaperId } from './papers.js';
import { listed } from './wording.js';

/** A setting of one method. On the command line it is `--NAME VALUE`. */
export interface Parameter {
    name: string;
    summary: string;
    /** How a menu offers the value that is not the default, where `name: value` would be too terse. */
    action?: string;
    /** The allowed values, the default first. Absent where the value is free text. */
    choices?: readonly string[];
}

/** What every table entry shows to menus, the command line and the reference pages. */
export interface Entry {
    id: string;
    /** A noun phrase for menus, as it would stand inside a sentence: "ESOP", "shortest formula". */
    title: string;
    /** One sentence for help texts and the manual. */
    summary: string;
    /** Specialised entries sit one step further, under "More". */
    menu: 'everyday' | 'more';
    papers?: readonly PaperId[];
    parameters?: readonly Parameter[];
}

/**
 * `linear`: about one pass over the network, so it may run on the editor's thread.
 * `bounded`: a fixed amount of work that may be exponential in the inputs.
 * `search`: improves with effort.
 */
type CostClass = 'linear' | 'bounded' | 'search';

/** A fact, form or target. */
export interface Method<Result> extends Entry {
    cost: CostClass;
    /** Why the method does not apply, as a sentence, judged from the design's shape in linear time. */
    obstacle?(design: Design): string | undefined;
    run(design: Design, context: Context): Result;
}

export function findEntry<T extends Entry>(table: readonly T[], id: string, kind: string): T {
    const entry = table.find((candidate) => candidate.id === id);
    if (entry) return entry;
    const ids = table.map((candidate) => candidate.id);
    throw new UsageError(`There is no ${kind} '${id}'. Choose ${listed(ids, 'or', Infinity)}.`);
}

/** The value of a parameter with choices, or its default. */
export function chosen(parameter: Parameter, values: Readonly<Record<string, string>>): string {
    const choices = parameter.choices ?? [];
    const value = values[parameter.name] ?? choices[0];
    if (choices.includes(value)) return value;
    throw new UsageError(`'${value}' is not a value of ${parameter.name}. Choose ${listed(choices, 'or')}.`);
}

/** Runs a method after checking that it applies. */
export function runMethod<Result>(method: Method<Result>, design: Design, context: Context): Result {
    const obstacle = method.obstacle?.(design);
    if (obstacle) throw new InputError(obstacle);
    return method.run(design, context);
}
