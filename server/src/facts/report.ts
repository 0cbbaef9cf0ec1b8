import type { Design } from '../logic/design.js';
import type { FactValue } from './fact.js';
import type { Findings } from './findings.js';

/** One output's facts, as scripts get them. */
export interface ReportRow {
    name: string;
    /** The function or module that has this output. */
    definition: string;
    /** Facts about the whole module stand in each of its rows. A fact without a value is `null`. */
    facts: Record<string, FactValue>;
    /** Why, for each fact without a value. */
    unavailable?: Record<string, string>;
}

export function reportRows(design: Design, findings: Findings): ReportRow[] {
    return design.outputs.map(({ name }, index) => {
        const row: ReportRow = { name, definition: design.name, facts: {} };
        for (const [id, finding] of Object.entries({ ...findings.outputs[index], ...findings.module })) {
            row.facts[id] = 'value' in finding ? finding.value : null;
            if ('unavailable' in finding) (row.unavailable ??= {})[id] = finding.unavailable;
        }
        return row;
    });
}
