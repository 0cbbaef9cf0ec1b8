import { expressionSize } from '../../../server/src/forms/form.js';
import { minimize } from '../../../server/src/forms/table.js';
import { range } from '../../../server/src/logic/bits.js';
import { createContext } from '../../../server/src/logic/context.js';
import { inputNode, NetworkBuilder } from '../../../server/src/logic/network.js';

/** The proved result of a form, with its size beside it. */
export function formOf(design, id, settings = {}) {
    const result = minimize(design, id, createContext(settings));
    const { terms, letters } = expressionSize(result.expression);
    return { ...result, products: terms, literals: letters };
}

/** `build` gets a network builder and the input nodes, and returns the outputs' nodes. */
export function builtDesign(inputCount, build) {
    const builder = new NetworkBuilder(inputCount);
    const nodes = build(builder, range(inputCount).map(inputNode));
    const outputs = nodes.map((node, index) => ({ name: `y${index}`, node }));
    return { name: 'f', inputs: range(inputCount).map((input) => `x${input}`), outputs, network: builder.build() };
}

/** An OR of products of two inputs each, none shared. Its smallest ESOP has 2^pairs - 1 products. */
export function orOfPairs(pairs) {
    return builtDesign(2 * pairs, (b, x) => [b.or(range(pairs).map((pair) => b.and([x[2 * pair], x[2 * pair + 1]])))]);
}

/** Parity as a chain of two-input gates. */
export function parityChain(inputCount) {
    return builtDesign(inputCount, (b, x) => [x.reduce((sum, input) => b.xor([sum, input]))]);
}
