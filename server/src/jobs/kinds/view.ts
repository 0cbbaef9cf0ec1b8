import { visibleParts } from '../../drawing/circuit/folding.js';
import { layOutCircuit } from '../../drawing/circuit/layout.js';
import { DIAGRAMS } from '../../drawing/diagrams/table.js';
import { drawPlaArray } from '../../drawing/pla-array.js';
import { printExpression } from '../../formats/bool/print-statements.js';
import type { Spelling } from '../../formats/bool/spelling.js';
import type { Expression } from '../../forms/form.js';
import { range } from '../../logic/bits.js';
import { throwIfStopped } from '../../logic/context.js';
import type { Cover } from '../../logic/cover.js';
import { designTables, dontCareNodes, output, outputNodes, type Design } from '../../logic/design.js';
import { findEntry, runMethod } from '../../logic/method.js';
import { netlistLogic, type Netlist, type Signal } from '../../logic/netlist.js';
import { FALSE, inputNode, NetworkBuilder, TRUE } from '../../logic/network.js';
import { evaluate } from '../../logic/simulate.js';
import { getRow, rowToAssignment } from '../../logic/truth-table.js';
import type { JobKinds } from '../job.js';

/** About a hundred gates, which is what one can still follow and what is laid out within a moment. */
const MOST_PINS = 320;
const LONGEST_PREVIEW = 1200;

export const VIEW_JOBS = {
    /** Loads the layout engine ahead of the first picture. */
    async prepareLayout() {
        await layOutCircuit('', []);
    },

    layOut({ netlist, unfolded }: { netlist: Netlist; unfolded: readonly string[] }, context) {
        throwIfStopped(context);
        return layOutCircuit(netlist.name, visibleParts(netlist, { mostPins: MOST_PINS, unfolded }));
    },

    /** A signal that the netlist does not have gets no value. */
    simulate({ netlist, signals, inputs }: { netlist: Netlist; signals: readonly Signal[]; inputs: string }) {
        const { design, nodes } = netlistLogic(netlist);
        const known = signals.filter((signal) => signal < nodes.length);
        const values = evaluate(
            design.network,
            known.map((signal) => nodes[signal]),
            [...inputs].map((digit) => digit === '1'),
        );
        return Object.fromEntries(known.map((signal, index) => [signal, Number(values[index])]));
    },

    /** `count` rows of each output, as 0, 1 and `-`. It is a power of two, and divides `first`. */
    tableRows({ design, first, count }: { design: Design; first: number; count: number }) {
        const builder = new NetworkBuilder(Math.log2(count), { unlimited: true });
        const fixed = rowToAssignment(design.inputs.length - builder.inputCount, first / count);
        const wiring = [...fixed.map((value) => (value ? TRUE : FALSE)), ...range(builder.inputCount).map(inputNode)];
        const copies = builder.copy(design.network, [...outputNodes(design), ...dontCareNodes(design)], wiring);
        const outputs = design.outputs.map(({ name }, index) =>
            output(name, copies[index], copies[design.outputs.length + index]),
        );
        return designTables({ ...design, outputs, network: builder.build() }, range(builder.inputCount)).map(
            ({ value, dontCare }) =>
                range(count)
                    .map((row) => (getRow(dontCare, row) ? '-' : Number(getRow(value, row))))
                    .join(''),
        );
    },

    plaArray: ({ design, cover }: { design: Design; cover: Cover }) => drawPlaArray(design, cover),

    diagram: ({ design, diagram }: { design: Design; diagram: string }, context) =>
        runMethod(findEntry(DIAGRAMS, diagram, 'diagram'), design, context),

    /** The start of an expression as source text. */
    preview({ design, expression, spelling }: { design: Design; expression: Expression; spelling: Spelling }) {
        const { statements } = printExpression(design, expression, spelling, { width: Infinity });
        const text = statements
            .map((line) => `${line.output === undefined ? 'let ' : ''}${line.name} = ${line.text}`)
            .join('\n');
        return text.length > LONGEST_PREVIEW ? `${text.slice(0, LONGEST_PREVIEW)} …` : text;
    },
} satisfies JobKinds;
