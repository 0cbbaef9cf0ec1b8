import type { LangiumDocument } from 'langium';
import type { Location, Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Extent } from '../../language/problems.js';
import { sourceFileOf } from '../../language/services.js';
import type { SourceFile } from '../../language/source-file.js';
import type { Syntax } from '../../language/syntax/parse.js';

const TEXTS = new WeakMap<Syntax, TextDocument>();

/** Of the text that was parsed: the editor's own document may have moved on, and library files have none. */
function textOf({ syntax }: SourceFile): TextDocument {
    let text = TEXTS.get(syntax);
    if (!text) TEXTS.set(syntax, (text = TextDocument.create(syntax.source, 'boolsmith', 0, syntax.text)));
    return text;
}

export function positionIn(file: SourceFile, offset: number): Position {
    return textOf(file).positionAt(offset);
}

export function rangeIn(file: SourceFile, { start, end }: Extent): Range {
    return { start: positionIn(file, start), end: positionIn(file, end) };
}

export function locationIn(file: SourceFile, extent: Extent): Location {
    return { uri: file.syntax.source, range: rangeIn(file, extent) };
}

export function cursorIn(document: LangiumDocument, position: Position): { file: SourceFile; offset: number } {
    const file = sourceFileOf(document);
    return { file, offset: textOf(file).offsetAt(position) };
}

export function extentIn(document: LangiumDocument, { start, end }: Range): Extent {
    return { start: cursorIn(document, start).offset, end: cursorIn(document, end).offset };
}
