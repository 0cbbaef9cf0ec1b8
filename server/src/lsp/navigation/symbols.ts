import type { DocumentSymbolProvider, LangiumSharedServices, WorkspaceSymbolProvider } from 'langium/lsp';
import { SymbolKind, type DocumentSymbol } from 'vscode-languageserver';
import { LIBRARY } from '../../language/library.js';
import type { Extent } from '../../language/problems.js';
import { sourceFileOf } from '../../language/services.js';
import type { Unit } from '../../language/source-file.js';
import { statementsIn, type Declaration, type Name } from '../../language/syntax/tree.js';
import { locationIn, rangeIn } from './places.js';
import { parametersOf, resultsOf } from './signatures.js';

/** An outline of a generated module's every signal helps nobody. */
const MOST_CHILDREN = 500;

export const DOCUMENT_SYMBOLS: DocumentSymbolProvider = {
    getSymbols: (document) => sourceFileOf(document).units.flatMap((unit) => symbolOf(unit) ?? []),
};

export function workspaceSymbols(shared: LangiumSharedServices): WorkspaceSymbolProvider {
    return {
        getSymbols({ query }) {
            const files = [...LIBRARY.files(), ...shared.workspace.LangiumDocuments.all.map(sourceFileOf)];
            return [...new Map(files.map((file) => [file.syntax.source, file])).values()]
                .reverse()
                .flatMap((file) =>
                    file.units.flatMap(({ name, declaration }) =>
                        name && shared.lsp.FuzzyMatcher.match(query, name.text)
                            ? { name: name.text, kind: kindOf(declaration), location: locationIn(file, name) }
                            : [],
                    ),
                );
        },
    };
}

function kindOf(declaration: Declaration): SymbolKind {
    if (declaration.$type === 'Constant') return SymbolKind.Constant;
    if (declaration.$type === 'MemoryStatement') return SymbolKind.Struct;
    if (declaration.$type !== 'LogicDefinition' || !declaration.keyword) return SymbolKind.Function;
    return declaration.keyword === 'ulm' ? SymbolKind.Class : SymbolKind.Module;
}

function symbolOf(unit: Unit): DocumentSymbol | undefined {
    const { declaration, file, name } = unit;
    const symbol = (
        text: string,
        kind: SymbolKind,
        whole: Extent,
        selected: Extent,
        detail?: string,
    ): DocumentSymbol => ({
        // Clients refuse a blank name, which backticks allow.
        name: text.trim() || '` `',
        kind,
        detail,
        range: rangeIn(file, whole),
        selectionRange: rangeIn(file, selected),
    });
    if (declaration.$type === 'MapStatement' || declaration.$type === 'TestStatement') {
        const { subject, target } = declaration;
        return symbol(
            `${declaration.$type === 'MapStatement' ? 'map' : 'test'} ${subject.text}`,
            SymbolKind.Event,
            declaration,
            subject,
            target && `onto ${target.text}`,
        );
    }
    if (!name) return undefined;
    const detail = 'inputs' in declaration ? `(${parametersOf(unit).join(', ')})${resultsOf(unit)}` : undefined;
    const parent = symbol(name.text, kindOf(declaration), declaration, name, detail);
    if (declaration.$type !== 'LogicDefinition' || !declaration.body) return parent;

    const members: [Name, SymbolKind, Extent, string][] = [];
    for (const [list, role] of [
        [declaration.inputs, 'input'],
        [declaration.program, 'program bit'],
        [declaration.outputs, 'output'],
    ] as const) {
        for (const port of list?.ports ?? []) members.push([port.name, SymbolKind.Field, port, role]);
    }
    for (const statement of statementsIn(declaration)) {
        if (statement.$type === 'Let')
            for (const port of statement.ports) members.push([port.name, SymbolKind.Variable, statement, '']);
        else if (statement.$type === 'Constant') members.push([statement.name, SymbolKind.Constant, statement, '']);
    }
    return {
        ...parent,
        children: members
            .slice(0, MOST_CHILDREN)
            .map(([member, kind, whole, role]) => symbol(member.text, kind, whole, member, role)),
    };
}
