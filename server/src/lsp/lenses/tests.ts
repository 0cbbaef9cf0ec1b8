import { isOwnClient } from '../dialogs.js';
import { shortened } from '../hover/markdown.js';
import { DIAGNOSE_RAM_COMMAND } from '../testing/protocol.js';
import { lazyCoverage, suiteOf, targetName } from '../testing/suites.js';
import { viewCommand, type LensSource } from './lens.js';

export const coverageLenses: LensSource = {
    lenses: (server, { uri, model }) =>
        model.tests.map((block) => ({
            span: block.span,
            command() {
                const suite = suiteOf(model, block);
                const outcome = lazyCoverage(server, suite).peek();
                const title = !outcome
                    ? 'simulating faults…'
                    : 'error' in outcome
                      ? shortened(outcome.error.message, 100)
                      : outcome.value.text;
                const together = suite.blockCount > 1 ? `${suite.blockCount} blocks together: ` : '';
                return viewCommand(server, together + title, {
                    uri,
                    name: block.design.name,
                    tab: 'faults',
                    onto: targetName(block),
                });
            },
        })),

    *ahead(server, { model }) {
        for (const block of model.tests) yield lazyCoverage(server, suiteOf(model, block));
    },
};

export const memoryLenses: LensSource = {
    lenses: (server, { uri, model }) =>
        (isOwnClient(server) ? model.memories : []).map(({ span, name }) => ({
            span,
            command: () => ({ title: 'Diagnose RAM…', command: DIAGNOSE_RAM_COMMAND, arguments: [{ uri, name }] }),
        })),
};
