import type { Literal } from '../../logic/cover.js';
import type { Wire } from '../../logic/xag.js';
import type { Cut, Cuts } from './cuts.js';
import type { Option } from './matcher.js';

/** How many cells a trial follows. Without a bound, a long chain would cost its length at every link. */
const MOST_TRIAL_CELLS = 48;

export interface Choice<Recipe> {
    cut: Cut;
    option: Option<Recipe>;
}

/** How each phase of each node is built, and how often the current cover reads it. */
export class Covering<Recipe> {
    /** By wire. `undefined` means an inverter on the other phase, or a plain input. */
    readonly choices: (Choice<Recipe> | undefined)[];
    readonly references: Int32Array;
    /** Pairs of a wire and a change to its references, since `undoTo` last ran. */
    private readonly journal: number[] = [];
    private readonly pending: Wire[] = [];

    constructor(
        private readonly cuts: Cuts,
        nodeCount: number,
        private readonly inputCount: number,
        private readonly inverterArea: number,
    ) {
        this.choices = new Array(2 * nodeCount).fill(undefined);
        this.references = new Int32Array(2 * nodeCount);
    }

    wireOf(cut: Cut, literal: Literal): Wire {
        return 2 * this.cuts.leaf(cut, this.cuts.size(cut) - 1 - (literal >>> 1)) + (literal & 1);
    }

    isInverter(wire: Wire): boolean {
        return !this.choices[wire] && wire > 1 && (wire > 2 * this.inputCount + 1 || (wire & 1) === 1);
    }

    /** Counts the references afresh and returns the area. */
    recount(outputs: readonly Wire[]): number {
        this.references.fill(0);
        for (const wire of outputs) this.pending.push(wire);
        const area = this.spread(1, Infinity, Infinity);
        this.journal.length = 0;
        return area;
    }

    /** Adds or removes what a choice reads, and returns the area that comes or goes with it. `undoTo` reverts it. */
    attempt(cut: Cut, option: Option<Recipe>, change: 1 | -1, mostArea: number = Infinity): number {
        this.pushInputs(cut, option);
        return option.area + this.spread(change, MOST_TRIAL_CELLS, mostArea - option.area);
    }

    mark(): number {
        return this.journal.length;
    }

    undoTo(mark: number): void {
        const { journal, references } = this;
        while (journal.length > mark) {
            const change = journal.pop() as number;
            references[journal.pop() as Wire] -= change;
        }
    }

    /** Changes how both phases of a node are built, and keeps the references right. */
    replace(node: number, plain: Choice<Recipe> | undefined, negated: Choice<Recipe> | undefined): void {
        const { choices, references } = this;
        const wires = [2 * node, 2 * node + 1];
        const readers = wires.map((wire) => this.outsideReferences(wire));
        const old = wires.map((wire) => (references[wire] > 0 ? choices[wire] : undefined));
        [choices[wires[0]], choices[wires[1]]] = [plain, negated];
        for (const phase of [0, 1]) {
            const choice = choices[wires[phase]];
            references[wires[phase]] = readers[phase] + Number(readers[1 - phase] > 0 && !choices[wires[1 - phase]]);
            if (choice && references[wires[phase]] > 0) this.pushInputs(choice.cut, choice.option);
        }
        this.spread(1, Infinity, Infinity);
        for (const choice of old) if (choice) this.pushInputs(choice.cut, choice.option);
        this.spread(-1, Infinity, Infinity);
        this.journal.length = 0;
    }

    /** The references to a gate's wire, without that from an inverter on it. */
    outsideReferences(wire: Wire): number {
        return this.references[wire] - Number(this.references[wire ^ 1] > 0 && !this.choices[wire ^ 1]);
    }

    private pushInputs(cut: Cut, option: Option<Recipe>): void {
        for (const literal of option.literals) this.pending.push(this.wireOf(cut, literal));
    }

    private spread(change: 1 | -1, mostCells: number, mostArea: number): number {
        const { pending, references } = this;
        let area = 0;
        for (let next = 0, cells = 0; next < pending.length && cells < mostCells && area <= mostArea; next++) {
            const wire = pending[next];
            this.journal.push(wire, change);
            if ((references[wire] += change) !== (change > 0 ? 1 : 0)) continue;
            const choice = this.choices[wire];
            cells++;
            if (choice) {
                area += choice.option.area;
                this.pushInputs(choice.cut, choice.option);
            } else if (this.isInverter(wire)) {
                area += this.inverterArea;
                pending.push(wire ^ 1);
            }
        }
        pending.length = 0;
        return area;
    }
}
