import { LimitError } from '../logic/errors.js';
import { TRUE } from '../logic/network.js';
import { formatCount } from '../logic/wording.js';
import { ternarySignalNames, type TernaryCircuit } from '../ternary/circuit.js';
import { FIRST_TERNARY_INPUT, type TernarySignal } from '../ternary/levels.js';
import { layOutCircuit } from './circuit/layout.js';
import type { Part, Pin, Scene } from './circuit/scene.js';
import { shortened } from './picture.js';

const MOST_MODULES = 250;

/** The signals of the scene are those of the circuit, so that its simulated values can be drawn on it. */
export function layOutTernary(circuit: TernaryCircuit): Promise<Scene> {
    const { name, inputs, modules, output } = circuit;
    if (modules.length > MOST_MODULES)
        throw new LimitError(
            `${name} takes ${formatCount(modules.length)} modules, and at most ${MOST_MODULES} are drawn.`,
        );
    const names = ternarySignalNames(circuit);
    const pin = (signal: TernarySignal, label?: string): Pin =>
        signal === 2 ? { signal: TRUE, digit: 2, label } : { signal, label };
    const first = FIRST_TERNARY_INPUT + inputs.length;
    return layOutCircuit(`${name} on modules U_h`, [
        ...inputs.map((input, index): Part => ({
            id: `input:${index}`,
            kind: 'input',
            title: shortened(input),
            inputs: [],
            outputs: [pin(FIRST_TERNARY_INPUT + index)],
        })),
        ...modules.map(({ a, b, x }, index): Part => ({
            id: `cell:${index}`,
            kind: 'block',
            title: 'a+bx',
            cell: index,
            inputs: [pin(a, 'a'), pin(b, 'b'), pin(x, 'x')],
            outputs: [pin(first + index, names[first + index])],
        })),
        { id: 'output:0', kind: 'output', title: shortened(name), inputs: [pin(output)], outputs: [] },
    ]);
}
