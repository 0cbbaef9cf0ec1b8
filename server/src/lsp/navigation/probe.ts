/** Finds what kind of place a cursor is in, by laying out the text before it with a name typed there. */
import { countBefore, type SourceFile } from '../../language/source-file.js';
import { isClosing, isOpening } from '../../language/syntax/nesting.js';
import { layOut } from '../../language/syntax/parse.js';
import { localNames } from '../../language/syntax/roles.js';
import type { Token } from '../../language/syntax/scanner.js';
import type { BlockKind } from '../../language/syntax/statements.js';
import { withinLimits } from '../../logic/errors.js';

export interface Probe {
    context: BlockKind;
    keyword?: string;
    /** The tokens of the statement before the cursor's word. */
    before: Token[];
    /** The brackets that are open there, outermost first. */
    open: { callee?: string; after?: Token; kind: string; commas: number }[];
    /** Whether a formula or a number belongs there. */
    isFormula: boolean;
    /** Where the declaration around it starts, and the names that it declares before the cursor. */
    declarationStart: number;
    locals: string[];
}

/** Absent inside a comment or quotation. */
export function probe(file: SourceFile, offset: number): Probe | undefined {
    const { text, root } = file.syntax;
    const from = root.declarations[countBefore(root.declarations, offset) - 1]?.start ?? 0;
    const wordStart =
        offset - (/[\p{L}\p{N}_]*$/u.exec(text.slice(Math.max(from, offset - 200), offset))?.[0].length ?? 0);
    const probed = `${text.slice(from, wordStart)}x`;
    const layout = withinLimits(() => layOut(probed));
    const declaration = layout?.file.statements.at(-1);
    if (!declaration) return undefined;
    let statement = declaration;
    let context: BlockKind = 'file';
    for (let block = statement.blocks.at(-1); block && !block.close; block = statement.blocks.at(-1)) {
        if (block.statements.length === 0) return undefined;
        context = block.kind;
        statement = block.statements[block.statements.length - 1];
    }
    const before = statement.tokens.filter((token) => token.start < token.end);
    const last = before.pop();
    if (last?.end !== probed.length || last.kind === 'STRAY' || before.some((token) => token.kind === 'STRAY'))
        return undefined;

    const open: Probe['open'] = [];
    statement.tokens.forEach((token, position) => {
        const after = statement.tokens[position - 1] as Token | undefined;
        if (isOpening(token))
            open.push({
                kind: token.kind,
                after,
                commas: 0,
                callee: token.kind === '(' && after?.kind === 'NAME' ? after.text : undefined,
            });
        else if (isClosing(token)) open.pop();
        else if (token.kind === ',' && open.length > 0) open[open.length - 1].commas++;
    });
    const isFormula =
        context === 'rules' ||
        before.some((token) => /^(?:=|assert|if|in|table)$/.test(token.kind)) ||
        open.at(-1)?.kind === '[';
    const locals = localNames(declaration).flatMap((token) =>
        token === last || token.kind !== 'NAME' ? [] : token.text,
    );
    return {
        context,
        keyword: statement.keyword,
        before,
        open,
        isFormula,
        declarationStart: from + declaration.tokens[0].start,
        locals,
    };
}
