import { MOST_SMALL_INPUTS, SmallTable } from '../../logic/small-table.js';
import { ROW_BIT_MASKS } from '../../logic/truth-table.js';
import type { Wire, Xag } from '../../logic/xag.js';

/** The function of a cell, as a small table and as a short program for simulation and for graphs. */
export interface CellLogic {
    low: number;
    high: number;
    /** Per step: 1 for an XOR and 0 for an AND, then two wires. Node 0 is false, and node v + 1 is variable v. */
    steps: readonly number[];
    result: Wire;
}

export const FIRST_STEP = MOST_SMALL_INPUTS + 1;

export function logicOf(table: SmallTable): CellLogic {
    return partialLogic(table, table.copy().negate());
}

const compiled = new Map<number, CellLogic>();
const MOST_REMEMBERED = 50_000;

/** A simple function that is true on `on` and false on `off`. */
export function partialLogic(on: SmallTable, off: SmallTable): CellLogic {
    if (on.dependsOn(4) || on.dependsOn(5) || off.dependsOn(4) || off.dependsOn(5)) return compile(on, off);
    const key = (on.low << 16) | (off.low & 0xffff);
    let logic = compiled.get(key);
    if (!logic) {
        if (compiled.size === MOST_REMEMBERED) compiled.clear();
        compiled.set(key, (logic = compile(on, off)));
    }
    return logic;
}

export function addLogic(xag: Xag, { steps, result }: CellLogic, inputs: readonly Wire[]): Wire {
    const wires = [0, ...inputs];
    while (wires.length < FIRST_STEP) wires.push(0);
    for (let step = 0; step < steps.length; step += 3) {
        const a = wires[steps[step + 1] >>> 1] ^ (steps[step + 1] & 1);
        const b = wires[steps[step + 2] >>> 1] ^ (steps[step + 2] & 1);
        wires.push(steps[step] ? xag.xor(a, b) : xag.and(a, b));
    }
    return wires[result >>> 1] ^ (result & 1);
}

function compile(on: SmallTable, off: SmallTable): CellLogic {
    const program = new Program();
    const result = program.build(on, off);
    const { low, high } = program.tableOf(result);
    return { low, high, steps: program.steps, result };
}

/** The true and false rows of both cofactors on one variable. */
class Split {
    readonly on: SmallTable[];
    readonly off: SmallTable[];

    constructor(
        on: SmallTable,
        off: SmallTable,
        readonly variable: number,
    ) {
        this.on = [on.copy().fix(variable, false), on.copy().fix(variable, true)];
        this.off = [off.copy().fix(variable, false), off.copy().fix(variable, true)];
    }

    /** Whether the function can be false on this side wherever it is false on the other. */
    canBeLower(side: number): boolean {
        return !this.on[side].meets(this.off[1 - side]);
    }

    /** How many variables each of the two cofactors and their difference reads. */
    widths(): number[] {
        const { on, off } = this;
        const differing = on[0].copy().and(off[1]).or(on[1].copy().and(off[0]));
        return [width(on[0]), width(on[1]), width(differing)];
    }
}

function width(table: SmallTable): number {
    let count = 0;
    for (let variable = 0; variable < MOST_SMALL_INPUTS; variable++) if (table.dependsOn(variable)) count++;
    return count;
}

class Program {
    readonly steps: number[] = [];
    private readonly lows = [0, ...ROW_BIT_MASKS.map((mask) => mask | 0), 0];
    private readonly highs = [0, ...ROW_BIT_MASKS.map((mask) => mask | 0), -1];

    tableOf(wire: Wire): SmallTable {
        return new SmallTable(this.lows[wire >>> 1] ^ -(wire & 1), this.highs[wire >>> 1] ^ -(wire & 1));
    }

    build(on: SmallTable, off: SmallTable): Wire {
        for (let wire = 0; wire < 2 * this.lows.length; wire++) {
            const low = this.lows[wire >>> 1] ^ -(wire & 1);
            const high = this.highs[wire >>> 1] ^ -(wire & 1);
            if (((on.low & ~low) | (on.high & ~high) | (off.low & low) | (off.high & high)) === 0) return wire;
        }
        const splits: Split[] = [];
        for (let variable = 0; variable < MOST_SMALL_INPUTS; variable++) {
            if (!on.dependsOn(variable) && !off.dependsOn(variable)) continue;
            const split = new Split(on, off, variable);
            if (split.canBeLower(0) && split.canBeLower(1)) {
                return this.build(split.on[0].or(split.on[1]), split.off[0].or(split.off[1]));
            }
            splits.push(split);
        }
        let best = { split: splits[0], score: Infinity };
        for (const split of splits) {
            const peeled = this.peel(split);
            if (peeled !== undefined) return peeled;
        }
        for (const split of splits) {
            const widths = split.widths();
            const isUnate = split.canBeLower(0) || split.canBeLower(1);
            const score = widths[0] + widths[1] + widths[2] - Math.max(...widths) - (isUnate ? 1.5 : 0);
            if (score < best.score) best = { split, score };
        }
        return this.expand(best.split);
    }

    /** The function as one gate on the variable and the rest, if it is one. */
    private peel({ on, off, variable }: Split): Wire | undefined {
        const wire = 2 * (variable + 1);
        for (const side of [0, 1]) {
            if (on[1 - side].isZero()) return this.gate(0, wire ^ 1 ^ side, this.build(on[side], off[side]));
            if (off[1 - side].isZero()) return this.gate(0, wire ^ 1 ^ side, this.build(off[side], on[side])) ^ 1;
        }
        if (on[0].meets(on[1]) || off[0].meets(off[1])) return undefined;
        return this.gate(1, wire, this.build(on[0].or(off[1]), off[0].or(on[1])));
    }

    /** By the unate, the Davio or the Shannon expansion. */
    private expand(split: Split): Wire {
        const { on, off } = split;
        const onSide = (side: number, wire: Wire): Wire => this.gate(0, 2 * (split.variable + 1) + 1 - side, wire);
        for (const side of [0, 1]) {
            if (!split.canBeLower(side)) continue;
            const base = this.build(on[side], off[side].or(off[1 - side]));
            const rest = this.build(on[1 - side].and(this.tableOf(base ^ 1)), off[1 - side]);
            return this.gate(0, base ^ 1, onSide(1 - side, rest) ^ 1) ^ 1;
        }
        const widths = split.widths();
        const side = widths[0] <= widths[1] ? 0 : 1;
        const other = 1 - side;
        const base = this.build(on[side], off[side]);
        if (widths[2] >= widths[other]) {
            return this.gate(0, onSide(side, base) ^ 1, onSide(other, this.build(on[other], off[other])) ^ 1) ^ 1;
        }
        const where = (wire: Wire): SmallTable =>
            this.tableOf(wire ^ 1)
                .and(on[other])
                .or(this.tableOf(wire).and(off[other]));
        return this.gate(1, base, onSide(other, this.build(where(base), where(base ^ 1))));
    }

    private gate(isXor: 0 | 1, a: Wire, b: Wire): Wire {
        const [left, right] = [this.tableOf(a), this.tableOf(b)];
        this.steps.push(isXor, a, b);
        this.lows.push(isXor ? left.low ^ right.low : left.low & right.low);
        return 2 * (this.highs.push(isXor ? left.high ^ right.high : left.high & right.high) - 1);
    }
}

export const AND = logicOf(new SmallTable(0x88888888 | 0));
export const XOR = logicOf(new SmallTable(0x66666666));
export const NAND = logicOf(new SmallTable(0x77777777));
export const NOR = logicOf(new SmallTable(0x11111111));
export const NOT = logicOf(new SmallTable(0x55555555));
export const MAJORITY = logicOf(new SmallTable(0xe8e8e8e8 | 0));
