import { Bdd, type Edge } from '../../logic/bdd.js';
import { byEffort, type Context } from '../../logic/context.js';
import { hasDontCares, type Design } from '../../logic/design.js';
import { LimitError } from '../../logic/errors.js';
import { isComplete, partialDiagram, type PartialDiagram } from '../../logic/partial-diagram.js';
import { counted } from '../../logic/wording.js';
import type { FormResult } from '../form.js';
import { allCompletions, fittedCompletion, plainCompletions } from './completions.js';
import { directFprm } from './direct-fprm.js';
import { parsePolarity, SHANNON, type Expansion, type Polarity } from './expansion.js';
import { exactPolarity, measureForm, mostExactInputs, searchPolarity, type PolarityChoice } from './polarity-search.js';
import { checkSize, compareSizes, kroneckerProducts, type FormSize } from './product-sets.js';
import { sortedExpression } from './result.js';

/** A polarity, and the outputs with their don't-cares filled. */
interface Candidate extends PolarityChoice {
    roots: Edge[];
}

const MOST_COMPLETIONS = 256;
const MOST_EXPANSION_STEPS = 20_000_000;

/** The form in the polarity that the parameter `polarity` gives, or else in the best one. */
export function polarityForm(
    design: Design,
    title: string,
    allowed: readonly Expansion[],
    context: Context,
): FormResult {
    const text = context.parameters.polarity ?? 'best';
    if (text === 'best') return formInBestPolarity(design, title, allowed, context);
    const result = formInPolarity(design, title, parsePolarity(text, design.inputs.length, allowed));
    // With don't-cares, the least size for this polarity is not the least of the form.
    return { ...result, minimalIn: result.minimalIn && 'products for this polarity', notes: [`polarity ${text}`] };
}

export function formInPolarity(design: Design, title: string, polarity: Polarity): FormResult {
    const subject = `The ${title} of ${design.name}`;
    const direct = !hasDontCares(design) && !polarity.includes(SHANNON) && directFprm(design, polarity, subject);
    if (direct) return { expression: sortedExpression(direct), canonical: true };

    const partial = partialDiagram(design);
    partial.bdd.mostSteps = partial.bdd.steps + MOST_EXPANSION_STEPS;
    // A Shannon input that the function ignores still doubles the products, so it needs a level.
    const widened = withLevelsFor(partial, polarity);
    const all = allCompletions(widened, completionsAffordable(widened, 2));
    const fitted = all ? undefined : fittedCompletion(widened, polarity);
    const completions = all ?? [...plainCompletions(widened), ...(fitted ? [fitted] : [])];
    const best = smallest(completions.map((roots) => measured(widened, roots, polarity)));
    const result = listed(design, widened, best, subject);
    return isComplete(partial) ? { ...result, canonical: true } : { ...result, minimalIn: all && 'products' };
}

function formInBestPolarity(
    design: Design,
    title: string,
    allowed: readonly Expansion[],
    context: Context,
): FormResult {
    const partial = partialDiagram(design);
    const inputCount = design.inputs.length;
    let isExact = true;
    const report = (size: FormSize, fraction?: number): void =>
        context.report({ message: `${title}: ${counted(size.products, 'product')}`, fraction });
    const optimize = (roots: Edge[]): Candidate => {
        const diagram = { bdd: partial.bdd, roots };
        const exact = exactPolarity(diagram, inputCount, allowed, context);
        isExact &&= exact !== undefined;
        const choice = exact ?? searchPolarity(diagram, inputCount, allowed, context, measureForm, report);
        if (!choice)
            throw new LimitError(`The ${title} of ${design.name} is too large to measure in any polarity tried.`);
        return { ...choice, roots };
    };

    const isNarrow = partial.support.length <= mostExactInputs(allowed);
    const all = allCompletions(partial, isNarrow ? completionsAffordable(partial, 3) : 1);
    let best = smallest((all ?? plainCompletions(partial)).map(optimize));
    // A completion suits a polarity and a polarity suits a completion, so the two take turns.
    for (let round = 0; !all && round < byEffort(context, 1, 3, 8) && !context.shouldStop(); round++) {
        report(best.size);
        const fitted = fittedCompletion(partial, best.polarity);
        const next = fitted && smallest([best, measured(partial, fitted, best.polarity), optimize(fitted)]);
        if (!next || next === best) break;
        best = next;
    }
    const result = listed(design, partial, best, `The best ${title} found for ${design.name}`);
    return {
        ...result,
        minimalIn: all && isExact ? 'products' : undefined,
        notes: [`polarity ${best.polarity.join('')}`],
    };
}

/** How many completions can all be tried, where one costs about `growth` to the number of inputs. */
function completionsAffordable({ support, roots }: PartialDiagram, growth: number): number {
    return Math.min(MOST_COMPLETIONS, 200_000 / growth ** support.length / roots.length);
}

function withLevelsFor(partial: PartialDiagram, polarity: Polarity): PartialDiagram {
    const { bdd, roots, dontCares } = partial;
    const missing = polarity.flatMap((kind, input) =>
        kind === SHANNON && bdd.levelOf(input) === undefined ? [input] : [],
    );
    if (missing.length === 0) return partial;
    const wider = new Bdd([...bdd.order, ...missing]);
    wider.mostSteps = MOST_EXPANSION_STEPS;
    return { ...partial, bdd: wider, roots: bdd.transfer(roots, wider), dontCares: bdd.transfer(dontCares, wider) };
}

function measured({ bdd }: PartialDiagram, roots: Edge[], polarity: Polarity): Candidate {
    return { roots, polarity, size: kroneckerProducts({ bdd, roots }, polarity).size() };
}

function smallest(candidates: readonly Candidate[]): Candidate {
    return candidates.reduce((best, next) => (compareSizes(next.size, best.size) < 0 ? next : best));
}

function listed(
    design: Design,
    { bdd }: PartialDiagram,
    { roots, polarity, size }: Candidate,
    subject: string,
): FormResult {
    checkSize(size, subject);
    return { expression: sortedExpression(kroneckerProducts({ bdd, roots }, polarity).cover(design.inputs.length)) };
}
