import { textOf } from '../../checks/text-changes.js';
import { checkModel } from '../../jobs/check.js';
import type { Handlers } from './session.js';

const MOST_SHOWN = 3;
const LONGEST_QUOTE = 60;

export const COUNTEREXAMPLE_REQUESTS: Handlers<'counterexamples'> = {
    async counterexamples(session, { key, version }, { cancel }) {
        const current = await session.inText(key, version);
        if (!current) return [];
        const { model } = current.snapshot;
        const claims = model.claims.filter(
            ({ kind, about }) => kind === 'assertion' && about === current.definition.name,
        );
        if (claims.length === 0) return [];
        // The diagnostics ask the same questions, and share the answers.
        const { pool, results, settings } = session.server;
        const options = { effort: settings.effort, results: results.shared, cancel };
        const problems = await checkModel(
            pool,
            { ...model, claims, tests: [] },
            { ...options, isEnabled: (code) => code === 'assertion-failed' },
        );
        return problems.slice(0, MOST_SHOWN).flatMap(({ span, counterexample: inputs }) => {
            const text = textOf(model.text, span).replace(/\s+/g, ' ');
            return inputs
                ? [{ assertion: text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text, inputs }]
                : [];
        });
    },
};
