import { XagSolver } from '../../../logic/xag-solver.js';
import { Xag, type Wire } from '../../../logic/xag.js';
import { copyStructure } from '../../mapping/structure.js';
import { addLogic } from '../cell-logic.js';
import { WireMap } from '../circuit.js';
import { ALWAYS, type Signatures } from './signatures.js';
import type { Workspace } from './workspace.js';

const MOST_CONFLICTS = 60;
/** Replaced logic stays in the solver and slows it down. */
const QUESTIONS_PER_SOLVER = 60;

/**
 * Proves replacements that were found on a sample, and teaches the sample each counterexample: Lee, Riener,
 * Mishchenko, Brayton and De Micheli, "A Simulation-Guided Paradigm for Logic Synthesis and Verification".
 */
export class Prover {
    private xag = new Xag(0);
    private solver = new XagSolver(this.xag);
    private dontCares: readonly Wire[] = [];
    private readonly wires: WireMap;
    private questions = Infinity;

    constructor(
        private readonly space: Workspace,
        private readonly signatures: Signatures,
    ) {
        this.wires = new WireMap(space.inputCount, space.capacity);
    }

    /** Whether `replacement` may stand for the cell in focus. After a yes it must. `isEqual` vouches for it. */
    allows(replacement: Wire, isEqual: boolean): boolean {
        const { space, signatures, wires } = this;
        if (this.questions >= QUESTIONS_PER_SOLVER) this.restart();
        for (const node of space.drafts) this.translate(node);
        const old = wires.of(2 * space.dependents[0]);
        const difference = this.xag.xor(old, wires.of(replacement));
        if (isEqual || difference === 0) return true;
        if (!signatures.differs(replacement)) return this.isImpossible([difference]);

        const window = space.dependents.slice(0, signatures.windowSize);
        const before = window.map((node) => wires.of(2 * node));
        wires.set(window[0], wires.of(replacement));
        for (const node of window.slice(1)) this.translate(node);
        let shows = 0;
        for (let pair = 0; pair < signatures.observed.length; pair += 2) {
            const [node, output] = [signatures.observed[pair], signatures.observed[pair + 1]];
            const change = this.xag.xor(before[window.indexOf(node)], wires.of(2 * node));
            shows = this.xag.or(shows, output === ALWAYS ? change : this.xag.and(change, this.dontCares[output] ^ 1));
        }
        if (this.isImpossible([difference, shows])) return true;
        window.forEach((node, index) => wires.set(node, before[index]));
        return false;
    }

    private isImpossible(conditions: readonly Wire[]): boolean {
        const before = this.work();
        const answer = this.solver.solve(conditions, MOST_CONFLICTS);
        this.questions++;
        this.space.steps += 3000 + this.work() - before;
        if (answer === 'yes') {
            const word = this.signatures.patterns.learn((input) => this.solver.inputValue(input));
            this.signatures.simulate(word, word + 1);
            this.space.steps += 60 * this.solver.solver.variableCount;
        }
        return answer === 'no';
    }

    private work(): number {
        const { variableCount, propagations, conflicts } = this.solver.solver;
        return 2000 * variableCount + 130 * propagations + 2000 * conflicts;
    }

    private restart(): void {
        const { space } = this;
        const { dontCares } = this.signatures;
        this.xag = new Xag(space.inputCount);
        this.solver = new XagSolver(this.xag);
        this.questions = 0;
        if (dontCares) this.dontCares = copyStructure(dontCares, this.xag);
        space.steps += 60 * this.xag.size;
        for (const node of space.order.subarray(0, space.count)) this.translate(node);
    }

    private translate(node: number): void {
        const { space, wires } = this;
        wires.set(node, addLogic(this.xag, space.logics[node], wires.all(space.wiresOf(node))));
        space.steps += 150 + 20 * space.logics[node].steps.length;
    }
}
