/** Colours each name by what it stands for. The TextMate grammar does the rest. */
import type { LangiumDocument } from 'langium';
import type { SemanticTokenProvider } from 'langium/lsp';
import { SemanticTokensBuilder, type Range, type SemanticTokens } from 'vscode-languageserver';
import { occurrencesIn, type Occurrence } from '../../language/references.js';
import { sourceFileOf } from '../../language/services.js';
import type { Local } from '../../language/syntax/tree.js';
import { extentIn, positionIn } from './places.js';

const TYPES = ['parameter', 'property', 'variable', 'typeParameter', 'function', 'class', 'struct'] as const;
const MODIFIERS = { declaration: 1, readonly: 2, defaultLibrary: 4, modification: 8 };

type TokenType = (typeof TYPES)[number];

const LOCAL_TYPES: Record<Local['role'], TokenType> = {
    input: 'parameter',
    output: 'property',
    signal: 'variable',
    constant: 'variable',
    counter: 'variable',
    width: 'typeParameter',
};

export const SEMANTIC_TOKENS: SemanticTokenProvider = {
    tokenTypes: Object.fromEntries(TYPES.map((type, index) => [type, index])),
    tokenModifiers: MODIFIERS,
    semanticTokensOptions: {
        legend: { tokenTypes: [...TYPES], tokenModifiers: Object.keys(MODIFIERS) },
        full: { delta: false },
        range: true,
    },
    semanticHighlight: (document) => tokensIn(document),
    semanticHighlightDelta: (document) => tokensIn(document),
    semanticHighlightRange: (document, { range }) => tokensIn(document, range),
};

function tokensIn(document: LangiumDocument, range?: Range): SemanticTokens {
    const file = sourceFileOf(document);
    const { start, end } = range ? extentIn(document, range) : file.syntax.root;
    const builder = new SemanticTokensBuilder();
    for (const unit of file.units) {
        if (unit.declaration.end < start || unit.declaration.start > end) continue;
        for (const occurrence of occurrencesIn(unit)) {
            const { name, declared, isWritten } = occurrence;
            if (name.end < start || name.start > end) continue;
            const isConstant = declared?.local
                ? /^(?:constant|counter)$/.test(declared.local.role)
                : declared?.unit.declaration.$type === 'Constant';
            const isGiven =
                !declared || (!declared.local && file.findHere(name.text) !== declared.unit && declared.unit !== unit);
            const modifiers =
                (name === declared?.name ? MODIFIERS.declaration : 0) |
                (isConstant ? MODIFIERS.readonly : 0) |
                (isGiven ? MODIFIERS.defaultLibrary : 0) |
                (isWritten ? MODIFIERS.modification : 0);
            const { line, character } = positionIn(file, name.start);
            builder.push(line, character, name.end - name.start, TYPES.indexOf(typeOf(occurrence)), modifiers);
        }
    }
    return builder.build();
}

function typeOf({ declared, builtIn }: Occurrence): TokenType {
    if (!declared) return builtIn?.apply ? 'function' : 'variable';
    if (declared.local) return LOCAL_TYPES[declared.local.role];
    const { declaration } = declared.unit;
    if (declaration.$type === 'Constant') return 'variable';
    if (declaration.$type === 'MemoryStatement') return 'struct';
    return declaration.$type === 'LogicDefinition' && declaration.keyword ? 'class' : 'function';
}
