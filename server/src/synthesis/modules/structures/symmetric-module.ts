// Paulin, "The Method of Design of the Universal Symmetric Logical Modules". The equivalences of neighbouring inputs
// tell a row from all others but its complement, so the first input alone chooses between two bits of the code.
import { ONE, ZERO, type Bdd, type Edge } from '../../../logic/bdd.js';
import { range } from '../../../logic/bits.js';
import type { Design } from '../../../logic/design.js';
import { InputError } from '../../../logic/errors.js';
import { chosen, type Parameter } from '../../../logic/method.js';
import { NetlistBuilder } from '../../../logic/netlist-builder.js';
import type { Netlist } from '../../../logic/netlist.js';
import { FALSE, inputNode, NetworkBuilder, TRUE, type NodeId } from '../../../logic/network.js';
import { partialDiagram } from '../../../logic/partial-diagram.js';
import { describeAssignment } from '../../../logic/ports.js';
import { counted } from '../../../logic/wording.js';
import type { Target } from '../../target.js';
import { writtenNetlist } from '../../written.js';
import { draftModule, named, numberedNames } from '../design/draft.js';

/** A symmetric function of some inputs: `code[w]` is its value where w of them are true. */
interface Symmetric {
    inputs: number[];
    code: number[];
}

const SHOW: Parameter = {
    name: 'show',
    summary: "Paulin's module as its tuned gates, or as one instance whose program bits are the code.",
    choices: ['gates', 'instance'],
};

function symmetricOutputs(design: Design): Symmetric[] {
    const { bdd, roots, dontCares } = partialDiagram(design);
    return design.outputs.map(({ name }, output) => {
        const cared = dontCares[output] ^ 1;
        const [off, on] = [roots[output] ^ 1, roots[output]].map((edge) => bdd.and(edge, cared));
        const inputs = bdd.support([off, on]);
        const code = rowsByWeight(bdd, inputs).map((rows, weight) => {
            const [zeros, ones] = [bdd.and(rows, off), bdd.and(rows, on)];
            if (zeros === ZERO || ones === ZERO) return Number(ones !== ZERO);
            const [falseAt, trueAt] = [zeros, ones].map((edge) =>
                describeAssignment(design.inputs, bdd.satisfyingAssignment(edge, design.inputs.length)),
            );
            throw new InputError(
                `${name} is not symmetric: with ${counted(weight, 'input')} true, it is 1 at (${trueAt}) but 0 at (${falseAt}).`,
            );
        });
        return { inputs, code };
    });
}

function rowsByWeight(bdd: Bdd, inputs: readonly number[]): Edge[] {
    const levels = inputs.map((input) => bdd.levelOf(input) as number).sort((a, b) => b - a);
    return levels.reduce(
        (below, level) => [...below, ZERO].map((same, weight) => bdd.node(level, same, below[weight - 1] ?? ZERO)),
        [ONE],
    );
}

/**
 * The switch's lines: line w is true where w inputs differ from the first. The paper ORs minterms of the equivalences;
 * counting along their chain gives the same lines with about n^2 multiplexers for any n.
 */
function switchLines(builder: NetworkBuilder, inputs: readonly NodeId[]): NodeId[] {
    const either = (a: NodeId, b: NodeId): NodeId => builder.or([a, b].filter((line) => line !== FALSE));
    /** By count so far, where the latest input equals the first and where it differs. */
    let [same, differing] = [[TRUE], [FALSE]];
    for (let next = 1; next < inputs.length; next++) {
        const isEqual = builder.not(builder.xor([inputs[next - 1], inputs[next]]));
        const step = (kept: NodeId[], flipped: NodeId[]): NodeId[] =>
            kept.map((line, count) => builder.select(isEqual, flipped[count], line));
        [same, differing] = [
            [...step(same, differing), FALSE],
            [FALSE, ...step(differing, same)],
        ];
    }
    return same.map((line, count) => either(line, differing[count]));
}

/** The OR of each line with its tuning signal. */
function switchOutput(
    builder: NetworkBuilder,
    lines: readonly NodeId[],
    first: NodeId,
    code: readonly NodeId[],
): NodeId {
    const terms = lines.map((line, count) => {
        const tuning = builder.select(first, code[count], code[lines.length - count]);
        return tuning === TRUE ? line : tuning === FALSE ? FALSE : builder.select(tuning, FALSE, line);
    });
    return builder.or(terms.filter((term) => term !== FALSE));
}

function asGates(design: Design, functions: readonly Symmetric[]): Netlist {
    const builder = new NetworkBuilder(design.inputs.length);
    const shared = new Map<string, NodeId[]>();
    const outputs = functions.map(({ inputs, code }, output) => {
        const nodes = inputs.map(inputNode);
        const lines = shared.get(inputs.join()) ?? switchLines(builder, nodes);
        shared.set(inputs.join(), lines);
        return {
            name: design.outputs[output].name,
            node: inputs.length === 0 ? code[0] : switchOutput(builder, lines, nodes[0], code),
        };
    });
    return writtenNetlist({ ...design, outputs, network: builder.build() });
}

function asInstances(design: Design, functions: readonly Symmetric[]): Netlist {
    const sizes = [...new Set(functions.map(({ inputs }) => inputs.length))].filter((size) => size > 0);
    const modules = sizes.map((size) => {
        const bits = range(size + 1).map((weight) => `k${weight}`);
        const rules = { constants: true, bridging: false, notIn: false, notOut: false };
        const module = draftModule(numberedNames('x', size), bits, rules, (builder, nodes) =>
            switchOutput(builder, switchLines(builder, nodes.slice(0, size)), nodes[0], nodes.slice(size)),
        );
        return named(`Paulin${size}`, module);
    });
    const builder = new NetlistBuilder(design, modules);
    return builder.build(
        functions.map(({ inputs, code }) =>
            inputs.length === 0
                ? code[0]
                : builder.shared({ kind: 'module', module: sizes.indexOf(inputs.length) }, [
                      ...inputs.map(inputNode),
                      ...code,
                  ]),
        ),
    );
}

export const SYMMETRIC_MODULE: Target = {
    id: 'symmetric',
    title: "Paulin's symmetric module",
    summary:
        'Equivalence gates, a tuning block and a switch, for outputs that depend only on how many inputs are true.',
    menu: 'more',
    cost: 'bounded',
    papers: ['paulin'],
    parameters: [SHOW],
    run(design, context) {
        const showsGates = chosen(SHOW, context.parameters) === 'gates';
        const functions = symmetricOutputs(design);
        const notes = functions.map(({ code }, output) => {
            const weights = range(code.length).filter((weight) => code[weight] === 1);
            return `${design.outputs[output].name} = H(${weights.join(', ')}), code K = ${code.toReversed().join('')}`;
        });
        const netlist = (showsGates ? asGates : asInstances)(design, functions);
        return { netlist, cellNoun: showsGates ? 'gate' : 'symmetric module', canonical: true, notes };
    },
};
