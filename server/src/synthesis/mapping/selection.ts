import type { Wire } from '../../logic/xag.js';
import { Covering, type Choice } from './covering.js';
import { CUT_RECORD, Cuts, type Cut } from './cuts.js';
import type { CellLibrary, Goal } from './library.js';
import { Matcher, type Option } from './matcher.js';
import type { Structure } from './structure.js';

/** `depth`: the earliest arrival. `flow`: area shared out among readers. `exact`: the area that a choice adds. */
type Measure = 'depth' | 'flow' | 'exact';

/** Among equal areas, fewer wires leave more room for later merging. */
const WIRE_COST = 0.004;
const LEVEL_COST = 1e6;
const UNMATCHED_RANK = 1e12;

interface Scored<Recipe> extends Choice<Recipe> {
    cost: number;
}

/** Picks a cut and a match for both phases of every node, in passes that each refine the one before. */
export class Selection<Recipe> {
    readonly cuts: Cuts;
    readonly covering: Covering<Recipe>;
    readonly gates: number[];
    private readonly matcher: Matcher<Recipe>;
    /** By wire. */
    private readonly flows: Float64Array;
    private readonly arrivals: Float64Array;
    /** By node. */
    private readonly required: Float64Array;
    private measure: Measure;
    private mostDepth = Infinity;

    /** `readers` holds a guess, per node, of how many cells will read it. Each pass improves the guess. */
    constructor(
        private readonly structure: Structure,
        private readonly library: CellLibrary<Recipe>,
        goal: Goal,
        cutsPerNode: number,
        private readonly readers: Float64Array,
    ) {
        const { xag, outputs, knownCuts } = structure;
        this.gates = xag.gatesUnder(outputs);
        this.matcher = new Matcher(library);
        this.flows = new Float64Array(2 * xag.size);
        this.arrivals = new Float64Array(2 * xag.size);
        this.required = new Float64Array(xag.size).fill(Infinity);
        this.measure = goal === 'depth' ? 'depth' : 'flow';
        this.cuts = new Cuts(xag, {
            cutSize: library.cutSize,
            cutsPerNode,
            ranksByTable: !library.takesAnyFunction,
            rank: (cut) => this.rank(cut),
        });
        this.covering = new Covering(this.cuts, xag.size, xag.inputCount, library.inverterArea);
        for (let node = 1; !xag.isGate(node); node++) this.flows[2 * node + 1] = library.inverterArea / readers[node];
        for (const node of this.gates) {
            this.cuts.enumerate(node, knownCuts?.get(node));
            this.choose(node);
        }
        if (goal === 'depth') this.mostDepth = this.depth();
    }

    /** False if some output has no cover. */
    isComplete(): boolean {
        return this.structure.outputs.every((wire) => this.flows[wire] < Infinity);
    }

    depth(): number {
        return this.structure.outputs.reduce((most, wire) => Math.max(most, this.arrivals[wire]), 0);
    }

    /** One pass of area recovery. It keeps the depth where that is the goal. */
    recover(measure: Measure): void {
        const { references } = this.covering;
        this.covering.recount(this.structure.outputs);
        for (let node = 1; node < this.readers.length; node++) {
            const count = references[2 * node] + references[2 * node + 1];
            this.readers[node] = Math.max(1, (this.readers[node] + 2 * count) / 3);
        }
        if (this.mostDepth < Infinity) this.computeRequired();
        this.measure = measure;
        for (const node of this.gates) this.choose(node);
    }

    private computeRequired(): void {
        const { covering, required } = this;
        required.fill(Infinity);
        for (const wire of this.structure.outputs) required[wire >>> 1] = this.mostDepth;
        for (let wire = covering.choices.length - 1; wire > 1; wire--) {
            const choice = covering.choices[wire];
            if (!choice || covering.references[wire] === 0) continue;
            for (const literal of choice.option.literals) {
                const leaf = covering.wireOf(choice.cut, literal) >>> 1;
                required[leaf] = Math.min(required[leaf], required[wire >>> 1] - choice.option.depth);
            }
        }
    }

    /** The cheaper phase gets a cell. The other gets an inverter, or a cell of its own if that costs less. */
    private choose(node: number): void {
        const { covering, flows, arrivals } = this;
        const isExact = this.measure === 'exact';
        const needsBoth = covering.outsideReferences(2 * node) > 0 && covering.outsideReferences(2 * node + 1) > 0;
        for (let wire = 2 * node; isExact && wire <= 2 * node + 1; wire++) {
            const choice = covering.choices[wire];
            if (choice && covering.references[wire] > 0) covering.attempt(choice.cut, choice.option, -1);
        }
        const best = [this.bestChoice(2 * node), this.bestChoice(2 * node + 1)];
        const phase = (best[1]?.cost ?? Infinity) < (best[0]?.cost ?? Infinity) ? 1 : 0;
        const first = best[phase];
        let inverted = (first?.cost ?? Infinity) + this.library.inverterArea;
        if (isExact && needsBoth && first && best[1 - phase]) {
            covering.attempt(first.cut, first.option, 1);
            best[1 - phase] = this.bestChoice(2 * node + 1 - phase);
            inverted = this.library.inverterArea;
        }
        if (inverted <= (best[1 - phase]?.cost ?? Infinity)) best[1 - phase] = undefined;
        covering.undoTo(0);
        if (!first) {
            if (!isExact) flows.fill(Infinity, 2 * node, 2 * node + 2);
            return;
        }
        if (isExact) covering.replace(node, best[0], best[1]);
        else [covering.choices[2 * node], covering.choices[2 * node + 1]] = best;
        for (const wire of [2 * node + phase, 2 * node + 1 - phase]) {
            const choice = best[wire & 1];
            arrivals[wire] = choice ? this.arrival(choice.cut, choice.option) : arrivals[wire ^ 1];
            flows[wire] = choice
                ? this.flow(choice.cut, choice.option) / this.readers[node]
                : flows[wire ^ 1] + this.library.inverterArea / this.readers[node];
        }
    }

    private bestChoice(wire: Wire): Scored<Recipe> | undefined {
        const { cuts, covering } = this;
        const node = wire >>> 1;
        let best: Scored<Recipe> | undefined;
        for (let cut = cuts.starts[node]; cut < cuts.ends[node]; cut += CUT_RECORD) {
            for (const option of this.optionsOf(cut, wire & 1)) {
                if (this.mostDepth < Infinity && this.arrival(cut, option) > this.required[node]) continue;
                let cost = this.estimate(cut, option);
                if (this.measure === 'exact' && cost < Infinity) {
                    const mark = covering.mark();
                    // The flow only breaks ties.
                    cost = covering.attempt(cut, option, 1, best?.cost) + (1e-3 * cost) / (cost + 10);
                    covering.undoTo(mark);
                }
                if (cost < (best?.cost ?? Infinity)) best = { cut, option, cost };
            }
        }
        return best;
    }

    private rank(cut: Cut): number {
        let least = UNMATCHED_RANK + this.cuts.size(cut);
        if (this.library.takesAnyFunction) {
            return this.estimate(cut, this.matcher.options(this.cuts.size(cut), 0, 0, 0)[0]);
        }
        for (let phase = 0; phase < 2; phase++) {
            for (const option of this.optionsOf(cut, phase)) least = Math.min(least, this.estimate(cut, option));
        }
        return least;
    }

    private optionsOf(cut: Cut, phase: number): readonly Option<Recipe>[] {
        return this.matcher.options(this.cuts.size(cut), this.cuts.low(cut), this.cuts.high(cut), phase);
    }

    private estimate(cut: Cut, option: Option<Recipe>): number {
        const flow = this.flow(cut, option);
        if (this.measure !== 'depth') return flow;
        // Small cuts leave the readers room to stay on the same level.
        return LEVEL_COST * this.arrival(cut, option) + this.cuts.size(cut) + flow;
    }

    private flow(cut: Cut, option: Option<Recipe>): number {
        let flow = option.area;
        for (const literal of option.literals) flow += WIRE_COST + this.flows[this.covering.wireOf(cut, literal)];
        return flow;
    }

    private arrival(cut: Cut, option: Option<Recipe>): number {
        let latest = 0;
        for (const literal of option.literals) {
            latest = Math.max(latest, this.arrivals[this.covering.wireOf(cut, literal)]);
        }
        return latest + option.depth;
    }
}
