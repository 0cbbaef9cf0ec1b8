import { areLocallyEqual } from './local-proof.js';
import { Random } from './random.js';
import { hashOf } from './typed-arrays.js';
import { XagSolver } from './xag-solver.js';
import { Xag, type Wire } from './xag.js';

const RANDOM_WORDS = 24;
/** A solver that has seen many cones spends its time on variables that no longer matter. */
const QUESTIONS_PER_SOLVER = 200;
/** In larger graphs, encoding whole cones costs more than the questions do. */
const FEWEST_WINDOWED_GATES = 2000;
const MOST_WINDOWED_MEMBERS = 8;

interface SweepBudget {
    conflictsPerNode: number;
    propagations: number;
    shouldStop?: () => boolean;
}

/**
 * A copy of the graph in which nodes that SAT proves equal are merged, from the inputs up. Two circuits
 * with many equal inner signals collapse into one, where a single question about their outputs would be hard.
 */
export function sweep(source: Xag, roots: readonly Wire[], budget: SweepBudget): { xag: Xag; roots: Wire[] } {
    const gates = source.gatesUnder(roots);
    const signatures = new Signatures(source, gates);
    const xag = new Xag(source.inputCount);
    const copies = Int32Array.from({ length: source.size }, (_, node) => 2 * node);
    const copyOf = (wire: Wire): Wire => copies[wire >>> 1] ^ (wire & 1);
    /** By signature, the nodes that are not known to equal an earlier one. */
    let classes = new Map<number, number[]>();
    const enter = (node: number): void => {
        const members = classes.get(signatures.hash(node));
        if (members) members.push(node);
        else classes.set(signatures.hash(node), [node]);
    };
    for (let node = 0; !source.isGate(node); node++) enter(node);
    let solver = new XagSolver(xag);
    let questions = 0;
    let propagations = 0;

    const findEqual = (node: number): Wire | undefined => {
        for (;;) {
            const alike =
                classes.get(signatures.hash(node))?.filter((other) => signatures.agreeLately(node, other)) ?? [];
            if (alike.length === 0) return undefined;
            const mine = copies[node];
            const wireOf = (other: number): Wire => copies[other] ^ signatures.phase(node) ^ signatures.phase(other);
            if (alike.some((other) => wireOf(other) === mine)) return mine;
            // A class that SAT could not split may hold the true twin behind its first member.
            const isWindowed = gates.length > FEWEST_WINDOWED_GATES && !budget.shouldStop?.();
            const twin = isWindowed
                ? alike
                      .slice(0, MOST_WINDOWED_MEMBERS)
                      .map(wireOf)
                      .find((wire) => areLocallyEqual(xag, mine, wire))
                : undefined;
            if (twin !== undefined) return twin;
            const theirs = wireOf(alike[0]);
            if (propagations > budget.propagations || budget.shouldStop?.()) return undefined;
            if (++questions % QUESTIONS_PER_SOLVER === 0) solver = new XagSolver(xag);
            const before = solver.solver.propagations;
            let answer = solver.solve([mine, theirs ^ 1], budget.conflictsPerNode);
            if (answer === 'no') answer = solver.solve([mine ^ 1, theirs], budget.conflictsPerNode);
            propagations += solver.solver.propagations - before;
            if (answer !== 'yes') return answer === 'no' ? theirs : undefined;
            propagations += gates.length / 16;
            if (signatures.addCounterexample((input) => solver.inputValue(input))) {
                const members = [...classes.values()].flat();
                classes = new Map();
                members.forEach(enter);
            }
        }
    };

    for (const node of gates) {
        copies[node] = xag[source.isXor(node) ? 'xor' : 'and'](copyOf(source.left(node)), copyOf(source.right(node)));
        const equal = findEqual(node);
        if (equal === undefined) enter(node);
        else copies[node] = equal;
    }
    return { xag, roots: roots.map(copyOf) };
}

/** Simulated values of every node, up to negation: a hash of the full words and the word being filled. */
class Signatures {
    private readonly random = new Random(1);
    private readonly hashes: Int32Array;
    private readonly latest: Int32Array;
    private readonly phases: Int32Array;
    private counterexamples = 0;

    constructor(
        private readonly xag: Xag,
        private readonly gates: readonly number[],
    ) {
        this.hashes = new Int32Array(xag.size);
        this.latest = new Int32Array(xag.size);
        this.simulate();
        this.phases = this.latest.slice();
        for (let word = 0; word < RANDOM_WORDS; word++) this.startWord();
    }

    /** The node's value when all inputs are 0. */
    phase(node: number): number {
        return this.phases[node] & 1;
    }

    hash(node: number): number {
        return this.hashes[node];
    }

    agreeLately(a: number, b: number): boolean {
        return (this.latest[a] ^ this.phases[a]) === (this.latest[b] ^ this.phases[b]);
    }

    /** Returns true if the hashes have changed. */
    addCounterexample(valueOf: (input: number) => boolean | undefined): boolean {
        const isFull = this.counterexamples > 0 && this.counterexamples % 32 === 0;
        if (isFull) this.startWord();
        const bit = 1 << (this.counterexamples++ % 32);
        for (let input = 0; input < this.xag.inputCount; input++) {
            const value = valueOf(input);
            if (value !== undefined)
                this.latest[input + 1] = value ? this.latest[input + 1] | bit : this.latest[input + 1] & ~bit;
        }
        this.simulate();
        return isFull;
    }

    private startWord(): void {
        const { hashes, latest, phases } = this;
        for (let node = 0; node < hashes.length; node++) {
            const word = latest[node] ^ phases[node];
            hashes[node] = hashOf(hashes[node], word & 0xffff, word >>> 16);
        }
        for (let input = 1; input <= this.xag.inputCount; input++) latest[input] = this.random.word();
        this.simulate();
    }

    private simulate(): void {
        const { xag, latest } = this;
        for (const node of this.gates) {
            const left = latest[xag.left(node) >>> 1] ^ -(xag.left(node) & 1);
            const right = latest[xag.right(node) >>> 1] ^ -(xag.right(node) & 1);
            latest[node] = xag.isXor(node) ? left ^ right : left & right;
        }
    }
}
