import { ONE, ZERO, type Diagram, type Edge } from '../../logic/bdd.js';
import type { Budget } from '../../logic/budget.js';
import { XagSolver } from '../../logic/xag-solver.js';
import type { Wire, Xag } from '../../logic/xag.js';
import { hasBit, type CubeList, type CubeShape } from './cube-list.js';
import { FREE, Splitter } from './splitter.js';

/** Whether an output may be 1 on all of a cube. None of the three ways to tell needs a cover of the complement. */
export interface ImplicantTest {
    allows(cube: Int32Array, output: number, budget: Budget): boolean;
    /** Set once a no has only meant that the question was too hard. */
    hasGuessed?: boolean;
}

/** Walks the diagrams of the outputs' upper bounds. */
export class DiagramTest implements ImplicantTest {
    private readonly visits: Int32Array;
    private readonly inputs: Int32Array;
    private question = 0;
    private steps = 0;

    constructor(
        private readonly shape: CubeShape,
        private readonly upper: Diagram,
    ) {
        this.visits = new Int32Array(2 * upper.bdd.size);
        this.inputs = Int32Array.from(upper.bdd.order);
    }

    allows(cube: Int32Array, output: number, budget: Budget): boolean {
        this.question++;
        this.steps = 10;
        const answer = this.isTrueOn(cube, this.upper.roots[output]);
        budget.spend(this.steps);
        return answer;
    }

    private isTrueOn(cube: Int32Array, edge: Edge): boolean {
        const { bdd } = this.upper;
        while (edge > ONE && this.visits[edge] !== this.question) {
            this.visits[edge] = this.question;
            this.steps += 3;
            const input = this.inputs[bdd.level(edge)];
            if (hasBit(cube, input)) edge = bdd.high(edge);
            else if (hasBit(cube, input + 32 * this.shape.half)) edge = bdd.low(edge);
            else if (bdd.high(edge) !== ZERO && this.isTrueOn(cube, bdd.low(edge))) edge = bdd.high(edge);
            else return false;
        }
        return edge !== ZERO;
    }
}

/** Checks that a cover of the upper bounds leaves no gap in the cube. */
export class CoverTest implements ImplicantTest {
    hasGuessed = false;
    private readonly splitter: Splitter;
    private readonly found: Int32Array;

    constructor(private readonly upper: CubeList) {
        this.splitter = new Splitter(upper.shape);
        this.found = new Int32Array(upper.length);
    }

    allows(cube: Int32Array, output: number, budget: Budget): boolean {
        const { splitter, upper, found } = this;
        splitter.begin(cube);
        for (let at = upper.meeting(cube, output, found, budget); at-- > 0;) splitter.load(upper, found[at], FREE);
        const hasGap = splitter.findsGap(budget);
        this.hasGuessed ||= splitter.gaveUp;
        return !hasGap;
    }
}

const CONFLICTS_PER_QUESTION = 200;

/** Asks a SAT solver for a point of the cube where the output must be 0. */
export class SolverTest implements ImplicantTest {
    hasGuessed = false;
    private readonly solver: XagSolver;

    constructor(
        private readonly shape: CubeShape,
        private readonly xag: Xag,
        private readonly upper: readonly Wire[],
    ) {
        this.solver = new XagSolver(xag);
    }

    allows(cube: Int32Array, output: number, budget: Budget): boolean {
        const wires = this.shape.unpack(cube).literals.map((value) => this.xag.input(value >>> 1) ^ (value & 1));
        const answer = this.solver.solve([...wires, this.upper[output] ^ 1], CONFLICTS_PER_QUESTION);
        budget.spend(100 + 10 * this.xag.size);
        this.hasGuessed ||= answer === 'undecided';
        return answer === 'no';
    }
}
