import type { LangiumDocument } from 'langium';
import type { Formatter } from 'langium/lsp';
import type { TextEdit } from 'vscode-languageserver';
import { formatText } from '../../language/format.js';
import type { Extent } from '../../language/problems.js';
import { sourceFileOf } from '../../language/services.js';
import { extentIn, rangeIn } from './places.js';

export const FORMATTER: Formatter = {
    formatOnTypeOptions: undefined,
    formatDocument: (document) => edits(document),
    formatDocumentRange: (document, { range }) => edits(document, extentIn(document, range)),
    formatDocumentOnType: () => [],
};

const SPACE = /[\s\u00ad\u200b-\u200f\u2060]*/y;

/** One edit for each stretch of white space that changes, so that cursors and marks stay where they are. */
function edits(document: LangiumDocument, within?: Extent): TextEdit[] {
    const file = sourceFileOf(document);
    const before = file.syntax.text;
    const after = formatText(before);
    const spaceAt = (text: string, offset: number): string => {
        SPACE.lastIndex = offset;
        return SPACE.exec(text)?.[0] ?? '';
    };
    const found: TextEdit[] = [];
    // The two texts differ only in white space.
    for (let start = 0, other = 0; start <= before.length; start++, other++) {
        const [old, newText] = [spaceAt(before, start), spaceAt(after, other)];
        const end = start + old.length;
        if (old !== newText && (!within || (end >= within.start && end <= within.end)))
            found.push({ range: rangeIn(file, { start, end }), newText });
        start = end;
        other += newText.length;
    }
    return found;
}
