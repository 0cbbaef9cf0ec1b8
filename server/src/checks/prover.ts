import type { Network } from '../logic/network.js';
import { Random } from '../logic/random.js';
import { inputWord, wordCount } from '../logic/truth-table.js';
import { withCapacity } from '../logic/typed-arrays.js';
import { XagSolver } from '../logic/xag-solver.js';
import { Xag, type Wire } from '../logic/xag.js';

const RANDOM_WORDS = 8;
const MOST_EXHAUSTIVE_WORDS = 500_000;
const MOST_NODES = 200_000;
const MOST_CONFLICTS = 300;
const MOST_PROPAGATIONS = 2_000_000;

/**
 * Answers many small questions about one network within one budget. Simulation refutes most of them,
 * and is the proof where all rows fit; SAT proves the rest.
 */
export class Prover {
    readonly xag: Xag;
    private readonly solver: XagSolver;
    private readonly isExhaustive: boolean;
    private readonly words: number;
    private readonly random = new Random(1);
    private values = new Int32Array(0);
    /** Node 0, the constant, needs no simulation. */
    private simulated = 1;

    constructor(
        network: Network,
        private readonly shouldStop: () => boolean,
    ) {
        const { inputCount, nodes } = network;
        this.xag = new Xag(inputCount);
        this.solver = new XagSolver(this.xag);
        const wires = nodes.reduce((sum, node) => sum + 1 + node.operands.length, 0);
        this.isExhaustive =
            inputCount <= 8 || (inputCount <= 20 && wordCount(inputCount) * wires <= MOST_EXHAUSTIVE_WORDS);
        this.words = this.isExhaustive ? wordCount(inputCount) : RANDOM_WORDS;
    }

    /** Once true, only what the graph's structure shows is still proved. */
    get isSpent(): boolean {
        return this.xag.size > MOST_NODES || this.solver.solver.propagations > MOST_PROPAGATIONS || this.shouldStop();
    }

    /** True only where the wire is proved to be 0 on all inputs. */
    isNever(wire: Wire): boolean {
        if (wire <= 1 || this.isSpent) return wire === 0;
        this.simulate();
        for (let word = 0; word < this.words; word++) if (this.valueOf(wire, word) !== 0) return false;
        return this.isExhaustive || this.solver.solve([wire], MOST_CONFLICTS) === 'no';
    }

    private valueOf(wire: Wire, word: number): number {
        return this.values[(wire >>> 1) * this.words + word] ^ -(wire & 1);
    }

    private simulate(): void {
        const { xag, words } = this;
        this.values = withCapacity(this.values, xag.size * words);
        for (let node = this.simulated; node < xag.size; node++) {
            for (let word = 0; word < words; word++) {
                this.values[node * words + word] = xag.isGate(node)
                    ? this.gateWord(node, word)
                    : this.pattern(node - 1, word);
            }
        }
        this.simulated = xag.size;
    }

    private gateWord(node: number, word: number): number {
        const left = this.valueOf(this.xag.left(node), word);
        const right = this.valueOf(this.xag.right(node), word);
        return this.xag.isXor(node) ? left ^ right : left & right;
    }

    /** Some words lean to 0 and some to 1, which long products and sums need. */
    private pattern(input: number, word: number): number {
        if (this.isExhaustive) return inputWord(this.xag.inputCount, input, word);
        if (word < RANDOM_WORDS / 2) return this.random.word();
        return (this.random.word() & this.random.word() & this.random.word()) ^ -(word & 1);
    }
}
