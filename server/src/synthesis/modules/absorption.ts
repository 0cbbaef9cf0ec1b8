import { range } from '../../logic/bits.js';
import { notTable } from '../../logic/truth-table.js';
import {
    BlockBuilder,
    composeTables,
    copyCircuit,
    reduce,
    wireTable,
    type Block,
    type BlockCircuit,
} from './blocks.js';
import type { Matcher } from './matcher.js';
import { literal } from './wiring.js';

const MOST_READERS = 4;
const MOST_MERGED_FANINS = 11;

/** Removes each block that all its readers can take over and still fit the module. */
export function absorbBlocks(circuit: BlockCircuit, matcher: Matcher): BlockCircuit {
    const first = circuit.inputCount + 1;
    const blocks = [...circuit.blocks];
    const readers = blocks.map(() => new Set<number>());
    const markFanins = (index: number, change: 'add' | 'delete'): void => {
        for (const fanin of blocks[index].fanins) if (fanin >= first) readers[fanin - first][change](index);
    };
    blocks.forEach((_, index) => markFanins(index, 'add'));
    const outputNodes = new Set(circuit.outputs.map((wire) => wire >>> 1));

    let hasChanged = false;
    for (let index = 0; index < blocks.length; index++) {
        if (outputNodes.has(first + index) || readers[index].size > MOST_READERS) continue;
        const merged = new Map<number, Block>();
        for (const reader of readers[index]) {
            const block = merge(blocks[reader], first + index, blocks[index], matcher);
            if (block === undefined) break;
            merged.set(reader, block);
        }
        if (merged.size < readers[index].size) continue;
        markFanins(index, 'delete');
        for (const [reader, block] of merged) {
            markFanins(reader, 'delete');
            blocks[reader] = block;
            markFanins(reader, 'add');
        }
        hasChanged = true;
    }
    if (!hasChanged) return circuit;

    // Merged blocks may have become equal, or mere wires, and their readers then change too.
    const builder = new BlockBuilder(circuit.inputCount);
    const inputs = range(circuit.inputCount).map((input) => literal(input));
    const rebuilt = builder.build(
        copyCircuit({ ...circuit, blocks }, inputs, (table, wires) => builder.add(reduce(table, wires))),
    );
    return rebuilt.blocks.every(({ table }) => matcher.fits(table)) ? rebuilt : circuit;
}

function merge(reader: Block, node: number, inner: Block, matcher: Matcher): Block | undefined {
    const nodes = [...new Set([...reader.fanins, ...inner.fanins])].filter((each) => each !== node);
    if (nodes.length > Math.min(matcher.width, MOST_MERGED_FANINS)) return undefined;
    nodes.sort((a, b) => a - b);
    const tableOf = (fanin: number): Block['table'] =>
        fanin === node
            ? composeTables(inner.table, inner.fanins.map(tableOf), nodes.length)
            : wireTable(2 * fanin, nodes);
    const { table, fanins, negation } = reduce(
        composeTables(reader.table, reader.fanins.map(tableOf), nodes.length),
        nodes.map((each) => 2 * each),
    );
    if (fanins.length >= 2 && !matcher.fits(table)) return undefined;
    return { table: negation ? notTable(table) : table, fanins };
}
