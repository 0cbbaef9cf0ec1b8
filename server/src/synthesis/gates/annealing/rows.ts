import { lowestBit } from '../../../logic/bits.js';
import { SmallTable } from '../../../logic/small-table.js';
import type { Signatures } from './signatures.js';
import type { Workspace } from './workspace.js';

export const MOST_ROW_NODES = 10;

/** A partial function of a few nodes, as a list of its specified rows. Node i is bit i of a row. */
export class Rows {
    /** Twice the row, plus the value. */
    readonly entries = new Int32Array(1 << MOST_ROW_NODES);
    count = 0;
    /** After a failed `collect`: two patterns that the nodes do not tell apart, though the requirement does. */
    readonly conflict = [0, 0];

    private readonly stamps = new Int32Array(2 << MOST_ROW_NODES);
    private stamp = 0;
    private readonly witnesses = new Int32Array(2 << MOST_ROW_NODES);
    private readonly groups = new Int32Array(32);
    private readonly groupRows = new Int32Array(32);

    constructor(
        private readonly space: Workspace,
        private readonly signatures: Signatures,
    ) {}

    /** Reads the requirement as a function of `nodes`, if it is one. `start` varies which conflict is found. */
    collect(nodes: readonly number[], start: number): boolean {
        const { groups, groupRows, stamps, witnesses } = this;
        const { values, stride, requirement } = this.signatures;
        const stamp = ++this.stamp;
        this.count = 0;
        for (let turn = 0; turn < 2 * Math.max(requirement[0].count, requirement[1].count); turn++) {
            const side = turn & 1;
            const { words, bits, count } = requirement[side];
            if (turn >>> 1 >= count) continue;
            const at = (start + (turn >>> 1)) % count;
            const word = words[at];
            groups[0] = bits[at];
            groupRows[0] = side;
            let groupCount = 1;
            for (let index = 0; index < nodes.length; index++) {
                const value = values[nodes[index] * stride + word];
                for (let group = groupCount - 1; group >= 0; group--) {
                    const ones = groups[group] & value;
                    if (ones === groups[group]) groupRows[group] |= 2 << index;
                    else if (ones !== 0) {
                        groups[group] ^= ones;
                        groups[groupCount] = ones;
                        groupRows[groupCount++] = groupRows[group] | (2 << index);
                    }
                }
            }
            this.space.steps += 20 + 5 * nodes.length + 20 * groupCount;
            for (let group = 0; group < groupCount; group++) {
                const entry = groupRows[group];
                if (stamps[entry] === stamp) continue;
                stamps[entry] = stamp;
                witnesses[entry] = 32 * word + lowestBit(groups[group]);
                if (stamps[entry ^ 1] === stamp) {
                    [this.conflict[0], this.conflict[1]] = [witnesses[entry], witnesses[entry ^ 1]];
                    return false;
                }
                this.entries[this.count++] = entry;
            }
        }
        return true;
    }

    /** All rows of a cell with one of its fanins taken in. `nodes` holds the other inputs of both. */
    tabulate(nodes: readonly number[], outer: number, inner: number): void {
        const { space } = this;
        const reader = (cell: number): ((row: number) => number) => {
            const table = new SmallTable(space.logics[cell].low, space.logics[cell].high);
            const places = space.wiresOf(cell).map((wire, variable) => {
                if (wire & 1) table.flip(variable);
                return wire >>> 1 === inner ? nodes.length : wire <= 1 ? 31 : nodes.indexOf(wire >>> 1);
            });
            return (row) => {
                let own = 0;
                for (let variable = 0; variable < places.length; variable++)
                    own |= ((row >>> places[variable]) & 1) << variable;
                return table.getRow(own);
            };
        };
        const [outerAt, innerAt] = [reader(outer), reader(inner)];
        this.count = 1 << nodes.length;
        for (let row = 0; row < this.count; row++) {
            this.entries[row] = 2 * row + outerAt(row | (innerAt(row) << nodes.length));
        }
        space.steps += 500 + 30 * this.count;
    }

    /** Forgets a node, whose bit becomes 0 in every row, if the others determine the value. */
    drop(index: number): boolean {
        const { entries, stamps } = this;
        const kept = ~(2 << index);
        const stamp = ++this.stamp;
        this.space.steps += 10 + 3 * this.count;
        for (let at = 0; at < this.count; at++) {
            if (stamps[(entries[at] & kept) ^ 1] === stamp) return false;
            stamps[entries[at] & kept] = stamp;
        }
        let count = 0;
        for (let at = 0; at < this.count; at++) {
            const entry = entries[at] & kept;
            if (stamps[entry] === stamp) entries[count++] = entry;
            stamps[entry] = 0;
        }
        this.count = count;
        return true;
    }

    /** For each value of the nodes at `outer`, the false rows and then the true rows over the nodes at `inner`. */
    chart(outer: readonly number[], inner: readonly number[]): SmallTable[] {
        const tables: SmallTable[] = [];
        for (let index = 0; index < 2 << outer.length; index++) tables.push(new SmallTable());
        for (let at = 0; at < this.count; at++) {
            const entry = this.entries[at];
            let [table, row] = [entry & 1, 0];
            for (let index = 0; index < outer.length; index++)
                table |= ((entry >>> (outer[index] + 1)) & 1) << (index + 1);
            for (let index = 0; index < inner.length; index++) row |= ((entry >>> (inner[index] + 1)) & 1) << index;
            tables[table].setRow(row);
        }
        this.space.steps += 30 * tables.length + this.count * (5 + 2 * (outer.length + inner.length));
        return tables;
    }
}
