import { throwIfStopped, type Context } from '../logic/context.js';
import { selectOutputs, type Design } from '../logic/design.js';
import { BoolsmithError } from '../logic/errors.js';
import { findEntry, runMethod } from '../logic/method.js';
import type { Fact, Finding } from './fact.js';
import { FACTS } from './table.js';

export interface Findings {
    /** For each output, its facts by id. */
    outputs: Record<string, Finding>[];
    /** The facts about all outputs together. */
    module: Record<string, Finding>;
}

const LONGEST_TEXT = 160;

export function findFacts(design: Design, ids: readonly string[], context: Context): Findings {
    const facts = ids.map((id) => findEntry(FACTS, id, 'fact'));
    const findAll = (scope: Fact['scope'], subject: Design): Record<string, Finding> =>
        Object.fromEntries(
            facts.filter((fact) => fact.scope === scope).map((fact) => [fact.id, findFact(fact, subject, context)]),
        );
    return {
        outputs: design.outputs.map((_, index) => findAll('output', selectOutputs(design, [index]))),
        module: findAll('module', design),
    };
}

/** One fact that does not apply, or is past a limit, must not cost the user the others. */
export function findFact(fact: Fact, design: Design, context: Context): Finding {
    throwIfStopped(context);
    try {
        const value = runMethod(fact, design, context);
        return { value, text: oneLine(fact.describe(value)), notable: fact.notable?.(value, design) };
    } catch (error) {
        const isExpected = error instanceof BoolsmithError && (error.kind === 'limit' || error.kind === 'input');
        if (isExpected) return { unavailable: error.message };
        throw error;
    }
}

/** The value holds all of it. */
function oneLine(text: string): string {
    if (text.length <= LONGEST_TEXT) return text;
    return `${text.slice(0, Math.max(LONGEST_TEXT / 2, text.lastIndexOf(' ', LONGEST_TEXT - 2)))} …`;
}
