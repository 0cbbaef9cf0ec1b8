import { createContext } from '../../../server/src/logic/context.js';
import { inputNode, NetworkBuilder } from '../../../server/src/logic/network.js';
import { netlistSize } from '../../../server/src/logic/netlist.js';
import { range } from '../../../server/src/logic/bits.js';
import { synthesize } from '../../../server/src/synthesis/table.js';

export function synth(design, target, parameters = {}, overrides = {}) {
    const result = synthesize(design, target, createContext({ parameters, ...overrides }));
    return { ...result, ...netlistSize(result.netlist) };
}

/** `build` gets a network builder and the input nodes, and returns the output nodes or `{node, dontCare}`. */
export function builtDesign(inputCount, build) {
    const builder = new NetworkBuilder(inputCount);
    const outputs = build(builder, range(inputCount).map(inputNode)).map((node, index) => ({
        name: `y${index}`,
        ...(typeof node === 'number' ? { node } : node),
    }));
    return { name: 'built', inputs: range(inputCount).map((input) => `x${input}`), outputs, network: builder.build() };
}

/** Each gate reads some of the last `reach` signals. */
export function randomGates(builder, inputs, count, random, reach = Infinity) {
    const signals = [...inputs];
    const pick = () => {
        const node = signals[signals.length - 1 - random.below(Math.min(reach, signals.length))];
        return random.below(3) === 0 ? builder.not(node) : node;
    };
    while (signals.length < inputs.length + count) {
        const second = random.below(4) === 0 ? inputs[random.below(inputs.length)] : pick();
        signals.push(builder.gate(['and', 'or', 'xor'][random.below(3)], [pick(), second]));
    }
    return signals.slice(inputs.length);
}

/** A ripple-carry adder with each carry written as a sum of three products. */
export function adder(width) {
    return builtDesign(2 * width, (builder, inputs) => {
        let carry = 0;
        const sums = range(width).map((bit) => {
            const [a, b, c] = [inputs[bit], inputs[width + bit], carry];
            carry = builder.or([builder.and([a, b]), builder.and([a, c]), builder.and([b, c])]);
            return builder.xor([a, b, c]);
        });
        return [...sums, carry];
    });
}
