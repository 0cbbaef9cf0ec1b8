import type { Outcome } from '../../jobs/shared-results.js';
import type { Mapping } from '../../language/model.js';
import { netlistSize } from '../../logic/netlist.js';
import { counted } from '../../logic/wording.js';
import type { TargetResult } from '../../synthesis/target.js';
import { shortened } from '../hover/markdown.js';
import { viewCommand, type LensSource } from './lens.js';

export const mappingLenses: LensSource = {
    lenses: (server, { uri, model }) =>
        model.mappings.map((mapping) => ({
            span: mapping.span,
            command() {
                const title = describeMapping(server.results.lazyNetlist(mapping.design, mapping.onto).peek());
                return viewCommand(server, title, viewOfMapping(uri, mapping));
            },
        })),

    ahead: (server, { model }) => model.mappings.map(({ design, onto }) => server.results.lazyNetlist(design, onto)),
};

export function viewOfMapping(uri: string, { span, design, onto }: Mapping): object {
    return {
        uri,
        name: design.name,
        offset: span.start,
        tab: 'circuit',
        onto: typeof onto === 'string' ? onto : onto.name,
    };
}

export function describeMapping(outcome: Outcome<TargetResult> | undefined): string {
    if (!outcome) return 'mapping…';
    if ('error' in outcome) return shortened(outcome.error.message, 100);
    const { netlist, cellNoun, minimalIn, canonical } = outcome.value;
    const { cells, inverters, depth } = netlistSize(netlist);
    const parts = [
        counted(cells, cellNoun),
        ...(inverters > 0 ? [counted(inverters, 'inverter')] : []),
        `depth ${depth}`,
    ];
    return parts.join(', ') + (canonical ? '' : minimalIn ? ` (minimal in ${minimalIn})` : ' (best found)');
}
