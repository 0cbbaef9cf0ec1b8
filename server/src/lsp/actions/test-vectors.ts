import { MessageType } from 'vscode-languageserver';
import { endWithComment, indentAt, lineStart, placeText, textOf } from '../../checks/text-changes.js';
import { testBlock, vectorRow } from '../../faults/test-block.js';
import { describeMinimality } from '../../faults/test-report.js';
import type { Vector } from '../../faults/vectors.js';
import type { TestSet, TextChange } from '../../language/model.js';
import { counted } from '../../logic/wording.js';
import { valueOf } from '../results.js';
import { blocksAbout, jobInputOf, lazyCoverage, suiteOf } from '../testing/suites.js';
import { AS_WRITTEN } from '../view/circuits.js';
import type { Action, Place } from './action.js';

const PLAIN_ROW = /^([01_ \t]*)(->|→)([-01_ \t]*)$/;

/** In a `test` block: adds vectors for the faults that it misses. */
export function missingVectorActions({ server, snapshot: { model }, start, end }: Place): Action[] {
    const block = model.tests.find(({ span }) => span.start <= start && end <= span.end);
    if (!block || model.text[block.insertAt] !== '}') return [];
    const suite = suiteOf(model, block);
    const missed = valueOf(lazyCoverage(server, suite))?.missed;
    if (missed === 0) return [];
    return [
        {
            id: 'missing-vectors',
            title: `Add the missing test vectors${missed ? `: ${counted(missed, 'fault')} undetected` : ''}`,
            menu: 'everyday',
            kind: 'quickfix',
            async run(task) {
                const { effort, seed } = server.settings;
                const added = await task.search(async (options) =>
                    server.pool.run('missingTests', await jobInputOf(server, suite, { cancel: options.cancel }), {
                        ...options,
                        effort,
                        seed,
                    }),
                );
                if (added.length > 0) return appendRows(model.text, block, added);
                server.tell(MessageType.Info, 'No vector was found that detects a further fault.');
                return undefined;
            },
        },
    ];
}

/** On a definition without tests: writes a `test` block below it. */
export function testBlockActions({ server, snapshot: { model }, definition }: Place): Action[] {
    const design = definition?.design;
    if (!design || definition.kind === 'ulm' || blocksAbout(model, design.name).length > 0) return [];
    return [
        {
            id: 'write-tests',
            title: 'Write the fewest tests for all stuck-at faults',
            detail: 'A test block below the definition, for its gates as written.',
            menu: 'everyday',
            kind: 'refactor.rewrite',
            async run(task) {
                const { effort, seed } = server.settings;
                const report = await task.search(async (options) => {
                    const input = await jobInputOf(
                        server,
                        { design, onto: AS_WRITTEN, vectors: [] },
                        { cancel: options.cancel },
                    );
                    return server.pool.run('generateTests', input, { ...options, effort, seed });
                });
                const { length } = report.undecidedFaults;
                const scope =
                    length > 0 ? `all but ${counted(length, 'undecided fault')}` : 'every testable stuck-at fault';
                const comment = `// Detects ${scope}; ${report.minimal ? 'proved minimal' : describeMinimality(report)}.`;
                const end = endWithComment(model.text, definition.span);
                return [
                    placeText(
                        model.text,
                        { ...definition.span, start: end, end },
                        `\n\n${comment}\n${testBlock(report).trimEnd()}`,
                    ),
                ];
            },
        },
    ];
}

function appendRows(text: string, block: TestSet, added: readonly Required<Vector>[]): TextChange[] {
    const { span, insertAt, vectors } = block;
    const [first, last] = [vectors.at(0), vectors.at(-1)];
    const outer = indentAt(text, span.start);
    const isBelowHeading = last && lineStart(text, last.span.start) > span.start;
    const indent = isBelowHeading ? indentAt(text, last.span.start) : `${outer}    `;
    const rows = added
        .map((vector) => `\n${indent}${rowLike(last && textOf(text, last.span), block, vector)}`)
        .join('');
    const replaceSpaceBefore = (end: number, replacement: string): TextChange =>
        placeText(
            text,
            { ...span, start: span.start + text.slice(span.start, end).trimEnd().length, end },
            replacement,
        );
    const appended = replaceSpaceBefore(insertAt, `${rows}\n${outer}`);
    // A block on one line opens up.
    return first && !isBelowHeading ? [replaceSpaceBefore(first.span.start, `\n${indent}`), appended] : [appended];
}

/** Groups the digits as the row before does. */
function rowLike(model: string | undefined, { design }: TestSet, { inputs, expected }: Required<Vector>): string {
    const [, left, arrow, right] = PLAIN_ROW.exec(model ?? '') ?? [];
    if (!arrow)
        return vectorRow({ inputs: design.inputs, outputs: design.outputs.map(({ name }) => name) }, inputs, expected);
    const filled = (side: string, digits: string): string => {
        let next = 0;
        return side.replace(/[-01]/g, () => digits[next++]);
    };
    return filled(left, inputs) + arrow + filled(right, expected);
}
