import type { Context } from '../../logic/context.js';
import { isNegated, literal, literalInput, type Cover, type Cube } from '../../logic/cover.js';
import { usedInputs, withInputs, type Design } from '../../logic/design.js';
import { counted } from '../../logic/wording.js';
import type { Form } from '../form.js';
import { Minimizer } from './minimizer.js';
import { specify, withLiteralsNegated } from './specification.js';

interface MinimizedCover {
    cover: Cover;
    /** Proved: no cover has fewer terms. */
    isMinimum: boolean;
}

const TERMS = { sop: 'product', pos: 'sum' } as const;

/** A small sum of products, or product of sums, whose outputs share terms. */
export function minimizeCover(design: Design, kind: 'sop' | 'pos', context: Context): MinimizedCover {
    const title = kind.toUpperCase();
    const inputs = usedInputs(design);
    const compact = inputs.length < design.inputs.length ? withInputs(design, inputs) : design;
    const report = (terms: number, fraction: number): void =>
        context.report({ message: `${title}: ${counted(terms, TERMS[kind])}`, fraction });
    const { start, specification } = specify(compact, kind === 'pos', `The ${title} of ${design.name}`, context);
    report(start.length, 0);
    const { cubes, isMinimum } = specification
        ? new Minimizer(specification, inOrder(start), context, report).run()
        : { cubes: start, isMinimum: false };
    const terms = (kind === 'pos' ? withLiteralsNegated(cubes) : cubes).map(({ literals, outputs }) => ({
        literals: literals.map((value) => literal(inputs[literalInput(value)], isNegated(value))),
        outputs,
    }));
    const cover = { kind, inputCount: design.inputs.length, outputCount: design.outputs.length, cubes: inOrder(terms) };
    return { cover, isMinimum };
}

/** Sorted as in a dictionary, so that the result does not show the order of the search. */
export function inOrder(cubes: readonly Cube[]): Cube[] {
    return cubes.toSorted(({ literals: a }, { literals: b }) => {
        const at = a.findIndex((value, index) => value !== b[index]);
        return at < 0 || at >= b.length ? a.length - b.length : a[at] - b[at];
    });
}

export const SOP = coverForm(
    'sop',
    'A sum of products: the fewest products, shared between outputs, then few literals.',
);
export const POS = coverForm('pos', 'A product of sums: the fewest sums, shared between outputs, then few literals.');

function coverForm(kind: 'sop' | 'pos', summary: string): Form {
    return {
        id: kind,
        title: kind.toUpperCase(),
        summary,
        menu: 'everyday',
        cost: 'search',
        seeded: true,
        run(design, context) {
            const { cover, isMinimum } = minimizeCover(design, kind, context);
            return { expression: { kind: 'cover', cover }, ...(isMinimum && { minimalIn: `${TERMS[kind]}s` }) };
        },
    };
}
