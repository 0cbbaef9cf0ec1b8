import type { LangiumDocument } from 'langium';
import type { LangiumSharedServices, RenameProvider } from 'langium/lsp';
import { LSPErrorCodes, ResponseError, type Position, type TextEdit } from 'vscode-languageserver';
import { nameText } from '../../formats/bool/names.js';
import { OVERBAR } from '../../formats/bool/spelling.js';
import { LIBRARY } from '../../language/library.js';
import { occurrenceAt, occurrencesIn, type Declared } from '../../language/references.js';
import { spaceBetween } from '../../language/spelling.js';
import type { Name } from '../../language/syntax/tree.js';
import { cursorIn, rangeIn } from './places.js';
import { usesEverywhere, type Use } from './references.js';

export function renameProvider(shared: LangiumSharedServices): RenameProvider {
    return {
        prepareRename(document, { position }) {
            const found = renamable(document, position);
            return found && rangeIn(cursorIn(document, position).file, found.name);
        },
        rename(document, { position, newName }) {
            const declared = renamable(document, position)?.declared;
            if (!declared) return undefined;
            const text = /^`(.+)`$/.exec(newName.trim())?.[1].replaceAll('``', '`') ?? newName.trim();
            if (text === '' || text === '_' || /[\r\n]/.test(text)) throw refusal(`'${text}' cannot be a name.`);
            const uses = usesEverywhere(shared, document, declared);
            if (text !== declared.name.text && uses.length > 0 && wouldClash(text, declared, uses))
                throw refusal(`The name '${text}' is already in use there.`);
            const changes: Record<string, TextEdit[]> = {};
            for (const { name, unit } of uses) {
                const { source, text: whole } = unit.file.syntax;
                (changes[source] ??= []).push({
                    range: rangeIn(unit.file, name),
                    newText: inPlaceOf(name, whole, text),
                });
            }
            return { changes };
        },
    };
}

function refusal(message: string): ResponseError {
    return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

function renamable(document: LangiumDocument, position: Position): { name: Name; declared: Declared } | undefined {
    const { file, offset } = cursorIn(document, position);
    const occurrence = occurrenceAt(file, offset);
    if (!occurrence) return undefined;
    const { name, declared } = occurrence;
    if (!declared || LIBRARY.files().includes(declared.unit.file))
        throw refusal(`'${name.text}' comes with Boolsmith, and cannot be renamed.`);
    if (declared.unit.binding.isIncomplete && declared.local)
        throw refusal('Mend the syntax error in this definition first: it may hide uses.');
    return { name, declared };
}

/** Whether the new name would be declared twice, or capture or be captured by another. */
function wouldClash(text: string, { local }: Declared, uses: readonly Use[]): boolean {
    const units = new Set(uses.map((use) => use.unit));
    const around = local ? [...units] : [...new Set(uses.map((use) => use.unit.file))].flatMap((file) => file.units);
    return around.some((unit) =>
        occurrencesIn(unit).some(({ name, declared }) => name.text === text && (units.has(unit) || !declared?.local)),
    );
}

/** Keeps an overbar that lies inside the old name, and keeps the new one apart from a factor beside it. */
function inPlaceOf({ start, end }: Name, source: string, text: string): string {
    const old = source.slice(start, end);
    const bar = old[0] !== '`' && /[\u0304\u0305]/.test(old) ? OVERBAR : '';
    const written = nameText(text) + bar;
    return spaceBetween(source.charAt(start - 1), written) + written + spaceBetween(written, source.charAt(end));
}
