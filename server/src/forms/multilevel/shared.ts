import { range } from '../../logic/bits.js';
import { Budget } from '../../logic/budget.js';
import { innerContext, type Context } from '../../logic/context.js';
import type { Design } from '../../logic/design.js';
import { withinLimits } from '../../logic/errors.js';
import { variable } from '../../logic/formula.js';
import { LIMITS } from '../../logic/limits.js';
import { counted } from '../../logic/wording.js';
import type { Form, FormResult } from '../form.js';
import { minimizeCover } from '../sop/sop.js';
import { esop } from '../xor/esop.js';
import { shareSubformulas } from './common-subformulas.js';
import { extractDivisors } from './extraction.js';
import { sharedLetters, tidyLets, type SharedFormulas } from './lets.js';
import { shorteningSteps } from './shorten.js';
import { shortenOutputs, shortenParts } from './shortest.js';
import { throughOutputs } from './through-outputs.js';
import { writtenLets } from './written-lets.js';

export const SHARED: Form = {
    id: 'shared',
    title: 'formulas with shared logic',
    summary: 'Short formulas in which logic that is needed more than once is named by a `let`.',
    menu: 'more',
    papers: ['formulaClasses'],
    cost: 'search',
    run: shareLogic,
};

/** A start this many times longer than the best result will not catch up. */
const HOPELESS = 20;

/** Tries several starts: what is written, each output's shortest formula, and divisors of the SOP and the ESOP. */
function shareLogic(design: Design, context: Context): FormResult {
    const inputCount = design.inputs.length;
    const steps = shorteningSteps(context);
    const options = { withXor: true, steps: steps / 10 };
    const inner = innerContext(context);
    const budget = (): Budget => new Budget(1e5 + steps / 2, context.shouldStop);
    let best = writtenLets(design);
    /** At equal length, more lets mean fewer gates. */
    const keep = (formulas: SharedFormulas): void => {
        if ((sharedLetters(formulas) - sharedLetters(best) || best.lets.length - formulas.lets.length) < 0)
            best = formulas;
        context.report({ message: `Shared logic: ${counted(sharedLetters(best), 'letter')}` });
    };
    const offer = (start: SharedFormulas): void => {
        const shared = shareSubformulas(inputCount, start, budget());
        const shortened = shortenParts(inputCount, shared, options, inner);
        [shared, shortened, shareSubformulas(inputCount, shortened, budget())].forEach(keep);
    };
    offer(best);

    const mostLetters = Math.min(HOPELESS * sharedLetters(best), LIMITS.resultLetters.maximum);
    const alone = context.shouldStop()
        ? undefined
        : shortenOutputs(design, { ...options, steps: steps / 2 }, mostLetters, inner);
    if (alone) {
        offer({ lets: [], outputs: alone.map(({ formula }) => formula) });
        const outputs = range(alone.length).map((index) => variable(inputCount + index));
        const lets = withinLimits(() => throughOutputs(design, alone, 'harvard', steps / 2, inner));
        if (lets && lets.length > 1) offer(tidyLets(inputCount, { lets, outputs }));
    }
    const quick = innerContext(context, { effort: 'quick' });
    const coverMakers = [
        () => minimizeCover(design, 'sop', quick).cover,
        () => {
            const { expression } = esop.run(design, quick);
            return expression.kind === 'cover' ? expression.cover : undefined;
        },
    ];
    for (const makeCover of coverMakers) {
        const cover = context.shouldStop() ? undefined : withinLimits(makeCover);
        if (cover && cover.cubes.length < mostLetters / 4) offer(extractDivisors(cover, budget()));
    }
    return { expression: { kind: 'formulas', ...best } };
}
