import { MOST_SMALL_INPUTS } from '../../../logic/small-table.js';
import type { Wire } from '../../../logic/xag.js';
import type { CellLogic } from '../cell-logic.js';
import { CircuitBuilder, WireMap, type Circuit } from '../circuit.js';
import { Schedule, type Timing } from './schedule.js';

const STRIDE = MOST_SMALL_INPUTS;
/** No move makes more cells than this. */
const MOST_DRAFTS = 24;

/**
 * A circuit of at most a few thousand cells in which one cell at a time is replaced. At that size a pass over
 * all cells costs less than keeping lists of readers, and walks may recurse.
 */
export class Workspace {
    readonly inputCount: number;
    readonly capacity: number;
    readonly fanins: Int32Array;
    readonly sizes: Uint8Array;
    readonly logics: CellLogic[] = [];
    readonly references: Int32Array;
    readonly outputs: Int32Array;
    /** The first `count` are the cells, each after those it reads. */
    readonly order: Int32Array;
    count = 0;
    /** Set where depth counts. */
    readonly schedule?: Schedule;
    /** Work done so far, in units of about one word operation. Everything that works here adds to it. */
    steps = 0;

    /** The cell in focus and the cells that depend on it, in order. */
    readonly dependents: number[] = [];
    readonly isDependent: Uint8Array;
    /** The first `divisorCount` are the nodes that a replacement may read. */
    readonly divisors: Int32Array;
    divisorCount = 0;
    /** What reading a node would add to the cost: 0 unless only the cell in focus keeps it alive. */
    readonly prices: Float64Array;
    /** The cells of the replacement, which are not yet in `order`. */
    readonly drafts: number[] = [];

    private readonly priced: number[] = [];
    private readonly free: number[] = [];

    /** Replacements read no other inputs than `inputs`. A cell costs 1, and `wireCost` for each of its own. */
    constructor(
        circuit: Circuit,
        private readonly inputs: readonly number[],
        readonly wireCost: number,
        timing?: Timing,
    ) {
        this.inputCount = circuit.inputCount;
        const capacity = (this.capacity = this.inputCount + Math.ceil(1.3 * circuit.cells.length) + 3 * MOST_DRAFTS);
        this.fanins = new Int32Array(STRIDE * capacity);
        this.sizes = new Uint8Array(capacity);
        this.references = new Int32Array(capacity);
        this.order = new Int32Array(capacity);
        this.isDependent = new Uint8Array(capacity);
        this.divisors = new Int32Array(capacity);
        this.prices = new Float64Array(capacity);
        this.outputs = Int32Array.from(circuit.outputs);
        if (timing) this.schedule = new Schedule(this, timing);
        for (let node = capacity - 1; node > this.inputCount; node--) this.free.push(node);
        for (const { wires, logic } of circuit.cells) {
            this.order[this.count++] = this.create(logic, wires);
            for (const wire of wires) this.references[wire >>> 1]++;
        }
        for (const wire of circuit.outputs) this.references[wire >>> 1]++;
        this.schedule?.update();
    }

    isCell(node: number): boolean {
        return node > this.inputCount;
    }

    hasRoom(): boolean {
        return this.free.length > 2 * MOST_DRAFTS;
    }

    fanin(node: number, index: number): Wire {
        return this.fanins[STRIDE * node + index];
    }

    wiresOf(node: number): Wire[] {
        const wires: Wire[] = [];
        for (let index = 0; index < this.sizes[node]; index++) wires.push(this.fanin(node, index));
        return wires;
    }

    /** Sorts all nodes into the dependents of a cell and its divisors, which arrive before `deadline`. */
    focus(node: number, deadline: number): void {
        const { order, count, fanins, sizes, dependents, isDependent, divisors } = this;
        for (const old of dependents) isDependent[old] = 0;
        dependents.length = 0;
        let found = 0;
        for (const input of this.inputs) divisors[found++] = input + 1;
        let position = 0;
        for (; order[position] !== node; position++) divisors[found++] = order[position];
        dependents.push(node);
        isDependent[node] = 1;
        for (position++; position < count; position++) {
            const cell = order[position];
            let depends = 0;
            for (let at = STRIDE * cell, end = at + sizes[cell]; at < end; at++)
                depends |= isDependent[fanins[at] >>> 1];
            isDependent[cell] = depends;
            if (depends) dependents.push(cell);
            else divisors[found++] = cell;
        }
        const arrivals = this.schedule?.arrivals;
        this.divisorCount = arrivals ? 0 : found;
        for (let index = 0; arrivals && index < found; index++) {
            if (arrivals[divisors[index]] < deadline) divisors[this.divisorCount++] = divisors[index];
        }
        this.steps += 1200 + 4 * count + this.inputCount;
    }

    /** Takes back (-1) or restores (1) what a cell reads, and returns the cost that goes or comes with it. */
    reference(node: number, change: 1 | -1): number {
        let cost = 1 + this.wireCost * this.sizes[node];
        for (let index = 0; index < this.sizes[node]; index++) {
            const fanin = this.fanin(node, index) >>> 1;
            const remaining = (this.references[fanin] += change);
            if (remaining === (change > 0 ? 1 : 0) && this.isCell(fanin)) cost += this.reference(fanin, change);
        }
        this.steps += 15;
        return cost;
    }

    /** Fills in `prices`, once the cell in focus has been taken back. Shared cells may count twice. */
    price(node: number): void {
        let price = 1 + this.wireCost * this.sizes[node];
        for (let index = 0; index < this.sizes[node]; index++) {
            const fanin = this.fanin(node, index) >>> 1;
            if (this.references[fanin] === 0 && this.isCell(fanin) && this.prices[fanin] === 0) this.price(fanin);
            price += this.prices[fanin];
        }
        this.prices[node] = price;
        this.priced.push(node);
    }

    draft(logic: CellLogic, wires: readonly Wire[]): number {
        const node = this.create(logic, wires);
        this.drafts.push(node);
        this.price(node);
        return node;
    }

    discardDraft(): void {
        this.free.push(this.drafts.pop() as number);
    }

    /** Lets the readers of the cell in focus read `wire`, whose own references are already counted. */
    replace(wire: Wire): void {
        const { order, fanins, references, dependents, outputs } = this;
        const node = dependents[0];
        for (const cell of dependents) {
            for (let at = STRIDE * cell, end = at + this.sizes[cell]; at < end; at++) {
                if (fanins[at] >>> 1 === node) fanins[at] = wire ^ (fanins[at] & 1);
            }
        }
        for (let index = 0; index < outputs.length; index++) {
            if (outputs[index] >>> 1 === node) outputs[index] = wire ^ (outputs[index] & 1);
        }
        references[wire >>> 1] += references[node];
        references[node] = 0;
        const oldCount = this.count;
        this.count = 0;
        for (let position = 0; position < oldCount; position++) {
            if (!this.isDependent[order[position]]) this.append(order[position]);
        }
        for (const cell of this.drafts) this.append(cell);
        for (const cell of dependents) this.append(cell);
        this.drafts.length = 0;
        this.steps += 3 * oldCount + outputs.length;
        this.schedule?.update();
    }

    endMove(): void {
        while (this.drafts.length > 0) this.discardDraft();
        for (const node of this.priced) this.prices[node] = 0;
        this.priced.length = 0;
    }

    toCircuit(): Circuit {
        const builder = new CircuitBuilder(this.inputCount);
        const copies = new WireMap(this.inputCount, this.capacity);
        for (const node of this.order.subarray(0, this.count)) {
            copies.set(node, builder.add(this.logics[node], copies.all(this.wiresOf(node))));
        }
        this.steps += 250 * this.count;
        return builder.build(copies.all(Array.from(this.outputs)));
    }

    private append(node: number): void {
        if (this.references[node] > 0) this.order[this.count++] = node;
        else this.free.push(node);
    }

    private create(logic: CellLogic, wires: readonly Wire[]): number {
        const node = this.free.pop() as number;
        this.logics[node] = logic;
        this.sizes[node] = wires.length;
        for (let index = 0; index < wires.length; index++) this.fanins[STRIDE * node + index] = wires[index];
        this.schedule?.place(node);
        return node;
    }
}
