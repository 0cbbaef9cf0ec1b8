import type { InlayHintProvider, LangiumSharedServices } from 'langium/lsp';
import type { InlayHint } from 'vscode-languageserver';
import type { Extent } from '../../language/problems.js';
import { sourceFileOf } from '../../language/services.js';
import { expressionsOf, levelOf, statementsIn, walk } from '../../language/syntax/tree.js';
import { extentIn, positionIn } from './places.js';

/** Shows the brackets that precedence implies, while the setting `boolsmith.inlayHints.grouping` is on. */
export function groupingHints(shared: LangiumSharedServices): InlayHintProvider {
    const configuration = shared.workspace.ConfigurationProvider;
    let isOnAtStart = false;
    let canRefresh = false;
    shared.lsp.LanguageServer.onInitialize(({ initializationOptions: options, capabilities }) => {
        isOnAtStart = (options?.boolsmith ?? options)?.inlayHints?.grouping === true;
        canRefresh = capabilities.workspace?.inlayHint?.refreshSupport === true;
    });
    configuration.onConfigurationSectionUpdate(
        () => canRefresh && void shared.lsp.Connection?.languages.inlayHint.refresh().catch(() => {}),
    );
    return {
        async getInlayHints(document, { range }) {
            const setting = await configuration.getConfiguration('boolsmith', 'inlayHints');
            if ((setting?.grouping ?? isOnAtStart) !== true) return [];
            const file = sourceFileOf(document);
            const shown = extentIn(document, range);
            const isShown = ({ start, end }: Extent): boolean => start <= shown.end && end >= shown.start;
            const hints: InlayHint[] = [];
            const bracket = ({ start, end }: Extent): void => {
                if (start >= shown.start && start <= shown.end)
                    hints.push({ position: positionIn(file, start), label: '(' });
                if (end >= shown.start && end <= shown.end) hints.push({ position: positionIn(file, end), label: ')' });
            };
            for (const statement of file.syntax.root.declarations.filter(isShown).flatMap(statementsIn)) {
                const { formulas, numbers } = expressionsOf(statement);
                for (const formula of formulas.concat(numbers)) {
                    walk(formula, (part) => {
                        if (part.$type !== 'Chain' || !isShown(part)) return isShown(part);
                        const level = levelOf(part);
                        if (level !== 'dontcare')
                            part.operands.filter((operand) => operand.$type === 'Chain').forEach(bracket);
                        // These two group to the right.
                        const step = level === 'implies' ? 1 : level === 'choice' ? 2 : Infinity;
                        for (let first = step; first < part.operators.length; first += step)
                            bracket({ start: part.operands[first].start, end: part.end });
                        return true;
                    });
                }
            }
            return hints;
        },
    };
}
