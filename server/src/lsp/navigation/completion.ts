import type { CompletionProvider } from 'langium/lsp';
import { CompletionItemKind as Kind, InsertTextFormat, MarkupKind, type CompletionItem } from 'vscode-languageserver';
import { nameText } from '../../formats/bool/names.js';
import { builtIns } from '../../language/built-ins/table.js';
import { FUNCTION_SETS, WIRING_RULES } from '../../language/lowering/ulm.js';
import { SourceFile, type Unit } from '../../language/source-file.js';
import { endsOperand } from '../../language/syntax/statements.js';
import { blocksOf, statementsIn, type Name } from '../../language/syntax/tree.js';
import { ADDRESS_ROLES } from '../../logic/memory.js';
import { TARGETS } from '../../synthesis/table.js';
import { cursorIn } from './places.js';
import { probe, type Probe } from './probe.js';
import { parametersOf, resultsOf } from './signatures.js';
import { SNIPPETS, WORD_OPERATORS, type Snippet } from './snippets.js';

export const COMPLETIONS: CompletionProvider = {
    getCompletion(document, { position }) {
        const { file, offset } = cursorIn(document, position);
        const place = probe(file, offset);
        // The lists are made in the order in which they should be offered.
        const items = place ? itemsAt(place, file, offset) : [];
        return {
            isIncomplete: false,
            items: items.map((item, index) => ({ ...item, sortText: String(index).padStart(6, '0') })),
        };
    },
};

function itemsAt(place: Probe, file: SourceFile, offset: number): CompletionItem[] {
    const { context, keyword, before, open } = place;
    const last = before.at(-1);
    const units = (): Unit[] => file.visibleNames().flatMap((name) => file.find(name) ?? []);
    const logic = (): Unit[] => units().filter(({ declaration }) => declaration.$type === 'LogicDefinition');
    const locals = (): CompletionItem[] => localsAt(place, file, offset);

    if (context === 'fields') return last ? [] : ADDRESS_ROLES.map((role) => word(role));
    if (context === 'rows') return last ? [] : SNIPPETS.rows.map(snippet);
    if (!last) return [...(context === 'file' ? [] : locals()), ...SNIPPETS[context].map(snippet)];
    if (keyword === 'import')
        return open.length > 0 ? importable(file, offset) : last.kind === '}' ? [word('from')] : [];
    if (keyword === 'map' || keyword === 'test') {
        if (before.length === 1) return logic().map((unit) => unitItem(unit, false));
        if (before.length === 2) return [word('onto')];
        const ulms = logic().filter(({ declaration }) => 'keyword' in declaration && declaration.keyword === 'ulm');
        const targets = TARGETS.map(({ id, title, summary }) => ({
            ...word(id, summary),
            kind: Kind.EnumMember,
            detail: title,
        }));
        return last.kind === 'onto' ? [...targets, ...ulms.map((unit) => unitItem(unit, false))] : [];
    }
    if (open.at(-1)?.after?.kind === 'allow')
        return [...WIRING_RULES].map(([name, { summary }]) => word(name, summary));
    if (keyword === 'ulm' && !place.isFormula && open.length === 0 && last.kind === ')') {
        return [
            {
                label: 'program',
                summary: 'Inputs that are tied to constants to choose the function.',
                body: 'program($1)',
            },
            { label: 'allow', summary: 'What the wiring may do.', body: 'allow($1)' },
        ].map(snippet);
    }
    if (before[2]?.kind === 'realizes' && open.length === 0) {
        const sets = [...FUNCTION_SETS].map(([label, summary]) =>
            snippet({ label, summary, body: `${label}(\${1:3})` }),
        );
        return [...sets, ...logic().map((unit) => unitItem(unit, false))];
    }
    if (keyword === 'for' && before.length === 2) return [word('in')];
    if (!place.isFormula) return context === 'statements' && !keyword ? locals() : [];
    if (keyword === 'ternary')
        return [...locals(), snippet({ label: 'values', summary: 'The values, row 0 first.', body: 'values("$1")' })];

    const isBare = context === 'file' && keyword === 'assert';
    const operators = endsOperand(last) ? WORD_OPERATORS.map(snippet) : [];
    if (isBare && before.length === 2)
        operators.push(word('realizes', 'The ulm can be wired to give each of these functions.'));
    const globals = units().filter(
        ({ declaration, file: home }) =>
            /^(?:LogicDefinition|Constant)$/.test(declaration.$type) &&
            (home !== file || declaration.start !== place.declarationStart),
    );
    const [own, library] = [true, false].map((isOwn) =>
        globals
            .filter((unit) => (file.findHere(unit.name?.text ?? '') === unit) === isOwn)
            .map((unit) => unitItem(unit, !isBare)),
    );
    const builtInItems = [...builtIns()].flatMap(([name, { signature, summary, apply }]) =>
        file.findHere(name)
            ? []
            : {
                  ...snippet({ label: name, summary, body: apply ? `${name}($1)` : name }),
                  kind: apply ? Kind.Function : Kind.Constant,
                  detail: signature,
              },
    );
    return [...locals(), ...operators, ...own, ...builtInItems, ...library];
}

/** From the tree where there is one, since a signal may be declared after its use. */
function localsAt({ declarationStart, locals }: Probe, file: SourceFile, offset: number): CompletionItem[] {
    const declaration = file.unitAt(declarationStart)?.declaration;
    if (declaration?.$type !== 'LogicDefinition')
        return [...new Set(locals)].map((name) => ({ label: nameText(name), kind: Kind.Variable }));
    const items = new Map<string, CompletionItem>();
    const add = (name: Name, detail: string, kind: Kind = Kind.Variable): unknown =>
        items.has(name.text) || items.set(name.text, { label: nameText(name.text), kind, detail });
    const ports = [...(declaration.inputs?.ports ?? []), ...(declaration.program?.ports ?? [])];
    for (const { name, isConstant } of ports) add(name, isConstant ? 'constant' : 'input');
    for (const { name } of declaration.outputs?.ports ?? []) add(name, 'output');
    for (const statement of statementsIn(declaration)) {
        for (const block of blocksOf(statement).filter(({ start, end }) => start < offset && offset <= end)) {
            if (statement.$type === 'Loop') add(statement.name, 'counter', Kind.Constant);
            for (const item of block.items) {
                if (item.$type === 'Let') for (const { name } of item.ports) add(name, 'signal');
                else if (item.$type === 'Constant') add(item.name, 'constant', Kind.Constant);
            }
        }
    }
    for (const { width } of ports)
        if (width?.$type === 'Name' && !file.findHere(width.text)) add(width, 'width', Kind.Constant);
    return [...items.values()];
}

/** The names of the file that the import at the cursor leads to. */
function importable(file: SourceFile, offset: number): CompletionItem[] {
    const declaration = file.unitAt(offset)?.declaration;
    const imported = declaration?.$type === 'Import' && file.imports.get(declaration);
    if (!(imported instanceof SourceFile)) return [];
    return imported.units.flatMap((unit) =>
        unit.name && file.findHere(unit.name.text) !== unit ? unitItem(unit, false) : [],
    );
}

function unitItem(unit: Unit, withArguments: boolean): CompletionItem {
    const { declaration, documentation } = unit;
    const label = nameText(unit.name?.text ?? '');
    const item = { ...word(label, documentation), kind: Kind.Constant };
    if (declaration.$type !== 'LogicDefinition') return item;
    const parameters = parametersOf(unit);
    const escaped = (text: string): string => text.replace(/[$}\\]/g, '\\$&');
    const placeholders = parameters.map(
        (parameter, index) => `\${${index + 1}:${escaped(parameter.replace(/^const |\[.*\]$/g, ''))}}`,
    );
    return {
        ...item,
        kind: declaration.keyword ? Kind.Module : Kind.Function,
        detail: `${label}(${parameters.join(', ')})${resultsOf(unit)}`,
        ...(withArguments && {
            insertText: `${escaped(label)}(${placeholders.join(', ')})`,
            insertTextFormat: InsertTextFormat.Snippet,
        }),
    };
}

function word(label: string, summary?: string): CompletionItem {
    return { label, kind: Kind.Keyword, documentation: summary && { kind: MarkupKind.Markdown, value: summary } };
}

function snippet({ label, summary, body }: Snippet): CompletionItem {
    return {
        ...word(label, summary),
        kind: Kind.Snippet,
        insertText: body,
        insertTextFormat: InsertTextFormat.Snippet,
    };
}
