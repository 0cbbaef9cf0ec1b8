import { isOwnClient } from '../dialogs.js';
import { describeMapping, viewOfMapping } from '../lenses/mappings.js';
import { valueOf } from '../results.js';
import type { HoverSource } from './hover.js';
import { escapeMarkdown, shortened, viewLink } from './markdown.js';

const MOST_NOTES = 6;

export const mappingHover: HoverSource = {
    hover(server, { uri, model }, offset) {
        const mapping = model.mappings.find(({ span }) => span.start <= offset && offset <= span.end);
        if (!mapping) return undefined;
        const job = server.results.lazyNetlist(mapping.design, mapping.onto);
        const notes = (): readonly string[] => valueOf(job)?.notes?.slice(0, MOST_NOTES) ?? [];
        return {
            span: mapping.span,
            jobs: [job],
            render: () => [
                escapeMarkdown(describeMapping(job.peek())),
                notes()
                    .map((note) => `- ${escapeMarkdown(shortened(note, 200))}`)
                    .join('\n'),
                isOwnClient(server) ? viewLink('Circuit', viewOfMapping(uri, mapping)) : '',
            ],
        };
    },
};
