/** A function over GF(3). */
export interface TernaryFunction {
    name: string;
    inputs: readonly string[];
    /** 3^n values from 0 to 2, row 0 first; the first input is the highest digit of the row number. */
    values: Uint8Array;
}
