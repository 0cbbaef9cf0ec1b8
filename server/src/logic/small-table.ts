import { ROW_BIT_MASKS, tableFromWords, type TruthTable } from './truth-table.js';

export const MOST_SMALL_INPUTS = 6;

/**
 * A function of up to six variables that inner loops change in place. Variable v is bit v of the row number,
 * so the variables are a `TruthTable`'s inputs in reverse. All 64 rows are always filled.
 */
export class SmallTable {
    constructor(
        public low: number = 0,
        public high: number = low,
    ) {}

    static of({ inputCount, words }: TruthTable): SmallTable {
        return new SmallTable(words[0] | 0, inputCount > 5 ? words[1] | 0 : 0).repeat(inputCount);
    }

    copy(): SmallTable {
        return new SmallTable(this.low, this.high);
    }

    /** Fills all rows from the first 2^`variableCount`, the others being 0. */
    repeat(variableCount: number): this {
        for (let variable = variableCount; variable < 5; variable++) this.low |= this.low << (1 << variable);
        return variableCount > 5 ? this : this.set(this.low, this.low);
    }

    isZero(): boolean {
        return (this.low | this.high) === 0;
    }

    meets(other: SmallTable): boolean {
        return ((this.low & other.low) | (this.high & other.high)) !== 0;
    }

    or(other: SmallTable): this {
        return this.set(this.low | other.low, this.high | other.high);
    }

    and(other: SmallTable): this {
        return this.set(this.low & other.low, this.high & other.high);
    }

    getRow(row: number): number {
        return ((row < 32 ? this.low : this.high) >>> row) & 1;
    }

    setRow(row: number): void {
        if (row < 32) this.low |= 1 << row;
        else this.high |= 1 << row;
    }

    toTable(inputCount: number): TruthTable {
        return tableFromWords(inputCount, (index) => (index === 0 ? this.low : this.high));
    }

    set(low: number, high: number): this {
        this.low = low;
        this.high = high;
        return this;
    }

    negate(): this {
        return this.set(~this.low, ~this.high);
    }

    /** Negates a variable. */
    flip(variable: number): this {
        const { low, high } = this;
        if (variable === 5) return this.set(high, low);
        const mask = ROW_BIT_MASKS[variable];
        const shift = 1 << variable;
        return this.set(
            ((low & mask) >>> shift) | ((low << shift) & mask),
            ((high & mask) >>> shift) | ((high << shift) & mask),
        );
    }

    swap(a: number, b: number): this {
        if (a >= b) return a === b ? this : this.swap(b, a);
        const { low, high } = this;
        if (b === 5) {
            const differing = ((low >>> (1 << a)) ^ high) & ~ROW_BIT_MASKS[a];
            return this.set(low ^ (differing << (1 << a)), high ^ differing);
        }
        const mask = ROW_BIT_MASKS[a] & ~ROW_BIT_MASKS[b];
        const shift = (1 << b) - (1 << a);
        const inLow = ((low >>> shift) ^ low) & mask;
        const inHigh = ((high >>> shift) ^ high) & mask;
        return this.set(low ^ inLow ^ (inLow << shift), high ^ inHigh ^ (inHigh << shift));
    }

    /** Fixes a variable, on which the function then no longer depends. */
    fix(variable: number, value: boolean): this {
        if (variable === 5) return value ? this.set(this.high, this.high) : this.set(this.low, this.low);
        const mask = value ? ROW_BIT_MASKS[variable] : ~ROW_BIT_MASKS[variable];
        const low = this.low & mask;
        const high = this.high & mask;
        const shift = 1 << variable;
        return value
            ? this.set(low | (low >>> shift), high | (high >>> shift))
            : this.set(low | (low << shift), high | (high << shift));
    }

    dependsOn(variable: number): boolean {
        const { low, high } = this;
        if (variable === 5) return low !== high;
        const shift = 1 << variable;
        return (((low ^ (low >>> shift)) | (high ^ (high >>> shift))) & ~ROW_BIT_MASKS[variable]) !== 0;
    }
}
