import { range } from '../../logic/bits.js';
import { innerContext, type Context } from '../../logic/context.js';
import { output, type Design } from '../../logic/design.js';
import { LimitError } from '../../logic/errors.js';
import { buildFormula, chain, formulaVariables, substitute, variable, type Formula } from '../../logic/formula.js';
import { LIMITS } from '../../logic/limits.js';
import { sumOf } from '../../logic/lists.js';
import { FALSE, inputNode, NetworkBuilder, type NodeId } from '../../logic/network.js';
import { counted, listed } from '../../logic/wording.js';
import type { Form, FormResult } from '../form.js';
import { pairsOf } from './decomposition-moves.js';
import { pushNegations } from './negations.js';
import { shorten, shorteningSteps, type ShortFormula } from './shorten.js';
import { shortenOutputs } from './shortest.js';

type JointMethod = 'harvard' | 'xor';

/** How many of the simpler outputs are tried as helpers, alone, and how many of those in pairs. */
const HELPERS = 6;
const PAIRED_HELPERS = 3;

export const HARVARD = jointForm(
    'harvard',
    'harvard',
    'outputs through each other (Harvard method)',
    "Each output may read simpler outputs as further inputs; the rows that cannot occur are don't-cares.",
);
export const THROUGH_XOR = jointForm(
    'through-xor',
    'xor',
    'outputs through each other (XOR method)',
    'Each output may be written as simpler outputs XOR the shortest formula of the difference.',
);

function jointForm(id: string, method: JointMethod, title: string, summary: string): Form {
    const run = (design: Design, context: Context): FormResult => {
        const steps = shorteningSteps(context) / 2;
        const alone = shortenOutputs(design, { withXor: true, steps }, LIMITS.resultLetters.maximum, context);
        if (!alone) throw new LimitError(`The outputs of ${design.name} are too long to be written one by one.`);
        const outputs = throughOutputs(design, alone, method, steps, context);
        const notes = outputs.flatMap((formula, index) => {
            const helpers = formulaVariables(formula).flatMap(
                (read) => design.outputs[read - design.inputs.length]?.name ?? [],
            );
            return helpers.length > 0 ? [`${design.outputs[index].name} through ${listed(helpers)}`] : [];
        });
        return {
            expression: { kind: 'formulas', lets: [], outputs },
            notes: [listed(notes, 'and', 4) || 'no output is shorter through another'],
        };
    };
    const obstacle = (design: Design): string | undefined =>
        design.outputs.length < 2
            ? `This method needs two or more outputs, and ${design.name} has ${design.outputs.length}.`
            : undefined;
    return { id, title, summary, menu: 'more', papers: ['formulaClasses'], cost: 'search', obstacle, run };
}

/**
 * Shalyto's joint realization: each output may read those whose formulas in `alone` are shorter.
 * With n inputs, variable n + j is output j.
 */
export function throughOutputs(
    design: Design,
    alone: readonly ShortFormula[],
    method: JointMethod,
    steps: number,
    context: Context,
): Formula[] {
    const inputCount = design.inputs.length;
    const order = range(alone.length).sort((a, b) => alone[a].letters - alone[b].letters);
    const supports = alone.map(({ formula }) => new Set(formulaVariables(formula)));
    // A helper is the formula that was chosen for it, which has settled its don't-cares.
    const builder = new NetworkBuilder(inputCount + 2, { unlimited: true });
    const nodes = range(inputCount).map(inputNode);
    const wanted = builder.copy(
        design.network,
        design.outputs.flatMap(({ node, dontCare = FALSE }) => [node, dontCare]),
        nodes,
    );
    const inputs = range(builder.inputCount).map(String);
    const results = alone.map(({ formula }) => formula);
    let attemptsLeft = steps / 2000;

    const attempt = (
        index: number,
        helpers: readonly number[],
        share: number,
    ): Pick<ShortFormula, 'formula' | 'letters'> | undefined => {
        const values: NodeId[] = helpers.map((helper) => nodes[inputCount + helper]);
        const impossible = values.map((value, place) => builder.xor([value, inputNode(inputCount + place)]));
        const [value, free] = [wanted[2 * index], wanted[2 * index + 1]];
        const goal =
            method === 'xor'
                ? output('f', builder.xor([value, ...values]), free)
                : output('f', value, builder.or([free, ...impossible]));
        const short = shorten(
            { name: design.name, inputs, outputs: [goal], network: builder },
            { withXor: true, steps: share },
            innerContext(context),
        );
        if (!short) return undefined;
        const names = helpers.map((helper) => variable(inputCount + helper));
        if (method === 'xor')
            return {
                formula: pushNegations(chain('xor', [...names, short.formula])),
                letters: short.letters + names.length,
            };
        return { ...short, formula: substitute(short.formula, (read) => names[read - inputCount] ?? variable(read)) };
    };

    order.forEach((index, position) => {
        const likeness = (other: number): number =>
            sumOf([...supports[other]], (input) => (supports[index].has(input) ? 1 : -1));
        const candidates = order
            .slice(Math.max(0, position - 8 * HELPERS), position)
            .reverse()
            .filter((other) => alone[other].letters > 1 && likeness(other) > 0)
            .sort((a, b) => likeness(b) - likeness(a))
            .slice(0, HELPERS);
        const teams = [...candidates.map((helper) => [helper]), ...pairsOf(candidates.slice(0, PAIRED_HELPERS))];
        // A formula through another output wins a tie, since that is what was asked for.
        let toBeat = alone[index].letters + 1;
        for (const helpers of teams) {
            if (context.shouldStop() || attemptsLeft-- <= 0) break;
            const found = attempt(index, helpers, steps / order.length / teams.length);
            if (found && found.letters < toBeat && formulaVariables(found.formula).some((read) => read >= inputCount))
                [results[index], toBeat] = [found.formula, found.letters];
        }
        nodes[inputCount + index] = buildFormula(builder, results[index], nodes);
        context.report({
            message: `${position + 1} of ${counted(order.length, 'output')} tried through others`,
            fraction: (position + 1) / order.length,
        });
    });
    return results;
}
