import { popcount } from '../../logic/bits.js';
import { SmallTable } from '../../logic/small-table.js';
import { ROW_BIT_MASKS } from '../../logic/truth-table.js';
import { withCapacity } from '../../logic/typed-arrays.js';
import type { Wire, Xag } from '../../logic/xag.js';
import type { KnownCut } from './structure.js';

/** A cut is the offset of its record: size, a bit per leaf modulo 32, its table, and its leaves, ascending. */
export type Cut = number;
const SIZE = 0;
const SIGN = 1;
const LOW = 2;
const HIGH = 3;
const LEAVES = 4;
export const CUT_RECORD = 10;

interface CutPolicy {
    cutSize: number;
    cutsPerNode: number;
    /** Whether `rank` reads the table. If not, only the cuts that are kept get one. */
    ranksByTable: boolean;
    /** The lowest ranks are kept. */
    rank(cut: Cut): number;
}

/** The best few cuts of each node: Mishchenko, Cho, Chatterjee and Brayton, "Combinational and sequential mapping with priority cuts". */
export class Cuts {
    private data = new Int32Array(1024 * CUT_RECORD);
    /** A node's cuts lie from `starts` to `ends`, and the record at `ends` is the node by itself. */
    readonly starts: Int32Array;
    readonly ends: Int32Array;
    private used = 0;
    private readonly table = new SmallTable();

    constructor(
        private readonly xag: Xag,
        private readonly policy: CutPolicy,
    ) {
        this.starts = new Int32Array(xag.size);
        this.ends = new Int32Array(xag.size);
        for (let node = 1; !xag.isGate(node); node++) this.close(node, this.used);
    }

    size(cut: Cut): number {
        return this.data[cut + SIZE];
    }

    leaf(cut: Cut, variable: number): number {
        return this.data[cut + LEAVES + variable];
    }

    low(cut: Cut): number {
        return this.data[cut + LOW];
    }

    high(cut: Cut): number {
        return this.data[cut + HIGH];
    }

    /** Finds the cuts of a gate whose fanins have theirs. */
    enumerate(node: number, known?: KnownCut): void {
        const { xag, policy, starts, ends } = this;
        const [left, right] = [xag.left(node) >>> 1, xag.right(node) >>> 1];
        const room = policy.cutsPerNode + 3;
        const data = (this.data = withCapacity(this.data, this.used + (room + (room + 1) ** 2) * CUT_RECORD));
        const kept: { cut: Cut; rank: number; a: Cut; b: Cut }[] = [];
        let cut = this.used + room * CUT_RECORD;
        for (let a = starts[left]; a <= ends[left]; a += CUT_RECORD) {
            for (let b = starts[right]; b <= ends[right]; b += CUT_RECORD) {
                if (popcount(data[a + SIGN] | data[b + SIGN]) > policy.cutSize || !this.unite(cut, a, b)) continue;
                let index = 0;
                while (index < kept.length && !this.isSubset(kept[index].cut, cut)) index++;
                if (index < kept.length) continue;
                if (policy.ranksByTable) this.computeTable(cut, node, a, b);
                const rank = policy.rank(cut);
                if (kept.length === policy.cutsPerNode && rank >= kept[kept.length - 1].rank) continue;
                let count = 0;
                for (const other of kept) {
                    if (other.rank < rank || !this.isSubset(cut, other.cut)) kept[count++] = other;
                }
                kept.length = count = Math.min(count, policy.cutsPerNode - 1);
                for (; count > 0 && kept[count - 1].rank > rank; count--) kept[count] = kept[count - 1];
                kept[count] = { cut, rank, a, b };
                cut += CUT_RECORD;
            }
        }
        const start = this.used;
        for (const { cut, a, b } of kept) {
            if (!policy.ranksByTable) this.computeTable(cut, node, a, b);
            data.copyWithin(this.used, cut, cut + CUT_RECORD);
            this.used += CUT_RECORD;
        }
        // The gate by itself stays, so that any library that has the gate can cover the graph.
        this.unite(this.used, ends[left], ends[right]);
        this.computeTable(this.used, node, ends[left], ends[right]);
        this.keepIfNew(start);
        if (known && known.wires.length <= policy.cutSize && this.write(this.used, known)) this.keepIfNew(start);
        this.close(node, start);
    }

    private keepIfNew(start: Cut): void {
        for (let other = start; other < this.used; other += CUT_RECORD) {
            if (this.size(other) === this.size(this.used) && this.isSubset(other, this.used)) return;
        }
        this.used += CUT_RECORD;
    }

    private close(node: number, start: Cut): void {
        this.data = withCapacity(this.data, this.used + CUT_RECORD);
        this.data[this.used + LEAVES] = node;
        this.finish(this.used, 1, this.table.set(ROW_BIT_MASKS[0], ROW_BIT_MASKS[0]));
        this.starts[node] = start;
        this.ends[node] = this.used;
        this.used += CUT_RECORD;
    }

    /** Returns false if the wires are not distinct nodes that have cuts. */
    private write(cut: Cut, { wires, low, high }: KnownCut): boolean {
        const { data } = this;
        const table = this.table.set(low, high);
        for (const [variable, wire] of wires.entries()) {
            if (wire <= 1 || (this.xag.isGate(wire >>> 1) && this.ends[wire >>> 1] === 0)) return false;
            if (wire & 1) table.flip(variable);
            let place = variable;
            for (; place > 0 && this.leaf(cut, place - 1) >= wire >>> 1; place--) {
                if (this.leaf(cut, place - 1) === wire >>> 1) return false;
                data[cut + LEAVES + place] = this.leaf(cut, place - 1);
                table.swap(place - 1, place);
            }
            data[cut + LEAVES + place] = wire >>> 1;
        }
        this.finish(cut, wires.length, table);
        return true;
    }

    private unite(cut: Cut, a: Cut, b: Cut): boolean {
        const { data } = this;
        const endA = a + LEAVES + data[a + SIZE];
        const endB = b + LEAVES + data[b + SIZE];
        let size = 0;
        for (let inA = a + LEAVES, inB = b + LEAVES; inA < endA || inB < endB;) {
            if (size === this.policy.cutSize) return false;
            const leaf = inB === endB || (inA < endA && data[inA] < data[inB]) ? data[inA] : data[inB];
            if (inA < endA && data[inA] === leaf) inA++;
            if (inB < endB && data[inB] === leaf) inB++;
            data[cut + LEAVES + size++] = leaf;
        }
        data[cut + SIZE] = size;
        data[cut + SIGN] = data[a + SIGN] | data[b + SIGN];
        return true;
    }

    private isSubset(small: Cut, large: Cut): boolean {
        const { data } = this;
        if ((data[small + SIGN] & ~data[large + SIGN]) !== 0) return false;
        let found = 0;
        for (let variable = 0; variable < data[large + SIZE] && found < data[small + SIZE]; variable++) {
            if (data[large + LEAVES + variable] === data[small + LEAVES + found]) found++;
        }
        return found === data[small + SIZE];
    }

    private computeTable(cut: Cut, node: number, a: Cut, b: Cut): void {
        const { low, high } = this.stretch(a, cut, this.xag.left(node));
        const table = this.stretch(b, cut, this.xag.right(node));
        if (this.xag.isXor(node)) table.set(low ^ table.low, high ^ table.high);
        else table.set(low & table.low, high & table.high);
        this.finish(cut, this.size(cut), table);
    }

    /** The table of a fanin's cut over the leaves of a larger cut. */
    private stretch(part: Cut, whole: Cut, fanin: Wire): SmallTable {
        const table = this.table.set(this.low(part), this.high(part));
        for (let variable = this.size(part) - 1, place = this.size(whole) - 1; variable >= 0; place--) {
            if (this.leaf(whole, place) === this.leaf(part, variable)) table.swap(variable--, place);
        }
        return fanin & 1 ? table.negate() : table;
    }

    /** Stores the table and drops the leaves that it does not depend on. */
    private finish(cut: Cut, size: number, table: SmallTable): void {
        const { data } = this;
        let count = 0;
        data[cut + SIGN] = 0;
        for (let variable = 0; variable < size; variable++) {
            if (!table.dependsOn(variable)) continue;
            table.swap(count, variable);
            data[cut + SIGN] |= 1 << this.leaf(cut, variable);
            data[cut + LEAVES + count++] = this.leaf(cut, variable);
        }
        data[cut + SIZE] = count;
        data[cut + LOW] = table.low;
        data[cut + HIGH] = table.high;
    }
}
