import { signalTexts } from '../formats/bool/names.js';
import { minimize } from '../forms/table.js';
import { pprmSize } from '../forms/xor/product-sets.js';
import { buildBdds } from '../logic/bdd-builder.js';
import { Budget } from '../logic/budget.js';
import { byEffort, innerContext, type Context } from '../logic/context.js';
import { literalInput } from '../logic/cover.js';
import { outputNodes, selectOutputs, type Design } from '../logic/design.js';
import { InternalError, LimitError, withinLimits } from '../logic/errors.js';
import { packingOf, sortedTerms, type PolynomialTerm } from './packing.js';
import { polynomialText } from './polynomial-text.js';
import { arithmeticPolynomial } from './polynomial.js';

/** Polynomials whose values are 0 or 1, and whose XOR is an output. */
type Operands = (readonly PolynomialTerm[])[];

/** Each takes a polynomial of its own. */
const MOST_WRITTEN_OPERANDS = 32;

/** The outputs as one integer, by a XOR b = abs(a - b). */
export function absolutePolynomial(design: Design, context: Context): string {
    const names = signalTexts(design.inputs);
    const budget = new Budget(byEffort(context, 5000, 20_000, 200_000));
    const parts = design.outputs.flatMap((_, output) => {
        const operands = operandsOf(selectOutputs(design, [output]), budget.left, context).filter(
            (terms) => terms.length > 0,
        );
        budget.spend(operands.flat().length);
        if (operands.length === 0) return [];
        const [first, ...others] = operands;
        const subtracted = others.map((terms) => {
            const text = polynomialText(terms, names);
            return ` - ${terms.length > 1 ? `(${text})` : text})`;
        });
        const text = 'abs('.repeat(others.length) + polynomialText(first, names) + subtracted.join('');
        const weight = 1n << BigInt(design.outputs.length - 1 - output);
        if (weight === 1n) return text;
        return `${weight}*${others.length === 0 && first.length > 1 ? `(${text})` : text}`;
    });
    return parts.join(' + ') || '0';
}

/** The operands of the XOR that is written, or the products of the PPRM, whichever have fewer terms. */
function operandsOf(design: Design, mostTerms: number, context: Context): Operands {
    const products = (): Operands => {
        const mostSteps = byEffort(context, 2e5, 2e6, 2e7);
        const diagram = buildBdds(design.network, outputNodes(design), { mostSteps });
        diagram.bdd.mostSteps = 2 * mostSteps;
        if (pprmSize(diagram).products > mostTerms)
            throw new LimitError('This has more terms than this effort allows.');
        const { expression } = minimize(design, 'pprm', innerContext(context));
        if (expression.kind !== 'cover') throw new InternalError('the PPRM is not a cover.');
        const terms = expression.cover.cubes.map(({ literals }) => ({
            coefficient: 1n,
            inputs: literals.map(literalInput).sort((a, b) => a - b),
        }));
        return sortedTerms(terms).map((term) => [term]);
    };
    const [{ name, node }] = design.outputs;
    const { op, operands } = design.network.nodes[node];
    const polynomialOf = (operand: number): readonly PolynomialTerm[] =>
        arithmeticPolynomial({ ...design, outputs: [{ name, node: operand }] }, packingOf([0]), context).terms;
    const written =
        op === 'xor' && operands.length <= MOST_WRITTEN_OPERANDS && withinLimits(() => operands.map(polynomialOf));
    if (!written) return products();
    const folded = withinLimits(products);
    return folded && folded.length < written.flat().length ? folded : written;
}
