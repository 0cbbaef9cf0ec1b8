// Shalyto, "The multiplexer method of realizing Boolean functions by circuits of arbitrary logic elements".
import { codeWidth, range } from '../logic/bits.js';
import { Budget } from '../logic/budget.js';
import { byEffort } from '../logic/context.js';
import { cheapest } from '../logic/lists.js';
import { constantTable } from '../logic/truth-table.js';
import { counted, listed } from '../logic/wording.js';
import { boundSets, classify, columnOf, variablesOf, type FragmentClasses } from '../synthesis/gates/bound-sets.js';
import type { Fact } from './fact.js';
import { outputDiagram, outputTables } from './function.js';

type Split = {
    /** The inputs that choose a fragment. */
    inputs: readonly string[];
    fragments: number;
    /** The select signals that tell the fragments apart. */
    selects: number;
};

export const fragmentCounts: Fact<readonly Split[]> = {
    id: 'fragments',
    title: 'fewest fragments',
    summary:
        'For 2, 3 and more inputs, those that leave the fewest distinct cofactors: the column multiplicity of the best decomposition chart.',
    menu: 'more',
    papers: ['multiplexerMethod'],
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const { bdd, on } = outputDiagram(design, context);
        const inputs = bdd.support([on]);
        const [value] = outputTables(design, byEffort(context, 8, 10, 12), inputs);
        const column = columnOf({ value, dontCare: constantTable(inputs.length, false) });
        const countOf = (bound: number): number =>
            (classify(column, bound, Infinity, new Budget(Infinity)) as FragmentClasses).count;
        return range(inputs.length)
            .slice(2)
            .map((size) => {
                const best = cheapest([...boundSets(inputs.length, size)].reverse(), countOf);
                const names = variablesOf(best).map((bit) => design.inputs[inputs[inputs.length - 1 - bit]]);
                const fragments = countOf(best);
                return { inputs: names.reverse(), fragments, selects: codeWidth(fragments) };
            });
    },
    describe(splits) {
        if (splits.length === 0) return 'fewer than 3 inputs matter';
        const best = cheapest(splits, ({ inputs, selects }) => selects - inputs.length);
        const counts = listed(splits.map(({ fragments }) => `${fragments}`));
        const sizes = splits.length > 1 ? `2 to ${splits.length + 1}` : '2';
        const saves = best.selects < best.inputs.length;
        const saving = saves ? `; ${listed(best.inputs)} act through ${counted(best.selects, 'signal')}` : '';
        return `${counts} for ${sizes} inputs${saving}`;
    },
};
