/** Folding and expanding the selection. */
import type { LangiumDocument } from 'langium';
import type { FoldingRangeProvider } from 'langium/lsp';
import { FoldingRangeKind, type FoldingRange, type Position, type SelectionRange } from 'vscode-languageserver';
import type { Extent } from '../../language/problems.js';
import { sourceFileOf } from '../../language/services.js';
import { blocksOf, expressionsOf, statementsIn, walk } from '../../language/syntax/tree.js';
import { cursorIn, rangeIn } from './places.js';

export const FOLDING: FoldingRangeProvider = {
    getFoldingRanges(document) {
        const file = sourceFileOf(document);
        const { text, comments, root } = file.syntax;
        const folds: FoldingRange[] = [];
        const fold = (extent: Extent, kind?: FoldingRangeKind): void => {
            const { start, end } = rangeIn(file, extent);
            // A closing brace on a line of its own stays in view.
            const endLine =
                end.line - Number(!kind && /^\s*[}\])]$/.test(text.slice(extent.end - end.character, extent.end)));
            if (endLine > start.line) folds.push({ startLine: start.line, endLine, ...(kind && { kind }) });
        };
        for (const statement of root.declarations.flatMap(statementsIn)) {
            for (const extent of statement.$type === 'Conditional' ? blocksOf(statement) : [statement]) fold(extent);
        }
        const startsLine = ({ start }: Extent): boolean =>
            text.slice(start - rangeIn(file, { start, end: start }).start.character, start).trim() === '';
        for (const run of runsOf(comments.filter(startsLine), text)) fold(run, FoldingRangeKind.Comment);
        for (const run of runsOf(
            root.declarations.filter(({ $type }) => $type === 'Import'),
            text,
        ))
            fold(run, FoldingRangeKind.Imports);
        return folds;
    },
};

/** Joins the extents that stand on consecutive lines. */
function runsOf(extents: readonly Extent[], text: string): Extent[] {
    const runs: Extent[] = [];
    for (const { start, end } of extents) {
        const last = runs.at(-1);
        if (last && /^[ \t]*(?:\r\n|\r|\n)[ \t]*$/.test(text.slice(last.end, start))) last.end = end;
        else runs.push({ start, end });
    }
    return runs;
}

/** From a name, through each operator by precedence, to its statement, blocks and declaration. */
export function selectionRange(document: LangiumDocument, position: Position): SelectionRange {
    const { file, offset } = cursorIn(document, position);
    const around: Extent[] = [file.syntax.root];
    const offer = (extent?: Extent): boolean =>
        extent !== undefined && extent.start <= offset && offset <= extent.end && around.push(extent) > 0;
    const declaration = file.unitAt(offset)?.declaration;
    for (const statement of declaration ? statementsIn(declaration).filter(offer) : []) {
        blocksOf(statement).forEach(offer);
        if ('name' in statement) offer(statement.name);
        if (statement.$type === 'Table' || statement.$type === 'Rules' || statement.$type === 'TestStatement')
            statement.body.items.forEach(offer);
        const lists =
            statement.$type === 'LogicDefinition'
                ? [statement.inputs, statement.program, statement.outputs].filter(offer)
                : [];
        for (const port of statement.$type === 'Let' ? statement.ports : lists.flatMap((list) => list?.ports ?? []))
            [port, port.name].forEach(offer);
        for (const expression of Object.values(expressionsOf(statement)).flat()) {
            walk(expression, (part) => offer(part) && (part.$type !== 'Call' || !offer(part.callee)));
        }
    }
    let selection: SelectionRange | undefined;
    let outer: Extent = { start: -1, end: Infinity };
    for (const extent of around.sort((a, b) => b.end - b.start - (a.end - a.start))) {
        if (
            extent.start < outer.start ||
            extent.end > outer.end ||
            (extent.start === outer.start && extent.end === outer.end)
        )
            continue;
        selection = { range: rangeIn(file, (outer = extent)), parent: selection };
    }
    return selection as SelectionRange;
}
