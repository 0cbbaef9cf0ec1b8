import { compileText } from '../../server/src/language/compile.js';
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

/** One output per formula, over the inputs x1, x2, ... up to the highest that occurs. */
export async function designOfText(...formulas) {
    const count = Math.max(...formulas.join().match(/\d+/g).map(Number));
    const names = (letter, length) => range(length).map((index) => `${letter}${index + 1}`);
    const equations = formulas.map((formula, index) => `f${index + 1} = ${formula}`).join('\n');
    const model = await compileText(
        `module f(${names('x', count)}) -> (${names('f', formulas.length)}) {\n${equations}\n}`,
    );
    return model.definitions[0].design;
}
