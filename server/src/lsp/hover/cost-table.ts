import type { Fact, Finding } from '../../facts/fact.js';
import { findFacts, type Findings } from '../../facts/findings.js';
import { FACTS } from '../../facts/table.js';
import { describeResult, type FormResult } from '../../forms/form.js';
import type { Outcome } from '../../jobs/shared-results.js';
import { range } from '../../logic/bits.js';
import { createContext } from '../../logic/context.js';
import { selectOutputs, type Design } from '../../logic/design.js';
import { findEntry } from '../../logic/method.js';
import { valueOf, type Lazy } from '../results.js';
import type { Server } from '../server-state.js';
import { escapeMarkdown, markdownTable, shortened } from './markdown.js';

const AS_WRITTEN = ['letters', 'depth'];
const OF_FUNCTION = ['support', 'weight', 'degree'];
const FORM_ROWS = ['sop', 'pprm', 'fprm', 'esop'];
/** Of a module with more, the hover has the facts of the first ones, and the forms of all together. */
const MOST_OUTPUTS = 4;
export const PENDING = '_pending_';

/** The jobs behind a hover. Forms are asked for whole, so that the fixes find them in the cache. */
export interface Costs {
    design: Design;
    shown: Design;
    facts: Lazy<Findings>;
    forms: Map<string, Lazy<FormResult>>;
    notable: Lazy<Findings>[];
}

export function costsOf({ results, settings }: Server, design: Design): Costs {
    // High effort takes every core, which a glance should not.
    const effort = settings.effort === 'high' ? 'normal' : settings.effort;
    const shown = selectOutputs(design, range(Math.min(design.outputs.length, MOST_OUTPUTS)));
    const notableIn = (scope: Fact['scope'], subject: Design): Lazy<Findings>[] => {
        const ids = FACTS.filter((fact) => fact.notable && fact.scope === scope).map((fact) => fact.id);
        return ids.length === 0 ? [] : [results.lazyFacts(subject, ids, { effort: 'quick' })];
    };
    return {
        design,
        shown,
        facts: results.lazyFacts(shown, OF_FUNCTION, { effort }),
        forms: new Map(FORM_ROWS.map((form) => [form, results.lazyForm(design, form, { effort })])),
        notable: [...notableIn('output', shown), ...notableIn('module', design)],
    };
}

export function jobsOf({ facts, forms, notable }: Costs): Lazy<unknown>[] {
    return [facts, ...forms.values(), ...notable];
}

export function costTable({ design, shown, facts, forms }: Costs): string {
    const title = (id: string): string => findEntry(FACTS, id, 'fact').title;
    const factRow = (id: string, outcome: Outcome<Findings> | undefined): string[] => [
        title(id),
        ...shown.outputs.map((_, output) => outcomeText(outcome, (found) => findingText(found.outputs[output][id]))),
    ];
    const asWritten = { value: findFacts(shown, AS_WRITTEN, createContext()) };
    const rows = [
        ...AS_WRITTEN.map((id) => factRow(id, asWritten)),
        ...OF_FUNCTION.map((id) => factRow(id, facts.peek())),
    ];
    const sizes = [...forms].map(([id, form]) => [title(id), outcomeText(form.peek(), describeResult)]);
    if (design.outputs.length === 1) return markdownTable([['Measure', 'Value'], ...rows, ...sizes]);

    const hidden = design.outputs.length - shown.outputs.length;
    const heading = [
        hidden > 0 ? `Output (${hidden} more)` : 'Output',
        ...shown.outputs.map(({ name }) => escapeMarkdown(name)),
    ];
    return `${markdownTable([heading, ...rows])}\n\n${markdownTable([['Form', 'All outputs, with shared products'], ...sizes])}`;
}

/** "symmetric, threshold", or for a module "sum: symmetric; cout: threshold". */
export function notableLine({ design, notable }: Costs): string {
    const remarks = (found: Record<string, Finding>): string =>
        Object.values(found)
            .flatMap((finding) => ('value' in finding && finding.notable) || [])
            .join(', ');
    const parts = notable.flatMap((job) => {
        const { outputs = [], module = {} } = valueOf(job) ?? {};
        const named = (text: string, output: number): string =>
            text && design.outputs.length > 1 ? `${design.outputs[output].name}: ${text}` : text;
        return [...outputs.map(remarks).map(named), remarks(module)];
    });
    return escapeMarkdown(parts.filter((part) => part !== '').join('; '));
}

export function outcomeText<Value>(outcome: Outcome<Value> | undefined, describe: (value: Value) => string): string {
    if (!outcome) return PENDING;
    return escapeMarkdown(shortened('value' in outcome ? describe(outcome.value) : outcome.error.message, 120));
}

function findingText(finding: Finding): string {
    return 'text' in finding ? finding.text : 'too large to find';
}
