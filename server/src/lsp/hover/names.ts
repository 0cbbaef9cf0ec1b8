import { textOf } from '../../checks/text-changes.js';
import type { Definition, FileModel } from '../../language/model.js';
import { declarationAt } from '../../language/references.js';
import { isSmall } from '../background.js';
import { isOwnClient } from '../dialogs.js';
import type { Server } from '../server-state.js';
import { costsOf, costTable, isWrittenAsGates, jobsOf, notableLine } from './cost-table.js';
import type { HoverContent, HoverSource } from './hover.js';
import { codeBlock, escapeMarkdown, shortened, viewLink } from './markdown.js';
import { profileOf, profileTable } from './module-profile.js';

/** In a longer file, the later definitions are analysed when they are first hovered. */
export const MOST_WARMED_DEFINITIONS = 100;

/** A definition, where it is declared or used, and a built-in. */
export const nameHover: HoverSource = {
    hover(server, { model }, offset) {
        const found = declarationAt(model, offset);
        // Where a name ends an operator may start, and that has a hover of its own.
        if (!found || offset === found.span.end) return undefined;
        const { span, builtIn, definition } = found;
        if (builtIn) return { span, render: () => [codeBlock(builtIn.signature), escapeMarkdown(builtIn.summary)] };
        return definition && found.model && { span, ...definitionHover(server, found.model, definition) };
    },

    *ahead(server, { model }) {
        for (const definition of model.definitions.slice(0, MOST_WARMED_DEFINITIONS))
            if (definition.design && isSmall(definition.design))
                yield* definitionHover(server, model, definition).jobs ?? [];
    },
};

function definitionHover(server: Server, model: FileModel, definition: Definition): Omit<HoverContent, 'span'> {
    const { name, span, bodySpan, design, ulm, documentation = '' } = definition;
    const heading = (): string[] => {
        const signature = textOf(model.text, { start: span.start, end: bodySpan.start }).trimEnd().replace(/[={]$/, '');
        return [codeBlock(shortened(signature.trimEnd() || name, 300)), documentation];
    };
    if (!design) return { render: heading };
    const link = (label: string, tab: string): string =>
        isOwnClient(server) ? viewLink(label, { uri: model.source, name, tab }) : '';
    if (ulm) {
        const profile = profileOf(server, ulm);
        return {
            jobs: [profile],
            render: () => [...heading(), profileTable(ulm, profile), link('Tuning table', 'tuning')],
        };
    }
    const costs = costsOf(server, design);
    const lastLine = (): string =>
        [notableLine(costs), link('Full report', 'report')].filter((part) => part !== '').join(' · ');
    return {
        jobs: jobsOf(costs),
        render: () => [...heading(), costTable(costs, isWrittenAsGates(model.text, bodySpan)), lastLine()],
    };
}
