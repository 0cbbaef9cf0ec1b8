import { lowestBit, popcount, range } from '../logic/bits.js';
import { byEffort, throwIfStopped } from '../logic/context.js';
import { LimitError } from '../logic/errors.js';
import { borrowedWalshSpectrum } from '../logic/transforms.js';
import { notTable, trueRows, type TruthTable } from '../logic/truth-table.js';
import type { Fact } from './fact.js';
import { outputTables } from './function.js';
import { mostSpectrumInputs } from './spectrum.js';

export const correlationImmunity: Fact<number> = {
    id: 'correlation-immunity',
    title: 'correlation immunity',
    summary: 'The largest k for which the value is statistically independent of any k inputs.',
    menu: 'more',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const spectrum = borrowedWalshSpectrum(outputTables(design, mostSpectrumInputs(context))[0]);
        let order = design.inputs.length;
        for (let index = 1; index < spectrum.length; index++)
            if (spectrum[index] !== 0) order = Math.min(order, popcount(index) - 1);
        return order;
    },
    describe: String,
};

export const algebraicImmunity: Fact<number> = {
    id: 'algebraic-immunity',
    title: 'algebraic immunity',
    summary: 'The lowest degree of a nonzero function that is 0 wherever this one is 1, or wherever it is 0.',
    menu: 'more',
    scope: 'output',
    cost: 'bounded',
    run(design, context) {
        const [table] = outputTables(design, byEffort(context, 14, 18, 22));
        const { inputCount } = table;
        const sides = [table, notTable(table)].map((side) => new ProductSpan(side));
        const mostSteps = byEffort(context, 5e7, 2e9, 5e10);
        let productCount = 0;
        // No function has an immunity above half its inputs, so that degree needs no test.
        const highest = Math.ceil(inputCount / 2);
        for (let degree = 0; degree < highest; degree++) {
            const products = range(2 ** inputCount).filter((inputs) => popcount(inputs) === degree);
            productCount += products.length;
            if (sides.some((side) => productCount > side.rowCount)) return degree;
            if (productCount * 2 ** inputCount * (1 + productCount / 256) > mostSteps)
                throw new LimitError(`It is at least ${degree}, and more steps are needed than this effort allows.`);
            for (const product of products) {
                throwIfStopped(context);
                if (!sides.every((side) => side.addIfIndependent(product))) return degree;
            }
        }
        return highest;
    },
    describe: String,
};

/** The sums of some products of inputs, on the true rows of a table. A sum that vanishes there is an annihilator. */
class ProductSpan {
    readonly rowCount: number;
    private readonly words: number;
    /** Each input's values on the rows. */
    private readonly columns: Int32Array[];
    private readonly allRows: Int32Array;
    /** By the position of their first 1. */
    private readonly basis: (Int32Array | undefined)[];

    constructor(table: TruthTable) {
        const rows = trueRows(table);
        this.rowCount = rows.length;
        this.words = Math.ceil(rows.length / 32);
        const column = (inputs: number): Int32Array => {
            const bits = new Int32Array(this.words);
            for (let index = 0; index < rows.length; index++)
                if ((rows[index] & inputs) === inputs) bits[index >> 5] |= 1 << index;
            return bits;
        };
        this.allRows = column(0);
        this.columns = range(table.inputCount).map((bit) => column(1 << bit));
        this.basis = new Array(rows.length);
    }

    /** Gaussian elimination. A product is given by the bits of its inputs. */
    addIfIndependent(product: number): boolean {
        const { words } = this;
        const vector = this.allRows.slice();
        for (let rest = product; rest !== 0; rest &= rest - 1) {
            const column = this.columns[lowestBit(rest)];
            for (let word = 0; word < words; word++) vector[word] &= column[word];
        }
        for (let first = 0; first < words; first++) {
            while (vector[first] !== 0) {
                const position = 32 * first + lowestBit(vector[first]);
                const known = this.basis[position];
                if (known === undefined) {
                    this.basis[position] = vector;
                    return true;
                }
                for (let word = first; word < words; word++) vector[word] ^= known[word];
            }
        }
        return false;
    }
}
