import { range } from '../../logic/bits.js';
import { outputNodes, type Design } from '../../logic/design.js';
import { chain, constant, variable, type Formula } from '../../logic/formula.js';
import { evaluate, Simulator } from '../../logic/simulate.js';

/** Per output, the XOR of inputs that agrees with it where at most one input is 1: the output itself, if it is affine. */
export function affineFormulas(design: Design): Formula[] {
    const roots = outputNodes(design);
    const offsets = evaluate(design.network, roots, []);
    const operands = offsets.map((offset) => [constant(offset)]);
    const simulator = new Simulator(design.network, roots, 1);
    for (let first = 0; first < design.inputs.length; first += 32) {
        simulator.run((input) => (input >= first && input < first + 32 ? 1 << (input - first) : 0));
        roots.forEach((root, output) => {
            const changes = simulator.block(root)[0] ^ -Number(offsets[output]);
            for (const bit of range(32)) if ((changes >>> bit) & 1) operands[output].push(variable(first + bit));
        });
    }
    return operands.map((parts) => chain('xor', parts));
}
