import { Kernels } from './kernels.js';
import { getRow, ROW_BIT_MASKS, type TruthTable } from './truth-table.js';

/** Both paths give the same result. Without a choice, the size of the data decides. */
type TransformPath = 'plain' | 'simd';

type Transforms = Record<'moebius' | 'walsh', (start: number, bytes: number) => void>;

const VECTOR_WORDS = 4;
const FEWEST_SIMD_WORDS = 256;
/** An instance's memory never shrinks, so one that has grown past this is let go. */
const MOST_KEPT_WORDS = 1 << 22;

let keptKernels: Kernels<Transforms> | undefined;

/**
 * The PPRM's coefficients: row r is set where the product of the inputs that are 1 in r is a term. The transform is
 * its own inverse. After Akinin, Akinina and Tyurin, "A method of binary-vector polynomial decomposition of Boolean
 * functions", with masked shifts inside a word.
 */
export function moebiusTransform({ inputCount, words: rows }: TruthTable, path?: TransformPath): TruthTable {
    const words = rows.slice();
    if (runKernel('moebius', words, path)) return { inputCount, words };
    for (let bit = 0; bit < Math.min(5, inputCount); bit++) {
        const mask = ROW_BIT_MASKS[bit];
        for (let index = 0; index < words.length; index++) words[index] ^= (words[index] << (1 << bit)) & mask;
    }
    for (let stride = 1; stride < words.length; stride *= 2) {
        for (let first = 0; first < words.length; first += 2 * stride)
            for (let index = first; index < first + stride; index++) words[index + stride] ^= words[index];
    }
    return { inputCount, words };
}

/** Turns an FPRM's coefficients, in place, into those with the other polarity of one input. */
export function flipPolarity({ inputCount, words }: TruthTable, input: number): void {
    const bit = inputCount - 1 - input;
    if (bit < 5) {
        const mask = ROW_BIT_MASKS[bit];
        for (let index = 0; index < words.length; index++) words[index] ^= (words[index] & mask) >>> (1 << bit);
        return;
    }
    const stride = 1 << (bit - 5);
    for (let first = 0; first < words.length; first += 2 * stride)
        for (let index = first; index < first + stride; index++) words[index] ^= words[index + stride];
}

/** The butterfly (u, v) -> (u + v, u - v) along every input, in place: Hadamard order, no scaling, modulo 2^32. */
export function walshTransform(values: Int32Array, path?: TransformPath): Int32Array {
    if (runKernel('walsh', values, path)) return values;
    for (let stride = 1; stride < values.length; stride *= 2) {
        for (let first = 0; first < values.length; first += 2 * stride) {
            for (let index = first; index < first + stride; index++) {
                const high = values[index + stride];
                values[index + stride] = values[index] - high;
                values[index] += high;
            }
        }
    }
    return values;
}

/** The spectrum of a function whose values count as 0 and 1, in Hadamard order. The next transform may overwrite it. */
export function borrowedWalshSpectrum({ inputCount, words }: TruthTable, path?: TransformPath): Int32Array {
    const length = 2 ** inputCount;
    const kernels = kernelsFor(length, path);
    const values = kernels ? kernels.words(kernels.start, length) : new Int32Array(length);
    const rowsPerWord = Math.min(32, length);
    for (let index = 0, row = 0; index < words.length; index++)
        for (let bit = 0, word = words[index] | 0; bit < rowsPerWord; bit++, word >>= 1) values[row++] = word & 1;
    if (!kernels) return walshTransform(values, 'plain');
    kernels.exports.walsh(kernels.start, values.byteLength);
    return values;
}

/**
 * Sasao's extended truth vector, with a 1 where any of the outputs has one. Of its 3^n entries' ternary digits,
 * the highest belongs to input 0; a digit selects the cofactor for 0, that for 1, or their XOR.
 */
export function extendedTruthVector(outputs: readonly TruthTable[]): Uint8Array {
    const { inputCount } = outputs[0];
    const vector = new Uint8Array(3 ** inputCount);
    const lanes = new Uint8Array(vector.length);
    // Eight outputs at a time, one in each bit of an entry.
    for (let first = 0; first < outputs.length; first += 8) {
        const group = outputs.slice(first, first + 8);
        const extend = (input: number, row: number, start: number, length: number): void => {
            if (input === inputCount) {
                lanes[start] = group.reduce((bits, table) => 2 * bits + Number(getRow(table, row)), 0);
                return;
            }
            const third = length / 3;
            extend(input + 1, 2 * row, start, third);
            extend(input + 1, 2 * row + 1, start + third, third);
            for (let at = start; at < start + third; at++) lanes[at + 2 * third] = lanes[at] ^ lanes[at + third];
        };
        extend(0, 0, 0, vector.length);
        for (let index = 0; index < vector.length; index++) vector[index] |= (lanes[index] + 255) >>> 8;
    }
    return vector;
}

/** Transforms `data` in place, unless the plain path is to do it. */
function runKernel(name: keyof Transforms, data: Int32Array | Uint32Array, path?: TransformPath): boolean {
    const kernels = kernelsFor(data.length, path);
    if (!kernels) return false;
    const words = new Int32Array(data.buffer, data.byteOffset, data.length);
    const inside = kernels.words(kernels.start, words.length);
    inside.set(words);
    kernels.exports[name](kernels.start, data.byteLength);
    words.set(inside);
    return true;
}

function kernelsFor(wordCount: number, path?: TransformPath): Kernels<Transforms> | undefined {
    if (path === 'plain' || wordCount < (path === 'simd' ? VECTOR_WORDS : FEWEST_SIMD_WORDS)) return undefined;
    return wordCount > MOST_KEPT_WORDS ? new Kernels() : (keptKernels ??= new Kernels());
}
