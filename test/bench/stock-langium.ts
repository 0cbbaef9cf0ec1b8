import { URI } from 'langium';
import { createServicesForGrammar } from 'langium/grammar';

/** Just enough of the language for the benchmark's file, on Langium's default lexer, parser, scopes and linker. */
const GRAMMAR = String.raw`
grammar Stock
entry File: (functions+=Definition | assertions+=Assertion)*;
Definition: name=ID '(' inputs+=Input (',' inputs+=Input)* ')' '=' body=Or;
Input: name=ID;
Assertion: 'assert' left=[Definition] '==' right=[Definition];
Or infers Expression: Xor ({infer Or.operands+=current} ('|' operands+=Xor)+)?;
Xor infers Expression: And ({infer Xor.operands+=current} ('^' operands+=And)+)?;
And infers Expression: Factor ({infer And.operands+=current} ('&' operands+=Factor)+)?;
Factor infers Expression:
    {infer Not} '!' operand=Factor
    | '(' Or ')'
    | {infer Call} callee=[Definition] '(' arguments+=Or (',' arguments+=Or)* ')'
    | {infer Use} input=[Input];
hidden terminal SPACE: /\s+/;
hidden terminal COMMENT: /\/\/[^\n]*/;
terminal ID: /[_a-zA-Z]\w*/;
`;

/** A function that parses and links a text, without validation. */
export async function stockParseAndLink() {
    const { shared } = await createServicesForGrammar({
        grammar: GRAMMAR,
        languageMetaData: {
            languageId: 'stock',
            fileExtensions: ['.stock'],
            caseInsensitive: false,
            mode: 'production',
        },
    });
    const { LangiumDocumentFactory, DocumentBuilder } = shared.workspace;
    return async (text) => {
        const document = LangiumDocumentFactory.fromString(text, URI.file('/bench.stock'));
        await DocumentBuilder.build([document], { validation: false });
        if (document.parseResult.parserErrors.length > 0 || document.references.some((reference) => reference.error))
            throw new Error('The stock grammar does not cover the benchmark file.');
    };
}
