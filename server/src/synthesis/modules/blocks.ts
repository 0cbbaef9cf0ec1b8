import { range } from '../../logic/bits.js';
import {
    constantTable,
    getRow,
    inputTable,
    notTable,
    selectInputs,
    tableFromWords,
    tableSupport,
    tableToHex,
    type TruthTable,
} from '../../logic/truth-table.js';
import type { Wire } from '../../logic/xag.js';

/** A function of two or more nodes that one module is to compute. It is 0 on row 0 and depends on every fanin. */
export interface Block {
    table: TruthTable;
    /** Ascending. */
    fanins: readonly number[];
}

/** What every mapping method produces: a circuit of blocks in which negation costs nothing yet. */
export interface BlockCircuit {
    inputCount: number;
    /** Node 0 is false, node i + 1 is input i, and the blocks follow, each after its fanins. */
    blocks: readonly Block[];
    outputs: readonly Wire[];
}

/** A function of some wires, as a block and the phase in which it is wanted. Fewer than two fanins need no block. */
interface Reduced extends Block {
    negation: number;
}

/** `outer` with the table `operands[i]` on its input i. */
export function composeTables(outer: TruthTable, operands: readonly TruthTable[], inputCount: number): TruthTable {
    // One array of columns, halved once per input from the last, saves making a table per node.
    const columns = new Int32Array(2 ** outer.inputCount);
    return tableFromWords(inputCount, (word) => {
        for (let row = 0; row < columns.length; row++) columns[row] = -((outer.words[row >>> 5] >>> (row & 31)) & 1);
        for (let input = outer.inputCount - 1; input >= 0; input--) {
            const select = operands[input].words[word];
            for (let row = 0; row < 1 << input; row++)
                columns[row] = (select & columns[2 * row + 1]) | (~select & columns[2 * row]);
        }
        return columns[0];
    });
}

/** The table of a wire, over the given nodes. */
export function wireTable(wire: Wire, nodes: readonly number[]): TruthTable {
    const table = wire <= 1 ? constantTable(nodes.length, false) : inputTable(nodes.length, nodes.indexOf(wire >>> 1));
    return wire & 1 ? notTable(table) : table;
}

/** Folds constants, negations, repeated wires and wires that do not matter into the table. */
export function reduce(table: TruthTable, wires: readonly Wire[]): Reduced {
    const nodes = [...new Set(wires.map((wire) => wire >>> 1))].filter((node) => node > 0).sort((a, b) => a - b);
    const isPlain = nodes.length === wires.length && wires.every((wire, index) => wire === 2 * nodes[index]);
    const operands = isPlain ? [] : wires.map((wire) => wireTable(wire, nodes));
    const whole = isPlain ? table : composeTables(table, operands, nodes.length);
    const support = tableSupport(whole);
    const own = support.length === nodes.length ? whole : selectInputs(whole, support);
    const negation = Number(getRow(own, 0));
    return { table: negation ? notTable(own) : own, fanins: support.map((input) => nodes[input]), negation };
}

/** Builds a circuit in which equal blocks exist once. */
export class BlockBuilder {
    readonly blocks: Block[] = [];
    private readonly nodes = new Map<string, number>();

    constructor(readonly inputCount: number) {}

    add({ table, fanins, negation }: Reduced): Wire {
        if (fanins.length < 2) return 2 * (fanins[0] ?? 0) + negation;
        const key = `${tableToHex(table)} ${fanins.join()}`;
        let node = this.nodes.get(key);
        if (node === undefined) this.nodes.set(key, (node = this.inputCount + this.blocks.push({ table, fanins })));
        return 2 * node + negation;
    }

    /** The circuit with these outputs, without the blocks that they do not read. */
    build(outputs: readonly Wire[]): BlockCircuit {
        const first = this.inputCount + 1;
        const isRead = new Uint8Array(first + this.blocks.length);
        for (const wire of outputs) isRead[wire >>> 1] = 1;
        for (let index = this.blocks.length - 1; index >= 0; index--) {
            if (isRead[first + index]) for (const fanin of this.blocks[index].fanins) isRead[fanin] = 1;
        }
        const renumbered = range(first);
        const blocks: Block[] = [];
        this.blocks.forEach(({ table, fanins }, index) => {
            renumbered.push(first + blocks.length);
            if (isRead[first + index]) blocks.push({ table, fanins: fanins.map((fanin) => renumbered[fanin]) });
        });
        const moved = outputs.map((wire) => 2 * renumbered[wire >>> 1] + (wire & 1));
        return { inputCount: this.inputCount, blocks, outputs: moved };
    }
}

/** Hands each block to `place`, with `inputs` on the circuit's inputs, and returns the outputs. */
export function copyCircuit(
    circuit: BlockCircuit,
    inputs: readonly Wire[],
    place: (table: TruthTable, wires: readonly Wire[]) => Wire,
): Wire[] {
    const wires = [0, ...inputs];
    for (const { table, fanins } of circuit.blocks) {
        wires.push(
            place(
                table,
                fanins.map((fanin) => wires[fanin]),
            ),
        );
    }
    return circuit.outputs.map((wire) => wires[wire >>> 1] ^ (wire & 1));
}
