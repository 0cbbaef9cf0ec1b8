import { withoutComments } from '../../checks/text-changes.js';
import type { Fact, Finding } from '../../facts/fact.js';
import { findFacts, type Findings } from '../../facts/findings.js';
import { FACTS } from '../../facts/table.js';
import { expressionSize, type FormResult } from '../../forms/form.js';
import type { Outcome } from '../../jobs/shared-results.js';
import { range } from '../../logic/bits.js';
import { createContext } from '../../logic/context.js';
import { selectOutputs, type Design } from '../../logic/design.js';
import { findEntry } from '../../logic/method.js';
import type { Span } from '../../logic/network.js';
import { counted, formatCount, listed } from '../../logic/wording.js';
import { valueOf, type Lazy } from '../results.js';
import type { Server } from '../server-state.js';
import { escapeMarkdown, markdownTable, shortened } from './markdown.js';

const PHRASES: Record<string, (value: never) => string> = {
    letters: (count: number) => counted(count, 'letter'),
    depth: (levels: number) => `depth ${levels}`,
    support: (names: string[]) =>
        names.length > MOST_NAMED
            ? `${formatCount(names.length)} inputs matter`
            : `depends on ${listed(names) || 'nothing'}`,
    weight: (ones: number | string) => counted(BigInt(ones), 'one'),
    degree: (degree: number) => `degree ${degree}`,
};
const MOST_NAMED = 5;
const AS_WRITTEN = ['letters', 'depth'];
const OF_FUNCTION = ['support', 'weight', 'degree'];
const FORM_ROWS = ['sop', 'pprm', 'fprm', 'esop'];
/** Of a module with more, the hover has the facts of the first ones, and the forms of all together. */
const MOST_OUTPUTS = 4;
const PENDING = '_pending_';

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

/** A line of facts per output, and a table of the forms. VS Code shows about ten lines of a hover. */
export function costTable({ design, shown, facts, forms }: Costs, hasGates: boolean): string {
    const asWritten = findFacts(shown, AS_WRITTEN, createContext());
    const ofFunction = facts.peek();
    const lineOf = (output: number): string => {
        const phrase = (id: string, outcome: Outcome<Findings> | undefined): string => {
            const finding = outcome && 'value' in outcome ? outcome.value.outputs[output][id] : undefined;
            if (finding && 'value' in finding) return escapeMarkdown(PHRASES[id](finding.value as never));
            return `${titleOf(id)}: ${outcome ? 'too large to find' : PENDING}`;
        };
        return [
            ...(hasGates ? AS_WRITTEN : []).map((id) => phrase(id, { value: asWritten })),
            ...OF_FUNCTION.map((id) => phrase(id, ofFunction)),
        ].join(' · ');
    };
    const rows = [...forms].map(([id, form]) => [titleOf(id), ...sizeCells(form.peek())]);
    const isModule = design.outputs.length > 1;
    const table = markdownTable([[isModule ? 'All outputs' : 'Form', 'Products', 'Literals', ''], ...rows], [1, 2]);
    if (!isModule) return design.outputs.length === 0 ? '' : `${lineOf(0)}\n\n${table}`;

    const lines = shown.outputs.map(({ name }, output) => `**${escapeMarkdown(name)}**: ${lineOf(output)}`);
    const hidden = design.outputs.length - shown.outputs.length;
    return `${table}\n\n${[...lines, ...(hidden > 0 ? [`and ${counted(hidden, 'more output')}`] : [])].join('  \n')}`;
}

/** False for a list of rows or a table: the gates that stand for it are ours, so their size says nothing. */
export function isWrittenAsGates(text: string, { start, end }: Span): boolean {
    const opening = withoutComments(text.slice(start, Math.min(end, start + 200)));
    return !/^[\s(]*((minterms|maxterms|truth|lookup)\(|table\s)/.test(opening);
}

function titleOf(id: string): string {
    return findEntry(FACTS, id, 'fact').title;
}

function sizeCells(outcome: Outcome<FormResult> | undefined): string[] {
    if (!outcome || 'error' in outcome) return ['', '', outcomeText(outcome, String)];
    const { expression, canonical, minimalIn } = outcome.value;
    const { terms = 0, letters } = expressionSize(expression);
    return [
        formatCount(terms),
        formatCount(letters),
        canonical ? 'canonical' : minimalIn ? `minimal in ${minimalIn}` : 'best found',
    ];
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
