import { range } from '../../logic/bits.js';
import type { Context } from '../../logic/context.js';
import { output, outputNodes, selectOutputs, type Design } from '../../logic/design.js';
import { LimitError } from '../../logic/errors.js';
import {
    buildFormula,
    formulaVariables,
    letterCount,
    substitute,
    variable,
    type Formula,
} from '../../logic/formula.js';
import { checkLimit, LIMITS } from '../../logic/limits.js';
import { sumOf } from '../../logic/lists.js';
import { cone, inputNode, NetworkBuilder } from '../../logic/network.js';
import { counted } from '../../logic/wording.js';
import type { Form, FormResult } from '../form.js';
import { sharedLetters, tidyLets, type SharedFormulas } from './lets.js';
import { pushNegations, withoutXor } from './negations.js';
import { shorten, shorteningSteps, type ShorteningOptions, type ShortFormula } from './shorten.js';
import { writtenLets } from './written-lets.js';

/** What setting up the search for one small formula costs. */
const STEPS_PER_ATTEMPT = 1000;

export const SHORTEST: Form = {
    id: 'shortest',
    title: 'shortest formula',
    summary: 'The fewest letters over AND, OR, XOR and NOT: exact up to four inputs, and searched beyond.',
    menu: 'everyday',
    papers: ['formulaClasses', 'prihozhy', 'rightmostVariables'],
    cost: 'search',
    run: (design, context) => shortestForm(design, true, context),
};

export const FACTORED: Form = {
    id: 'factored',
    title: 'factored formula',
    summary: 'The fewest letters over AND, OR and NOT: exact up to four inputs, and searched beyond.',
    menu: 'more',
    papers: ['formulaClasses'],
    cost: 'search',
    run: (design, context) => shortestForm(design, false, context),
};

function shortestForm(design: Design, withXor: boolean, context: Context): FormResult {
    const { formulas, isMinimal } = shortestFormulas(design, { withXor, steps: shorteningSteps(context) }, context);
    return { expression: { kind: 'formulas', ...formulas }, ...(isMinimal && { minimalIn: 'letters' }) };
}

/** One formula per output, with no `let`, unless that would be longer than the design is with its own. */
export function shortestFormulas(
    design: Design,
    options: ShorteningOptions,
    context: Context,
): { formulas: SharedFormulas; isMinimal: boolean } {
    const hasLets = cone(design.network, outputNodes(design)).some((id) => design.network.nodes[id].name !== undefined);
    const written = writtenLets(design);
    const { maximum } = LIMITS.resultLetters;
    const lettersOf = (formula: Formula): number => {
        const spelled = options.withXor ? formula : withoutXor(formula, maximum);
        return spelled ? letterCount(spelled) : maximum;
    };
    const asWritten = sumOf([...written.lets, ...written.outputs], lettersOf);
    const mostLetters = hasLets && written.lets.length > 0 ? Math.min(asWritten, maximum) : maximum;
    const flat = shortenOutputs(design, options, mostLetters, context);
    if (flat) {
        return {
            formulas: { lets: [], outputs: flat.map(({ formula }) => formula) },
            isMinimal: flat.every((each) => each.isMinimal),
        };
    }
    const formulas = shortenParts(design.inputs.length, written, options, context);
    checkLimit(LIMITS.resultLetters, sharedLetters(formulas), `The formula of ${design.name}`);
    return { formulas, isMinimal: false };
}

/** `undefined` where the outputs together take more than `mostLetters`. */
export function shortenOutputs(
    design: Design,
    options: ShorteningOptions,
    mostLetters: number,
    context: Context,
): ShortFormula[] | undefined {
    const { length } = design.outputs;
    const found: ShortFormula[] = [];
    let letters = 0;
    for (const index of range(length)) {
        const short = shorten(selectOutputs(design, [index]), { ...options, steps: options.steps / length }, context);
        letters += short?.letters ?? Infinity;
        if (!short || letters > mostLetters) return undefined;
        found.push(short);
        context.report({
            message: `${counted(letters, 'letter')} for ${index + 1} of ${counted(length, 'output')}`,
            fraction: (index + 1) / length,
        });
    }
    return found;
}

/** Shortens each `let` and output as a function of the letters that it reads. */
export function shortenParts(
    inputCount: number,
    formulas: SharedFormulas,
    { withXor, steps }: ShorteningOptions,
    context: Context,
): SharedFormulas {
    const stepsPerLetter = steps / Math.max(1, sharedLetters(formulas));
    let attempts = steps / STEPS_PER_ATTEMPT;
    const shortened = (formula: Formula): Formula => {
        const read = formulaVariables(formula);
        const letters = letterCount(formula);
        const isWorthTrying = read.length < letters && attempts-- > 0 && !context.shouldStop();
        const short =
            isWorthTrying &&
            shorten(formulaDesign(formula, read), { withXor, steps: stepsPerLetter * letters }, context);
        if (short) return substitute(short.formula, (index) => variable(read[index]));
        const spelled = withXor ? formula : withoutXor(formula, LIMITS.resultLetters.maximum);
        if (!spelled)
            throw new LimitError(
                `Without XOR, this formula is past the limit of ${counted(LIMITS.resultLetters.maximum, 'letter')}.`,
            );
        return pushNegations(spelled);
    };
    return tidyLets(inputCount, { lets: formulas.lets.map(shortened), outputs: formulas.outputs.map(shortened) });
}

/** The design whose input i is the formula's variable `read[i]`. */
function formulaDesign(formula: Formula, read: readonly number[]): Design {
    const builder = new NetworkBuilder(read.length);
    const places = new Map(read.map((index, place) => [index, place]));
    const node = buildFormula(
        builder,
        substitute(formula, (index) => variable(places.get(index) as number)),
        range(read.length).map(inputNode),
    );
    return { name: 'f', inputs: read.map(String), outputs: [output('f', node)], network: builder.build() };
}
