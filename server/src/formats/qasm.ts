import type { Context } from '../logic/context.js';
import { isNegated, literalInput, type Literal } from '../logic/cover.js';
import { counted } from '../logic/wording.js';
import type { Subject, WriteResult } from './format.js';
import { coverOf, lostDontCares, subjectDesign, subjectPorts } from './subject.js';
import { joinLines } from './text.js';

const PLAIN_GATES = ['x', 'cx', 'ccx'];

/**
 * One Toffoli gate per product and output of an ESOP. The inputs stay as they are, and each output
 * qubit is flipped where its function is 1.
 */
export function writeQasm(subject: Subject, context: Context): WriteResult {
    const design = subjectPorts(subject);
    const expression = subject.netlist ? undefined : subject.form?.expression;
    const isEsop = expression?.kind === 'cover' && expression.cover.kind === 'esop';
    const cover = isEsop ? expression.cover : coverOf(subjectDesign(subject), 'esop', context);
    const gates = cover.cubes.flatMap(({ literals, outputs }) => outputs.map((output) => toffoli(literals, output)));
    const register = (name: string, bits: readonly string[]): string[] =>
        bits.length === 0
            ? []
            : [
                  ...bits.map((bit, index) => `// ${name}[${index}]: ${commentText(bit)}`),
                  `qubit[${bits.length}] ${name};`,
              ];
    const outputNames = design.outputs.map(({ name }) => name);
    const content = joinLines([
        'OPENQASM 3.0;',
        'include "stdgates.inc";',
        '',
        `// ${commentText(design.name)} in ${counted(gates.length, 'gate')}. Start the outputs at 0.`,
        ...register('inputs', design.inputs),
        ...register('outputs', outputNames),
        '',
        ...gates,
    ]);
    return { content, warnings: lostDontCares(subject, 'OpenQASM') };
}

function toffoli(literals: readonly Literal[], output: number): string {
    const [plain, negated] = [false, true].map((sign) => literals.filter((value) => isNegated(value) === sign));
    const modifier = (name: string, count: number): string =>
        count === 0 ? '' : count === 1 ? `${name} @ ` : `${name}(${count}) @ `;
    const gate =
        (negated.length === 0 && PLAIN_GATES[plain.length]) ||
        `${modifier('ctrl', plain.length)}${modifier('negctrl', negated.length)}x`;
    const controls = [...plain, ...negated].map((value) => `inputs[${literalInput(value)}]`);
    return `${gate} ${[...controls, `outputs[${output}]`].join(', ')};`;
}

function commentText(name: string): string {
    return name.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}
