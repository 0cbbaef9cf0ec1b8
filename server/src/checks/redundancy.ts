import type { Definition, Problem, Term, TextChange } from '../language/model.js';
import { hasDontCares, type Design } from '../logic/design.js';
import type { Network } from '../logic/network.js';
import type { Check } from './check.js';
import { findRedundancies, isLiteral, type Redundancy, type Shape } from './redundancy-search.js';
import { outerSpan, removeOperands, replaceText } from './text-changes.js';

const NOTHING: Shape = { kind: 'other', operands: [] };

/** Constant subformulas and redundant terms and literals, among the operators that the user wrote. */
export const redundancy: Check<{ network: Network; formulas: Shape[] }, Redundancy[]> = {
    id: 'redundancy',
    codes: ['constant-subformula', 'redundant-term', 'redundant-literal'],

    questions: (model) =>
        model.definitions.flatMap((definition) => {
            const { design } = definition;
            if (!design) return [];
            return {
                span: definition.nameSpan,
                identity: [definition],
                plainAnswer: () => (definition.equations.length === 0 ? [] : undefined),
                input: () => ({
                    network: design.network,
                    formulas: definition.equations.map(({ value }) =>
                        shapeOf(isTwoValued(design, value) ? value : NOTHING),
                    ),
                }),
                problems: (found) => found.map((each) => describe(model.text, definition, each)),
            };
        }),

    decide: ({ network, formulas }, context) => findRedundancies(network, formulas, context.shouldStop),
};

/** A signal may carry a don't-care, and the network holds only one of the two values that it can then take. */
export function isTwoValued(design: Design, value: Term): boolean {
    const readsOnlyInputs = ({ kind, node, operands }: Term): boolean =>
        kind === 'name'
            ? design.network.nodes[node ?? 0].op === 'input'
            : kind !== 'other' && kind !== 'dontcare' && operands.every(readsOnlyInputs);
    return !hasDontCares(design) || readsOnlyInputs(value.kind === 'dontcare' ? value.operands[0] : value);
}

function shapeOf({ kind, node, operands }: Shape): Shape {
    return { kind, node, operands: operands.map(shapeOf) };
}

function describe(text: string, definition: Definition, found: Redundancy): Problem {
    const [equation, ...steps] = found.path;
    const root = definition.equations[equation].value;
    const parent = steps.slice(0, -1).reduce((term, step) => term.operands[step], root);
    const index = steps[steps.length - 1];
    const term = steps.length === 0 ? root : parent.operands[index];
    const { span } = term;

    if (found.kind === 'constant') {
        const digit = found.value ? '1' : '0';
        const isNeutral = term !== root && (found.value ? ['and'] : ['or', 'xor']).includes(parent.kind);
        const fix = isNeutral
            ? { title: 'Remove the constant term', changes: removeOperands(text, parent, [index]) }
            : { title: `Replace by ${digit}`, changes: [replaceByConstant(text, term, parent, digit)] };
        const message = `This ${term === root ? 'formula' : 'subformula'} is always ${digit}.`;
        return { code: 'constant-subformula', severity: 'warning', message, span, fixes: [fix] };
    }
    const noun = isLiteral(term) ? 'literal' : 'term';
    const code = `redundant-${noun}`;
    if (found.kind === 'pair') {
        return {
            code,
            severity: 'info',
            message: `This ${noun} and an equal one before it cancel out.`,
            span,
            related: [{ span: parent.operands[found.earlier].span, message: `The equal ${noun}.` }],
            fixes: [{ title: `Remove both ${noun}s`, changes: removeOperands(text, parent, [found.earlier, index]) }],
        };
    }
    const reach = root.kind === 'dontcare' && steps[0] === 0 ? ", outside its don't-cares" : '';
    return {
        code,
        severity: 'info',
        message: `The formula is the same without this ${noun}${reach}.`,
        span,
        fixes: [{ title: `Remove the redundant ${noun}`, changes: removeOperands(text, parent, [index]) }],
    };
}

/** A digit beside another operand is no product, so there the brackets stay. */
function replaceByConstant(text: string, term: Term, parent: Term, digit: string): TextChange {
    return replaceText(text, parent.kind === 'and' && parent !== term ? term.span : outerSpan(term), digit);
}
