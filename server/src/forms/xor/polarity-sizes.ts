import { popcount, range } from '../../logic/bits.js';
import { ROW_BIT_MASKS, wordCount, type TruthTable } from '../../logic/truth-table.js';
import { POSITIVE_DAVIO, SHANNON } from './expansion.js';

/** Indexed by the polarity as a number whose highest digit belongs to input 0. */
interface PolaritySizes {
    products: Int32Array;
    literals: Int32Array;
}

/**
 * The size of every FPRM (`radix` 2) or Kronecker form (`radix` 3) of some outputs. This walks the tree of
 * (f0, f1, f0^f1), whose leaves are Sasao's extended truth vector, and adds the sizes up on the way back, so that the
 * 3^n leaves are never stored. `undefined` if it was stopped.
 */
export function polaritySizes(
    tables: readonly TruthTable[],
    radix: number,
    shouldStop: () => boolean = () => false,
): PolaritySizes | undefined {
    const { inputCount } = tables[0];
    const wordInputs = Math.min(5, inputCount);
    // Per number of inputs left: the subfunctions of the outputs that are not 0, and their sizes.
    const words = range(inputCount + 1).map((left) => new Int32Array(wordCount(left) * tables.length));
    const sizes = range(inputCount + 1).map((left) => ({
        products: new Int32Array(left < wordInputs ? 0 : radix ** left),
        literals: new Int32Array(left < wordInputs ? 0 : radix ** left),
    }));
    const leaf = sizes[wordInputs];

    /** Expands the inputs inside a word in every way. */
    const sweep = (left: number, outputs: number, polarity: number, shannonBits: number): void => {
        const from = words[left];
        if (left === 0) {
            let terms = 0;
            for (let output = 0; output < outputs; output++) terms |= from[output];
            let literals = 0;
            for (let bit = 0; bit < wordInputs; bit++)
                literals += popcount((shannonBits >>> bit) & 1 ? terms : terms & ROW_BIT_MASKS[bit]);
            leaf.products[polarity] = popcount(terms);
            leaf.literals[polarity] = literals;
            return;
        }
        const to = words[left - 1];
        const mask = ROW_BIT_MASKS[left - 1];
        const shift = 1 << (left - 1);
        for (let expansion = 0; expansion < radix; expansion++) {
            for (let output = 0; output < outputs; output++) {
                const word = from[output];
                const positive = word ^ ((word << shift) & mask);
                if (expansion === SHANNON) to[output] = word;
                else to[output] = expansion === POSITIVE_DAVIO ? positive : positive ^ ((positive & mask) >>> shift);
            }
            sweep(
                left - 1,
                outputs,
                polarity * radix + expansion,
                expansion === SHANNON ? shannonBits | shift : shannonBits,
            );
        }
    };

    const measure = (left: number, outputs: number): void => {
        if (left === wordInputs) return sweep(left, outputs, 0, 0);
        const { products, literals } = sizes[left];
        const below = sizes[left - 1];
        const count = below.products.length;
        products.fill(0);
        literals.fill(0);
        const add = (expansion: number, extraLiterals: number): void => {
            for (let index = 0, to = expansion * count; index < count; index++, to++) {
                products[to] += below.products[index];
                literals[to] += below.literals[index] + extraLiterals * below.products[index];
            }
        };
        for (let part = 0; part < 3 && !shouldStop(); part++) {
            const nonzero = takeSubfunctions(words[left], words[left - 1], wordCount(left - 1), outputs, part);
            if (nonzero === 0) continue;
            measure(left - 1, nonzero);
            for (let expansion = 0; expansion < radix; expansion++) {
                if (expansion === SHANNON ? part < 2 : part === 2) add(expansion, 1);
                else if (expansion === part && part < 2) add(expansion, 0);
            }
        }
    };

    tables.forEach((table, output) => words[inputCount].set(table.words, output * table.words.length));
    measure(inputCount, tables.length);
    return inputCount > wordInputs && shouldStop() ? undefined : sizes[inputCount];
}

/** Copies f0, f1 or f0^f1 (`part` 0, 1 or 2) of each output where that is not 0, and returns how many there are. */
function takeSubfunctions(from: Int32Array, to: Int32Array, half: number, outputs: number, part: number): number {
    const lowMask = part === 1 ? 0 : -1;
    const highMask = part === 0 ? 0 : -1;
    let kept = 0;
    for (let output = 0; output < outputs; output++) {
        let any = 0;
        for (let index = 0, at = 2 * output * half; index < half; index++, at++)
            any |= to[kept * half + index] = (from[at] & lowMask) ^ (from[at + half] & highMask);
        if (any !== 0) kept++;
    }
    return kept;
}
