import { lowestBit, range } from '../logic/bits.js';
import type { Budget } from '../logic/budget.js';
import { designTables, usedInputs, type Design, type PartialTable } from '../logic/design.js';
import { InternalError, LimitError } from '../logic/errors.js';
import { getRow } from '../logic/truth-table.js';
import { sortedTerms, type Packing, type Polynomial } from './packing.js';

/** What the integer must be on one row: `value` in the bits of `cared`. */
interface Demand {
    value: bigint;
    cared: bigint;
}

/** Coefficient i belongs to the product of the inputs that are 1 in row i. */
export type Coefficients = bigint[];

/** Fits polynomials to the rows of a design, over the inputs that it reads. */
export class PolynomialTable {
    readonly inputs: readonly number[];
    readonly rowCount: number;
    private readonly tables: PartialTable[];

    constructor(private readonly design: Design) {
        this.inputs = usedInputs(design);
        this.rowCount = 2 ** this.inputs.length;
        this.tables = designTables(design, this.inputs);
    }

    /**
     * Goes through the rows in ascending order, and gives a row a term only where the earlier terms do not already
     * meet its demand. Without don't-cares or auxiliary outputs, this is the one polynomial there is.
     */
    fit(packing: Packing): Coefficients {
        const demandOn = this.demands(packing);
        const all = (1n << BigInt(packing.width)) - 1n;
        const coefficients = new Array<bigint>(this.rowCount).fill(0n);
        const sums = coefficients.slice();
        const fitRows = (first: number, count: number): void => {
            if (count === 1) {
                const { value, cared } = demandOn(first);
                const sum = sums[first];
                if (cared === 0n) return;
                const change = ((sum & all & ~cared) | value) - sum;
                coefficients[first] = packing.wraps ? change & all : change;
                sums[first] += coefficients[first];
                return;
            }
            // The upper half gains what the terms of the lower half add there.
            const half = count / 2;
            for (let row = first; row < first + half; row++) sums[row + half] -= sums[row];
            fitRows(first, half);
            for (let row = first; row < first + half; row++) sums[row + half] += sums[row];
            fitRows(first + half, half);
        };
        fitRows(0, this.rowCount);
        return coefficients;
    }

    /**
     * A linear polynomial, or `undefined` if there is none. The rows with at most one true input fix it, so this tries
     * every value of their free bits. Throws a LimitError if the budget ends first.
     */
    fitLinear(packing: Packing, budget: Budget): Coefficients | undefined {
        const demandOn = this.demands(packing);
        const all = (1n << BigInt(packing.width)) - 1n;
        const sums: bigint[] = [];
        const meets = (row: number): boolean => {
            const { value, cared } = demandOn(row);
            return (
                cared === 0n || ((sums[row] & cared) === value && (packing.wraps || (sums[row] & all) === sums[row]))
            );
        };
        const extend = (row: number): boolean => {
            if (row === this.rowCount) return true;
            const { value, cared } = demandOn(row);
            const free = all & ~cared;
            let filling = 0n;
            do {
                sums[row] = value | filling;
                let other = 1;
                for (; other < row; other++) {
                    sums[row + other] = sums[other] + sums[row] - sums[0];
                    if (!meets(row + other)) break;
                }
                budget.spend(other * packing.width);
                if (other >= row && extend(Math.max(1, 2 * row))) return true;
                if (budget.isSpent)
                    throw new LimitError('The linearity test needs more steps than this effort allows.');
                filling = (filling - free) & free;
            } while (filling !== 0n);
            return false;
        };
        if (!extend(0)) return undefined;
        const coefficients = new Array<bigint>(this.rowCount).fill(0n).with(0, sums[0]);
        for (let row = 1; row < this.rowCount; row *= 2)
            coefficients[row] = packing.wraps ? (sums[row] - sums[0]) & all : sums[row] - sums[0];
        return coefficients;
    }

    /** Whether a row with at most one true input is all don't-care. Its value need then not fit the width. */
    get hasFreeCorner(): boolean {
        const corners = [0, ...this.inputs.map((_, bit) => 1 << bit)];
        return corners.some((row) => this.tables.every(({ dontCare }) => getRow(dontCare, row)));
    }

    /** Evaluates the coefficients on every row first. */
    proved(coefficients: Coefficients, packing: Packing): Polynomial {
        const values = coefficients.slice();
        for (let bit = 1; bit < this.rowCount; bit *= 2)
            for (let row = bit; row < this.rowCount; row = (row + 1) | bit) values[row] += values[row ^ bit];
        const demandOn = this.demands(packing);
        values.forEach((sum, row) => {
            const { value, cared } = demandOn(row);
            const overflows = !packing.wraps && cared !== 0n && sum >> BigInt(packing.width) !== 0n;
            if ((sum & cared) !== value || overflows)
                throw new InternalError(`the polynomial of ${this.design.name} is wrong on row ${row}.`);
        });
        const inputsOf = (row: number): number[] => {
            const inputs: number[] = [];
            for (let rest = row; rest !== 0; rest &= rest - 1)
                inputs.push(this.inputs[this.inputs.length - 1 - lowestBit(rest)]);
            return inputs.reverse();
        };
        const rows = range(this.rowCount).filter((row) => coefficients[row] !== 0n);
        return {
            terms: sortedTerms(rows.map((row) => ({ coefficient: coefficients[row], inputs: inputsOf(row) }))),
            packing,
        };
    }

    private demands({ bits }: Packing): (row: number) => Demand {
        const weights = bits.map((bit) => 1n << BigInt(bit));
        const everyOutput = weights.reduce((sum, weight) => sum + weight, 0n);
        return (row) => {
            let [value, cared] = [0n, everyOutput];
            for (let output = 0; output < weights.length; output++) {
                if (getRow(this.tables[output].dontCare, row)) cared -= weights[output];
                else if (getRow(this.tables[output].value, row)) value += weights[output];
            }
            return { value, cared };
        };
    }
}
