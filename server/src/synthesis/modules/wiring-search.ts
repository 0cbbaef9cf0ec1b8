import { ONE, ZERO } from '../../logic/bdd.js';
import { range } from '../../logic/bits.js';
import { isZero, tablesEqual } from '../../logic/truth-table.js';
import { hashOf } from '../../logic/typed-arrays.js';
import type { WiringRules } from '../../logic/ulm.js';
import type { Wire } from '../../logic/xag.js';
import { goalCofactor, neededVariables, type Goal } from './goal.js';
import type { Residual, Residuals } from './residuals.js';
import { literal, variableOf, type Wiring } from './wiring.js';

/** Sets of literals are bit masks, and parts of a goal are truth tables. */
export const MOST_MATCHED_VARIABLES = 14;
/** A dead end that took fewer steps is cheaper to meet again than to remember. */
const STEPS_WORTH_REMEMBERING = 200;

/** The goal with values for the variables that are on pins so far. */
interface Part extends Goal {
    /** Bit v is the value of variable v. */
    values: number;
    neededCount: number;
    mayBeZero: boolean;
    mayBeOne: boolean;
    halves: (readonly [Part, Part] | undefined)[];
}

/** For each part of the goal that is not met yet, what is left of the module to meet it. */
interface State {
    parts: Part[];
    residuals: Residual[];
}

/** Bit `literal - 2` for each literal on a pin. */
export function literalMask({ inputs }: Wiring): number {
    return inputs.reduce((mask, wire) => (wire > 1 ? mask | (1 << (wire - 2)) : mask), 0);
}

/**
 * A backtracking search for wirings of a module that meet a goal. It settles one pin at a time, and turns
 * back as soon as a part of the goal needs more variables than its residual has pins, or meets the wrong constant.
 */
export class WiringSearch {
    steps = 0;
    private mostSteps = 0;
    private readonly variableCount: number;
    private readonly parts = new Map<number, Part>();
    private readonly whole: Part;
    private readonly twins: number[] = [];
    private readonly candidates: number[];
    private chosen: (Wire | undefined)[] = [];
    private found: Wiring[] = [];
    private foundMasks: number[] = [];
    private wantsAll = false;
    private negated = false;
    private tuning?: readonly Wire[];
    private readonly seenHashes = new Set<number>();
    private readonly seenStates = new Set<string>();

    constructor(
        private readonly module: Residuals,
        goal: Goal,
        private readonly rules: WiringRules,
    ) {
        this.variableCount = goal.on.inputCount;
        this.whole = this.part(() => goal, 0, 0);
        // Without constants, a variable that the goal ignores may be needed to fill a pin.
        const ignores = (variable: number): boolean => areEqual(...this.split(this.whole, 0, variable));
        this.candidates = range(this.variableCount).filter((variable) => !rules.constants || !ignores(variable));
    }

    /** Whether the last call ran to its end, so that finding nothing proves that there is nothing. */
    get finished(): boolean {
        return this.steps <= this.mostSteps;
    }

    /** With a `tuning`, only the wirings that tie the pins as it does are tried. */
    first(negated: boolean, mostSteps: number, tuning?: readonly Wire[]): Wiring | undefined {
        this.tuning = tuning;
        return this.run(negated, mostSteps, false)[0];
    }

    /** Wirings with different sets of literals, leaving out those that hold all the literals of an earlier one. */
    all(negated: boolean, mostSteps: number): Wiring[] {
        this.tuning = undefined;
        return this.run(negated, mostSteps, true);
    }

    private run(negated: boolean, mostSteps: number, wantsAll: boolean): Wiring[] {
        this.steps = 0;
        this.mostSteps = mostSteps;
        this.negated = negated;
        this.wantsAll = wantsAll;
        this.found = [];
        this.foundMasks = [];
        this.chosen = [];
        this.seenHashes.clear();
        this.seenStates.clear();
        const fewestVariables = this.rules.constants ? 0 : this.rules.bridging ? 1 : Infinity;
        const state: State = { parts: [], residuals: [] };
        const canFillPins = this.variableCount >= Math.min(fewestVariables, this.module.ulm.pinCount);
        if (canFillPins && pair(state, this.whole, this.module.of(this.module.root ^ Number(negated)))) {
            this.visit(state, 0, 0);
        }
        return this.found;
    }

    /** True to end the search. `used` has a bit per variable on a pin, `literals` one per literal. */
    private visit(state: State, used: number, literals: number): boolean {
        if (this.foundMasks.some((mask) => (mask & ~literals) === 0)) return false;
        if (state.parts.length === 0) {
            const wiring = { inputs: this.withIdlePinsFilled(used), negated: this.negated };
            this.found.push(wiring);
            this.foundMasks.push(literalMask(wiring));
            return !this.wantsAll;
        }
        const tag = this.wantsAll ? literals : used;
        let hash = tag;
        let focus = state.residuals[0];
        for (let index = 0; index < state.parts.length; index++) {
            const residual = state.residuals[index];
            hash = (hash + hashOf(tag, residual.edge, state.parts[index].values)) & 0x3fffffff;
            if (residual.slack < focus.slack) focus = residual;
        }
        if (this.seenHashes.has(hash) && this.seenStates.has(stateKey(state, tag))) return false;

        const stepsBefore = this.steps;
        const input = focus.next;
        for (const wire of this.choicesFor(input, used)) {
            const next = this.connect(state, used, input, wire);
            if (!this.finished) return true;
            if (next === undefined) continue;
            this.chosen[input] = wire;
            const isOver =
                wire <= 1
                    ? this.visit(next, used, literals)
                    : this.visit(next, used | (1 << variableOf(wire)), literals | (1 << (wire - 2)));
            if (isOver) return true;
        }
        this.chosen[input] = undefined;
        if (!this.tuning && this.steps - stepsBefore >= STEPS_WORTH_REMEMBERING) {
            this.seenHashes.add(hash);
            this.seenStates.add(stateKey(state, tag));
        }
        return false;
    }

    /** Plain choices come first, so that the first wiring found is a readable one. */
    private choicesFor(input: number, used: number): Wire[] {
        const { tuning } = this;
        if (tuning) {
            if (tuning[input] <= 1) return [tuning[input]];
            const partner = tuning.findIndex(
                (wire, pin) => pin !== input && wire >>> 1 === tuning[input] >>> 1 && this.chosen[pin],
            );
            if (partner >= 0) return [(this.chosen[partner] as Wire) ^ tuning[partner] ^ tuning[input]];
        }
        if (input >= this.module.ulm.pinCount) return [0, 1];
        const choices: Wire[] = [];
        for (let negation = 0; negation <= Number(this.rules.notIn); negation++) {
            for (const variable of this.candidates) {
                const twin = this.wantsAll || tuning ? -1 : this.twinOf(variable);
                if (!((used >>> variable) & 1) && (twin < 0 || (used >>> twin) & 1))
                    choices.push(literal(variable) + negation);
            }
            if (tuning) continue;
            if (negation === 0 && this.rules.constants) choices.push(0, 1);
            if (!this.rules.bridging) continue;
            for (const variable of this.candidates)
                if ((used >>> variable) & 1) choices.push(literal(variable) + negation);
        }
        return choices;
    }

    /** An earlier variable that can swap with this one, and so may be taken first; else -1. */
    private twinOf(later: number): number {
        const swaps = (earlier: number): boolean => {
            const [low, high] = this.split(this.whole, 0, earlier);
            return areEqual(this.split(low, 1 << earlier, later)[1], this.split(high, 1 << earlier, later)[0]);
        };
        return (this.twins[later] ??= range(later).findLast(swaps) ?? -1);
    }

    private connect({ parts, residuals }: State, used: number, input: number, wire: Wire): State | undefined {
        const next: State = { parts: [], residuals: [] };
        const variable = variableOf(wire);
        const isNew = variable >= 0 && !((used >>> variable) & 1);
        for (let index = 0; index < parts.length; index++) {
            this.steps++;
            const part = parts[index];
            const cofactors = this.module.split(residuals[index], input);
            if (isNew) {
                const halves = this.split(part, used, variable);
                if (!pair(next, halves[0], cofactors[wire & 1])) return undefined;
                if (!pair(next, halves[1], cofactors[~wire & 1])) return undefined;
            } else {
                const value = variable < 0 ? wire : ((part.values >>> variable) ^ wire) & 1;
                if (!pair(next, part, cofactors[value])) return undefined;
            }
        }
        return next;
    }

    private withIdlePinsFilled(used: number): Wire[] {
        const { design, pinCount } = this.module.ulm;
        const spare = range(this.variableCount).filter((variable) => !((used >>> variable) & 1));
        return design.inputs.map((_, input) => {
            const wire = this.chosen[input];
            if (wire !== undefined) return wire;
            if (input >= pinCount || this.rules.constants) return 0;
            if (this.rules.bridging) return this.chosen.find((other) => (other ?? 0) > 1) ?? literal(0);
            return literal(spare.pop() as number);
        });
    }

    private split(part: Part, used: number, variable: number): readonly [Part, Part] {
        const known = part.halves[variable];
        if (known) return known;
        this.steps += 2 * part.on.words.length;
        const bit = 1 << variable;
        return (part.halves[variable] = [
            this.part(() => goalCofactor(part, variable, false), used | bit, part.values),
            this.part(() => goalCofactor(part, variable, true), used | bit, part.values | bit),
        ]);
    }

    private part(compute: () => Goal, used: number, values: number): Part {
        const key = (used << MOST_MATCHED_VARIABLES) | values;
        let part = this.parts.get(key);
        if (part === undefined) {
            const { on, off } = compute();
            const neededCount = neededVariables({ on, off }).length;
            part = { on, off, values, neededCount, mayBeZero: isZero(on), mayBeOne: isZero(off), halves: [] };
            this.parts.set(key, part);
        }
        return part;
    }
}

/** Adds a part to a state unless it is met. False where the residual cannot meet it. */
function pair(state: State, part: Part, residual: Residual): boolean {
    if (residual.edge === ZERO) return part.mayBeZero;
    if (residual.edge === ONE) return part.mayBeOne;
    if (residual.pinCount < part.neededCount) return false;
    if (!part.mayBeZero || !part.mayBeOne) {
        state.parts.push(part);
        state.residuals.push(residual);
    }
    return true;
}

function areEqual(a: Goal, b: Goal): boolean {
    return tablesEqual(a.on, b.on) && tablesEqual(a.off, b.off);
}

function stateKey({ parts, residuals }: State, tag: number): string {
    const pairs = Float64Array.from(parts, (part, index) => part.values * 2 ** 32 + residuals[index].edge);
    return `${tag} ${pairs.sort().join()}`;
}
