import { range } from '../../server/src/logic/bits.js';
import { inputNode, NetworkBuilder } from '../../server/src/logic/network.js';

/** `build` gives each output as a node, or as `{ node, dontCare }`. */
export function builtDesign(inputCount, build) {
    const builder = new NetworkBuilder(inputCount);
    const outputs = build(builder, range(inputCount).map(inputNode)).map((output, index) => ({
        name: `f${index + 1}`,
        ...(typeof output === 'number' ? { node: output } : output),
    }));
    return { name: 'f', inputs: range(inputCount).map((input) => `x${input + 1}`), outputs, network: builder.build() };
}

/** The OR of some ANDs of two inputs, no two of which share an input. */
export function pairsDesign(pairs) {
    return builtDesign(2 * pairs, (builder, inputs) => [
        builder.or(range(pairs).map((pair) => builder.and([inputs[pair], inputs[pairs + pair]]))),
    ]);
}
