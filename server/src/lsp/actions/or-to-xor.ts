import { isTwoValued } from '../../checks/redundancy.js';
import { forRow } from '../../checks/check.js';
import { equationAt, termsAround } from '../../checks/terms.js';
import { outerSpan, placeText, textOf } from '../../checks/text-changes.js';
import { seemDisjoint } from '../../faults/disjoint-terms.js';
import { spellingFor } from '../../language/editable.js';
import type { Term, TextChange } from '../../language/model.js';
import { InputError, LimitError } from '../../logic/errors.js';
import type { Action, Place } from './action.js';

/** A larger network is not simulated at every move of the cursor, so there the action waits under "More". */
const MOST_GLANCED_NODES = 5000;
/** The first thing between two operands that is no comment. */
const OPERATOR = /^((?:\s|\/\/.*(?=[\r\n])|\/\*[^]*?\*\/)*)(\|\||[|+∨]|or)/;

/** Some neighbouring operands of an OR. */
interface Run {
    chain: Term;
    first: number;
    last: number;
}

/** Replaces an OR by XOR where no two of its terms are ever true together. */
export function orToXorActions(place: Place): Action[] {
    const {
        server,
        snapshot: { model },
        definition,
        start,
        end,
    } = place;
    const equation = definition && equationAt(definition, start, end);
    const design = definition?.design;
    // A true term settles an OR whatever a don't-care beside it is, but not an XOR.
    if (!design || !equation || !isTwoValued(design, equation.value)) return [];
    const { network } = design;
    const around = termsAround(equation.value, start, end);
    const chains = (around.length > 0 ? around.reverse() : [equation.value]).filter(({ kind }) => kind === 'or');
    const isGlanced = network.nodes.length <= MOST_GLANCED_NODES;

    for (const chain of chains) {
        // In a loop or on words, one operator is many gates.
        const gates = network.nodes.filter(
            ({ op, span, instance }) =>
                op === 'or' &&
                instance === undefined &&
                span?.start === chain.span.start &&
                span.end === chain.span.end,
        );
        for (const run of gates.length > 0 ? runsAt(chain, start, end) : []) {
            const lists = gates.map(({ operands }) => operands.slice(run.first, run.last + 1));
            if (isGlanced && !seemDisjoint(network, lists)) continue;
            return [
                {
                    id: 'or-to-xor',
                    title: 'Replace OR of disjoint terms by XOR',
                    detail: 'An XOR hides no fault of its terms, so it often takes fewer tests.',
                    menu: isGlanced ? 'everyday' : 'more',
                    kind: isGlanced ? 'quickfix' : 'refactor.rewrite',
                    async run(task) {
                        const { effort, seed, spelling } = server.settings;
                        const overlap = await task.search((options) =>
                            server.pool.run('findOverlap', { network, lists }, { ...options, effort, seed }),
                        );
                        if (overlap.answer === 'yes')
                            throw new InputError(
                                `This OR is no XOR: two of its terms are true${forRow(design, overlap.assignment)}.`,
                            );
                        if (overlap.answer === 'undecided')
                            throw new LimitError('It is undecided whether the terms are disjoint, so the OR stays.');
                        return joinedByXor(model.text, run, spellingFor(model, chain.span, spelling).xor);
                    },
                },
            ];
        }
    }
    return [];
}

/** The selected operands, or else all, or else the two beside the operator at the cursor. */
function runsAt(chain: Term, start: number, end: number): Run[] {
    const spans = chain.operands.map(outerSpan);
    const whole = { chain, first: 0, last: spans.length - 1 };
    const first = spans.findIndex((span) => span.end > start);
    const last = spans.findLastIndex((span) => span.start < end);
    if (first >= 0 && first < last) return [{ chain, first, last }];
    return last >= 0 && last < first ? [whole, { chain, first: last, last: first }] : [whole];
}

/** Only the operators change. Brackets keep a part of a longer OR apart, and an XOR among the terms a gate of its own. */
function joinedByXor(text: string, { chain, first, last }: Run, xor: string): TextChange[] {
    const operands = chain.operands.slice(first, last + 1);
    const isPart = operands.length < chain.operands.length;
    const isBare = ({ kind, span, outerSpan: brackets }: Term): boolean =>
        !brackets && (kind === 'xor' || (kind === 'other' && /xnor|⊙/.test(textOf(text, span))));
    const [opening, closing] = ['(', ')'].map((bracket) => operands.map((operand) => (isBare(operand) ? bracket : '')));
    const spans = operands.map(outerSpan);
    const insert = (offset: number, brackets: string): TextChange[] =>
        brackets ? [{ span: { ...chain.span, start: offset, end: offset }, text: brackets }] : [];
    return [
        ...insert(spans[0].start, (isPart ? '(' : '') + opening[0]),
        ...spans.slice(1).map((next, index) => {
            const gap = { ...next, start: spans[index].end, end: next.start };
            const joint = textOf(text, gap).replace(OPERATOR, (_, before: string) => before + xor);
            return placeText(text, gap, closing[index] + joint + opening[index + 1]);
        }),
        ...insert(spans[last - first].end, closing[last - first] + (isPart ? ')' : '')),
    ];
}
