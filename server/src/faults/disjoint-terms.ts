/** Kajihara and Sasao, "On the Adders with Minimum Tests": an XOR passes every change on, so it takes fewer tests than an OR. */
import { range } from '../logic/bits.js';
import type { Context } from '../logic/context.js';
import { inputNode, NetworkBuilder, type Network, type NodeId } from '../logic/network.js';
import { Random } from '../logic/random.js';
import { satisfy, type Satisfiability } from '../logic/satisfiability.js';
import { inputWord } from '../logic/truth-table.js';
import { evaluateAll, WORDS } from './algebra.js';

/** The operands of each gate that one operator of the source has become. */
export type TermLists = readonly (readonly NodeId[])[];

const SAMPLE_WORDS = 8;
const MOST_EXHAUSTIVE_INPUTS = 8;

const samples = new WeakMap<Network, Int32Array[]>();

/** A glance at 256 rows, which is enough to rule out most ORs. */
export function seemDisjoint(network: Network, lists: TermLists): boolean {
    const random = new Random(1);
    const pattern = (input: number, word: number): number =>
        network.inputCount <= MOST_EXHAUSTIVE_INPUTS ? inputWord(MOST_EXHAUSTIVE_INPUTS, input, word) : random.word();
    const sample =
        samples.get(network) ??
        range(SAMPLE_WORDS).map((word) => evaluateAll(WORDS, network, (input) => pattern(input, word)));
    samples.set(network, sample);
    return sample.every((values) =>
        lists.every((terms) => {
            let [any, two] = [0, 0];
            for (const term of terms) [any, two] = [any | values[term], two | (any & values[term])];
            return two === 0;
        }),
    );
}

/** Can two terms of one list be true together? */
export function findOverlap(network: Network, lists: TermLists, context: Context): Satisfiability {
    const builder = new NetworkBuilder(network.inputCount, { unlimited: true });
    const copies = builder.copy(network, lists.flat(), range(network.inputCount).map(inputNode));
    const overlaps: NodeId[] = [];
    let next = 0;
    for (const { length } of lists) {
        copies.slice(next, (next += length)).reduce((any, term) => {
            overlaps.push(builder.and([any, term]));
            return builder.or([any, term]);
        });
    }
    return satisfy(builder.build(), overlaps, context);
}
