import { ONE, ZERO, type Bdd, type Edge } from '../../logic/bdd.js';
import { LimitError } from '../../logic/errors.js';
import { chain, constant, letterCount, negate, variable, type ChainOp, type Formula } from '../../logic/formula.js';
import { hashOf } from '../../logic/typed-arrays.js';

/** A formula with its length and its function. */
export interface Solution {
    formula: Formula;
    letters: number;
    value: Edge;
}

/** A partial function: where it is 1 and where it is 0. */
export interface Goal {
    ones: Edge;
    zeros: Edge;
}

export function complement({ ones, zeros }: Goal): Goal {
    return { ones: zeros, zeros: ones };
}

export function isComplete({ ones, zeros }: Goal): boolean {
    return ones === (zeros ^ 1);
}

export function not({ formula, letters, value }: Solution): Solution {
    return { formula: negate(formula), letters, value: value ^ 1 };
}

const CACHE_ENTRIES = 1 << 13;

/** Operations on formulas and partial functions over one decision diagram, whose steps count all the work. */
export class FormulaAlgebra {
    /** Per entry: an edge, a level with a value, the cofactor. */
    private readonly cofactors = new Int32Array(3 * CACHE_ENTRIES);

    constructor(
        readonly bdd: Bdd,
        private readonly shouldStop: () => boolean,
    ) {}

    /** Throws a LimitError once the steps are used up or the user has asked to stop. */
    spend(steps: number): void {
        this.bdd.steps += steps;
        if (this.bdd.steps > this.bdd.mostSteps || this.shouldStop()) throw new LimitError('The search is over.');
    }

    constant(value: boolean): Solution {
        return { formula: constant(value), letters: 0, value: Number(value) };
    }

    letter(input: number, isPlain: boolean = true): Solution {
        const plain = { formula: variable(input), letters: 1, value: this.bdd.input(input) };
        return isPlain ? plain : not(plain);
    }

    combine(op: ChainOp, a: Solution, b: Solution): Solution {
        this.spend(10);
        const value = this.bdd[op](a.value, b.value);
        if (value <= ONE) return this.constant(value === ONE);
        if (value === a.value || value === b.value) return value === a.value ? a : b;
        return { formula: chain(op, [a.formula, b.formula]), letters: a.letters + b.letters, value };
    }

    solution(formula: Formula): Solution {
        return { formula, letters: letterCount(formula), value: this.valueOf(formula) };
    }

    valueOf(formula: Formula): Edge {
        this.spend(2);
        if (formula.op === 'constant') return Number(formula.value);
        if (formula.op === 'variable') return this.bdd.input(formula.index);
        if (formula.op === 'not') return this.valueOf(formula.operand) ^ 1;
        return formula.operands
            .map((operand) => this.valueOf(operand))
            .reduceRight((a, b) => this.bdd[formula.op](a, b));
    }

    cofactor(edge: Edge, input: number, value: boolean): Edge {
        return this.cofactorAt(edge, 2 * (this.bdd.levelOf(input) as number) + Number(value));
    }

    /** True where some values of the inputs make the function true. */
    exists(edge: Edge, inputs: readonly number[]): Edge {
        for (const input of inputs)
            edge = this.bdd.or(this.cofactor(edge, input, false), this.cofactor(edge, input, true));
        return edge;
    }

    fixed({ ones, zeros }: Goal, input: number, value: boolean): Goal {
        return { ones: this.cofactor(ones, input, value), zeros: this.cofactor(zeros, input, value) };
    }

    /** The goal that is free wherever `care` is false. */
    within({ ones, zeros }: Goal, care: Edge): Goal {
        return { ones: this.bdd.and(ones, care), zeros: this.bdd.and(zeros, care) };
    }

    /** What is left to do after an XOR with a function. */
    flipped(goal: Goal, by: Edge): Goal {
        const { bdd } = this;
        const ones = isComplete(goal) ? bdd.xor(goal.ones, by) : bdd.mux(by, goal.ones, goal.zeros);
        return { ones, zeros: isComplete(goal) ? ones ^ 1 : bdd.mux(by, goal.zeros, goal.ones) };
    }

    /** The goal that meets both, unless they contradict each other. */
    merged(a: Goal, b: Goal): Goal | undefined {
        const { bdd } = this;
        if (isComplete(a) && isComplete(b)) return a.ones === b.ones ? a : undefined;
        if (bdd.and(a.ones, b.zeros) !== ZERO || bdd.and(a.zeros, b.ones) !== ZERO) return undefined;
        return { ones: bdd.or(a.ones, b.ones), zeros: bdd.or(a.zeros, b.zeros) };
    }

    /** The goal without an input, if it can do without. */
    without(goal: Goal, input: number): Goal | undefined {
        return this.merged(this.fixed(goal, input, false), this.fixed(goal, input, true));
    }

    /** The inputs of a goal, top level first, and the nodes of its diagram. */
    measure({ ones, zeros }: Goal): { inputs: number[]; nodes: number } {
        const { bdd } = this;
        const seen = new Set([ones & ~1, zeros & ~1]);
        const levels = new Set<number>();
        for (const edge of seen) {
            if (edge === ZERO) continue;
            levels.add(bdd.level(edge));
            seen.add(bdd.low(edge)).add(bdd.high(edge) & ~1);
        }
        this.spend(5 + seen.size);
        return { inputs: [...levels].sort((a, b) => a - b).map((level) => bdd.order[level]), nodes: seen.size - 1 };
    }

    private cofactorAt(edge: Edge, fixing: number): Edge {
        const { bdd, cofactors } = this;
        const level = bdd.level(edge);
        if (level > fixing >>> 1) return edge;
        if (level === fixing >>> 1) return fixing & 1 ? bdd.high(edge) : bdd.low(edge);
        const plain = edge & ~1;
        const entry = 3 * (hashOf(plain, fixing, 0) & (CACHE_ENTRIES - 1));
        if (cofactors[entry] !== plain || cofactors[entry + 1] !== fixing) {
            this.spend(1);
            const result = bdd.node(
                level,
                this.cofactorAt(bdd.low(plain), fixing),
                this.cofactorAt(bdd.high(plain), fixing),
            );
            cofactors[entry] = plain;
            cofactors[entry + 1] = fixing;
            cofactors[entry + 2] = result;
        }
        return cofactors[entry + 2] ^ (edge & 1);
    }
}
