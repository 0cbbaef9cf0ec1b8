import { expressionSize } from '../../forms/form.js';
import type { Design } from '../../logic/design.js';
import { netlistSize } from '../../logic/netlist.js';
import { counted } from '../../logic/wording.js';
import { writtenNetlist } from '../../synthesis/written.js';
import { isOwnClient } from '../dialogs.js';
import { costsOf, isWrittenAsGates } from '../hover/cost-table.js';
import { valueOf } from '../results.js';
import type { Server } from '../server-state.js';
import { viewCommand, type LensSource } from './lens.js';

export const definitionLenses: LensSource = {
    lenses: (server, { uri, model }) =>
        model.definitions.flatMap(({ name, span, bodySpan, design }) => {
            if (!design) return [];
            const cost = {
                span,
                command: () =>
                    viewCommand(server, costOf(server, design, isWrittenAsGates(model.text, bodySpan)), {
                        uri,
                        name,
                        tab: 'forms',
                    }),
            };
            const open = { span, command: () => viewCommand(server, 'Open logic view', { uri, name, tab: 'circuit' }) };
            return isOwnClient(server) ? [cost, open] : [cost];
        }),
};

/** "4 gates, depth 2 · SOP: 3 products · ESOP: 3 products". The forms come as the hovers' cache fills. */
function costOf(server: Server, design: Design, hasGates: boolean): string {
    const { cells, depth } = netlistSize(writtenNetlist(design));
    const { forms } = costsOf(server, design);
    const sizes = ['sop', 'esop'].flatMap((id) => {
        const job = forms.get(id);
        const result = job && valueOf(job);
        return result ? `${id.toUpperCase()}: ${counted(expressionSize(result.expression).terms ?? 0, 'product')}` : [];
    });
    return [
        hasGates ? `${counted(cells, 'gate')}, depth ${depth}` : counted(design.inputs.length, 'input'),
        ...sizes,
    ].join(' · ');
}
