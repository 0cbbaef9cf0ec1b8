import { range } from '../../logic/bits.js';
import { Budget } from '../../logic/budget.js';
import type { Literal } from '../../logic/cover.js';
import { tableIsop } from '../../logic/isop.js';
import { largestOf, sumOf } from '../../logic/lists.js';
import { SmallTable } from '../../logic/small-table.js';
import { Xag, type Wire } from '../../logic/xag.js';
import { CUT_RECORD, Cuts, type Cut } from '../mapping/cuts.js';
import type { Structure } from '../mapping/structure.js';
import { WireMap } from './circuit.js';

const CUT_SIZE = 5;
const CUTS_PER_NODE = 10;
const MOST_PRODUCTS = 8;
const STEPS_PER_TREE_GATE = 600;
const STEPS_PER_CUT_GATE = 25_000;
/** Enough for a small circuit to reach its least depth at any effort. */
const FEWEST_STEPS = 2e7;

/** A structure with fewer levels, and often with more gates. It gets no XOR unless it had some. */
export function balance(structure: Structure, steps: number, shouldStop: () => boolean): Structure {
    const budget = new Budget(Math.max(steps, FEWEST_STEPS), shouldStop);
    let best = balanceTrees(structure);
    for (let idle = 0; idle < 2 && !budget.isSpent;) {
        budget.spend(best.xag.size * (STEPS_PER_CUT_GATE + STEPS_PER_TREE_GATE));
        const next = balanceTrees(balanceCuts(best));
        const [before, after] = [best, next].map(({ xag, outputs }) => outputs.map((wire) => xag.level(wire)));
        if (after.every((level, output) => level >= before[output])) break;
        idle = depthOf(next) < depthOf(best) ? 0 : idle + 1;
        best = next;
    }
    return best;
}

class LevelledXag extends Xag {
    private readonly levels: number[] = new Array(this.size).fill(0);

    level(wire: Wire): number {
        for (let node = this.levels.length; node < this.size; node++) {
            this.levels.push(1 + Math.max(this.levels[this.left(node) >>> 1], this.levels[this.right(node) >>> 1]));
        }
        return this.levels[wire >>> 1];
    }

    /** Always joins the two earliest operands, as Huffman's algorithm does. */
    join(op: 'and' | 'xor', operands: readonly Wire[]): Wire {
        const waiting = operands.toSorted((a, b) => this.level(b) - this.level(a) || b - a);
        const made: Wire[] = [];
        let next = 0;
        const take = (): Wire =>
            next < made.length &&
            (waiting.length === 0 || this.level(made[next]) < this.level(waiting[waiting.length - 1]))
                ? made[next++]
                : (waiting.pop() as Wire);
        for (let count = operands.length; count > 1; count--) made.push(this[op](take(), take()));
        return operands.length === 0 ? Number(op === 'and') : take();
    }
}

interface Levelled extends Structure {
    xag: LevelledXag;
}

function depthOf({ xag, outputs }: Levelled): number {
    return largestOf(outputs, (wire) => xag.level(wire));
}

/** Rebuilds each tree of like gates whose inner gates have no other reader. */
export function balanceTrees({ xag: source, outputs }: Structure): Levelled {
    const gates = source.gatesUnder(outputs);
    /** Per node: 1 for each reader that could absorb it, and 2 for any other. */
    const reads = new Int32Array(source.size);
    for (const wire of outputs) reads[wire >>> 1] += 2;
    for (const node of gates) {
        for (const wire of [source.left(node), source.right(node)]) {
            const isLike = source.isGate(wire >>> 1) && source.isXor(wire >>> 1) === source.isXor(node);
            reads[wire >>> 1] += isLike && (wire & 1) === 0 ? 1 : 2;
        }
    }
    const xag = new LevelledXag(source.inputCount);
    const copies = new WireMap(source.inputCount, source.size);
    for (const node of gates.filter((gate) => reads[gate] > 1)) {
        const operands: Wire[] = [];
        for (const stack = [source.left(node), source.right(node)]; stack.length > 0;) {
            const wire = stack.pop() as Wire;
            if (reads[wire >>> 1] === 1) stack.push(source.left(wire >>> 1), source.right(wire >>> 1));
            else operands.push(copies.of(wire));
        }
        copies.set(node, xag.join(source.isXor(node) ? 'xor' : 'and', operands));
    }
    return { xag, outputs: copies.all(outputs) };
}

/**
 * Rebuilds gates on the longest paths as sums of products of a cut: Mishchenko, Brayton, Jang and Kravets,
 * "Delay Optimization Using SOP Balancing".
 */
function balanceCuts(structure: Levelled): Structure {
    const { xag: source, outputs } = structure;
    const gates = source.gatesUnder(outputs);
    const required = new Int32Array(source.size).fill(depthOf(structure));
    for (const node of gates.toReversed()) {
        for (const wire of [source.left(node), source.right(node)]) {
            required[wire >>> 1] = Math.min(required[wire >>> 1], required[node] - 1);
        }
    }
    const xag = new LevelledXag(source.inputCount);
    const copies = new WireMap(source.inputCount, source.size);
    const leavesOf = (cut: Cut): Wire[] => range(cuts.size(cut)).map((leaf) => copies.of(2 * cuts.leaf(cut, leaf)));
    const cuts: Cuts = new Cuts(source, {
        cutSize: CUT_SIZE,
        cutsPerNode: CUTS_PER_NODE,
        ranksByTable: false,
        rank(cut) {
            let latest = 0;
            for (let leaf = 0; leaf < cuts.size(cut); leaf++)
                latest = Math.max(latest, xag.level(copies.of(2 * cuts.leaf(cut, leaf))));
            return latest + cuts.size(cut) / 2;
        },
    });
    const covers = new Map<number, Literal[][]>();
    for (const node of gates) {
        cuts.enumerate(node);
        let best = xag[source.isXor(node) ? 'xor' : 'and'](copies.of(source.left(node)), copies.of(source.right(node)));
        // The rest has time to spare, and keeps its sharing.
        const isLate = xag.level(best) >= required[node] - 1 || source.level(2 * node) === required[node];
        for (let cut = cuts.starts[node]; isLate && cut < cuts.ends[node]; cut += CUT_RECORD) {
            const leaves = leavesOf(cut);
            const wireOf = (value: Literal): Wire => leaves[CUT_SIZE - 1 - (value >>> 1)] ^ (value & 1);
            for (const phase of [0, 1]) {
                const bits = cuts.low(cut) ^ -phase;
                const products = covers.get(bits) ?? tableIsop(new SmallTable(bits).toTable(CUT_SIZE));
                covers.set(bits, products);
                if (products.length > MOST_PRODUCTS) continue;
                const levels = products.map((product) => joinedLevel(product.map((value) => xag.level(wireOf(value)))));
                if (joinedLevel(levels) >= xag.level(best)) continue;
                best =
                    xag.join(
                        'and',
                        products.map((product) => xag.join('and', product.map(wireOf)) ^ 1),
                    ) ^
                    1 ^
                    phase;
            }
        }
        copies.set(node, best);
    }
    return { xag, outputs: copies.all(outputs) };
}

/** The level of the best tree over operands on these levels, by Kraft's inequality. */
function joinedLevel(levels: readonly number[]): number {
    const latest = Math.max(0, ...levels);
    return latest + Math.max(0, Math.ceil(Math.log2(sumOf(levels, (level) => 2 ** Math.max(-30, level - latest)))));
}
