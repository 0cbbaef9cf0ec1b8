import { nameText } from '../../formats/bool/names.js';
import type { TernaryDefinition } from '../../language/model.js';
import type { TernaryReport } from '../../ternary/report.js';
import { isOwnClient } from '../dialogs.js';
import { valueOf, type Lazy } from '../results.js';
import type { Server } from '../server-state.js';
import { ternaryAt, ternaryKey } from '../ternary.js';
import { outcomeText } from './cost-table.js';
import type { HoverSource } from './hover.js';
import { codeBlock, escapeMarkdown, markdownTable, viewLink } from './markdown.js';
import { MOST_WARMED_DEFINITIONS } from './names.js';

const MOST_WARMED_INPUTS = 6;

export const ternaryHover: HoverSource = {
    hover(server, { uri, model }, offset) {
        const definition = ternaryAt(model, offset);
        if (!definition) return undefined;
        const { name, nameSpan, span, documentation = '' } = definition;
        const job = reportOf(server, definition);
        const table = (): string => {
            const rows = valueOf(job)?.rows.map((row) => row.map(escapeMarkdown));
            return rows ? markdownTable([['Over GF(3)', ''], ...rows]) : outcomeText(job.peek(), String);
        };
        return {
            span: nameSpan.start <= offset && offset <= nameSpan.end ? nameSpan : span,
            jobs: [job],
            render: () => [
                codeBlock(`ternary ${nameText(name)}(${definition.function.inputs.map(nameText).join(', ')})`),
                documentation,
                table(),
                isOwnClient(server) ? viewLink('Circuit', { uri, name }) : '',
            ],
        };
    },

    *ahead(server, { model }) {
        for (const definition of model.ternaries.slice(0, MOST_WARMED_DEFINITIONS))
            if (definition.function.inputs.length <= MOST_WARMED_INPUTS) yield reportOf(server, definition);
    },
};

function reportOf({ results }: Server, { function: ternary }: TernaryDefinition): Lazy<TernaryReport> {
    const weigh = ({ mapping }: TernaryReport): number => 4 * mapping.circuit.modules.length + 10;
    return results.lazyJob('ternaryReport', ternaryKey(ternary), { ternary, order: 'best' }, {}, weigh);
}
