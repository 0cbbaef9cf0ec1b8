import { range } from '../logic/bits.js';
import { byEffort, type Context } from '../logic/context.js';
import { Random } from '../logic/random.js';
import { XagSolver } from '../logic/xag-solver.js';
import { Xag } from '../logic/xag.js';
import { wiresOf } from './algebra.js';
import type { Circuit } from './circuit.js';
import { Detector } from './detector.js';
import { testOf, type Test } from './fault-simulation.js';
import type { Fault } from './fault.js';

/** Fitting one more fault into a test is only worth it if that is easy. */
const EASY_CONFLICTS = 30;

/** Asks SAT about the faults of one circuit. */
export class FaultProver {
    /** Work so far, in propagations and encoded variables. */
    steps = 0;
    private readonly xag: Xag;
    private readonly detector: Detector;
    private readonly random: Random;

    constructor(
        circuit: Circuit,
        private readonly context: Context,
    ) {
        this.xag = new Xag(circuit.network.inputCount);
        this.detector = new Detector(circuit, wiresOf(this.xag), (input) => this.xag.input(input));
        this.random = new Random(context.seed);
    }

    /** A test for `fault` that also detects as many of `others` as `mostSteps` allows to be fitted in. */
    findTest(fault: Fault, others: readonly Fault[] = [], mostSteps: number = 0): Test | 'redundant' | 'undecided' {
        const sat = new XagSolver(this.xag);
        const work = (): number => sat.solver.propagations + 8 * sat.solver.variableCount;
        let model: (boolean | undefined)[] = [];
        const require = (wanted: Fault, mostConflicts: number): string => {
            const wire = this.detector.detection(wanted);
            const answer = sat.solve([wire], mostConflicts, this.context.shouldStop);
            if (answer !== 'yes') return answer;
            model = range(this.xag.inputCount).map((input) => sat.inputValue(input));
            sat.solver.addClause([sat.literalOf(wire)]);
            return answer;
        };
        const answer = require(fault, byEffort(this.context, 2_000, 50_000, 1_000_000));
        if (answer === 'yes')
            for (let index = 0; index < others.length && work() < mostSteps; index++)
                require(others[index], EASY_CONFLICTS);
        this.steps += work();
        if (answer !== 'yes') return answer === 'no' ? 'redundant' : 'undecided';
        // Random values on the free inputs catch further faults by luck.
        return testOf(model.map((value) => value ?? this.random.fraction() < 0.5));
    }

    /** True if it is proved that no test detects both. */
    areIndependent(a: Fault, b: Fault): boolean {
        const sat = new XagSolver(this.xag);
        const answer = sat.solve([this.detector.detection(a), this.detector.detection(b)], 1000);
        this.steps += 100 + sat.solver.propagations + 8 * sat.solver.variableCount;
        return answer === 'no';
    }
}
