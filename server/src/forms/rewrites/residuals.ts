import { range } from '../../logic/bits.js';
import { innerContext, type Context } from '../../logic/context.js';
import { output, type Design } from '../../logic/design.js';
import { LimitError } from '../../logic/errors.js';
import { buildFormula, constant, type Formula } from '../../logic/formula.js';
import { FALSE, inputNode, NetworkBuilder, TRUE } from '../../logic/network.js';
import { shorten, shorteningSteps } from '../multilevel/shorten.js';

/** Short formulas for what a function is on either side of a condition. */
export interface Residuals {
    low: Formula;
    high: Formula;
    /** Turns `low` into the function where the condition is true, by XOR. */
    rise: Formula;
    /** Turns `high` into the function where the condition is false. Differs from `rise` only by don't-cares. */
    fall: Formula;
}

/** Where the condition is a variable, these are its cofactors and their difference, and none of them reads it. */
export function residualsOf(design: Design, condition: Formula, context: Context): Residuals {
    const { node, dontCare = FALSE } = design.outputs[0];
    const options = { withXor: true, steps: shorteningSteps(context) / 4 };
    const residual = (side: boolean, base: Formula): Formula => {
        const builder = new NetworkBuilder(design.inputs.length, { unlimited: true });
        const inputs = range(builder.inputCount).map(inputNode);
        if (condition.op === 'variable') inputs[condition.index] = side ? TRUE : FALSE;
        const [value, free] = builder.copy(design.network, [node, dontCare], inputs);
        const holds = buildFormula(builder, condition, inputs);
        const either = (op: 'or' | 'xor', parts: number[]): number =>
            builder.gate(
                op,
                parts.filter((part) => part !== FALSE),
            );
        const goal = output(
            'f',
            either('xor', [value, buildFormula(builder, base, inputs)]),
            either('or', [free, side ? builder.not(holds) : holds]),
        );
        const short = shorten({ ...design, outputs: [goal], network: builder.build() }, options, innerContext(context));
        if (!short) throw new LimitError(`The parts of ${design.name} are too long to be written out.`);
        return short.formula;
    };
    const [low, high] = [false, true].map((side) => residual(side, constant(false)));
    return { low, high, rise: residual(true, low), fall: residual(false, high) };
}
