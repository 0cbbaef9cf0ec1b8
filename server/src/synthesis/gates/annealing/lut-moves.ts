import { popcount, range } from '../../../logic/bits.js';
import type { Random } from '../../../logic/random.js';
import { SmallTable } from '../../../logic/small-table.js';
import type { Wire } from '../../../logic/xag.js';
import { partialLogic } from '../cell-logic.js';
import { Moves, NO_WIRE } from './moves.js';
import { MOST_ROW_NODES, Rows } from './rows.js';
import type { Signatures } from './signatures.js';
import type { Workspace } from './workspace.js';

const MOST_CONFLICTS = 30;
const MOST_NEW_INPUTS = 3;
const GUESSES = 2;
const SPLIT_TRIES = 6;
const CHANCES = { repack: 0.4, dropAnother: 0.25 };

/** Gives a lookup table other inputs, or shares out the work of two tables anew. */
export class LutMoves extends Moves {
    private readonly rows: Rows;
    private readonly candidates: Int32Array;
    /** Per candidate, a bit for each conflict that it resolves. */
    private readonly resolved: Int32Array;
    private candidateCount = 0;

    constructor(
        space: Workspace,
        signatures: Signatures,
        random: Random,
        private readonly lutSize: number,
    ) {
        super(space, signatures, random);
        this.rows = new Rows(space, signatures);
        this.candidates = new Int32Array(space.capacity);
        this.resolved = new Int32Array(space.capacity);
    }

    propose(_saved: number, budget: number): Wire {
        const { space, random } = this;
        this.isEqual = false;
        const equal = this.findEqual(this.signatures.requirement, budget);
        if (equal !== NO_WIRE) return equal;
        const fanins = random.shuffle(this.faninNodes(space.dependents[0]));
        // The first one goes. Most is gained from one that nothing else reads, or few others.
        const weight = (node: number): number => (space.isCell(node) ? space.references[node] : 1e3);
        if (random.below(2) === 0) fanins.sort((a, b) => weight(a) - weight(b));
        space.steps += 600;
        if (space.isCell(fanins[0]) && random.fraction() < CHANCES.repack) return this.repack(fanins, budget);
        let kept = fanins.slice(1);
        while (kept.length > 0 && random.fraction() < CHANCES.dropAnother) kept = kept.slice(1);
        return this.rewire(kept, fanins[0], budget);
    }

    /** Completes `kept` with divisors. Each failed guess yields a conflict that later guesses must resolve. */
    private rewire(kept: readonly number[], banned: number, budget: number): Wire {
        const { space, rows, candidates, resolved, random } = this;
        const left = kept.reduce((rest, node) => rest - space.prices[node] - space.wireCost, budget - 1);
        const room = Math.min(this.lutSize - kept.length, MOST_NEW_INPUTS, Math.floor(left / space.wireCost + 1e-6));
        this.candidateCount = 0;
        for (let turn = 0, at = random.below(space.divisorCount); turn < space.divisorCount; turn++) {
            const node = space.divisors[at];
            if (++at === space.divisorCount) at = 0;
            if (node === banned || space.prices[node] > left) continue;
            resolved[this.candidateCount] = 0;
            candidates[this.candidateCount++] = node;
        }
        space.steps += 4 * space.divisorCount;
        let nodes = kept;
        for (let conflicts = 0; !rows.collect(nodes, random.below(1 << 20)); conflicts++) {
            if (room < 1 || conflicts === MOST_CONFLICTS) return NO_WIRE;
            this.noteConflict(conflicts, room === 1);
            const added = this.resolve((2 << conflicts) - 1, room);
            if (!added) return NO_WIRE;
            nodes = [...kept, ...added];
        }
        return this.draftCell(nodes, this.prune(nodes));
    }

    private noteConflict(conflict: number, mustResolve: boolean): void {
        const { candidates, resolved, candidateCount } = this;
        const { values, stride } = this.signatures;
        const [p, q] = this.rows.conflict;
        let count = 0;
        for (let index = 0; index < candidateCount; index++) {
            const offset = candidates[index] * stride;
            const differs = ((values[offset + (p >>> 5)] >>> p) ^ (values[offset + (q >>> 5)] >>> q)) & 1;
            resolved[count] = resolved[index] | (differs << conflict);
            candidates[count] = candidates[index];
            count += mustResolve ? differs : 1;
        }
        this.candidateCount = count;
        this.space.steps += 150 + 5 * candidateCount;
    }

    /** At most `room` candidates that resolve the `open` conflicts between them, greedily. */
    private resolve(open: number, room: number): number[] | undefined {
        const { candidates, resolved, candidateCount } = this;
        this.space.steps += 2 * candidateCount;
        for (let index = 0; index < candidateCount; index++) {
            if ((open & ~resolved[index]) === 0) return [candidates[index]];
        }
        for (let guess = 0; room > 1 && guess < GUESSES; guess++) {
            // Some candidate must resolve this conflict, whichever it is.
            let needed = open;
            for (let skipped = this.random.below(popcount(open)); skipped > 0; skipped--) needed &= needed - 1;
            needed &= -needed;
            let [best, most] = [-1, 0];
            for (let index = 0; index < candidateCount; index++) {
                if ((resolved[index] & needed) === 0) continue;
                const count = popcount(resolved[index] & open);
                if (count > most) [best, most] = [index, count];
            }
            this.space.steps += 5 * candidateCount;
            if (best < 0) return undefined;
            const others = this.resolve(open & ~resolved[best], room - 1);
            if (others) return [candidates[best], ...others];
        }
        return undefined;
    }

    /** Takes the first fanin's cell in, and splits the result in two again if it is too wide. */
    private repack(fanins: readonly number[], budget: number): Wire {
        const { space, rows, random, lutSize } = this;
        const nodes = [...new Set([...fanins.slice(1), ...this.faninNodes(fanins[0])])];
        if (nodes.length > Math.min(MOST_ROW_NODES, lutSize + 3)) return NO_WIRE;
        // A sample leaves too many rows of so many nodes unspecified.
        this.isEqual = !this.signatures.patterns.isComplete;
        if (this.isEqual) rows.tabulate(nodes, space.dependents[0], fanins[0]);
        else rows.collect(nodes, 0);
        const places = this.prune(nodes);
        if (places.length <= lutSize) return this.draftCell(nodes, places);
        const least = places.reduce((sum, place) => sum + space.prices[nodes[place]] + space.wireCost, 2);
        for (let tries = 0; tries < SPLIT_TRIES && least < budget; tries++) {
            random.shuffle(places);
            const outer = places.slice(0, Math.min(lutSize - 1, places.length - 2));
            const fewest = places.length - outer.length;
            const inner = places.slice(-(fewest + random.below(lutSize - fewest + 1)));
            const wire = this.split(nodes, outer, inner);
            if (wire !== NO_WIRE) return wire;
        }
        return NO_WIRE;
    }

    /** An Ashenhurst decomposition: one table of `inner` must tell true from false for every value of `outer`. */
    private split(nodes: readonly number[], outer: readonly number[], inner: readonly number[]): Wire {
        const chart = this.rows.chart(outer, inner);
        const sides = [new SmallTable(), new SmallTable()];
        const open = range(chart.length / 2).filter(
            (block) => !chart[2 * block].isZero() && !chart[2 * block + 1].isZero(),
        );
        while (open.length > 0) {
            const touches = (table: SmallTable): boolean => table.meets(sides[0]) || table.meets(sides[1]);
            const next = open.findIndex((block) => touches(chart[2 * block]) || touches(chart[2 * block + 1]));
            const [block] = open.splice(next, 1);
            const [off, on] = [chart[2 * block], chart[2 * block + 1]];
            const phase = next < 0 ? this.random.below(2) : Number(off.meets(sides[1]) || on.meets(sides[0]));
            sides[phase].or(off);
            sides[1 - phase].or(on);
            this.space.steps += 100;
            if (sides[0].meets(sides[1])) return NO_WIRE;
        }
        const innerWire = this.draftPartial(
            inner.map((place) => nodes[place]),
            sides[0].copy(),
            sides[1].copy(),
        );
        const tables = [new SmallTable(), new SmallTable()];
        for (let block = 0; 2 * block < chart.length; block++) {
            const isMixed = !chart[2 * block].isZero() && !chart[2 * block + 1].isZero();
            for (let value = 0; value < 4; value++) {
                const rows = chart[2 * block + (value & 1)];
                if (isMixed ? rows.meets(sides[value >>> 1]) : !rows.isZero()) {
                    tables[value & 1].setRow(block | ((value >>> 1) << outer.length));
                }
            }
        }
        return this.draftPartial([...outer.map((place) => nodes[place]), innerWire >>> 1], tables[0], tables[1]);
    }

    /** Drops the nodes that the rows can do without, the costly ones first, and returns the places of the rest. */
    private prune(nodes: readonly number[]): number[] {
        const { prices } = this.space;
        const places = this.random.shuffle(range(nodes.length)).sort((a, b) => prices[nodes[b]] - prices[nodes[a]]);
        this.space.steps += 1000;
        return places.filter((place) => !this.rows.drop(place));
    }

    private draftCell(nodes: readonly number[], places: readonly number[]): Wire {
        const [off, on] = this.rows.chart([], places);
        if (places.length < 2) return 2 * (nodes[places[0]] ?? 0) + on.getRow(0);
        return this.draftPartial(
            places.map((place) => nodes[place]),
            off,
            on,
        );
    }

    /** The tables hold only the rows of these nodes. Nodes that they can do without are left out. */
    private draftPartial(nodes: readonly number[], off: SmallTable, on: SmallTable): Wire {
        off.repeat(nodes.length);
        on.repeat(nodes.length);
        const wires: Wire[] = [];
        nodes.forEach((node, variable) => {
            const [eitherOff, eitherOn] = [off, on].map((table) => table.copy().flip(variable).or(table));
            if (eitherOff.meets(eitherOn)) {
                off.swap(wires.length, variable);
                on.swap(wires.length, variable);
                wires.push(2 * node);
            } else [off, on] = [eitherOff, eitherOn];
        });
        const logic = partialLogic(on, off);
        this.space.steps += 1000 + (wires.length > 4 ? 300 * logic.steps.length : 0);
        return this.signatures.draft(logic, wires);
    }

    private faninNodes(cell: number): number[] {
        const nodes = this.space.wiresOf(cell).map((wire) => wire >>> 1);
        return nodes.filter((node, index) => node !== 0 && nodes.indexOf(node) === index);
    }
}
