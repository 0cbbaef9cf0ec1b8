/** Go to definition, find references and highlight. */
import type { LangiumDocument } from 'langium';
import type {
    DefinitionProvider,
    DocumentHighlightProvider,
    LangiumSharedServices,
    ReferencesProvider,
} from 'langium/lsp';
import { DocumentHighlightKind } from 'vscode-languageserver';
import { occurrenceAt, occurrencesIn, type Declared, type Occurrence } from '../../language/references.js';
import { sourceFileOf } from '../../language/services.js';
import { SourceFile, type Unit } from '../../language/source-file.js';
import { cursorIn, locationIn, rangeIn } from './places.js';

export interface Use extends Occurrence {
    unit: Unit;
}

export const DEFINITIONS: DefinitionProvider = {
    getDefinition(document, { position }) {
        const { file, offset } = cursorIn(document, position);
        const declaration = file.unitAt(offset)?.declaration;
        const imported =
            declaration?.$type === 'Import' && offset >= declaration.path.start && file.imports.get(declaration);
        if (imported instanceof SourceFile) {
            const top = rangeIn(imported, { start: 0, end: 0 });
            return [{ targetUri: imported.syntax.source, targetRange: top, targetSelectionRange: top }];
        }
        const occurrence = occurrenceAt(file, offset);
        if (!occurrence?.declared) return undefined;
        const { name, unit, local } = occurrence.declared;
        return [
            {
                originSelectionRange: rangeIn(file, occurrence.name),
                targetUri: unit.file.syntax.source,
                targetRange: rangeIn(unit.file, local ? name : unit.declaration),
                targetSelectionRange: rangeIn(unit.file, name),
            },
        ];
    },
};

export const HIGHLIGHTS: DocumentHighlightProvider = {
    getDocumentHighlight(document, { position }) {
        const { file, offset } = cursorIn(document, position);
        const declared = occurrenceAt(file, offset)?.declared;
        return (declared ? usesIn(file, declared) : []).map(({ name, isWritten }) => ({
            range: rangeIn(file, name),
            kind: isWritten ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
        }));
    },
};

export function referencesProvider(shared: LangiumSharedServices): ReferencesProvider {
    return {
        findReferences(document, { position, context }) {
            const { file, offset } = cursorIn(document, position);
            const declared = occurrenceAt(file, offset)?.declared;
            return (declared ? usesEverywhere(shared, document, declared) : [])
                .filter(({ name, declared }) => context.includeDeclaration || name !== declared?.name)
                .map(({ name, unit }) => locationIn(unit.file, name));
        },
    };
}

/** In the workspace, and in the files that the document imports from outside it. The declaration is among them. */
export function usesEverywhere(shared: LangiumSharedServices, document: LangiumDocument, declared: Declared): Use[] {
    const files = new Set([sourceFileOf(document)]);
    for (const other of shared.workspace.LangiumDocuments.all) {
        if (other.textDocument.getText().includes(declared.name.text.split('`')[0])) files.add(sourceFileOf(other));
    }
    for (const file of files)
        for (const imported of file.imports.values()) if (imported instanceof SourceFile) files.add(imported);
    // A file can be there twice, as an editor holds it and as an import read it.
    const bySource = new Map([...files, declared.unit.file].reverse().map((file) => [file.syntax.source, file]));
    return [...bySource.values()].reverse().flatMap((file) => usesIn(file, declared));
}

function usesIn(file: SourceFile, { name, unit: home, local }: Declared): Use[] {
    const isSame = (other?: Declared): boolean =>
        other?.name.start === name.start && other.unit.file.syntax.source === home.file.syntax.source;
    // Beyond its own definition, an input is known only to assertions.
    const units = local
        ? file.units.filter(
              ({ declaration }) => declaration.start === home.declaration.start || declaration.$type === 'Assertion',
          )
        : file.units;
    return units.flatMap((unit) =>
        occurrencesIn(unit).flatMap((occurrence) => (isSame(occurrence.declared) ? { ...occurrence, unit } : [])),
    );
}
