import type { Random } from '../../../logic/random.js';
import type { Structure } from '../../mapping/structure.js';
import type { CellLogic } from '../cell-logic.js';
import type { Circuit } from '../circuit.js';
import { GateMoves, type GateBasis } from './gate-moves.js';
import { LutMoves } from './lut-moves.js';
import { MajorityMoves } from './majority-moves.js';
import { NO_WIRE, type Moves } from './moves.js';
import type { Patterns } from './patterns.js';
import { Prover } from './prover.js';
import type { Schedule, Timing } from './schedule.js';
import { Signatures } from './signatures.js';
import { Workspace } from './workspace.js';

/** The kind of cell. A number stands for lookup tables of that many inputs. */
export type Basis = GateBasis | 'maj' | number;

/** Whether a new cell may have this function. */
export type CellFilter = (logic: CellLogic, inputCount: number) => boolean;

interface AnnealingTask {
    circuit: Circuit;
    basis: Basis;
    patterns: Patterns;
    dontCares?: Structure;
    timing?: Timing;
    allows?: CellFilter;
}

/** A table with spare inputs can later take in a neighbour. */
const LUT_WIRE_COST = 0.2;
const GATE_TEMPERATURE = 0.42;
const LUT_TEMPERATURE = 0.3;
/** How many gates a change is followed through. Tables get half as many. */
const COMPLETE_WINDOW = 60;
const SAMPLED_WINDOW = 20;

/**
 * Simulated annealing in which a move is a resubstitution: one cell gives way to a few new ones that read any
 * signals at hand, and that agree with it wherever an output can tell.
 */
export class Annealer {
    private readonly space: Workspace;
    private readonly signatures: Signatures;
    private readonly moves: Moves;
    private readonly prover?: Prover;
    private readonly temperature: number;
    private readonly allows?: CellFilter;
    private best: Circuit;

    constructor(
        { circuit, basis, patterns, dontCares, timing, allows }: AnnealingTask,
        private readonly random: Random,
    ) {
        const isLut = typeof basis === 'number';
        const space = (this.space = new Workspace(circuit, patterns.inputs, isLut ? LUT_WIRE_COST : 0, timing));
        const window = (patterns.isComplete ? COMPLETE_WINDOW : SAMPLED_WINDOW) >>> (isLut ? 1 : 0);
        const signatures = (this.signatures = new Signatures(space, patterns, window, dontCares));
        if (!patterns.isComplete) this.prover = new Prover(space, signatures);
        if (isLut) this.moves = new LutMoves(space, signatures, random, basis);
        else if (basis === 'maj') this.moves = new MajorityMoves(space, signatures, random);
        else this.moves = new GateMoves(space, signatures, random, basis);
        this.temperature = isLut ? LUT_TEMPERATURE : GATE_TEMPERATURE;
        this.allows = allows;
        this.best = circuit;
    }

    /** The smallest circuit seen within `steps`. It ends early on reaching `fewestCells`. */
    run(steps: number, fewestCells: number, shouldStop: () => boolean): Circuit {
        const { space, random } = this;
        const isOver = (): boolean => space.steps >= steps || space.count <= fewestCells || shouldStop();
        for (let temperature = 0; !isOver();) {
            const [stepsBefore, countBefore] = [space.steps, space.count];
            for (const node of random.shuffle(Array.from(space.order.subarray(0, space.count)))) {
                if (isOver()) break;
                const allowance = space.hasRoom() ? -temperature * Math.log(1 - random.fraction()) : 0;
                if (space.references[node] > 0) this.visit(node, allowance, space.schedule?.deadline(node) ?? Infinity);
            }
            // Heat pays only while plain descent gains little, and if there are sweeps left to cool down in.
            const sweepsLeft = (steps - space.steps) / (space.steps - stepsBefore);
            const heat = Math.min(1, Math.log2(Math.max(1, sweepsLeft / 4)) / 8, 0.4 + 1 - space.steps / steps);
            temperature = space.count < 0.97 * countBefore && temperature === 0 ? 0 : this.temperature * heat ** 0.5;
        }
        return space.count <= this.best.cells.length ? space.toCircuit() : this.best;
    }

    /** A circuit with fewer levels and perhaps more cells, if `steps` find one. The task needs a timing. */
    hasten(steps: number, shouldStop: () => boolean): Circuit {
        const { space, random } = this;
        const schedule = space.schedule as Schedule;
        let best = this.best;
        schedule.tighten();
        for (let depth = schedule.depth; space.steps < steps && depth > 1 && !shouldStop();) {
            const node = space.order[random.below(space.count)];
            const isUrgent = schedule.isLate(node) && space.hasRoom() && random.below(2) === 0;
            this.visit(node, isUrgent ? 3 * random.fraction() : 0, schedule.deadline(node) - Number(isUrgent));
            if (schedule.depth === depth) continue;
            [best, depth] = [space.toCircuit(), schedule.depth];
            schedule.tighten();
        }
        return best;
    }

    private visit(node: number, allowance: number, deadline: number): void {
        const { space, signatures, moves } = this;
        space.focus(node, deadline);
        if (space.divisorCount === 0) return;
        signatures.findRequirement();
        const saved = space.reference(node, -1);
        space.price(node);
        const budget = saved + allowance + 1e-6;
        const wire = moves.propose(saved, budget);
        const root = wire >>> 1;
        const isNew = wire !== NO_WIRE && space.isCell(root) && space.references[root] === 0;
        const added = isNew ? space.reference(root, 1) : 0;
        const isWanted = wire !== NO_WIRE && added <= budget && (space.schedule?.arrivalOf(wire) ?? 0) <= deadline;
        if (isWanted && this.allowsDrafts() && (this.prover?.allows(wire, moves.isEqual) ?? true)) {
            if (added > saved && space.count < this.best.cells.length) this.best = space.toCircuit();
            signatures.adopt(wire);
            space.replace(wire);
        } else {
            if (isNew) space.reference(root, -1);
            space.reference(node, 1);
        }
        space.endMove();
    }

    private allowsDrafts(): boolean {
        const { space, allows } = this;
        return !allows || space.drafts.every((cell) => allows(space.logics[cell], space.sizes[cell]));
    }
}
