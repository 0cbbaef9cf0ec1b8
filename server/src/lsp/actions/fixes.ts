import { isOwnClient } from '../dialogs.js';
import type { Action, Place } from './action.js';

const MOST_PROBLEMS = 20;

/** The fixes that come with the diagnostics under the cursor. */
export function problemFixes({ server, snapshot, start, end, definition }: Place): Action[] {
    const { uri, model } = snapshot;
    return snapshot.problems
        .filter(({ span }) => span.start <= end && start <= span.end)
        .slice(0, MOST_PROBLEMS)
        .flatMap((problem) => {
            const { code, span, counterexample, fixes = [] } = problem;
            const common = { menu: 'everyday', kind: 'quickfix', fixes: problem } as const;
            const actions: Action[] = fixes.map(({ title, changes }, index) => ({
                ...common,
                id: `${code}-${span.start}-${index}`,
                title,
                changes: () => changes,
            }));
            if (!counterexample || !isOwnClient(server)) return actions;
            const name =
                model.claims.find((claim) => claim.span.start === span.start)?.about ??
                model.tests.find((test) => test.span.start <= span.start && span.end <= test.span.end)?.design.name ??
                definition?.name;
            const view = { uri, name, offset: span.start, tab: 'circuit', counterexample };
            return [
                ...actions,
                { ...common, id: 'counterexample', title: 'Show the counterexample in the circuit', view },
            ];
        });
}
