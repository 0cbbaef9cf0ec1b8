import { URI } from 'vscode-uri';
import { compileText } from '../../language/compile.js';
import type { FileModel, Problem, TextChange } from '../../language/model.js';

/** The limit of the language that the text would pass after the changes, and does not pass now. */
export async function limitPassedBy(model: FileModel, changes: readonly TextChange[]): Promise<Problem | undefined> {
    const isLimit = ({ code }: Problem): boolean => code === 'limit';
    let text = '';
    let copied = 0;
    for (const change of changes.toSorted((a, b) => a.span.start - b.span.start)) {
        text += model.text.slice(copied, change.span.start) + change.text;
        copied = change.span.end;
    }
    text += model.text.slice(copied);
    const passed = (await compileText(text, URI.parse(model.source).fsPath)).problems.filter(isLimit);
    return passed.find(({ message }) => !model.problems.some((old) => isLimit(old) && old.message === message));
}
