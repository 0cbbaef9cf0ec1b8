import { range } from './bits.js';
import { createContext, type Context } from './context.js';
import { rootNodes, type Design } from './design.js';
import { InternalError, LimitError } from './errors.js';
import { FALSE, inputNode, NetworkBuilder, type Network, type NodeId } from './network.js';
import { describeAssignment } from './ports.js';
import { satisfy } from './satisfiability.js';
import { evaluate } from './simulate.js';

export type Verdict =
    { answer: 'equal' } | { answer: 'different'; output: number; assignment: boolean[] } | { answer: 'undecided' };

/**
 * Which rows count. `both`: where neither design has a don't-care. `left`: where the left one has none.
 * `exact`: all, and a don't-care equals only a don't-care.
 */
export type CareRule = 'both' | 'left' | 'exact';

/** Compares two designs with equally many inputs and outputs, port by port in order. */
export function compareDesigns(left: Design, right: Design, context: Context, care: CareRule = 'both'): Verdict {
    if (left.inputs.length !== right.inputs.length || left.outputs.length !== right.outputs.length) {
        throw new InternalError(`${left.name} and ${right.name} have different ports.`);
    }
    const { network, differences, guides } = buildMiter(left, right, care);
    const result = satisfy(network, differences, context, guides);
    if (result.answer !== 'yes') return { answer: result.answer === 'no' ? 'equal' : 'undecided' };
    const output = evaluate(network, differences, result.assignment).indexOf(true);
    if (output < 0) throw new InternalError('a counterexample did not reproduce.');
    return { answer: 'different', output, assignment: result.assignment };
}

/**
 * Throws unless `candidate` is proved equal to `specification` on the latter's care set. It ignores
 * requests to stop, because a stopped search still needs its best result proved.
 */
export function proveImplements(specification: Design, candidate: Design, subject: string): void {
    const verdict = compareDesigns(specification, candidate, createContext({ effort: 'high' }), 'left');
    if (verdict.answer === 'undecided') {
        throw new LimitError(`No proof of ${subject} was found within the step limit, so the result is withheld.`);
    }
    if (verdict.answer === 'different') {
        const row = describeAssignment(specification.inputs, verdict.assignment);
        throw new InternalError(`${subject} is wrong for ${specification.outputs[verdict.output].name} at ${row}.`);
    }
}

/** One node per output, true where the designs differ. */
function buildMiter(
    left: Design,
    right: Design,
    care: CareRule,
): { network: Network; differences: NodeId[]; guides: NodeId[] } {
    const builder = new NetworkBuilder(left.inputs.length, { unlimited: true });
    const inputs = range(builder.inputCount).map(inputNode);
    const count = left.outputs.length;
    const [a, b] = [left, right].map((design) => builder.copy(design.network, rootNodes(design), inputs));
    const differences = range(count).map((output) => {
        const [freeInA, freeInB] = [a[count + output], b[count + output]];
        const unequal = builder.xor([a[output], b[output]]);
        if (freeInA === FALSE && freeInB === FALSE) return unequal;
        const cared = builder.not(freeInA);
        if (care === 'both') return builder.and([unequal, cared, builder.not(freeInB)]);
        const wrong = builder.and([cared, builder.or([unequal, freeInB])]);
        return care === 'left' ? wrong : builder.or([wrong, builder.and([freeInA, builder.not(freeInB)])]);
    });
    return { network: builder.build(), differences, guides: a };
}
