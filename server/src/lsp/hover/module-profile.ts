import type { Ulm } from '../../logic/ulm.js';
import type { ModuleProfile } from '../../synthesis/modules/profile.js';
import { ulmKey, type Lazy } from '../results.js';
import type { Server } from '../server-state.js';
import { outcomeText } from './cost-table.js';
import { escapeMarkdown, markdownTable } from './markdown.js';

export function profileOf({ results }: Server, ulm: Ulm): Lazy<ModuleProfile> {
    return results.lazyJob('moduleProfile', ulmKey(ulm), { ulm }, { effort: 'normal' });
}

/** What one instance of a universal module can do. */
export function profileTable(ulm: Ulm, profile: Lazy<ModuleProfile>): string {
    const outcome = profile.peek();
    const rows =
        outcome && 'value' in outcome
            ? outcome.value.rows.map((row) => row.map(escapeMarkdown))
            : [
                  ['Pins', String(ulm.pinCount)],
                  ['Types covered', outcomeText(outcome, String)],
              ];
    return markdownTable([['Measure', 'Value'], ...rows]);
}
