import { range } from './bits.js';
import { cone, FIRST_INPUT, TRUE, type Network, type NodeId } from './network.js';
import { constantTable, inputWord, usedBits, wordCount, type TruthTable } from './truth-table.js';

const MOST_BUFFER_WORDS = 1 << 22;
const MOST_BLOCK_WORDS = 256;

/** Evaluates the cones of some nodes on many input patterns at once, 32 to a word. */
export class Simulator {
    /** How many words each call of `run` covers. */
    readonly blockWords: number;
    private readonly order: NodeId[];
    private readonly offsets = new Map<NodeId, number>();
    private readonly operandOffsets: number[][];
    private readonly values: Int32Array;

    constructor(
        private readonly network: Network,
        roots: readonly NodeId[],
        wantedWords: number,
    ) {
        this.order = cone(network, roots);
        const affordable = 2 ** Math.floor(Math.log2(Math.max(1, MOST_BUFFER_WORDS / (this.order.length + 1))));
        this.blockWords = Math.min(wantedWords, MOST_BLOCK_WORDS, affordable);
        this.order.forEach((id, position) => this.offsets.set(id, position * this.blockWords));
        this.operandOffsets = this.order.map((id) => network.nodes[id].operands.map((operand) => this.offset(operand)));
        this.values = new Int32Array(this.order.length * this.blockWords);
    }

    run(patternWord: (input: number, word: number) => number): void {
        const { values, blockWords } = this;
        this.runWith((input, to) => {
            for (let w = 0; w < blockWords; w++) values[to + w] = patternWord(input, w);
        });
    }

    /** Runs the rows of a truth table from word `first` on. `columns` has each input's column, or -1 to hold it at 0. */
    runRows(columns: Int32Array, columnCount: number, first: number): void {
        const { values, blockWords } = this;
        this.runWith((input, to) => {
            const column = columns[input];
            // An input keeps its word for a run of words, and often for the whole block.
            const bit = columnCount - 1 - column;
            const run = column < 0 || bit < 5 ? blockWords : Math.min(blockWords, 1 << (bit - 5));
            for (let w = 0; w < blockWords; w += run) {
                const word = column < 0 ? 0 : inputWord(columnCount, column, first + w);
                for (let at = to + w; at < to + w + run; at++) values[at] = word;
            }
        });
    }

    private runWith(fillInput: (input: number, offset: number) => void): void {
        const { values, blockWords, order } = this;
        for (let position = 0; position < order.length; position++) {
            const id = order[position];
            const { op } = this.network.nodes[id];
            const to = position * blockWords;
            const operands = this.operandOffsets[position];
            if (op === 'constant') values.fill(id === TRUE ? -1 : 0, to, to + blockWords);
            else if (op === 'input') fillInput(id - FIRST_INPUT, to);
            else if (op === 'not') for (let w = 0; w < blockWords; w++) values[to + w] = ~values[operands[0] + w];
            else if (op === 'mux') {
                const [select, low, high] = operands;
                for (let w = 0; w < blockWords; w++) {
                    values[to + w] = (values[select + w] & values[high + w]) | (~values[select + w] & values[low + w]);
                }
            } else {
                for (let next = 1, left = operands[0]; next < operands.length; next++, left = to) {
                    const right = operands[next];
                    if (op === 'and')
                        for (let w = 0; w < blockWords; w++) values[to + w] = values[left + w] & values[right + w];
                    else if (op === 'or')
                        for (let w = 0; w < blockWords; w++) values[to + w] = values[left + w] | values[right + w];
                    else for (let w = 0; w < blockWords; w++) values[to + w] = values[left + w] ^ values[right + w];
                }
            }
        }
    }

    /** A view of a node's values in the last run. The next run overwrites it. */
    block(id: NodeId): Int32Array {
        return this.values.subarray(this.offset(id), this.offset(id) + this.blockWords);
    }

    private offset(id: NodeId): number {
        return this.offsets.get(id) as number;
    }
}

/** Truth tables of `roots` over the given inputs, in that order. Other inputs are held at 0. */
export function truthTables(
    network: Network,
    roots: readonly NodeId[],
    inputs: readonly number[] = range(network.inputCount),
): TruthTable[] {
    const tables = roots.map(() => constantTable(inputs.length, false));
    const columns = new Int32Array(network.inputCount).fill(-1);
    inputs.forEach((input, column) => (columns[input] = column));
    const words = wordCount(inputs.length);
    const simulator = new Simulator(network, roots, words);
    for (let first = 0; first < words; first += simulator.blockWords) {
        simulator.runRows(columns, inputs.length, first);
        roots.forEach((root, index) => tables[index].words.set(simulator.block(root), first));
    }
    for (const table of tables) table.words[0] &= usedBits(inputs.length);
    return tables;
}

/** The values of `roots` on one assignment of the inputs. */
export function evaluate(network: Network, roots: readonly NodeId[], assignment: readonly boolean[]): boolean[] {
    const simulator = new Simulator(network, roots, 1);
    simulator.run((input) => (assignment[input] ? 1 : 0));
    return roots.map((root) => (simulator.block(root)[0] & 1) === 1);
}
