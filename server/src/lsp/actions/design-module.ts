import { endWithComment, placeText, textOf } from '../../checks/text-changes.js';
import { nameText } from '../../formats/bool/names.js';
import type { Span } from '../../logic/network.js';
import type { FunctionSet } from '../../logic/function-set.js';
import { listed } from '../../logic/wording.js';
import { DESIGN_METHODS } from '../../synthesis/modules/design/table.js';
import { choose } from '../dialogs.js';
import type { Action, Place } from './action.js';
import { freshName } from './lets.js';

interface Goal {
    functions: FunctionSet;
    /** As it stands after `realizes`. */
    source: string;
    title: string;
    /** The module goes after this. */
    after: Span;
    menu: Action['menu'];
}

/** Designs a universal module for the selected definitions, or for the functions of a `realizes` claim. */
export function designActions(place: Place): Action[] {
    const goal = goalAt(place);
    if (!goal) return [];
    const { server, snapshot } = place;
    const { text } = snapshot.model;
    return [
        {
            id: 'design-module',
            title: `Design a module for ${goal.title}…`,
            detail: 'Writes a ulm declaration with its tuning table, proved to realize each function.',
            menu: goal.menu,
            kind: 'refactor.rewrite',
            async run(task) {
                const methods = DESIGN_METHODS.map(({ id, title, summary }) => ({ id, label: title, detail: summary }));
                const method = await choose(server, 'Design the module by', methods);
                if (!method) return undefined;
                const request = { functions: goal.functions, name: freshName('Designed', text), method: method.id };
                const { effort, seed } = server.settings;
                const designed = await task.search((options) =>
                    server.pool.run('designModule', request, { ...options, effort, seed }),
                );
                const end = endWithComment(text, goal.after);
                const inserted = `\n\n${designed.text.trim()}\n\nassert ${request.name} realizes ${goal.source}`;
                return [placeText(text, { ...goal.after, start: end, end }, inserted)];
            },
        },
    ];
}

function goalAt({ snapshot: { model }, start, end, definition }: Place): Goal | undefined {
    const claim = model.claims.find(({ span }) => span.start <= start && end <= span.end);
    if (claim?.kind === 'realizes') {
        const source = textOf(model.text, claim.span).replace(/^[^]*?\srealizes\s+/, '');
        return {
            functions: claim.functions,
            source,
            title: source,
            after: definition?.span ?? claim.span,
            menu: 'everyday',
        };
    }
    const chosen = (
        definition ? [definition] : model.definitions.filter(({ span }) => span.start < end && start < span.end)
    ).filter(({ kind, design }) => kind !== 'ulm' && design);
    if (chosen.length === 0) return undefined;
    const names = chosen.map(({ name }) => name);
    return {
        functions: { kind: 'named', designs: chosen.flatMap(({ design }) => design ?? []) },
        source: names.map(nameText).join(', '),
        title: listed(names, 'and', 4),
        after: chosen[chosen.length - 1].span,
        menu: definition ? 'more' : 'everyday',
    };
}
