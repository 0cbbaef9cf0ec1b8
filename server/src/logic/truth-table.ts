import { onesIn, range } from './bits.js';
import { checkLimit, LIMITS } from './limits.js';
import { distinctBy } from './lists.js';

/**
 * Row r is bit `r & 31` of `words[r >>> 5]`; below five inputs the spare bits are 0.
 * Input 0 is the highest bit of the row number, here and everywhere else.
 */
export interface TruthTable {
    readonly inputCount: number;
    readonly words: Uint32Array;
}

/** For each of the five low bits of a row number, the rows of a word that have it set. */
export const ROW_BIT_MASKS: readonly number[] = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

export function wordCount(inputCount: number): number {
    return inputCount <= 5 ? 1 : 2 ** (inputCount - 5);
}

/** The bits of a word that are rows. */
export function usedBits(inputCount: number): number {
    return inputCount >= 5 ? 0xffffffff : 2 ** (1 << inputCount) - 1;
}

export function constantTable(inputCount: number, value: boolean): TruthTable {
    checkLimit(LIMITS.truthTable, inputCount, 'This truth table');
    const words = new Uint32Array(wordCount(inputCount));
    return { inputCount, words: value ? words.fill(usedBits(inputCount)) : words };
}

/** Word `index` of the column of an input, spare bits not cleared. */
export function inputWord(inputCount: number, input: number, index: number): number {
    const bit = inputCount - 1 - input;
    return bit < 5 ? ROW_BIT_MASKS[bit] : -((index >>> (bit - 5)) & 1);
}

export function inputTable(inputCount: number, input: number): TruthTable {
    return tableFromWords(inputCount, (index) => inputWord(inputCount, input, index));
}

export function tableFromWords(inputCount: number, wordAt: (index: number) => number): TruthTable {
    const table = constantTable(inputCount, false);
    const used = usedBits(inputCount);
    for (let index = 0; index < table.words.length; index++) table.words[index] = wordAt(index) & used;
    return table;
}

export function tableFromRows(inputCount: number, valueAt: (row: number) => boolean): TruthTable {
    const table = constantTable(inputCount, false);
    for (let row = 0; row < 2 ** inputCount; row++) if (valueAt(row)) setRow(table, row);
    return table;
}

/** From a string of 2^n zeros and ones, row 0 first. Spaces are ignored. */
export function tableFromString(text: string): TruthTable {
    const digits = text.replaceAll(' ', '');
    return tableFromRows(Math.log2(digits.length), (row) => digits[row] === '1');
}

export function tableToString(table: TruthTable): string {
    return Array.from({ length: 2 ** table.inputCount }, (_, row) => (getRow(table, row) ? '1' : '0')).join('');
}

/** Upper-case hexadecimal in which bit i is row i. Also a good key for maps. */
export function tableToHex(table: TruthTable): string {
    const digits = Math.min(8, Math.ceil(2 ** table.inputCount / 4));
    const parts = Array.from(table.words, (word) => word.toString(16).padStart(digits, '0'));
    return parts.reverse().join('').toUpperCase();
}

export function getRow(table: TruthTable, row: number): boolean {
    return ((table.words[row >>> 5] >>> (row & 31)) & 1) === 1;
}

function setRow(table: TruthTable, row: number): void {
    table.words[row >>> 5] |= 1 << (row & 31);
}

/** The values of the inputs on a row. */
export function rowToAssignment(inputCount: number, row: number): boolean[] {
    return range(inputCount).map((input) => ((row >>> (inputCount - 1 - input)) & 1) === 1);
}

export function trueRows(table: TruthTable): number[] {
    const rows: number[] = [];
    for (let row = 0; row < 2 ** table.inputCount; row++) if (getRow(table, row)) rows.push(row);
    return rows;
}

export function countOnes(table: TruthTable): number {
    return onesIn(table.words);
}

export function isZero(table: TruthTable): boolean {
    return table.words.every((word) => word === 0);
}

export function tablesEqual(a: TruthTable, b: TruthTable): boolean {
    return a.inputCount === b.inputCount && a.words.every((word, index) => word === b.words[index]);
}

export function notTable(a: TruthTable): TruthTable {
    return tableFromWords(a.inputCount, (index) => ~a.words[index]);
}

export function andTables(a: TruthTable, b: TruthTable): TruthTable {
    return tableFromWords(a.inputCount, (index) => a.words[index] & b.words[index]);
}

export function orTables(a: TruthTable, b: TruthTable): TruthTable {
    return tableFromWords(a.inputCount, (index) => a.words[index] | b.words[index]);
}

export function xorTables(a: TruthTable, b: TruthTable): TruthTable {
    return tableFromWords(a.inputCount, (index) => a.words[index] ^ b.words[index]);
}

/** The table with one input fixed. It keeps its inputs, and no longer depends on that one. */
export function cofactor(table: TruthTable, input: number, value: boolean): TruthTable {
    const { inputCount, words } = table;
    const bit = inputCount - 1 - input;
    if (bit >= 5) {
        const stride = 1 << (bit - 5);
        return tableFromWords(inputCount, (index) => words[value ? index | stride : index & ~stride]);
    }
    return tableFromWords(inputCount, (index) => {
        const kept = words[index] & (value ? ROW_BIT_MASKS[bit] : ~ROW_BIT_MASKS[bit]);
        return kept | (value ? kept >>> (1 << bit) : kept << (1 << bit));
    });
}

/** The two cofactors on input 0, as tables of the remaining inputs. They may share memory with `table`. */
export function halves({ inputCount, words }: TruthTable): [TruthTable, TruthTable] {
    const half = (which: number): TruthTable =>
        inputCount > 5
            ? {
                  inputCount: inputCount - 1,
                  words: words.subarray((which * words.length) / 2, ((which + 1) * words.length) / 2),
              }
            : tableFromWords(inputCount - 1, () => words[0] >>> (which << (inputCount - 1)));
    return [half(0), half(1)];
}

function dependsOn(table: TruthTable, input: number): boolean {
    const bit = table.inputCount - 1 - input;
    const { words } = table;
    if (bit >= 5) return words.some((word, index) => word !== words[index ^ (1 << (bit - 5))]);
    return words.some((word) => ((word ^ (word >>> (1 << bit))) & ~ROW_BIT_MASKS[bit]) !== 0);
}

export function tableSupport(table: TruthTable): number[] {
    return range(table.inputCount).filter((input) => dependsOn(table, input));
}

/** The table whose input i is the old input `inputs[i]`. Inputs left out are fixed at 0. */
export function selectInputs(table: TruthTable, inputs: readonly number[]): TruthTable {
    const weights = inputs.map((input) => 1 << (table.inputCount - 1 - input)).reverse();
    return tableFromRows(inputs.length, (row) => {
        let oldRow = 0;
        for (let bit = 0; row >>> bit !== 0; bit++) if ((row >>> bit) & 1) oldRow |= weights[bit];
        return getRow(table, oldRow);
    });
}

/** The tables must have equally many inputs. */
export function distinctTables(tables: readonly TruthTable[]): TruthTable[] {
    return distinctBy(tables, tableToHex);
}
