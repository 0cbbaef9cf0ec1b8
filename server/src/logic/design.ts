import { range } from './bits.js';
import { FALSE, inputNode, NetworkBuilder, structuralSupport, type Network, type NodeId } from './network.js';
import { truthTables } from './simulate.js';
import type { TruthTable } from './truth-table.js';

export interface Output {
    name: string;
    node: NodeId;
    /** Where this node is true, the output may be anything, whatever `node` says. */
    dontCare?: NodeId;
}

/**
 * A specification: what every reader produces and every method takes. Plain data.
 * Ports are single bits. Those of a word are called `a[3]`, `a[2]`, ..., highest first.
 */
export interface Design {
    name: string;
    inputs: readonly string[];
    outputs: readonly Output[];
    network: Network;
    /** Set where the file named no inputs, or no outputs, and the reader made the names up. */
    generatedNames?: { inputs: boolean; outputs: boolean };
    /** Set where the file was a short list of single rows, which is then also the best way to write it as source. */
    isListOfRows?: boolean;
}

export function outputNodes(design: Design): NodeId[] {
    return design.outputs.map((output) => output.node);
}

/** One node per output; `FALSE` for an output that is fully specified. */
export function dontCareNodes(design: Design): NodeId[] {
    return design.outputs.map((output) => output.dontCare ?? FALSE);
}

/** The outputs, and then their don't-cares. */
export function rootNodes(design: Design): NodeId[] {
    return [...outputNodes(design), ...dontCareNodes(design)];
}

export function hasDontCares(design: Design): boolean {
    return dontCareNodes(design).some((node) => node !== FALSE);
}

/** The same ports and network with only some outputs. */
export function selectOutputs(design: Design, outputs: readonly number[]): Design {
    return { ...design, outputs: outputs.map((index) => design.outputs[index]) };
}

/** The inputs that the outputs or their don't-cares read. */
export function usedInputs(design: Design): number[] {
    return structuralSupport(design.network, rootNodes(design));
}

/** A copy without unread nodes, whose input i is the old input `inputs[i]`. Inputs left out are fixed at 0. */
export function withInputs(design: Design, inputs: readonly number[]): Design {
    const wiring = new Int32Array(design.inputs.length).fill(FALSE);
    inputs.forEach((input, position) => (wiring[input] = inputNode(position)));
    return rewired(
        design,
        inputs.map((input) => design.inputs[input]),
        wiring,
    );
}

/** A copy without unread nodes over other inputs, in which the old input i is `wiring[i]`: an input or a constant. */
export function rewired(design: Design, inputs: readonly string[], wiring: ArrayLike<NodeId>): Design {
    const builder = new NetworkBuilder(inputs.length);
    const copies = builder.copy(design.network, rootNodes(design), wiring);
    const outputs = design.outputs.map(({ name }, index) =>
        output(name, copies[index], copies[design.outputs.length + index]),
    );
    return { ...design, inputs, outputs, network: builder.build() };
}

export function output(name: string, node: NodeId, dontCare: NodeId = FALSE): Output {
    return dontCare === FALSE ? { name, node } : { name, node, dontCare };
}

/** An output as tables. `value` is as written, also on the rows of `dontCare`. */
export interface PartialTable {
    value: TruthTable;
    dontCare: TruthTable;
}

export function designTables(design: Design, inputs: readonly number[] = range(design.inputs.length)): PartialTable[] {
    const tables = truthTables(design.network, rootNodes(design), inputs);
    return design.outputs.map((_, index) => ({
        value: tables[index],
        dontCare: tables[design.outputs.length + index],
    }));
}

/** A design with inputs x1, x2, ... and outputs f1, f2, ..., or just f. */
export function designFromTables(values: readonly TruthTable[], dontCares: readonly TruthTable[] = []): Design {
    const builder = new NetworkBuilder(values[0].inputCount);
    const operands = range(builder.inputCount).map(inputNode);
    const outputs = values.map((value, index) =>
        output(
            values.length === 1 ? 'f' : `f${index + 1}`,
            builder.table(value, operands),
            dontCares[index] && builder.table(dontCares[index], operands),
        ),
    );
    return { name: 'f', inputs: operands.map((_, input) => `x${input + 1}`), outputs, network: builder.build() };
}
