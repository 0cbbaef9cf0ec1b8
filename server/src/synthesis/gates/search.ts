import { byEffort, type Context, type Effort } from '../../logic/context.js';
import { dontCareNodes, hasDontCares, usedInputs, type Design } from '../../logic/design.js';
import type { PartialDiagram } from '../../logic/partial-diagram.js';
import { Random } from '../../logic/random.js';
import { counted } from '../../logic/wording.js';
import { Xag } from '../../logic/xag.js';
import type { Structure } from '../mapping/structure.js';
import type { Basis, CellFilter } from './annealing/annealer.js';
import { Patterns } from './annealing/patterns.js';
import { Bounds } from './bounds.js';
import { smallDiagram } from './starts/diagrams.js';

const STEPS_PER_GATE = 3e6;
/** Below this size, the steps per gate shrink too. */
const SMALL_CIRCUIT = 60;
const MOST_STEPS = 1.1e9;

/** The second stage needs the bounds again, and a failed diagram is costly to repeat. */
const knownBounds = new WeakMap<Design, { effort: Effort; bounds: Bounds }>();

/** What the steps of one stage share. The first stage optimizes two-input gates, and the second the target's cells. */
export class Search {
    readonly random: Random;
    readonly dontCares?: Structure;
    readonly patterns: Patterns;
    readonly bounds: Bounds;
    /** Set where a new cell must be one of certain functions. */
    allows?: CellFilter;

    constructor(
        readonly design: Design,
        readonly context: Context,
        findDiagram: () => PartialDiagram | undefined = () => smallDiagram(design, context),
    ) {
        this.random = new Random(context.seed);
        this.patterns = new Patterns(usedInputs(design), this.random);
        if (hasDontCares(design)) {
            const xag = new Xag(design.inputs.length);
            this.dontCares = { xag, outputs: xag.addNetwork(design.network, dontCareNodes(design)) };
        }
        const known = knownBounds.get(design);
        this.bounds = known?.effort === context.effort ? known.bounds : new Bounds(findDiagram(), design.inputs.length);
        if (!context.shouldStop()) knownBounds.set(design, { effort: context.effort, bounds: this.bounds });
    }

    /** A proved lower bound. */
    fewestCells(basis: Basis): number {
        return this.bounds.fewestCells(typeof basis === 'number' ? basis : basis === 'maj' ? 3 : 2);
    }

    /** The steps of a stage on a circuit of this many gates. A second is about 1e9. */
    stepsFor(gates: number): number {
        const steps = Math.min(STEPS_PER_GATE * gates * Math.min(1, gates / SMALL_CIRCUIT), MOST_STEPS);
        return steps * byEffort(this.context, 0.1, 1, 10);
    }

    report(basis: Basis, cells: number, fraction: number): void {
        const message = counted(cells, typeof basis === 'number' ? 'LUT' : 'gate');
        this.context.report({ message: `${this.design.name}: ${message}`, fraction });
    }
}
